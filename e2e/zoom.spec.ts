import { STOCK } from './closed-forms';
import { PAPER, asNumber, chart, drag, expect, field, open, preset, settle, test } from './fixtures';
import { faultyTicks, ticks } from './plots';

const area = (page, name) => chart(page, name).locator('.nsewdrag').first();
const rangesOf = (page, name) =>
  chart(page, name).evaluate(({ _fullLayout: { xaxis, yaxis, _size } }) => [xaxis.range, yaxis.range, _size.l]);

/** To about a hundredth of each axis, and until the ticks have followed. */
async function zoomIn(page, name, axes) {
  const before = await ticks(chart(page, name), 'x');
  for (let step = 0; step < 3; step++) await drag(page, area(page, name), [0.31, 0.3], [0.53, 0.55], 2);
  for (const axis of axes)
    await expect.poll(async () => (await ticks(chart(page, name), axis)).length).toBeGreaterThan(1);
  expect(await ticks(chart(page, name), 'x')).not.toEqual(before);
}

test("a double click restores the present figure's axes, and selects nothing", async ({ page }) => {
  await open(page);
  await preset(page, 'An FX double knock-out');
  const selected = await field(page, 'Selected strike').inputValue();
  for (const name of ['Surface', 'Error', 'Boundary', 'Slice against strike']) {
    const home = await rangesOf(page, name);
    await zoomIn(page, name, ['x']);
    await area(page, name).dblclick({ position: { x: 30, y: 30 } });
    await expect.poll(() => rangesOf(page, name)).toEqual(home);
  }
  await area(page, 'Error').dblclick({ position: { x: 10, y: 10 } });
  // Longer than a click waits for its second.
  await page.waitForTimeout(700);
  await expect(field(page, 'Selected strike')).toHaveValue(selected);
  expect(Math.max(...(await ticks(chart(page, 'Boundary'), 'x')).map(asNumber))).toBeLessThanOrEqual(2);
});

test('dates, and calendar time above heat time, keep their ticks in a close zoom', async ({ page }) => {
  await open(page, { ...PAPER.scenario, today: '2027-01-04' });
  await zoomIn(page, 'Surface', ['x', 'y']);
  await zoomIn(page, 'Boundary', ['x', 'x2', 'y2']);
  for (const [name, axis] of [
    ['Surface', 'y'],
    ['Boundary', 'x2'],
  ])
    expect((await ticks(chart(page, name), axis)).join()).toMatch(/^\d+ [A-Z][a-z]{2}/);
  await expect.poll(() => faultyTicks(page, 16)).toEqual([]);
});

test('ticks are round and whole, for errors large and tiny and for prices in the millions', async ({ page }) => {
  // Plotly's own ticks gave the first of these a zero of −0.0000000000000000089%, at this size.
  await page.setViewportSize({ width: 1440, height: 1100 });
  await open(page);
  for (const name of ['The model risk of a barrier', 'An FX double knock-out', 'A bond barrier']) {
    await preset(page, name);
    expect(await faultyTicks(page), name).toEqual([]);
  }
  await open(
    page,
    { ...STOCK, model: { ...STOCK.model, spot: 2e6 }, strikes: [1.9e6, 2e6, 2.1e6] },
    { quantity: 'gamma' },
  );
  await expect(field(page, 'Selected strike')).toHaveValue('2000000');
  await settle(page);
  expect(await faultyTicks(page)).toEqual([]);
});
