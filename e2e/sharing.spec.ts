import { readFileSync } from 'node:fs';
import {
  PAPER,
  button,
  download,
  drag,
  expect,
  expectPlotted,
  field,
  figure,
  inLink,
  linkTo,
  open,
  openShared,
  plotted,
  radio,
  select,
  settle,
  sharedLink,
  slider,
  test,
  traces,
  type,
} from './fixtures';

test('the address follows the scenario without growing the history, and a pasted link loads', async ({ page }) => {
  await open(page);
  const entries = await page.evaluate(() => history.length);
  for (const spot of ['61', '62', '63']) await type(page, 'Spot', spot);
  await expect.poll(() => inLink(page.url()).model.spot).toBe(63);
  expect(await page.evaluate(() => history.length)).toBe(entries);
  await open(page);
  await expect(field(page, 'Spot')).toHaveValue('60');
  await expectPlotted(page, PAPER.expected.price, PAPER.tolerance);
});

test('a damaged or too-new link is explained, and stays in the address', async ({ page }) => {
  const damaged = linkTo(PAPER.scenario).slice(0, -9);
  await page.goto(`./${damaged}`);
  await expect(page.getByRole('alert')).toContainText('This link is damaged');
  await expect(page.getByRole('figure')).toHaveCount(0);
  await page.waitForTimeout(600);
  expect(page.url()).toContain(damaged);
  await open(page);
  await page.goto(`./${linkTo({ ...PAPER.scenario, version: 2 })}`);
  await expect(page.getByRole('alert')).toContainText('from a newer Thetascope');
  await expectPlotted(page, PAPER.expected.price, PAPER.tolerance);
});

test('a link opens as mail and chat leave it, in the address or pasted', async ({ page }) => {
  const linkAt = (spot) =>
    linkTo({ ...PAPER.scenario, model: { ...PAPER.scenario.model, spot }, view: { plot: '2d' } });
  const forms = [
    (link) => `${link}).`,
    (link) => `${link}%3D&utm_source=mail`,
    (link) => `${link.slice(0, 40)}%0A%3E%20${link.slice(40, 80)}\u200b${link.slice(80)}`,
    (link) => link.replace('#s=', '%23s%3D'),
    (link) => `?utm_source=mail${link.replace('#', '%23')}`,
  ];
  for (const [i, form] of forms.entries()) {
    await page.goto(`./${form(linkAt(61 + i))}`);
    await expect(field(page, 'Spot')).toHaveValue(String(61 + i));
  }
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  const paste = async (link) => {
    const text = `see <https://filter.example/?url=${encodeURIComponent(`https://example.org/${link}`)}&data=05>`;
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await page.keyboard.press('ControlOrMeta+v');
  };
  await paste(linkAt(70));
  await expect(field(page, 'Spot')).toHaveValue('70');
  await paste(linkAt(71).slice(0, -5));
  await expect(page.getByRole('alert')).toContainText('This link is damaged');
  await expect(field(page, 'Spot')).toHaveValue('70');
});

test('a frozen version 1 link opens whole, view and pin included', async ({ page }) => {
  const link = readFileSync('src/testing/frozen/version-1-page.txt', 'utf8').trim();
  await page.goto(`./${link}`);
  await settle(page);
  // The pin is knocked out, so the difference is the price itself.
  await expectPlotted(page, PAPER.expected.price, PAPER.tolerance);
  await expect(page.getByRole('heading', { name: 'Frozen θ₃' })).toBeVisible();
  await expect(field(page, 'Selected strike')).toHaveValue('75');
  await expect(select(page, 'Compare with')).toHaveValue('fd-forward');
  expect(inLink(await sharedLink(page))).toEqual(inLink(link));
});

test('one drag is one undo step', async ({ page }) => {
  await open(page);
  await drag(page, slider(page, 'Spot'), [0.5, 0.5], [0.62, 0.5]);
  const dragged = await field(page, 'Spot').inputValue();
  await type(page, 'Upper barrier', '100');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(field(page, 'Upper barrier')).toHaveValue('90');
  await expect(field(page, 'Spot')).toHaveValue(dragged);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(field(page, 'Spot')).toHaveValue('60');
  await expect(button(page, 'Undo')).toBeDisabled();
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expect(field(page, 'Spot')).toHaveValue(dragged);
});

test('the pin gives a difference and a list of changes, and travels with the view in the link', async ({ page }) => {
  await open(page);
  await button(page, 'Pin').click();
  // Past the barrier the option is worthless, so the difference is minus the pinned price.
  await type(page, 'Spot', '95');
  const lost = PAPER.expected.price.map((row) => row.map((price) => -price));
  await expectPlotted(page, lost, PAPER.tolerance);
  await type(page, 'Selected strike', '75');
  const fresh = await openShared(page);
  await expectPlotted(fresh, lost, PAPER.tolerance);
  await expect(fresh.getByRole('region', { name: 'Changes since the pin' })).toContainText('Spot: 60 → 95');
  await expect(field(fresh, 'Selected strike')).toHaveValue('75');
  expect((await traces(fresh, 'Slice against strike')).map(({ name }) => name)).toContain('Pinned');
  await radio(fresh, 'Value').check();
  await expectPlotted(fresh, [[0]], 0);
  await fresh.close();
});

test('the grid saves as CSV and shows as a table; the scenario saves as a file that opens again', async ({ page }) => {
  await open(page);
  const [heading, ...rows] = String((await download(page, 'Export', 'Save the grid as CSV')).bytes)
    .trim()
    .split('\n');
  expect(heading).toMatch(/^maturity,strike,price,error,delta \(.*,gamma \(.*,vega \(.*,rho \(.*,theta \(per year\)/);
  expect(rows).toHaveLength(28);
  expect(Number(rows[27].split(',')[2])).toBeCloseTo(PAPER.expected.price[3][6], 7);

  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(page.getByRole('row', { name: /^80/ })).toContainText(PAPER.expected.price[3][6].toFixed(9).slice(0, 8));
  const { bytes } = await download(page, 'Export', 'Save the scenario as JSON');
  await type(page, 'Spot', '70');
  await page.getByRole('tab', { name: 'Explore' }).click();
  const choose = async (buffer) => {
    await button(page, 'Open').click();
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByRole('button', { name: 'Open a scenario…' }).click(),
    ]);
    await chooser.setFiles({ name: 'saved.json', mimeType: 'application/json', buffer });
  };
  await choose(bytes.subarray(0, 50));
  await expect(page.getByRole('alert')).toContainText('is not JSON');
  await expect(field(page, 'Spot')).toHaveValue('70');
  await choose(Buffer.from(`\ufeff${bytes}`, 'utf16le'));
  await expect(field(page, 'Spot')).toHaveValue('60');
  await expect(page.getByRole('tab', { name: 'Table' })).toHaveAttribute('aria-selected', 'true');
});

test("a picture carries its parameters, and a link's text stays text", async ({ page }) => {
  const title = '<a href="x">../../hi</a> & <b>co</b>';
  await open(page, PAPER.scenario, { title });
  await expect(page.getByRole('heading', { level: 2, name: title })).toBeVisible();
  const { name, bytes } = await download(page, 'Export Surface', 'Save as SVG');
  expect(name).toMatch(/^[a-z-]+-[\da-f]{8}\.svg$/);
  const svg = await page.evaluate((text) => {
    const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
    return {
      links: parsed.querySelectorAll('a').length,
      text: parsed.documentElement.textContent.replaceAll('\u00a0', ' '),
    };
  }, String(bytes));
  expect(svg.links).toBe(0);
  for (const text of [title, 'Strike', 'Maturity', 'H = 90', '45 exp(−0.2 t)', 'fredholm'])
    expect(svg.text).toContain(text);

  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await button(page, 'Export Boundary').click();
  await button(figure(page, 'Boundary'), 'Copy picture').click();
  await expect(page.getByText('Picture copied.')).toBeVisible();
  expect(await page.evaluate(async () => (await navigator.clipboard.read())[0].types)).toEqual(['image/png']);
});

/** Headings and captions that run past their box. */
const cutShort = (page) =>
  page
    .locator('main :is(h2, h3, p, figcaption, .terms):visible')
    .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.textContent));

test('every preset prices, with its line and its captions whole', async ({ page }) => {
  test.slow();
  await open(page);
  await button(page, 'Presets').click();
  const items = page.getByRole('banner').getByRole('listitem');
  const lines = await items.locator('small').allTextContents();
  expect(lines).toHaveLength(20);
  await page.keyboard.press('Escape');
  for (const [i, line] of lines.entries()) {
    await button(page, 'Presets').click();
    await items.nth(i).click();
    await expect(page.getByRole('main').getByText(line.trim())).toBeVisible();
    await settle(page);
    expect((await plotted(page)).flat().every(Number.isFinite)).toBe(true);
    expect(await cutShort(page)).toEqual([]);
  }
});
