import { PAPER, button, chart, drag, expect, open, openShared, plotted, settle, test, type } from './fixtures';

/** The eye about the centre of the scene. */
async function camera(page) {
  const { eye, center } = await chart(page, 'Surface').evaluate((plot) => plot._fullLayout.scene._scene.getCamera());
  const [x, y, z] = ['x', 'y', 'z'].map((axis) => eye[axis] - center[axis]);
  return { azimuth: Math.atan2(y, x), elevation: Math.atan2(z, Math.hypot(x, y)), distance: Math.hypot(x, y, z) };
}

/** After each drawing Plotly levels the camera for half a second, and takes no input until then. */
async function takesInput(page) {
  await settle(page);
  const lag = (plot) => performance.now() - plot._fullLayout.scene._scene.camera.view.lastT();
  await expect.poll(() => chart(page, 'Surface').evaluate(lag)).toBeGreaterThan(0);
}

/** Holds up the page at each such event, before Plotly hears of it. */
const stallAt = (page, event, milliseconds) =>
  page.evaluate(
    ([name, span]) => {
      const stall = () => {
        for (const end = performance.now() + span; performance.now() < end;);
      };
      addEventListener(name, stall, { capture: true });
    },
    [event, milliseconds],
  );

const expectCamera = async (page, expected) =>
  expect(await camera(page)).toEqual(
    Object.fromEntries(Object.entries(expected).map(([name, value]) => [name, expect.closeTo(value, 2)])),
  );

test('the camera follows the pointer however late the frames, outlasts a change, and travels in the link', async ({
  page,
}) => {
  await open(page, PAPER.scenario, { plot: '3d' });
  await takesInput(page);
  const home = await camera(page);
  await stallAt(page, 'mouseup', 300);
  await drag(page, chart(page, 'Surface'), [0.5, 0.5], [0.3, 0.55], 2);
  await expect(button(page, 'Reset view')).toBeVisible();
  await takesInput(page);

  // A drag by the canvas's height is half a turn.
  const { width, height } = await chart(page, 'Surface').boundingBox();
  const canvas = await chart(page, 'Surface').locator('.gl-container canvas').boundingBox();
  const turned = await camera(page);
  const pixelsOf = (angle) => ((turned[angle] - home[angle]) / Math.PI) * canvas.height;
  expect(Math.abs(pixelsOf('azimuth') - 0.2 * width)).toBeLessThan(2);
  expect(Math.abs(pixelsOf('elevation') - 0.05 * height)).toBeLessThan(2);

  await stallAt(page, 'wheel', 1000);
  await page.mouse.wheel(0, 60);
  await expect.poll(async () => (await camera(page)).distance / home.distance).toBeGreaterThan(1.01);
  const zoomed = await camera(page);
  expect(zoomed.distance / home.distance).toBeLessThan(2);

  const [[before]] = await plotted(page);
  await type(page, 'Spot', '65');
  await expect.poll(async () => (await plotted(page))[0][0]).toBeGreaterThan(before);
  await settle(page);
  await expectCamera(page, zoomed);
  const fresh = await openShared(page);
  await expectCamera(fresh, zoomed);
  await fresh.close();
});

test('a drag with the middle button zooms by a small step, however late the frame', async ({ page }) => {
  await open(page, PAPER.scenario, { plot: '3d' });
  await takesInput(page);
  const home = await camera(page);
  const { x, y, width, height } = await chart(page, 'Surface').boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down({ button: 'middle' });
  await stallAt(page, 'mousemove', 1000);
  await page.mouse.move(x + width / 2, y + height / 2 - 20);
  await page.mouse.up({ button: 'middle' });
  const zoom = async () => Math.abs(Math.log((await camera(page)).distance / home.distance));
  await expect(button(page, 'Reset view')).toBeVisible();
  await takesInput(page);
  expect(await zoom()).toBeGreaterThan(0.01);
  expect(await zoom()).toBeLessThan(Math.LN2);
});
