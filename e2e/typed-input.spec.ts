// What is typed is read rightly or asked about, and what is wrong is said at its own field, in the field's words.
import { STOCK, blackScholes, overGrid } from './closed-forms';
import {
  PAPER,
  button,
  expect,
  expectPlotted,
  field,
  group,
  inLink,
  open,
  paste,
  readout,
  select,
  settle,
  test,
  type,
} from './fixtures';

const marked = (page) =>
  page.locator('[aria-invalid=true]:not([type=range])').evaluateAll((all) => all.map((each) => each.ariaLabel));

test('4,500 is asked about in a field, in the strikes and in the dividends', async ({ page }) => {
  await open(page, { ...STOCK, model: { ...STOCK.model, dividends: [{ time: 0.25, amount: 0 }] } });
  await type(page, 'Spot', '4,500');
  await expect(page.getByRole('main')).toContainText('What was typed for Spot is not in these numbers yet');
  await expectPlotted(page, overGrid(blackScholes), 1e-9);
  await button(page, '4500').click();
  await type(page, 'Strikes list', '4,400, 4,500');
  await page.getByRole('button', { name: /^4400.*4500$/ }).click();
  await settle(page);
  expect(await readout(page)).toBeCloseTo(blackScholes(4400, 1, { spot: 4500 }), 6);

  await field(page, 'Dividends list').selectText();
  await page.keyboard.type('0.5 1,250');
  await expect(field(page, 'Dividends list')).toHaveAccessibleDescription(/1,250/);
  await expect.poll(() => inLink(page.url()).model.dividends).toEqual([{ time: 0.25, amount: 0 }]);
  await page.getByRole('button', { name: /1250/ }).click();
  await expect.poll(() => inLink(page.url()).model.dividends).toEqual([{ time: 0.5, amount: 1250 }]);
});

test('every wrong entry is marked at once, at its own field or cell', async ({ page }) => {
  const volatility = { kind: 'points', times: [0, 0.5, 1], values: [45, 40, 35], interpolation: 'linear' };
  await open(page, { ...PAPER.scenario, model: { ...PAPER.scenario.model, volatility } });
  await button(page, 'Table').click();
  const wrong = {
    Rebate: '-1',
    Spot: '-60',
    'Rate decay': '-2000',
    'Volatility value 1': '-5',
    'Volatility value 3': '0',
    'Maturities list': '0.5, 1, 150',
  };
  for (const [name, text] of Object.entries(wrong)) await type(page, name, text);
  await expect.poll(() => marked(page)).toEqual(Object.keys(wrong));
  await expect(field(page, 'Spot')).toHaveAccessibleDescription(/^Spot must .* “Absorb at zero” is on, not −60/);
  await expect(field(page, 'Maturities list')).toHaveAccessibleDescription(/^Entry 3 of Maturities must/);
  await expect(page.locator('body')).not.toContainText(/model\.|option\.|absorbAtZero|\[\d\]/);
});

test("a bond's maturity is marked, and a volatility in percent gets no advice on decimals", async ({ page }) => {
  await open(page, STOCK);
  await type(page, 'Volatility', '-5');
  await expect(field(page, 'Volatility')).toHaveAccessibleDescription(/but is −5%/);
  await type(page, 'Volatility', '2500');
  await expect(field(page, 'Volatility')).toHaveAccessibleDescription(/limit of 7\.$/);
  await select(page, 'Market').selectOption('Hull-White');
  await type(page, 'Bond maturity', '2');
  await expect.poll(() => marked(page)).toEqual(['Bond maturity', 'Maturities to']);
});

test("a publisher's dividend table is pasted straight onto the card", async ({ page }) => {
  await open(page, { ...STOCK, today: '2027-01-04' });
  await button(page, 'Add dividends').click();
  const table = [
    'Example Corp. dividend history',
    'Ex/EFF Date\tType\tCash Amount\tRecord Date\tPayment Date',
    '08/16/2027\tCash\t$0.27\t08/17/2027\t08/20/2027',
    '05/14/2027\tCash\t$0.26\t05/17/2027\t05/20/2027',
  ];
  await group(page, 'Dividends').getByRole('heading').click();
  await paste(page, table.join('\r\n'), page.locator(':focus'));
  await expect(field(page, 'Dividends list')).toHaveValue('2027-05-14\t0.26\n2027-08-16\t0.27');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await button(page, 'Undo').click();
  await expect(select(page, 'Dividends pattern')).toHaveValue('quarterly');
  await select(page, 'Dividends pattern').selectOption('Monthly');
  await type(page, 'Selected maturity', '90');
  await expect(select(page, 'Dividends pattern')).toHaveAttribute('aria-invalid', 'true');
  await expect(group(page, 'Dividends')).toContainText('limit of 500. The pattern runs to the latest expiry, in 90 y.');
});
