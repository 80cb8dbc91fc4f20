// A number that is not of the present inputs is never passed off as one, in any view or export.
import { writeFile } from 'node:fs/promises';
import { STOCK, blackScholes } from './closed-forms';
import {
  button,
  chart,
  download,
  expect,
  field,
  figure,
  group,
  linkTo,
  open,
  overlap,
  printed,
  readout,
  settle,
  showTab,
  test,
  type,
} from './fixtures';

const ON_A_GRID = { ...STOCK, method: 'fd', fd: { nodes: 201, timeStep: 0.01 } };
const OLD_PRICE = blackScholes(100, 1).toFixed(4).slice(0, 4);

/** Always in the window, whatever is scrolled away. */
async function stopAll(page) {
  await expect(button(page, 'Stop all')).toBeInViewport({ ratio: 1 });
  await button(page, 'Stop all').click();
  await expect(page.getByRole('progressbar')).toHaveCount(0);
}

async function expectNoOldNumber(place) {
  for (const text of [OLD_PRICE, 'Pass', 'This is what ran', '± 0 ', 'NaN'])
    await expect(place).not.toContainText(text, { useInnerText: true });
}

test('every view and export, with its job stopped', async ({ page }) => {
  test.slow();
  await page.setViewportSize({ width: 1280, height: 720 });
  await open(page, ON_A_GRID);
  await button(page, 'Solve for…').click();
  await type(page, 'Target price', '1');
  const solve = page.getByRole('region', { name: 'Solve' });
  await expect(solve).toContainText(/no volatility/i);
  await showTab(page, 'Table');
  await expect(page.getByRole('row', { name: /^100/ })).toContainText(OLD_PRICE);
  await showTab(page, 'Check');
  await field(page, 'Or paste a table of prices').fill(`Strike,Maturity,Price\n100,1,${blackScholes(100, 1)}`);
  const verdict = page.getByRole('region', { name: 'Verdict' });
  await expect(verdict).toContainText('Pass');

  await type(page, 'Time step', '1e-6');
  await type(page, 'Nodes', '20001');
  await type(page, 'Spot', '105');
  await stopAll(page);
  await expect(verdict).toContainText('Stopped.');
  await expect(button(verdict, 'Save all as CSV')).toHaveCount(0);
  await expectNoOldNumber(verdict);

  await showTab(page, 'Table');
  await stopAll(page);
  await expect(page.getByRole('tabpanel', { name: 'Table' })).toContainText('Stopped.');
  await expectNoOldNumber(page.getByRole('tabpanel', { name: 'Table' }));

  await showTab(page, 'Method');
  const method = page.getByRole('tabpanel', { name: 'Method' });
  await expect(button(method, 'Run again')).toBeVisible();
  await expectNoOldNumber(method);
  await button(method, 'Run again').click();
  await expect(button(method, 'Stop')).toBeVisible();
  await expectNoOldNumber(method);
  await stopAll(page);

  await showTab(page, 'Race');
  await stopAll(page);
  await expect(figure(page, 'Race')).toContainText('Stopped.');

  await showTab(page, 'Explore');
  const ticket = page.getByRole('region', { name: 'Selected cell' });
  await page.getByRole('main').evaluate((main) => main.scrollTo(0, main.scrollHeight));
  await stopAll(page);
  await expectNoOldNumber(ticket);
  await expect(solve).not.toContainText(/no volatility/i);
  await expect(button(page, 'Copy the ticket')).toBeDisabled();
  for (const name of ['Surface', 'Error', 'Slice against strike', 'Slice against maturity']) {
    await expect(figure(page, name)).toContainText('Stopped. This shows earlier inputs.');
    await expect(figure(page, name).locator('.plot').first()).toHaveCSS('opacity', '0.55');
  }
  const covered = [group(page, 'Price'), group(page, 'Delta'), group(page, 'Theta'), chart(page, 'Surface')];
  for (const status of await page.locator('main .job:visible').all())
    for (const each of covered) expect(overlap(await status.boundingBox(), await each.boundingBox())).toBe(false);

  // A picture states, and holds, the inputs that it is of. A scenario file holds the present ones.
  const svg = String((await download(page, 'Export Surface', 'Save as SVG')).bytes).replaceAll('\u00a0', ' ');
  expect([/S\(0\) = 100/.test(svg), /"spot":100/.test(svg), svg.includes('= 105')]).toEqual([true, true, false]);
  expect(JSON.parse(String((await download(page, 'Export', 'Save the scenario')).bytes)).model.spot).toBe(105);
  await button(page, 'Export').click();
  await page.getByRole('button', { name: 'Save the grid as CSV' }).click();
  await button(page, 'Cancel').click();
  await printed(page, async (report) => {
    await expect(report).toContainText('missing: its job was stopped');
    await expect(report).toContainText('The surface is left out');
    await expectNoOldNumber(report);
  });

  await button(ticket, 'Run again').first().click();
  await expect(button(figure(page, 'Surface'), 'Stop')).toBeVisible();
  await type(page, 'Nodes', '201');
  await type(page, 'Time step', '0.01');
  await settle(page);
  expect(await readout(page)).toBeCloseTo(blackScholes(100, 1, { spot: 105 }), 1);
  await expect(page.locator('.job')).toHaveCount(0);
});

test('a surface that is stopped halfway gives the rows that it has, and nothing for the rest', async ({ page }) => {
  const halfway = { ...ON_A_GRID, maturities: [1e-4, 1], fd: { nodes: 2001, timeStep: 1e-6 }, view: { plot: '2d' } };
  await page.goto(`./${linkTo(halfway)}`);
  await expect(chart(page, 'Surface')).toBeVisible();
  await stopAll(page);
  await expect(figure(page, 'Surface')).toContainText('Stopped. This is unfinished.');
  await expect(group(page, 'Price').locator('strong')).toHaveText('–');
  expect(String((await download(page, 'Export Surface', 'Save as SVG')).bytes)).toMatch(/unfinished\swhen\ssaved/);
  await showTab(page, 'Table');
  await stopAll(page);
  await expect(page.getByRole('row', { name: /^100/ })).not.toContainText('±');
  await button(page.getByRole('main'), 'Run again').click();
  await showTab(page, 'Explore');
  await expect(button(figure(page, 'Surface'), 'Stop')).toBeVisible();
});

test("a ticket that cannot be priced is marked at its field, and the report has no other's price", async ({ page }) => {
  await open(page, STOCK, { ticket: { strike: 100, maturity: 0.99999 } });
  await expect(group(page, 'Price')).toContainText(OLD_PRICE);
  await type(page, 'Selected strike', '-5');
  await expect(field(page, 'Selected strike')).toHaveAccessibleDescription(/^The strike must be above zero/);
  await expectNoOldNumber(page.getByRole('region', { name: 'Selected cell' }));
  await printed(page, async (report) => {
    await expect(report).toContainText('The strike must be above zero');
    await expectNoOldNumber(report.locator('.numbers'));
  });
  await showTab(page, 'Table');
  await expect(page.getByRole('tabpanel', { name: 'Table' })).toContainText('The strike must be above zero');
});

test('Check takes a corrected file when it is chosen again', async ({ page }, testInfo) => {
  const path = testInfo.outputPath('prices.csv');
  await open(page, STOCK);
  await showTab(page, 'Check');
  const input = page.getByLabel('Choose or drop a table of prices');
  for (const [gap, verdict] of [
    [1, 'Fail'],
    [0, 'Pass'],
  ] as const) {
    await writeFile(path, `Strike,Maturity,Price\n100,1,${blackScholes(100, 1) + gap}`);
    await input.setInputFiles(path);
    await expect(page.getByRole('region', { name: 'Verdict' })).toContainText(verdict);
    // A browser reports no change if the input still holds the file that is chosen.
    await expect(input).toHaveValue('');
  }
});
