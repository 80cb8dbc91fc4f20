import { STOCK, blackScholes, overGrid } from './closed-forms';
import {
  asNumber,
  group,
  button,
  expect,
  expectPlotted,
  field,
  figure,
  inLink,
  open,
  openShared,
  plotted,
  radio,
  readout,
  select,
  settle,
  test,
  traces,
  type,
} from './fixtures';

const UP_AND_OUT = { ...STOCK, option: { kind: 'barrier', right: 'call', knock: 'out', upper: 130 } };

test('a contract with dividends and watch dates is built in the page, and opens again by its link', async ({
  page,
}) => {
  await open(page, UP_AND_OUT);
  await button(page, 'Add dividends').click();
  await select(page, 'Dividends pattern').selectOption('List');
  await field(page, 'Dividends list').fill('Ex-date\tAmount\n3M\t1,5\n0.75\t2%');
  await settle(page);
  const alwaysWatched = await readout(page);
  await button(page, 'Watch on dates').click();
  await select(page, 'Watch dates pattern').selectOption('Monthly');
  await settle(page);
  expect(await readout(page, 'Always watched')).toBeCloseTo(alwaysWatched, 5);
  const price = await readout(page);
  expect(price).toBeGreaterThan(1.2 * alwaysWatched);
  const [, error] = /± ([\d.e−]+)/.exec(await group(page, 'Finite differences').last().textContent());
  expect(Math.abs(price - (await readout(page, 'Finite differences')))).toBeLessThanOrEqual(asNumber(error));
  await expect(page.getByRole('img', { name: /^Schedule: 12 dates.*2 dividends/ })).toBeVisible();

  const fresh = await openShared(page);
  expect(inLink(fresh.url())).toMatchObject({
    model: {
      dividends: [
        { time: 0.25, amount: 1.5 },
        { time: 0.75, share: 0.02 },
      ],
    },
    option: { monitoring: { every: 1 / 12 } },
  });
  expect(await plotted(fresh)).toEqual(await plotted(page));
  await fresh.close();
});

test('a list that cannot be read names its line and changes nothing; one that is refused names its entry', async ({
  page,
}) => {
  await open(page, { ...STOCK, model: { ...STOCK.model, dividends: [{ time: 0.25, share: 0.1 }] } });
  const afterDividend = overGrid((strike, maturity) => blackScholes(strike, maturity, { spot: 90 }));
  await expectPlotted(page, afterDividend, 1e-7);
  await field(page, 'Dividends list').fill('0.25\t5%\nsoon\t1');
  await expect(page.getByText('Line 2:')).toBeVisible();
  await expectPlotted(page, afterDividend, 1e-7);
  await field(page, 'Dividends list').fill('0.25\t1\n0.5\t150%');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('Entry 2 of Dividends');
  await button(page, 'Remove dividends').click();
  await expectPlotted(page, overGrid(blackScholes), 1e-9);
});

test('a touch is plotted against the spot, and with its no-touch makes the discount factor', async ({ page }) => {
  await open(page, UP_AND_OUT);
  await radio(page, 'Touch').check();
  await radio(page, 'At expiry').check();
  await settle(page);
  await expect(figure(page, 'Surface')).toContainText('Spot');
  const touched = await plotted(page);
  expect(touched[1].at(-1)).toBeGreaterThan(1.5 * touched[1][0]);
  await radio(page, 'If untouched').check();
  const rest = touched.map((row, i) => row.map((price) => Math.exp(-0.05 * STOCK.maturities[i]) - price));
  await expectPlotted(page, rest, 1e-8);
});

test("a Bermudan's boundary is points, and an American put's region closes before a dividend", async ({ page }) => {
  const model = { ...STOCK.model, dividends: [{ time: 0.6, amount: 2 }] };
  await open(page, { ...STOCK, model, option: { kind: 'american', right: 'put' } }, { clock: 'calendar' });
  const boundary = async () => (await traces(page, 'Boundary')).filter(({ name }) => name === 'Boundary');
  const exercised = (await boundary()).flatMap(({ x, y }) => x.filter((_, i) => y[i] > 0));
  // Waiting for 2 is worth the interest on the strike for ln(1.02) / 0.05 = 0.396 years.
  expect(exercised.filter((time) => time > 0.21 && time < 0.6)).toEqual([]);
  expect(exercised.some((time) => time > 0.6)).toBe(true);
  const american = await readout(page);
  await radio(page, 'Bermudan').check();
  await select(page, 'Exercise dates pattern').selectOption('Quarterly');
  await type(page, 'Selected strike', '100');
  await settle(page);
  expect(await readout(page)).toBeLessThan(american);
  const [{ mode, x, y }] = await boundary();
  // Half a year's interest on the strike is worth more than the dividend, and a quarter's is not.
  expect([mode, x.filter((_, i) => y[i] > 0)]).toEqual(['markers', [0.25, 0.75, 1]]);
});
