// Each view names the option that it shows, and all of them give it one price.
import { execFileSync } from 'node:child_process';
import { STOCK, blackScholes } from './closed-forms';
import {
  asNumber,
  button,
  chart,
  expect,
  expectPlotted,
  field,
  figure,
  group,
  open,
  plotted,
  preset,
  printed,
  radio,
  readout,
  select,
  settle,
  sharedLink,
  showTab,
  slider,
  test,
  traces,
  type,
} from './fixtures';
import { hover, pixelAt } from './plots';

const PAR_YIELDS = [
  'Date,"1 Mo","2 Mo","3 Mo","6 Mo","1 Yr","2 Yr","3 Yr","5 Yr","10 Yr","30 Yr"',
  '03/14/2025,4.41,4.36,4.31,4.24,4.08,4.01,4.03,4.09,4.31,4.62',
].join('\n');

const command = (...args) => JSON.parse(String(execFileSync(process.execPath, ['dist/lib/cli.js', 'price', ...args])));
const priceText = (page) => group(page, 'Price').locator('strong').textContent();

test('an American put with quarterly dividends on par yields has one price everywhere', async ({ page }) => {
  await open(page, STOCK);
  await button(page, 'Import Rate').click();
  await page
    .getByLabel('Choose or drop a file')
    .setInputFiles({ name: 'rates.csv', mimeType: 'text/csv', buffer: Buffer.from(PAR_YIELDS) });
  await select(page, 'Kind of quote').selectOption('Par yields');
  await button(page, 'Apply').click();
  await radio(page, 'American').check();
  await radio(page, 'Put').check();
  await button(page, 'Add dividends').click();
  await type(page, 'Selected strike', '110');
  await settle(page);
  const price = await priceText(page);
  expect(await hover(page, 'Surface', await pixelAt(page, 'Surface', 110, 1), 'K = 110, T = 1 ')).toContain(price);
  expect(Math.abs(asNumber(price) - (await readout(page, 'Finite differences')))).toBeLessThan(0.02);

  const link = await sharedLink(page);
  const ticket = command(link, '--ticket');
  expect([ticket.strikes, ticket.maturities]).toEqual([[110], [1]]);
  expect(ticket.price[0][0]).toBeCloseTo(asNumber(price), price.split('.')[1].length - 1);
  expect(command(link).price[1][2]).toBeCloseTo((await plotted(page))[1][2], 11);

  await showTab(page, 'Table');
  await expect(page.getByRole('row', { name: /^110/ })).toContainText(price);
  await printed(page, (report) =>
    expect(report.getByRole('group', { name: 'Price', exact: true })).toContainText(price),
  );
});

test('a pattern of dividends runs to a typed expiry, in the ticket, the command and Check', async ({ page }) => {
  await open(page, STOCK);
  await button(page, 'Add dividends').click();
  await radio(page, 'Proportional').check();
  await type(page, 'Selected maturity', '3');
  await settle(page);
  const after = (payments, maturity) => blackScholes(100, maturity, { spot: 100 * 0.99 ** payments });
  expect(await readout(page)).toBeCloseTo(after(12, 3), 6);
  expect(command(await sharedLink(page), '--ticket').price[0][0]).toBeCloseTo(after(12, 3), 6);
  await showTab(page, 'Check');
  await field(page, 'Or paste a table of prices').fill(`Strike,Maturity,Price\n100,5,${after(20, 5)}`);
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText('Pass');
});

test('a ticket off the grid is what the markers, Method and Table name and show', async ({ page }) => {
  await open(page, STOCK, { ticket: { strike: 103.7, maturity: 0.8 } });
  const { x, y } = (await traces(page, 'Surface')).find(({ name }) => name === 'Selected');
  expect([x, y]).toEqual([[103.7], [0.8]]);
  await expect(figure(page, 'Slice against strike')).toContainText('at T = 1');
  expect((await traces(page, 'Slice against strike')).map(({ name }) => name)).not.toContain('Selected');

  await showTab(page, 'Method');
  await expect(select(page, 'Selected strike').locator(':checked')).toHaveText('K = 103.7');
  await expect(select(page, 'Selected maturity').locator(':checked')).toHaveText('T = 0.8');
  await showTab(page, 'Table');
  await expect(select(page, 'Selected maturity').locator(':checked')).toHaveText('T = 0.8');
  await expect(page.getByRole('rowheader')).toHaveText(['90', '100', '103.7', '110']);
  for (const strike of [90, 103.7])
    await expect(
      page
        .getByRole('row', { name: String(strike) })
        .getByRole('cell')
        .first(),
    ).toContainText(blackScholes(strike, 0.8).toFixed(9).slice(0, 7));
});

test('across Normal and Lognormal each vega has its own unit, and there is no difference', async ({ page }) => {
  const normal = { ...STOCK.model, dynamics: undefined, rate: 0, volatility: 25, absorbAtZero: false };
  await open(page, STOCK, { pinned: { ...STOCK, model: normal }, quantity: 'vega', difference: true });
  const vega = (blackScholes(100, 1, { volatility: 0.2501 }) - blackScholes(100, 1, { volatility: 0.2499 })) / 0.02;
  expect((await plotted(page))[1][1]).toBeCloseTo(vega, 6);
  await expect(figure(page, 'Surface')).toContainText(
    'per 1% and the pinned one per 1 of σ, so they have no difference',
  );
  for (const name of ['Slice against strike', 'Slice against spot']) {
    const [pinned, own] = await traces(page, name);
    const atTheMoney = (trace) => trace.y[trace.x.indexOf(100)];
    expect(atTheMoney(pinned)).toBeCloseTo(1 / Math.sqrt(2 * Math.PI), 6);
    expect(atTheMoney(own)).toBeCloseTo(vega, 6);
    await expect(chart(page, name)).toContainText('per 1 of σ');
  }
});

test('a live no-touch is not called knocked in', async ({ page }) => {
  await open(page, { ...STOCK, option: { kind: 'touch', pays: 'if-untouched', upper: 110, lower: 90 } });
  await expect(figure(page, 'Surface').locator('figcaption')).toContainText('At S = 90, 110, already touched');
  await preset(page, 'A no-touch in a window');
  await expect(figure(page, 'Surface').locator('figcaption')).not.toContainText(/already/i);
});

test('after today moves, the pin is still priced for the same dates', async ({ page }) => {
  await open(page, { ...STOCK, today: '2027-01-04', maturities: ['2027-06-18', '2027-12-17'] });
  await button(page, 'Pin').click();
  await type(page, 'Today', '2027-04-04');
  const aged = (strike, days) => blackScholes(strike, (days - 90) / 365) - blackScholes(strike, days / 365);
  await expectPlotted(
    page,
    [165, 347].map((days) => STOCK.strikes.map((strike) => aged(strike, days))),
    1e-9,
  );
  const changes = page.getByRole('region', { name: 'Changes since the pin' });
  await expect(changes).toContainText(`was ${blackScholes(100, 347 / 365).toFixed(3)}`);
  await type(page, 'Selected maturity', '2027-05-04');
  await expect(changes).toContainText(`was ${blackScholes(100, 120 / 365).toFixed(4)}`);
  await type(page, 'Today', '2027-05-10');
  await expect(field(page, 'Selected maturity')).toHaveValue('2027-05-04');
  await expect(field(page, 'Selected maturity')).toHaveAccessibleDescription(/is 2027-05-04, before today/);
});

test("a drag of the grid shows no difference from the pin's other cells", async ({ page }) => {
  await open(page, { ...STOCK, maturities: { from: 0.5, to: 1, count: 3 } });
  await button(page, 'Pin').click();
  await settle(page);
  const { x, y, width, height } = await slider(page, 'Maturities to').evaluate((track) => {
    track.scrollIntoView();
    return track.getBoundingClientRect().toJSON();
  });
  // Whatever the line says at any moment of the drag, and whether the surface's stand-in shows.
  await page.evaluate(() => {
    const [changes, standIn] = ['.changes', '.stand-in'].map((name) => document.querySelector(name));
    const seen = (window['seen'] = new Set());
    const look = () => seen.add(standIn['hidden'] ? /was [\d.]+, [+−][\d.]+/.exec(changes.textContent)?.[0] : 'drawn');
    new MutationObserver(look).observe(document.body, { subtree: true, attributes: true, characterData: true });
  });
  await page.mouse.move(x + 0.3 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.6 * width, y + height / 2, { steps: 8 });
  await expect.poll(() => readout(page)).toBeGreaterThan(blackScholes(100, 2));
  await page.mouse.up();
  await settle(page);
  expect(await page.evaluate(() => [...window['seen']].filter(Boolean))).toEqual([]);
});
