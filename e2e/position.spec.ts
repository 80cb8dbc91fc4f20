// The Position view, read as a user reads it, against the library and closed forms.
import AxeBuilder from '@axe-core/playwright';
import Papa from 'papaparse';
import { PNG } from 'pngjs';
import { hitProbability, price, profile, riskByTenor, valuation } from '../src/engine';
import {
  PAPER,
  asNumber,
  button,
  download,
  expect,
  expectPng,
  field,
  figure,
  group,
  inLink,
  linkTo,
  open,
  openShared,
  printed,
  radio,
  readout,
  select,
  settle,
  showTab,
  slider,
  test,
  traces,
  type,
} from './fixtures';
import { expectValue, faultyTicks, hover, pixelAt } from './plots';
import { readFileSync } from 'node:fs';

const model = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0, volatility: 0.25 };
const UP_OUT = { kind: 'barrier', right: 'call', knock: 'out', upper: 130 };
const BOOK = {
  version: 1,
  model: { ...model, dividends: [{ time: 0.3, amount: 2 }] },
  position: [
    { id: '=<b>hedge</b>', quantity: 2, option: { kind: 'american', right: 'put' }, strike: 100, maturity: 1, cost: 8 },
    { quantity: -1, option: UP_OUT, strike: 105, maturity: 0.5, cost: 2 },
  ],
};

const legs = (page) => page.getByRole('table', { name: 'Legs' });
const rowOf = async (table, name) =>
  (await table.getByRole('row').filter({ hasText: name }).first().getByRole('cell').allTextContents()).filter((text) =>
    /\d|none|unlimited/.test(text),
  );
const stored = async (page) => {
  await page.waitForTimeout(450);
  return inLink(page.url());
};

async function openBook(page, scenario = BOOK, view = {}) {
  await page.goto(`./${linkTo({ ...scenario, view })}`);
  await settle(page);
}

async function tooltipOnMap(page, time, spot) {
  return hover(page, 'Map', await pixelAt(page, 'Map', time, spot), `S = ${spot} | t = ${time} years`);
}

/** Leaves the mouse down. */
async function dragHandle(page, name, to) {
  const [x] = await pixelAt(page, 'Against spot', to, 0);
  await slider(page, name).hover();
  const { y, height } = await slider(page, name).boundingBox();
  await page.mouse.down();
  await page.mouse.move(x, y + height / 2, { steps: 8 });
}

test('one click from the opening page shows its option, with its break-even prices and its chance of a hit', async ({
  page,
}) => {
  await page.goto('./');
  await settle(page);
  const own = await readout(page);
  await showTab(page, 'Position');
  await settle(page);
  const outcomes = page.getByRole('table', { name: 'Outcomes' });
  expect((await rowOf(outcomes, 'At expiry')).flatMap((text) => text.split(', ').map(asNumber))).toEqual(
    [60 + own, 90, 30 - own, own].map((exact) => expect.closeTo(exact, 2)),
  );
  const [chance] = hitProbability({ ...PAPER.scenario, maturities: [1] }).upper;
  await expect(outcomes).toContainText(`${(100 * chance).toFixed(1)}%, risk-neutral`);
  await expect(figure(page, 'Map')).toContainText('paths are risk-neutral');
  const hits = (await traces(page, 'Map')).find(({ name }) => name === 'Hits');
  expect(new Set(hits.y)).toEqual(new Set([90]));
  expect(await faultyTicks(page)).toEqual([]);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});

test('a position is built, its barrier dragged, its map read, and its link opened again', async ({ page }) => {
  await open(page, { version: 1, model, option: UP_OUT, strikes: [90, 100, 110], maturities: [0.5, 1] });
  await button(page, 'Add to position').click();
  await radio(page, 'European').check();
  await radio(page, 'Put').check();
  await type(page, 'Selected strike', '90');
  await button(page, 'Add to position').click();
  await showTab(page, 'Position');
  await type(page, 'Quantity of leg 2', '-2');
  await type(page, 'Cost of leg 1', '1.5');
  await radio(page, 'Value').check();
  await settle(page);

  const canvas = figure(page, 'Map').locator('.follower');
  await dragHandle(page, 'Upper barrier of leg 1', 140);
  await expect(canvas).toBeVisible();
  await page.mouse.up();
  await settle(page);
  await expect(canvas).toBeHidden();
  const { position } = await stored(page);
  const { upper } = position[0].option;
  expect(Math.abs(upper - 140)).toBeLessThanOrEqual(1);
  expect(position).toEqual([
    { quantity: 1, option: { ...UP_OUT, upper }, strike: 100, maturity: 1, cost: 1.5 },
    { quantity: -2, option: { kind: 'european', right: 'put' }, strike: 90, maturity: 1 },
  ]);

  // The market is flat, so the trade at half a year is one that has half a year to run.
  const aged = position.reduce(
    (sum, { quantity, option, strike }) =>
      sum +
      quantity * price({ version: 1, model, option, strikes: [strike], maturities: [0.5] }, { spot: 110 }).price[0][0],
    0,
  );
  const text = await tooltipOnMap(page, 0.5, 110);
  expectValue(text, 'Value', aged);
  expect(asNumber((await rowOf(legs(page), 'Net'))[0])).toBeCloseTo(
    valuation({ version: 1, model, position }).value,
    5,
  );

  const fresh = await openShared(page);
  expect(await tooltipOnMap(fresh, 0.5, 110)).toBe(text);
  await fresh.close();
  await button(page, 'Undo').click();
  await expect(slider(page, 'Upper barrier of leg 1')).toHaveAttribute('aria-valuenow', '130');
});

test('the canvas of a drag draws what Plotly does', async ({ page }) => {
  await openBook(page, { ...BOOK, position: BOOK.position.slice(0, 1) });
  const canvases = page.locator('.follower');
  await dragHandle(page, 'Strike of leg 1', 103);
  await expect(canvases.first()).toBeVisible();
  await page.mouse.up();
  await settle(page);
  for (const name of ['Map', 'Against spot']) {
    const body = figure(page, name).locator('.plot-body');
    const settled = PNG.sync.read(await body.screenshot()).data;
    await body.locator('.follower').evaluate((canvas) => (canvas.hidden = false));
    const following = PNG.sync.read(await body.screenshot()).data;
    let unlike = 0;
    for (let at = 0; at < settled.length; at += 4)
      unlike += Number([0, 1, 2].some((c) => Math.abs(settled[at + c] - following[at + c]) > 16));
    expect(unlike / (settled.length / 4), name).toBeLessThan(0.1);
  }
});

test('the Greeks, the tenors, the shifts and the file are the library’s, and a leg’s id stays text', async ({
  page,
}) => {
  await openBook(page);
  await expect(legs(page)).toContainText('=<b>hedge</b>');
  await radio(page, 'Theta').check();
  await settle(page);
  const { theta, greekError } = profile(BOOK, { spots: [110], times: [0.4] });
  expectValue(await tooltipOnMap(page, 0.4, 110), 'Theta per day', theta[0][0] / 365, greekError.theta[0][0] / 365);

  const { vega, vegaError } = riskByTenor(BOOK, { tenors: [0.25, 0.5, 1] });
  const bars = (await traces(page, 'Risk by tenor')).find(({ name }) => name === 'Vega');
  expectValue(bars.text[4].replace('<br>', ' | '), 'Vega per 1%', vega[1] / 100, vegaError[1] / 100);
  expect(bars.text[4]).toContain('3M to 6M');

  const shifts = page.getByRole('table', { name: 'Profit under shifts' });
  await expect(shifts.getByRole('columnheader').last()).toHaveText('+10%');
  const moved = valuation({ ...BOOK, model: { ...BOOK.model, spot: 110, volatility: 0.35 } });
  expect(
    asNumber(
      await shifts
        .getByRole('row')
        .filter({ has: page.getByRole('rowheader', { name: '+10%' }) })
        .getByRole('cell')
        .last()
        .textContent(),
    ),
  ).toBeCloseTo(moved.profit, 1);

  const [file] = await Promise.all([page.waitForEvent('download'), button(page, 'Save the position as CSV').click()]);
  const { data, errors } = Papa.parse(readFileSync(await file.path(), 'utf8').trim(), {
    header: true,
    dynamicTyping: true,
  });
  expect([errors, data[0].id, data[2].value]).toEqual([[], "'=<b>hedge</b>", expect.closeTo(valuation(BOOK).value, 9)]);
  expect(data.find(({ time, spot }) => time === 0.4 && spot === 110)['theta (per year)']).toBeCloseTo(theta[0][0], 2);

  await expectPng(page, 'Map');
  const svg = String((await download(page, 'Export Against spot', 'Save as SVG')).bytes).replaceAll('\u00a0', ' ');
  expect(svg).toContain('Position of 2 legs');
  await printed(page, async (report) => {
    await expect(report.getByRole('region', { name: 'Position' })).toContainText(
      '−1 × Up-and-out call, H = 130, K = 105, T = 0.5, cost 2',
    );
    await expect(figure(page, 'Map')).toBeVisible();
  });
});

test('the panel edits the selected leg, a pin shows the difference, and an expired leg is accounted for', async ({
  page,
}) => {
  await openBook(page);
  await radio(page, 'Edit leg 2').check();
  await button(page, 'Pin').click();
  await radio(page, 'In').check();
  await radio(page, 'Value').check();
  await settle(page);
  const knockIn = {
    ...BOOK,
    position: BOOK.position.with(1, { ...BOOK.position[1], option: { ...UP_OUT, knock: 'in' } }),
  };
  expect((await stored(page)).position).toEqual(knockIn.position);
  const [now, then] = [knockIn, BOOK].map((each) => profile(each, { spots: [120], times: [0.2] }).value[0][0]);
  expectValue(await tooltipOnMap(page, 0.2, 120), 'Value, less pinned', now - then, 1e-3);
  await expect(page.getByRole('region', { name: 'Changes since the pin' })).toContainText('→ −1 × Up-and-in call');

  await page.mouse.click(...(await pixelAt(page, 'Map', 0.8, 120)));
  await expect(figure(page, 'Against spot')).toContainText('Against spot, at 0.8 y');
  await expect(figure(page, 'Against spot')).toContainText('what expired at 0.5 y is not counted');
  await expect(slider(page, 'Strike of leg 2')).toHaveCount(0);
});

test('a bad leg is marked at its field, holds up no other view, and is not lost by a reload', async ({ page }) => {
  await openBook(page);
  await type(page, 'Strike of leg 2', '-5');
  await type(page, 'Cost of leg 1', 'dear');
  await page.reload();
  await expect(page.getByRole('region', { name: 'Legs' })).toContainText('The strike of leg 2 must be above zero');
  await expect(field(page, 'Strike of leg 2')).toHaveAttribute('aria-invalid', 'true');
  await expect(field(page, 'Cost of leg 1')).toHaveValue('dear');
  expect(await rowOf(legs(page), 'Net')).toEqual([]);
  await showTab(page, 'Explore');
  const { option, strike, maturity } = BOOK.position[0];
  const exact = price({ ...BOOK, option, strikes: [strike], maturities: [maturity] }).price[0][0];
  await expect.poll(() => readout(page)).toBeCloseTo(exact, 3);
});

test('Monte Carlo gives the library’s very numbers across the workers, and the heatmap can compare with it', async ({
  page,
}) => {
  const scenario = { ...PAPER.scenario, method: 'monte-carlo', monteCarlo: { paths: 20_000, seed: 1 } };
  await open(page, scenario);
  await type(page, 'Seed', '7');
  await settle(page);
  const own = price({ ...scenario, monteCarlo: { paths: 20_000, seed: 7 } });
  (await traces(page, 'Surface'))[0].z.forEach((row, i) =>
    expect(row).toEqual(own.price[i].map((each) => expect.closeTo(each, 11))),
  );
  await select(page, 'Method').selectOption('auto');
  await select(page, 'Compare with').selectOption('monte-carlo');
  await settle(page);
  await expect(figure(page, 'Error')).toContainText("The simulation's error dominates");
  await expect(group(page, 'Monte Carlo').first()).toBeVisible();
});

test('the Method view spreads the payoff out to today’s price', async ({ page }) => {
  await open(page, PAPER.scenario, { tab: 'method' });
  await expect(page.getByRole('region', { name: 'The Fredholm equation' })).toContainText('equations (22) and (23)');
  await slider(page, 'Heat time').fill('40');
  await settle(page);
  const exact = price({ ...PAPER.scenario, method: 'auto', strikes: [60], maturities: [1] }).price[0][0];
  const { x, y } = (await traces(page, 'The solution')).find(({ name }) => name.startsWith('τ'));
  expect(y[x.indexOf(60)]).toBeCloseTo(exact, 4);
});

test.describe(() => {
  test.use({
    viewport: { width: 390, height: 844 },
    hasTouch: true,
    isMobile: true,
    unfolded: false,
    colorScheme: 'dark',
  });

  test('on a phone the map comes first, and nothing is wider than the screen', async ({ page }) => {
    await openBook(page);
    await expect(figure(page, 'Map').locator('.plot')).toBeInViewport({ ratio: 0.9 });
    expect(await page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
    expect(await faultyTicks(page)).toEqual([]);
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  });
});
