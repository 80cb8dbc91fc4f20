import { AT_THE_MONEY, DEEP, call, deep, expectHereAndByLink } from './closed-forms';
import {
  button,
  drag,
  expect,
  expectPlotted,
  field,
  inLink,
  open,
  radio,
  select,
  settle,
  sharedLink,
  slider,
  test,
  type,
} from './fixtures';

const stepped = {
  ...AT_THE_MONEY,
  model: {
    ...AT_THE_MONEY.model,
    volatility: { kind: 'points', times: [0.5, 1], values: [20, 20], interpolation: 'step' },
  },
};

test('a knot moves by mouse, keyboard and table', async ({ page }) => {
  await open(page, stepped);
  const knot = slider(page, 'Volatility point 1');
  const value = async () => Number(await knot.getAttribute('aria-valuenow'));
  await drag(page, knot, [0.5, 0.5], [0.5, -0.8]);
  const dragged = await value();
  expect(dragged).toBeGreaterThan(25);
  await expectHereAndByLink(page, call((dragged ** 2 + 400) / 2));
  await knot.press('ArrowDown');
  expect(await value()).toBeLessThan(dragged);
  await button(page, 'Table').click();
  await type(page, 'Volatility time 1', '3M');
  await type(page, 'Volatility value 1', '40');
  await expectPlotted(page, call(1600 / 4 + 300), 1e-9);
  await button(page, 'Add point').click();
  await expect(page.getByRole('slider', { name: /Volatility point/ })).toHaveCount(3);
  await knot.press('Delete');
  await expectPlotted(page, call(400), 1e-9);
});

test.describe(() => {
  test.use({ hasTouch: true });
  test('a knot moves by touch', async ({ page }) => {
    await open(page, stepped);
    const knot = slider(page, 'Volatility point 1');
    await knot.scrollIntoViewIfNeeded();
    const box = await knot.boundingBox();
    const session = await page.context().newCDPSession(page);
    const touch = (kind, rise) =>
      session.send('Input.dispatchTouchEvent', {
        type: kind,
        touchPoints: kind === 'touchEnd' ? [] : [{ x: box.x + box.width / 2, y: box.y + box.height / 2 - rise }],
      });
    for (const [kind, rise] of [
      ['touchStart', 0],
      ['touchMove', 20],
      ['touchMove', 35],
      ['touchEnd', 35],
    ])
      await touch(kind, rise);
    await expect.poll(async () => Number(await knot.getAttribute('aria-valuenow'))).toBeGreaterThan(30);
  });
});

test('a curve keeps its shape through every kind, and shifts as a whole', async ({ page }) => {
  const volatility = { kind: 'exponential', initial: 30, decay: 1 };
  const variance = 450 * (1 - Math.exp(-2));
  await open(page, { ...AT_THE_MONEY, model: { ...AT_THE_MONEY.model, volatility } });
  for (const kind of ['Formula', 'Points', 'Formula', 'Exponential']) {
    await select(page, 'Volatility kind').selectOption(kind);
    await settle(page);
    await expectPlotted(page, call(variance), 0.06);
  }
  await select(page, 'Volatility kind').selectOption('Formula');
  await field(page, 'Volatility formula').fill('20 + foo');
  await expect(page.getByRole('group', { name: 'Volatility curve' }).locator('mark')).toHaveText('f');
  await field(page, 'Volatility formula').fill('sqrt(100 + 200*t)');
  await expectPlotted(page, call(200), 1e-9);
  await field(page, 'Volatility formula').fill('10');
  await type(page, 'Volatility shift', '5');
  await expectPlotted(page, call(225), 1e-9);
});

test('a formula takes its limit at t = 0, and a pole is refused', async ({ page }) => {
  await open(page, AT_THE_MONEY);
  await select(page, 'Volatility kind').selectOption('Formula');
  await field(page, 'Volatility formula').fill('20*sqrt((1-exp(-t))/t)');
  // The integral of (1 − e^(−t)) / t over a year is Ein(1).
  await expectPlotted(page, call(400 * 0.796599599297053), 1e-8);
  await field(page, 'Volatility formula').fill('20/t');
  await expect(page.getByRole('alert').first()).toContainText('must be finite');
});

test('fields take what people type, and widen their sliders', async ({ page }) => {
  await open(page, DEEP);
  for (const [text, rate] of [
    ['2%', 0.02],
    ['25bp', 0.0025],
    ['0,5', 0.005],
    ['−1', -0.01],
    ['40', 0.4],
  ]) {
    await type(page, 'Rate', text);
    await expectPlotted(page, deep(Math.exp(-rate)), 1e-9);
  }
  await expect(slider(page, 'Rate')).toHaveValue('40');
});

test('a barrier can be a curve too', async ({ page }) => {
  await open(page, { ...AT_THE_MONEY, option: { kind: 'barrier', right: 'call', knock: 'out', upper: 130 } });
  await select(page, 'Upper barrier kind').selectOption('Points');
  await slider(page, 'Upper barrier point 5').press('ArrowUp');
  await expect(radio(page, 'Steps')).toBeVisible();
  const { upper } = inLink(await sharedLink(page)).option;
  expect([upper.values[0], upper.values[4] > 130]).toEqual([130, true]);
});
