// The asset-or-nothing payoff and the extra Greeks, against Black and Scholes' formulas.
import { STOCK, blackScholes, overGrid } from './closed-forms';
import {
  asNumber,
  button,
  download,
  expect,
  expectPlotted,
  field,
  group,
  open,
  openShared,
  printed,
  radio,
  readout,
  select,
  settle,
  showTab,
  test,
} from './fixtures';
import { expectValue, hover, pixelAt } from './plots';

const TICKET = { ticket: { strike: 110, maturity: 1 } };
const density = (x) => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
const delta = (strike, maturity) =>
  (blackScholes(strike, maturity, { spot: 100.001 }) - blackScholes(strike, maturity, { spot: 99.999 })) / 0.002;

/** In the page's units: per 1%, and volga per (1%)². */
function extra(strike, maturity) {
  const deviation = 0.25 * Math.sqrt(maturity);
  const d1 = (Math.log(100 / strike) + 0.05 * maturity) / deviation + deviation / 2;
  const d2 = d1 - deviation;
  return {
    vanna: (-density(d1) * d2) / 25,
    volga: (100 * Math.sqrt(maturity) * density(d1) * d1 * d2) / 2500,
    yieldRho: -maturity * delta(strike, maturity),
  };
}

/** The number shown is within the error shown, and that is small. */
async function expectReadout(page, name, exact) {
  const error = asNumber((await group(page, name).locator('small').textContent()).replace('±', ''));
  expect(Math.abs((await readout(page, name)) - exact)).toBeLessThanOrEqual(error);
  expect(error).toBeLessThan(0.01 * Math.abs(exact));
}

test('an asset-or-nothing call is worth the spot times delta, and has no implied volatility', async ({ page }) => {
  await open(page, STOCK, TICKET);
  await button(page, 'Make it digital').click();
  await radio(page, 'Asset-or-nothing').check();
  const expected = overGrid((strike, maturity) => 100 * delta(strike, maturity));
  await expectPlotted(page, expected, 1e-6);
  await expect(page.locator('.ticket')).toContainText('European asset-or-nothing call struck at');
  await expect(select(page, 'Quantity').getByRole('option', { name: 'Black volatility' })).toHaveCount(0);
  const fresh = await openShared(page);
  await expectPlotted(fresh, expected, 1e-6);
  await fresh.close();
});

test('a price below zero has a relative error like any other', async ({ page }) => {
  const model = { kind: 'equity', spot: -1, rate: 0, yield: 0, volatility: 4, absorbAtZero: false };
  await open(
    page,
    { ...STOCK, model, option: { kind: 'european', right: 'put', payoff: 'asset' }, strikes: [-1, 0] },
    { ticket: { strike: -1, maturity: 1 } },
  );
  expect(await readout(page)).toBeCloseTo(-0.5 - 4 * density(0), 8);
  await expect(page.getByText(/^Largest gap 0\.0.*check.±.\d/)).toBeVisible();
});

test('the extra Greeks line up under the others, and wrap with them on a phone', async ({ page }) => {
  await open(page, STOCK, { moreGreeks: true });
  const [delta, vanna] = await Promise.all(['Delta', 'Vanna'].map((name) => group(page, name).boundingBox()));
  expect([vanna.x, vanna.y > delta.y]).toEqual([delta.x, true]);
  await page.setViewportSize({ width: 390, height: 800 });
  await expect.poll(async () => (await page.locator('.greeks').boundingBox()).width).toBeGreaterThan(350);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
});

test('an extra Greek is nowhere until it is plotted, and then it is on the ticket too', async ({ page }) => {
  await open(page, STOCK, TICKET);
  await expect(page.getByRole('group', { name: /Vanna|Volga|Yield rho/ })).toHaveCount(0);
  await select(page, 'Quantity').selectOption('Vanna');
  await expectPlotted(
    page,
    overGrid((strike, maturity) => extra(strike, maturity).vanna),
    1e-7,
  );
  await settle(page);
  await expectReadout(page, 'Vanna', extra(110, 1).vanna);
  await expect(group(page, 'Volga')).toHaveCount(0);
  const text = await hover(page, 'Surface', await pixelAt(page, 'Surface', 100, 1), 'K = 100');
  expectValue(text, 'Vanna per 1%', extra(100, 1).vanna, 1e-7);
});

test('"More Greeks" adds all three to the table, the CSV, the ticket and the report, and travels in the link', async ({
  page,
}) => {
  const exact = extra(110, 1);
  await open(page, { ...STOCK, model: { ...STOCK.model, kind: 'fx' } }, TICKET);
  await showTab(page, 'Table');
  await page.getByRole('checkbox', { name: 'More Greeks' }).check();
  await expect(page.getByRole('columnheader').nth(-3)).toHaveText('Vanna per 1%');
  await expect(page.getByRole('columnheader').nth(-2)).toHaveText('Volga per (1%)²');
  await expect(page.getByRole('columnheader').nth(-1)).toHaveText('Foreign rho per 1%');
  await expect(page.locator('[aria-busy=true]:visible')).toHaveCount(0);
  const cells = await page.getByRole('row', { name: /^90/ }).getByRole('cell').allTextContents();
  cells.slice(-3).forEach((text, i) => expect(asNumber(text) / Object.values(extra(90, 1))[i]).toBeCloseTo(1, 2));

  const csv = String((await download(page, 'Export', 'Save the grid as CSV')).bytes)
    .split('\n')
    .filter((line) => /^[\dm]/.test(line));
  const [heading, last] = [csv[0], csv.at(-1)].map((line) => line.split(','));
  expect(Number(last[heading.indexOf('volga (per 1.00 of volatility squared)')]) / 1e4).toBeCloseTo(exact.volga, 7);

  await page.getByRole('tab', { name: 'Explore' }).click();
  await settle(page);
  const fresh = await openShared(page);
  await expectReadout(fresh, 'Vanna', exact.vanna);
  await expectReadout(fresh, 'Volga', exact.volga);
  await expectReadout(fresh, 'Foreign rho', exact.yieldRho);
  await fresh.close();
  await button(page, 'Copy the ticket').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /\nVanna: .*\nVolga: .* per \(1%\)²\nForeign rho: /,
  );
  await printed(page, (report) => expect(report.getByRole('group', { name: 'Volga' })).toContainText('±'));
});

test('a market with no yield has no rho of it, though a link asks for one', async ({ page }) => {
  const model = { kind: 'mean-reverting', spot: 100, rate: 0.02, speed: 1, level: 100, volatility: 20 };
  await open(page, { ...STOCK, model }, { quantity: 'yieldRho', moreGreeks: true });
  await expect(select(page, 'Quantity')).toHaveValue('price');
  await expect(group(page, 'Volga')).toContainText('per (1 of σ)²');
  await expect(group(page, 'Yield rho')).toHaveCount(0);
  await expect(field(page, 'Selected strike')).toBeVisible();
});
