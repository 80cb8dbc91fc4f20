import { STOCK, blackScholes } from './closed-forms';
import { button, chart, expect, field, open, settle, test } from './fixtures';
import { pixelAt, pixelInScene, tooltip } from './plots';

test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

const GRID = { ...STOCK, option: { kind: 'american', right: 'call' }, maturities: [0.25, 0.5, 1] };

/** A real finger, from the middle of a plot. */
async function swipe(page, name, right, down) {
  await chart(page, name).evaluate((plot) => plot.scrollIntoView({ block: 'center' }));
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const { x, y, width, height } = await chart(page, name).boundingBox();
  const protocol = await page.context().newCDPSession(page);
  const touch = (type, share) =>
    protocol.send('Input.dispatchTouchEvent', {
      type,
      touchPoints:
        type === 'touchEnd' ? [] : [{ x: x + width / 2 + share * right, y: y + 0.4 * height + share * down }],
    });
  await touch('touchStart', 0);
  for (const share of [0.25, 0.5, 0.75, 1]) await touch('touchMove', share);
  // A finger that lifts while it moves flings the page, and the next tap would only stop that.
  await page.waitForTimeout(150);
  await touch('touchEnd', 1);
  return y;
}

async function expectScrolls(page, name) {
  const top = await swipe(page, name, 5, 100);
  await expect.poll(async () => (await chart(page, name).boundingBox()).y - top, name).toBeGreaterThan(50);
}

async function expectTapSelects(page, name, pixel, [strike, maturity]) {
  await page.touchscreen.tap(...pixel);
  await expect(field(page, 'Selected strike')).toHaveValue(String(strike));
  await expect(field(page, 'Selected maturity')).toHaveValue(String(maturity));
  await settle(page);
  await expect.poll(() => tooltip(page, name)).toContain(`K = ${strike}, T = ${maturity} years`);
}

test('a swipe on a 2-D plot scrolls the page, and a tap selects a cell and shows its tooltip', async ({ page }) => {
  await open(page, GRID);
  for (const name of ['Error', 'Surface', 'Boundary', 'Slice against strike']) await expectScrolls(page, name);
  await expect(field(page, 'Selected strike')).toHaveValue('100');
  await expectTapSelects(page, 'Error', await pixelAt(page, 'Error', 110, 0.5), [110, 0.5]);
  await expectTapSelects(page, 'Surface', await pixelAt(page, 'Surface', 92, 0.3), [90, 0.25]);
});

test('in 3-D a tap selects, a swipe still scrolls after it, and a sideways one turns the plot', async ({ page }) => {
  await open(page, { ...GRID, option: STOCK.option }, { plot: '3d' });
  await expectTapSelects(page, 'Surface', await pixelInScene(page, [100, 0.5, blackScholes(100, 0.5)]), [100, 0.5]);
  await expectScrolls(page, 'Surface');
  await expect(button(page, 'Reset view')).toBeHidden();
  await swipe(page, 'Surface', 100, 5);
  await expect(button(page, 'Reset view')).toBeVisible();
});
