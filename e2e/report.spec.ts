import { STOCK, blackScholes } from './closed-forms';
import { PAPER, expect, open, printed, settle, showTab, test } from './fixtures';

/** Pixels across an A4 sheet, inside the report's margins. */
const SHEET = 688;

test('printing gives the inputs, the ticket, the plots and the gap, on one sheet', async ({ page }) => {
  await open(page);
  await printed(page, async (report) => {
    for (const text of ['45 exp(−0.2 t)', 'struck at 60', PAPER.expected.price[3][2].toFixed(5), 'Largest gap', '#s='])
      await expect(report).toContainText(text);
    await expect(report.locator('.js-plotly-plot')).toHaveCount(3);
    await expect(page.getByRole('banner')).toBeHidden();
    // Beside a plot, the link can never be all that is left for a last sheet.
    const [link, plot] = [
      await report.getByRole('link').boundingBox(),
      await report.getByRole('figure').last().boundingBox(),
    ];
    expect(link.y + link.height).toBeLessThanOrEqual(plot.y + plot.height + 1);
    expect(String(await page.pdf({ format: 'A4' })).match(/\/Type \/Page\b/g)).toHaveLength(1);
  });
});

test('it gives every knot and dividend, and the ticket from any view', async ({ page }) => {
  const times = Array.from({ length: 12 }, (_, i) => (i + 1) / 16);
  const rate = { kind: 'points', times, values: times.map(() => 0.05), interpolation: 'step' };
  const model = { ...STOCK.model, rate, dividends: times.map((time, i) => ({ time, share: (i + 1) / 1000 })) };
  const spot = model.dividends.reduce((left, { share }) => left * (1 - share), 100);
  await open(page, { ...STOCK, model }, { ticket: { strike: 103.7, maturity: 0.8 }, tab: 'method' });
  for (const tab of ['Method', 'Table', 'Check']) {
    await showTab(page, tab);
    await printed(page, async (report) => {
      await expect(report).toContainText('struck at 103.7, expiring in 0.8 y');
      await expect(report).toContainText(blackScholes(103.7, 0.8, { spot }).toFixed(9).slice(0, 7));
      await expect(report.getByRole('group', { name: 'Delta' })).toContainText(/0\.\d{4}/);
      await expect(report.getByRole('region', { name: /^Rate/ }).getByRole('listitem')).toHaveText(
        times.map((time) => `5% at ${time}`),
      );
      await expect(report.getByRole('region', { name: 'Dividends' }).getByRole('listitem')).toHaveText(
        times.map((time, i) => `${(i + 1) / 10}% at ${time}`),
      );
    });
  }
});

test("another view's plots shrink to the sheet, and none may be split between two", async ({ page }) => {
  await page.setViewportSize({ width: 1920, height: 900 });
  await open(page, PAPER.scenario, { tab: 'method' });
  await settle(page);
  // A browser lays the page out for paper and prints at once, so no plot has time to be drawn again.
  await page.evaluate(() => (window.requestAnimationFrame = () => 0));
  await printed(page, async () => {
    await page.setViewportSize({ width: SHEET, height: 900 });
    const faults = await page.locator('.app figure:visible').evaluateAll((figures) =>
      figures
        .filter((each) => {
          const [frame, drawing] = [each, each.querySelector('.xaxislayer-above')].map((it) =>
            it.getBoundingClientRect(),
          );
          return drawing.right > frame.right + 1 || getComputedStyle(each).breakInside !== 'avoid';
        })
        .map((each) => each.ariaLabel),
    );
    expect(faults).toEqual([]);
  });
});
