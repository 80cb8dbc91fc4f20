import { STOCK, blackScholes, overGrid } from './closed-forms';
import {
  button,
  expect,
  expectPlotted,
  field,
  figure,
  group,
  inLink,
  open,
  openShared,
  preset,
  radio,
  readout,
  select,
  settle,
  test,
  traces,
  type,
} from './fixtures';

const NORMAL = { ...STOCK, model: { ...STOCK.model, dynamics: undefined, volatility: 25 } };

test('the switch keeps the price at the money, says so, can be undone, and travels in the link', async ({ page }) => {
  await open(page, NORMAL, { ticket: { strike: 100 * Math.exp(0.05), maturity: 1 } });
  const before = await readout(page);
  await radio(page, 'Lognormal').check();
  await expect(page.getByText('Volatility converted')).toBeVisible();
  await settle(page);
  expect(await readout(page)).not.toBe(before);
  expect((await readout(page)) / before).toBeCloseTo(1, 2);
  await expect(group(page, 'Vega')).toContainText('per 1%');
  await button(page, 'Undo the switch').click();
  await expect(radio(page, 'Normal')).toBeChecked();
  await expect(field(page, 'Volatility')).toHaveValue('25');

  await radio(page, 'Lognormal').check();
  await type(page, 'Volatility', '25');
  await expectPlotted(page, overGrid(blackScholes), 1e-9);
  await expect.poll(() => inLink(page.url()).model).toMatchObject({ dynamics: 'lognormal', volatility: 0.25 });
  const fresh = await openShared(page);
  await expectPlotted(fresh, overGrid(blackScholes), 1e-9);
  await fresh.close();
});

test("a lognormal price's Black volatility is its own, and the Method view takes the logarithm", async ({ page }) => {
  await open(page, STOCK);
  await select(page, 'Quantity').selectOption('Black volatility');
  await expectPlotted(
    page,
    overGrid(() => 25),
    1e-6,
  );
  await page.getByRole('tab', { name: 'Method' }).click();
  await expect(figure(page, 'Logarithm of the price')).toBeVisible();
  await settle(page);
  const mean = (await traces(page, 'Logarithm of the price')).find(({ name }) => name === 'Mean');
  expect(mean.y.at(-1)).toBeCloseTo(Math.log(100) + 0.05 - 0.25 ** 2 / 2, 10);
});

test('lognormal quotes are imported as they are', async ({ page }) => {
  await open(page, STOCK);
  await button(page, 'Import Volatility').click();
  await page.getByLabel('Or paste a table').fill('Tenor,Volatility\n6M,20%\n1Y,30%');
  await button(page, 'Apply').click();
  const quoted = (strike, maturity) => blackScholes(strike, maturity, { volatility: maturity < 1 ? 0.2 : 0.3 });
  await expectPlotted(page, overGrid(quoted), 1e-8);
});

test("a book's price stands beside ours, and a preset's pin leaves with it", async ({ page }) => {
  await open(page);
  await preset(page, 'The model risk of a barrier');
  await expect(page.getByRole('region', { name: 'Changes since the pin' })).toContainText(
    'Dynamics: normal → lognormal',
  );
  await preset(page, "Haug's barrier table");
  await expect(page.getByRole('region', { name: 'Changes since the pin' })).toBeHidden();
  expect(await readout(page, 'Printed price')).toBe(9.0246);
  expect(await readout(page)).toBeCloseTo(9.0246, 4);
});
