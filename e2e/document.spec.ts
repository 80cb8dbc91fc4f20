// Nothing that the user has set is lost or changed: by a reload, by undo, or by the next thing that they type.
import { AT_THE_MONEY, STOCK, blackScholes, call } from './closed-forms';
import {
  PAPER,
  button,
  expect,
  expectPlotted,
  field,
  inLink,
  open,
  preset,
  radio,
  readout,
  select,
  settle,
  showTab,
  slider,
  test,
  type,
} from './fixtures';

async function expectValues(page, values) {
  for (const [name, value] of Object.entries(values)) await expect(field(page, name), name).toHaveValue(value);
}

test('a reload keeps the last edit, edits made beside a wrong field, and the other contracts', async ({ page }) => {
  await open(page);
  await type(page, 'Upper barrier', '97');
  await radio(page, 'Down').check();
  await type(page, 'Rebate', '-1');
  await type(page, 'Yield', 'three');
  await type(page, 'Selected strike', '63.3');
  await button(page, 'Solve for…').click();
  await type(page, 'Target price', '2');
  await field(page, 'Spot').fill('61');
  // In the same moment as the edit, before the address can have followed it.
  await Promise.all([
    page.waitForEvent('load'),
    field(page, 'Spot').evaluate((input) => {
      input.blur();
      location.reload();
    }),
  ]);
  await expectValues(page, {
    Spot: '61',
    Rebate: '-1',
    Yield: 'three',
    'Selected strike': '63.3',
    'Target price': '2',
  });
  for (const name of ['Rebate', 'Yield']) await expect(field(page, name)).toHaveAttribute('aria-invalid', 'true');
  await field(page, 'Rebate').fill('2');
  await page.reload();
  await radio(page, 'Up').check();
  await expectValues(page, { Rebate: '2', 'Upper barrier': '97' });
});

test('a table that was pasted into Check outlasts a reload, with its tolerance', async ({ page }) => {
  await open(page, STOCK);
  await showTab(page, 'Check');
  await field(page, 'Or paste a table of prices').fill(`Strike,Maturity,Price\n100,1,${blackScholes(100, 1) + 0.3}`);
  await type(page, 'Tolerance', '0.5');
  await page.reload();
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText('Pass');
});

test('undo after a preset or another market prices the typed option again', async ({ page }) => {
  await open(page, STOCK);
  await type(page, 'Selected strike', '103.7');
  await type(page, 'Selected maturity', '9M');
  for (const change of [() => preset(page, 'A bond barrier'), () => select(page, 'Market').selectOption('FX')]) {
    await change();
    await expect(field(page, 'Selected strike')).not.toHaveValue('103.7');
    await button(page, 'Undo').click();
    await settle(page);
    expect(await readout(page)).toBeCloseTo(blackScholes(103.7, 0.75), 8);
  }
});

test("a typed formula is one undo step, and a preset leaves the user's pin", async ({ page }) => {
  await open(page, { ...AT_THE_MONEY, model: { ...AT_THE_MONEY.model, volatility: { kind: 'formula', text: '20' } } });
  await field(page, 'Volatility formula').press('End');
  await page.keyboard.type(' + 5*exp(-t)');
  await page.keyboard.press('ControlOrMeta+z');
  await expectValues(page, { 'Volatility formula': '20' });
  await expect(button(page, 'Undo')).toBeDisabled();
  await button(page, 'Pin').click();
  await preset(page, 'The model risk of a barrier');
  await expect.poll(() => inLink(page.url()).view.pinned.model.volatility).toEqual({ kind: 'formula', text: '20' });
  await expect(page.getByRole('main')).not.toContainText('Pinned is the normal one');
});

test('every slider can reach its value, whatever was typed or visited before', async ({ page }) => {
  const expectReached = async (...names) => {
    for (const name of names) {
      const [thumb, value] = [await slider(page, name).inputValue(), await field(page, name).inputValue()];
      expect(Math.abs(Number(thumb) / Number(value) - 1), name).toBeLessThan(0.02);
    }
  };
  const NAMES = ['Spot', 'Upper barrier', 'Volatility today'];
  await open(page);
  await button(page, 'Pin').click();
  for (const name of ['Upper barrier', 'Spot']) {
    for (const value of ['90000', '90']) {
      await type(page, name, value);
      await expectReached(...NAMES);
    }
  }
  await select(page, 'Market').selectOption('FX');
  await button(page, 'Go back to it').click();
  await expectValues(page, { Spot: '60' });
  await expectReached(...NAMES);
});

test("in a curve's table, a new time and Tab lead to the same point's value", async ({ page }) => {
  const volatility = { kind: 'points', times: [0.25, 0.5, 1], values: [10, 20, 30], interpolation: 'step' };
  await open(page, { ...AT_THE_MONEY, model: { ...AT_THE_MONEY.model, volatility } });
  await button(page, 'Table').click();
  await field(page, 'Volatility time 1').fill('0.75');
  await page.keyboard.press('Tab');
  await page.keyboard.type('40');
  await page.keyboard.press('Enter');
  await expectPlotted(page, call(20 ** 2 / 2 + 40 ** 2 / 4 + 30 ** 2 / 4), 1e-9);
  await field(page, 'Spot').click();
  await expectValues(page, { 'Volatility time 1': '0.5', 'Volatility time 2': '0.75', 'Volatility value 2': '40' });
});

test('a real spot offers to carry the other terms, in one click and one undo step', async ({ page }) => {
  await open(page);
  await type(page, 'Spot', '230');
  await button(page, 'Carry them with the spot').click();
  await expectValues(page, { 'Upper barrier': '345', 'Volatility today': '172.5', 'Selected strike': '230' });
  const scaled = PAPER.expected.price.map((row) => row.map((price) => (price * 230) / 60));
  await expectPlotted(page, scaled, 4 * PAPER.tolerance);
  await button(page, 'Undo').click();
  await expectValues(page, { Spot: '230', 'Upper barrier': '90', 'Volatility today': '45', 'Selected strike': '60' });
});
