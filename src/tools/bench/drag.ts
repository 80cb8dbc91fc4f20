// Counts the pictures of a plot that reach the screen while a slider is swung to and fro.
import { setTimeout as pause } from 'node:timers/promises';
import type { Page } from 'playwright';
import { PNG } from 'pngjs';

const SECONDS = 4;
/** Of one swing there and back, in milliseconds. */
const PERIOD = 1600;
/** Small frames cost the browser little to send. */
const SCALE = 1 / 6;

/** The pixels in the middle of the figure: away from its caption and its axes, which change for other reasons. */
function middleOf(frame: string, box: { x: number; y: number; width: number; height: number }): Buffer {
  const [x, y, width, height] = [box.x + box.width / 4, box.y + box.height / 4, box.width / 2, box.height / 2].map(
    (length) => Math.round(SCALE * length),
  );
  const middle = new PNG({ width, height });
  PNG.bitblt(PNG.sync.read(Buffer.from(frame, 'base64')), middle, x, y, width, height);
  return middle.data;
}

export async function picturesPerSecond(page: Page, sliderName: string, figureName = 'Surface'): Promise<number> {
  const slider = page.getByRole('slider', { name: sliderName });
  await slider.scrollIntoViewIfNeeded();
  const track = (await slider.boundingBox())!;
  const surface = (await page.getByRole('figure', { name: figureName, exact: true }).boundingBox())!;
  const swingTo = (time: number): Promise<void> => {
    const share = 0.8 - Math.abs(((time / PERIOD) % 1) - 0.5);
    return page.mouse.move(track.x + share * track.width, track.y + track.height / 2);
  };
  const session = await page.context().newCDPSession(page);
  const frames: string[] = [];
  const sent: Promise<unknown>[] = [];
  session.on('Page.screencastFrame', ({ data, sessionId }) => {
    frames.push(data);
    sent.push(session.send('Page.screencastFrameAck', { sessionId }));
  });
  await swingTo(0);
  await page.mouse.down();
  await session.send('Page.startScreencast', { format: 'png', maxWidth: SCALE * page.viewportSize()!.width });
  // A hand does not wait for the page.
  for (const start = performance.now(); performance.now() < start + 1000 * SECONDS; await pause(16))
    sent.push(swingTo(performance.now() - start));
  const inTime = frames.slice();
  await session.send('Page.stopScreencast');
  await Promise.all(sent);
  await page.mouse.up();
  const middles = inTime.map((frame) => middleOf(frame, surface));
  return middles.slice(1).filter((middle, i) => !middle.equals(middles[i])).length / SECONDS;
}
