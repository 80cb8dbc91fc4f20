import { STOCK, blackScholes } from './closed-forms';
import { PAPER, expect, field, open, test } from './fixtures';
import { expectValue, hover, pixelAt, pixelInScene } from './plots';

const UNEVEN = { ...STOCK, strikes: [80, 90, 96, 104, 125], maturities: [0.2, 0.6, 2] };

test('the 3-D tooltip gives the price of the cell that it names, and a click selects that cell', async ({ page }) => {
  await open(page, UNEVEN, { plot: '3d' });
  for (const [strike, maturity] of [
    [90, 2],
    [96, 0.2],
    [104, 0.6],
  ]) {
    const price = blackScholes(strike, maturity);
    const pixel = await pixelInScene(page, [strike, maturity, price]);
    expectValue(await hover(page, 'Surface', pixel, `K = ${strike}, T = ${maturity} years`), 'Price', price);
  }
  await page.mouse.down();
  await page.mouse.up();
  await expect(field(page, 'Selected strike')).toHaveValue('104');
  await expect(field(page, 'Selected maturity')).toHaveValue('0.6');
});

test('on a grid too fine for Plotly to refine, the 3-D tooltip reaches the last strike', async ({ page }) => {
  const grid = { strikes: { from: 90, to: 220, count: 131 }, maturities: { from: 0.01, to: 1.31, count: 131 } };
  await open(page, { ...STOCK, ...grid, fd: { nodes: 51, timeStep: 0.1 } }, { plot: '3d' });
  // Just beyond the edge, so that no rounding to a pixel can land on the strike before it.
  const pixel = await pixelInScene(page, [222, 0.9, blackScholes(220, 0.9)]);
  const text = await hover(page, 'Surface', pixel, 'K = 220');
  expectValue(text, 'Price', blackScholes(220, Number(/T = ([\d.]+)/.exec(text)[1])));
});

test('the contours, the error and the slices give their values, with dates', async ({ page }) => {
  await open(page, { ...UNEVEN, today: '2027-01-04' }, { cell: { strike: 96, maturity: 0.6 }, error: 'absolute' });
  const at = async (name, x, y, point) => hover(page, name, await pixelAt(page, name, x, y), point);
  const cell = 'K = 104 | T = 0.2 years (2027-03-18)';
  expectValue(await at('Surface', 103, 0.3, cell), 'Price', blackScholes(104, 0.2));
  expect(await at('Error', 103, 0.3, cell)).toMatch(/ \| Absolute error: −?[\d.]+(e−\d+)?$/);
  for (const [name, x, price, point] of [
    ['strike', 104, blackScholes(104, 0.6), 'K = 104'],
    ['maturity', 2, blackScholes(96, 2), 'T = 2 years (2029-01-03)'],
    ['spot', 100, blackScholes(96, 0.6), 'Spot = 100'],
  ])
    expectValue(await at(`Slice against ${name}`, x, price, point), 'Price', price);
});

test("the paper's prices and its wall read as they should", async ({ page }) => {
  await open(page, PAPER.scenario, { clock: 'calendar' });
  const text = await hover(page, 'Surface', await pixelAt(page, 'Surface', 55, 1), 'K = 55, T = 1 year');
  expectValue(text, 'Price', PAPER.expected.price[3][1], PAPER.tolerance);
  const wall = await hover(page, 'Boundary', await wallPixel(page), 'Upper wall');
  expect(wall).toMatch(/^t = 0\.\d+ years \| Upper wall, level: 90$/);
});

async function wallPixel(page) {
  const { x, y, width, height } = await page.locator('[aria-label=Boundary] .xy2 .js-line').boundingBox();
  return [x + width / 2, y + height / 2];
}
