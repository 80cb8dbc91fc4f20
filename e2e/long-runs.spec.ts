import { PAPER, button, expect, figure, linkTo, select, settle, test, type } from './fixtures';

const LONG = { ...PAPER.scenario, strikes: [60], maturities: [1], fd: { nodes: 20_001, timeStep: 1e-5 } };
const TIME_LEFT = /\d+%, about [\d.]+ (s|min|h) left/;

test('a long surface shows the time left, stops, and starts again', async ({ page }) => {
  await page.goto(`./${linkTo({ ...LONG, method: 'fd', view: { plot: '2d' } })}`);
  const surface = figure(page, 'Surface');
  await expect(surface).toContainText(TIME_LEFT);
  await button(surface, 'Stop').click();
  await expect(button(page, 'Stop')).toHaveCount(0);
  await expect.poll(() => page.workers().length).toBe(0);
  await button(surface, 'Run again').click();
  await expect(surface).toContainText(TIME_LEFT);
  await type(page, 'Nodes', '51');
  await type(page, 'Time step', '0.01');
  await settle(page);
  await expect(page.locator('.job')).toHaveCount(0);
});

test('so does the fd-forward check, which is one solve', async ({ page }) => {
  await page.goto(`./${linkTo({ ...LONG, method: 'auto', view: { plot: '2d', reference: 'fd-forward' } })}`);
  await expect(select(page, 'Compare with')).toHaveValue('fd-forward');
  await expect(figure(page, 'Error')).toContainText(TIME_LEFT);
  await button(figure(page, 'Error'), 'Stop').click();
  await expect(figure(page, 'Error')).toContainText('Stopped');
  await expect(page.getByRole('group', { name: 'Price', exact: true })).toContainText(/\d\.\d{4}/);
});
