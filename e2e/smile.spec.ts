import { price } from '../src/engine';
import { schroderCall } from '../src/testing/cev-formula';
import {
  button,
  drag,
  expect,
  expectPlotted,
  field,
  figure,
  group,
  inLink,
  open,
  openShared,
  plotted,
  printed,
  radio,
  readout,
  select,
  settle,
  showTab,
  slider,
  test,
  traces,
  type,
} from './fixtures';

const STOCK = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0.02, volatility: 0.25 };
const SKEW = { kind: 'table', slices: [{ time: 1, prices: [70, 100, 130], factors: [1.5, 1, 0.8] }] };
const UP_AND_OUT = { kind: 'barrier', right: 'call', knock: 'out', upper: 130 };
const onStock = (option, model = {}) => ({
  version: 1,
  model: { ...STOCK, ...model },
  option,
  strikes: [90, 100, 110],
  maturities: [0.5, 1],
});
const stored = (page) => inLink(page.url());
const trace = async (page, plot, name) => (await traces(page, plot)).find((each) => each.name === name);

test("a smile starts at the paper's model, follows a drag, and opens from its link", async ({ page }) => {
  await open(page);
  const paper = await plotted(page);
  await button(page, 'Add a smile').click();
  await expect(group(page, 'Price')).toContainText('fem');
  await settle(page);
  await expectPlotted(page, paper, 1e-4);

  await drag(page, slider(page, 'Smile exponent'), [0.6, 0.5], [0.2, 0.5]);
  await expect.poll(() => stored(page).model.smile?.beta).toBeLessThan(-0.5);
  await settle(page);
  const expected = price(stored(page)).price;
  expect(Math.abs(expected[3][0] - paper[3][0])).toBeGreaterThan(0.01);
  await expectPlotted(page, expected, 1e-9);

  const other = await openShared(page);
  await expectPlotted(other, expected, 1e-9);
  await other.close();
});

test("CEV gives Schroder's prices, and at Black-Scholes the smile is flat", async ({ page }) => {
  const scenario = onStock({ kind: 'european', right: 'call' }, { smile: { kind: 'cev', beta: 0.5 } });
  await open(page, scenario);
  expect(await readout(page)).toBeCloseTo(schroderCall(scenario.model, 100, 1), 4);
  const local = await trace(page, 'Smile plot', 'Local');
  local.x.forEach((strike, j) => expect(local.y[j]).toBeCloseTo(25 * Math.sqrt(100 / strike), 6));

  await button(page, 'Black-Scholes').click();
  await expect.poll(async () => Math.max(...(await trace(page, 'Smile plot', 'Implied')).y)).toBeCloseTo(25, 3);
  await type(page, 'Smile exponent', '2');
  await expect(group(page, 'Smile')).toContainText('The smile exponent β must be');
});

test('a table is dragged and pasted, and the ticket says what it is worth', async ({ page }) => {
  await open(page, onStock(UP_AND_OUT, { smile: SKEW }));
  const implied = await trace(page, 'Smile plot', 'Implied');
  const volatility = Number(/([\d.]+)%/.exec(await group(page, 'Without smile').getAttribute('title'))[1]) / 100;
  expect(implied.y[implied.x.findIndex((strike) => strike >= 100)]).toBeCloseTo(100 * volatility, 0);
  expect(await readout(page, 'Without smile')).toBeCloseTo(price(onStock(UP_AND_OUT, { volatility })).price[1][1], 3);

  await drag(page, group(page, 'Smile').getByRole('slider').last(), [0.5, 0.5], [0.5, -2]);
  await expect.poll(() => stored(page).model.smile.slices[0].factors[2]).toBeGreaterThan(0.9);
  await settle(page);
  await expectPlotted(page, price(stored(page)).price, 1e-9);
  await button(page, 'Undo').click();
  await expect.poll(() => stored(page).model.smile).toEqual(SKEW);

  await button(page, 'Paste').click();
  await field(page, 'Smile table').fill('Local vol\t80\t120\n6M\t30%\t20%\n1Y\t27.5%\t0%');
  await field(page, 'Smile table').blur();
  await expect(group(page, 'Smile')).toContainText('Factor 2 in slice 2 of the smile must be');
  await field(page, 'Smile table').fill('Local vol\t80\t120\n6M\t30%\t20%\n1Y\t27.5%\t22.5%');
  await field(page, 'Smile table').blur();
  await expect
    .poll(() => stored(page).model.smile.slices.map(({ factors }) => factors))
    .toEqual([
      [1.2, 0.8],
      [1.1, 0.9],
    ]);
  await page.reload();
  await settle(page);
  await select(page, 'Quantity').selectOption('Local volatility');
  await expect
    .poll(async () => (await plotted(page))[1][0])
    .toBeCloseTo(27.5 - (5 * Math.log(9 / 8)) / Math.log(1.5), 6);
  await printed(page, (report) => expect(report).toContainText('Without smile'));
});

test('an American put takes a barrier in one click, and the plot shows both', async ({ page }) => {
  await open(page, onStock({ kind: 'american', right: 'put' }));
  await radio(page, 'S*(t)').check();
  const plain = await readout(page);
  await button(page, 'Add a barrier').click();
  await expect.poll(() => stored(page).option.knock).toBe('out');
  await settle(page);
  await expectPlotted(page, price(stored(page)).price, 1e-9);
  expect(await readout(page)).toBeLessThan(plain);
  expect(new Set((await trace(page, 'Boundary', 'Barrier')).y)).toContain(stored(page).option.upper);
  const [own, check] = await Promise.all(
    ['Boundary', 'Finite differences'].map((name) => trace(page, 'Boundary', name)),
  );
  expect(Math.abs(own.y[0] - check.y[0])).toBeLessThan(0.5);
  await button(page, 'Remove the barrier').click();
  await expect.poll(() => readout(page)).toBe(plain);
});

test('the Method view explains the elements, and Race runs them', async ({ page }) => {
  await open(page, onStock(UP_AND_OUT, { smile: SKEW }));
  const own = await readout(page);
  await showTab(page, 'Method');
  await expect(figure(page, 'Mesh')).toBeVisible();
  const levels = await page.getByText('Here the levels give').textContent();
  expect(Number(/([\d.]+)\.$/.exec(levels)[1])).toBeCloseTo(own, 4);
  await showTab(page, 'Race');
  await expect.poll(async () => (await traces(page, 'Race')).map(({ name }) => name)).toContain('fem');
});

for (const [width, height] of [
  [1440, 900],
  [1280, 720],
  [390, 844],
]) {
  test(`at ${width} × ${height}, seven plots have room and no number runs into the next`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    for (const monitoring of [undefined, { every: 0.25 }]) {
      await open(page, onStock({ ...UP_AND_OUT, monitoring }, { smile: SKEW }));
      const widths = await page.locator('.plots > figure').evaluateAll((all) => all.map((each) => each.clientWidth));
      expect(widths.filter((own) => own > 340)).toHaveLength(7);
      const spills = await page
        .locator('.readout [role=group]')
        .evaluateAll((all) => all.map((each) => each.scrollWidth - each.clientWidth));
      expect(Math.max(...spills)).toBeLessThanOrEqual(2);
    }
  });
}
