// What the page shows while a slider is held. How often it does so is a matter for the benchmark.
import { PNG } from 'pngjs';
import { PAPER, expect, figure, open, plotted, readout, settle, slider, test, traces } from './fixtures';

/** Shakes the slider about a place until `isSeen`, since a hand at rest gets the full result. */
async function shakeUntil(page, place, isSeen) {
  const { x, y, width, height } = await slider(page, 'Volatility today').boundingBox();
  await page.mouse.move(x + place * width, y + height / 2);
  await page.mouse.down();
  let moves = 0;
  const shake = async () => {
    await page.mouse.move(x + (place + 0.02 * (++moves % 2)) * width, y + height / 2);
    return isSeen();
  };
  await expect.poll(shake, { intervals: [20] }).toBe(true);
}

test.use({ unfolded: false });

test('the surface, the boundary and the price follow a drag, and the check waits for its end', async ({ page }) => {
  const strikes = { from: 50, to: 80, count: 61 };
  const maturities = { from: 0.1, to: 1, count: 40 };
  const scenario = { ...PAPER.scenario, option: { kind: 'american', right: 'put' }, method: 'auto' };
  await open(page, { ...scenario, strikes, maturities, fd: { nodes: 51, timeStep: 0.05 } }, { clock: 'calendar' });
  const edge = async () => (await traces(page, 'Boundary')).find(({ name }) => name === 'Boundary').y.at(-2);
  const picture = () => page.locator('.stand-in').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const look = async () => [await picture(), await readout(page), await edge()];
  const [before, gaps] = [await look(), await plotted(page, 'Error')];
  await shakeUntil(page, 0.15, async () => (await look()).every((now, i) => now !== before[i]));
  await expect(page.locator('.stand-in')).toBeVisible();
  await expect(figure(page, 'Surface')).toContainText('While you drag: draft accuracy');
  expect(await readout(page)).toBeLessThan(before[1] / 2);
  expect(await plotted(page, 'Error')).toEqual(gaps);
  await page.mouse.up();
  await settle(page);
  expect((await plotted(page)).flat()).toHaveLength(61 * 40);
  await expect(figure(page, 'Surface')).not.toContainText('While you drag');
  expect(await plotted(page, 'Error')).not.toEqual(gaps);
});

test("the stand-in covers what Plotly's 3-D surface does, in the same colours", async ({ page }) => {
  await page.goto('./');
  await settle(page);
  const standIn = page.locator('.stand-in');
  await shakeUntil(page, 0.3, () => standIn.isVisible());
  await page.mouse.up();
  await settle(page);
  await expect(standIn).toBeHidden();
  const body = figure(page, 'Surface').locator('.plot-body');
  const settled = PNG.sync.read(await body.screenshot()).data;
  await standIn.evaluate((canvas) => (canvas.hidden = false));
  const standing = PNG.sync.read(await body.screenshot()).data;
  const isColoured = (data, at) => Math.max(...data.subarray(at, at + 3)) - Math.min(...data.subarray(at, at + 3)) > 40;
  let [coloured, alike] = [0, 0];
  for (let at = 0; at < settled.length; at += 4) {
    if (!isColoured(settled, at) && !isColoured(standing, at)) continue;
    coloured++;
    if ([0, 1, 2].every((channel) => Math.abs(settled[at + channel] - standing[at + channel]) < 24)) alike++;
  }
  expect(coloured).toBeGreaterThan(20_000);
  expect(alike / coloured).toBeGreaterThan(0.93);
});
