import { STOCK } from './closed-forms';
import { PAPER, button, expect, field, figure, open, overlap, radio, select, slider, test } from './fixtures';

test('in "Fill the window", Tab stays in the plot, and leaving returns the focus', async ({ page }) => {
  await open(page);
  await button(page, 'Enlarge Error').click();
  await button(page, 'Fill the window').click();
  for (const key of [...Array(6).fill('Tab'), ...Array(6).fill('Shift+Tab')]) {
    await page.keyboard.press(key);
    await expect(figure(page, 'Error').locator(':focus')).toHaveCount(1);
  }
  await page.keyboard.press('Escape');
  await expect(button(page, 'Enlarge Error')).toBeFocused();
  await field(page, 'Spot').fill('61');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  /** A real finger, from a share of the way along the target. */
  async function swipe(page, target, from, [right, down]) {
    await target.evaluate((element) => element.scrollIntoView({ block: 'center' }));
    const { x, y, width, height } = await target.boundingBox();
    const protocol = await page.context().newCDPSession(page);
    const at = (share) => [{ x: x + from * width + share * right, y: y + height / 2 + share * down }];
    await protocol.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) });
    for (const share of [0.1, 0.25, 0.5, 0.75, 1])
      await protocol.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at(share) });
    // A finger that lifts while it moves flings the page.
    await page.waitForTimeout(150);
    await protocol.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    return y - (await target.boundingBox()).y;
  }

  test('a swipe from a slider or a curve scrolls, and only a sideways one or a tap slides', async ({ page }) => {
    const rate = { kind: 'points', times: [0, 1], values: [0.02, 0.03], interpolation: 'linear' };
    await open(page, { ...PAPER.scenario, model: { ...PAPER.scenario.model, rate } });
    const barrier = slider(page, 'Upper barrier');
    for (const target of [barrier, page.getByRole('group', { name: 'Rate chart' })])
      expect(await swipe(page, target, 0.5, [3, -80])).toBeGreaterThan(30);
    await expect(field(page, 'Upper barrier')).toHaveValue('90');
    await expect(button(page, 'Undo')).toBeDisabled();
    await swipe(page, barrier, 0.33, [60, 3]);
    const slid = Number(await barrier.inputValue());
    expect(slid).toBeGreaterThan(110);
    await barrier.tap({ position: { x: 40, y: 12 } });
    await expect.poll(async () => Number(await barrier.inputValue())).toBeLessThan(90);
  });

  test('the boundary has the large place, a notice covers nothing, and a pin leaves the menu its width', async ({
    page,
  }) => {
    await open(page, { ...STOCK, option: { kind: 'american', right: 'put' } }, { pinned: STOCK });
    const top = async (name) => (await figure(page, name).boundingBox()).y;
    expect(await top('Boundary')).toBeLessThan(await top('Surface'));
    expect((await select(page, 'Quantity').boundingBox()).width).toBeGreaterThan(80);
    await radio(page, 'Normal').check();
    const notice = await page.getByRole('status').filter({ hasText: 'Volatility converted' }).boundingBox();
    for (const role of ['banner', 'main', 'complementary'] as const)
      expect(overlap(notice, await page.getByRole(role).boundingBox()), role).toBe(false);
  });
});
