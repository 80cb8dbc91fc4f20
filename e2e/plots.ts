// Pointing at plots as a user does, and reading what they show.
import type { Locator, Page } from '@playwright/test';
import { asNumber, chart, expect } from './fixtures';

/** Where a point of a 2-D plot is in the window. */
export async function pixelAt(page: Page, name: string, x: number, y: number): Promise<[number, number]> {
  await chart(page, name).scrollIntoViewIfNeeded();
  return chart(page, name).evaluate(
    (plot, point) => {
      const { left, top } = plot.getBoundingClientRect();
      const along = (axis, value) => axis._offset + Math.min(Math.max(axis.c2p(value), 2), axis._length - 2);
      return [left + along(plot._fullLayout.xaxis, point[0]), top + along(plot._fullLayout.yaxis, point[1])];
    },
    [x, y],
  );
}

/** Where a point of the 3-D surface is in the window, by the matrices with which WebGL draws it. */
export async function pixelInScene(page: Page, point: number[]): Promise<[number, number]> {
  await chart(page, 'Surface').scrollIntoViewIfNeeded();
  return chart(page, 'Surface').evaluate((plot, given) => {
    const { glplot, dataScale } = plot._fullLayout.scene._scene;
    const { model, view, projection } = glplot.cameraParams;
    const times = (vector, matrix) =>
      vector.map((_, i) => vector.reduce((sum, each, k) => sum + matrix[4 * k + i] * each, 0));
    const [x, y, , w] = [model, view, projection].reduce(times, [...given.map((each, i) => each * dataScale[i]), 1]);
    const { left, top, width, height } = glplot.canvas.getBoundingClientRect();
    return [left + (width * (1 + x / w)) / 2, top + (height * (1 - y / w)) / 2];
  }, point);
}

export const tooltip = async (page: Page, name: string) =>
  (await chart(page, name).locator('.hovertext tspan.line').allTextContents()).join(' | ');

/** Moves the mouse there until the tooltip names the point, and gives its text. */
export async function hover(page: Page, name: string, [x, y]: number[], point: string) {
  let [text, nudge] = ['', 0];
  await expect(async () => {
    await page.mouse.move(x + (nudge++ % 2), y);
    text = await tooltip(page, name);
    expect(text).toContain(point);
  }).toPass({ intervals: [100], timeout: 30_000 });
  return text;
}

/** The tooltip's value is within its own error, and the reference's, of the truth. */
export function expectValue(text: string, quantity: string, truth: number, tolerance = 1e-12) {
  const [value, error] = text.split(` | ${quantity}: `)[1].split(' ± ').map(asNumber);
  expect(Math.abs(value - truth), text).toBeLessThanOrEqual(2 * error + tolerance);
}

export const ticks = (plot: Locator, axis: string) => plot.locator(`.${axis}tick text`).allTextContents();

/** Every tick's label that is cut off, lies on other text, or is longer than a round number; and every bare axis. */
export const faultyTicks = (page: Page, longest = 9) =>
  page.locator('.js-plotly-plot:visible').evaluateAll(
    (plots, most) =>
      plots.flatMap((plot) => {
        const frame = plot.getBoundingClientRect();
        const boxOf = (element) => element.getBoundingClientRect();
        const labels = [...plot.querySelectorAll('g[class$=tick] > text')];
        const texts = [...labels, ...plot.querySelectorAll('text[class$=title]')];
        // A line of text has some air above and below its letters.
        const meet = (a, b) =>
          a.left < b.right && b.left < a.right && a.top + 3 < b.bottom - 3 && b.top + 3 < a.bottom - 3;
        const isFaulty = (label) => {
          const box = boxOf(label);
          const isCut =
            box.left < frame.left ||
            box.right > frame.right ||
            box.top + 3 < frame.top ||
            box.bottom - 3 > frame.bottom;
          return (
            isCut ||
            label.textContent.length > most ||
            texts.some((other) => other !== label && meet(box, boxOf(other)))
          );
        };
        const bare = Object.keys(plot['layout'])
          .filter((key) => /^[xy]axis/.test(key) && plot['layout'][key].visible !== false)
          .filter((key) => !plot.querySelector(`.${key.replace('axis', '')}tick`));
        return [...labels.filter(isFaulty).map((label) => label.textContent), ...bare].map(
          (fault) => `${plot.closest('figure').ariaLabel}: ${fault}`,
        );
      }),
    longest,
  );
