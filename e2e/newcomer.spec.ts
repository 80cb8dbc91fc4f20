// What a first visit needs: words that explain themselves, help, and plots in familiar terms.
import { STOCK } from './closed-forms';
import {
  PAPER,
  button,
  download,
  expect,
  field,
  figure,
  group,
  open,
  radio,
  select,
  settle,
  test,
  traces,
} from './fixtures';

const meaningOf = (page) => page.locator(':popover-open').evaluate((tip) => getComputedStyle(tip, '::before').content);

test('each of our words on the first screen explains itself, by pointer and by key', async ({ page }) => {
  await page.goto('./');
  await settle(page);
  for (const [word, meaning] of [
    ['fredholm', /Carr and Itkin/],
    ['fd', /Finite differences/],
    ['Wall', /The barrier/],
    ['flux', /how steeply/],
    ['heat time', /heat equation/],
  ] as const) {
    await page.locator('main').getByText(word, { exact: true }).and(page.locator('dfn')).first().hover();
    await expect.poll(() => meaningOf(page)).toMatch(meaning);
    await expect(page.locator(':popover-open')).toBeInViewport({ ratio: 1 });
  }
  await page.mouse.move(0, 0);
  await expect(page.locator(':popover-open')).toHaveCount(0);
  await group(page, 'Price').locator('dfn').focus();
  expect(await meaningOf(page)).toMatch(/Carr and Itkin/);
  await page.keyboard.press('Escape');
  await expect(page.locator(':popover-open')).toHaveCount(0);
});

test('Help gives a tour, each stop of which is in sight, and the manual', async ({ page, context }) => {
  await open(page);
  await page.getByRole('tab', { name: 'Table' }).click();
  await button(page, 'Help').click();
  const [manual] = await Promise.all([
    context.waitForEvent('page'),
    page.getByRole('link', { name: 'Reference' }).click(),
  ]);
  await manual.getByRole('link', { name: 'Checking another pricer' }).first().click();
  await expect(manual.getByRole('heading', { name: 'Verdicts' })).toBeVisible();
  await manual.close();
  await button(page, 'Take a minute’s tour').click();
  const tour = page.getByRole('dialog', { name: 'Tour' });
  for (let stop = 1; stop <= 6; stop++) {
    await expect(tour).toContainText(`${stop} of 6`);
    await expect(page.locator('[data-toured]')).toBeInViewport({ ratio: 0.9 });
    await page.keyboard.press('Enter');
  }
  await expect(tour).toBeHidden();
  await expect(page.locator('[data-toured]')).toHaveCount(0);
});

test('the boundary opens in the paper’s variables only in the paper’s model', async ({ page }) => {
  await open(page, { ...STOCK, option: { kind: 'american', right: 'put' } });
  await expect(radio(page, 'S*(t)')).toBeChecked();
  const { x, y } = (await traces(page, 'Boundary')).find(({ name }) => name === 'Boundary');
  // With no yield, a put's boundary rises from above the perpetual one, 2r K / (2r + σ²), to the strike.
  const heights = y.filter((each) => each !== null);
  expect([x[0], heights[0] > 10 / 0.1625, heights.at(-1)]).toEqual([0, true, expect.closeTo(100, 0)]);
  await radio(page, 'Normal').check();
  await expect(radio(page, 'y(τ)')).toBeChecked();
  await radio(page, 'Lognormal').check();
  await expect(radio(page, 'S*(t)')).toBeChecked();
  await radio(page, 'y(τ)').check();
  await expect(figure(page, 'Boundary')).toContainText('Heat time');
});

test('a flat curve has no chart, and the menus sort what comes in from what goes out', async ({ page }) => {
  await open(page, STOCK);
  const charts = group(page, 'Rate curve').locator('svg:not(.icon)');
  await expect(charts).toHaveCount(0);
  await select(page, 'Rate kind').selectOption('Exponential');
  await expect(charts).toHaveCount(1);
  const items = page.locator('header .menu li button');
  await button(page, 'Export').click();
  await expect(items).toHaveText([/^Save/, /^Save/, /^Print/]);
  await button(page, 'Open').click();
  await expect(items).toHaveText([/scenario/, /curve/, /smile/, /trades/]);
  await button(page, 'Presets').click();
  await expect(page.locator('header .menu h2')).toHaveText([/paper/, /students/, /validators/, /desks/]);
});

test('the saved grid gives its Greeks’ units, by which it passes its own check', async ({ page }) => {
  await open(page, { ...PAPER.scenario, method: 'auto', strikes: [60], maturities: [1] });
  const csv = String((await download(page, 'Export', 'Save the grid as CSV')).bytes);
  expect(csv).toContain('vega (per 1.00 of volatility),rho (per 1.00 of rate),theta (per year)');
  await page.getByRole('tab', { name: 'Check' }).click();
  await field(page, 'Or paste a table of prices').fill(csv);
  await page.getByLabel('Check the Greeks too').check();
  await expect(page.getByRole('region', { name: 'Verdict' }).getByRole('status')).toContainText(/^Pass.*all 5 Greeks/);
});
