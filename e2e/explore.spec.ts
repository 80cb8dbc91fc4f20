import {
  PAPER,
  chart,
  drag,
  expect,
  expectPlotted,
  expectPng,
  field,
  figure,
  named,
  open,
  openShared,
  plotted,
  radio,
  reference,
  select,
  settle,
  slider,
  test,
  traces,
  type,
} from './fixtures';

test("opens on the paper's test in 3-D, and exports a PNG", async ({ page }) => {
  await page.goto('./');
  await settle(page);
  await expect(page.getByRole('group', { name: 'Method', exact: true })).toContainText('fredholm');
  const [{ type: kind, x, y, z }] = await traces(page, 'Surface');
  expect([kind, x.length, y.length]).toEqual(['surface', 31, 24]);
  for (const [i, row] of [
    [0, 1],
    [2, 11],
    [3, 23],
  ]) {
    PAPER.expected.price[i].forEach((price, k) => expect(Math.abs(z[row][5 * k] / price - 1)).toBeLessThan(1e-6));
  }
  await expectPng(page, 'Surface');
});

test('a slider moves the surface, the last input wins, and a link restores it', async ({ page }) => {
  await open(page);
  await expectPlotted(page, PAPER.expected.price, PAPER.tolerance);
  await drag(page, slider(page, 'Volatility today'), [0.5, 0.5], [0.25, 0.5], 12);
  await settle(page);
  const moved = await plotted(page);
  expect(moved[3][0]).toBeGreaterThan(2 * PAPER.expected.price[3][0]);
  const fresh = await openShared(page);
  expect(await plotted(fresh)).toEqual(moved);
  await fresh.close();
  await type(page, 'Volatility today', '75%');
  await expectPlotted(page, PAPER.expected.price, PAPER.tolerance);
});

test('the heatmap shows the gap to finite differences, and whose it is', async ({ page }) => {
  await open(page, { ...PAPER.scenario, method: 'no-flux', fd: undefined });
  expect((await plotted(page, 'Error'))[3][6]).toBeCloseTo(0.23, 2);
  await expect(figure(page, 'Error')).toContainText("The method's own error dominates");
  await select(page, 'Method').selectOption('fredholm');
  await expect(figure(page, 'Error')).toContainText("The fd grid's error dominates");
  await select(page, 'Kind of error').selectOption('Absolute');
  await select(page, 'Compare with').selectOption('fd-forward');
  await settle(page);
  const largest = async () => Math.max(...(await plotted(page, 'Error')).flat().map(Math.abs));
  const fine = await largest();
  expect(fine).toBeLessThan(5e-3);
  await select(page, 'Finite-difference grid').selectOption('101 nodes, Δt = 0.01');
  await expect.poll(largest).toBeGreaterThan(3 * fine);
  await expectPng(page, 'Error');
});

test('a click selects a cell, whose readout and slices follow', async ({ page }) => {
  await open(page);
  const area = chart(page, 'Error').locator('.nsewdrag');
  await area.click({ position: { x: 8, y: (await area.boundingBox()).height - 8 } });
  await expect(field(page, 'Selected strike')).toHaveValue('50');
  await expect(page.getByRole('group', { name: 'Price', exact: true })).toContainText(
    PAPER.expected.price[0][0].toFixed(8).slice(0, 7),
  );
  await settle(page);
  const [{ y }] = await traces(page, 'Slice against maturity');
  y.forEach((price, i) => expect(price).toBeCloseTo(PAPER.expected.price[i][0], 5));
  const [spots] = await traces(page, 'Slice against spot');
  expect(spots.y.every(Number.isFinite)).toBe(true);
  expect([spots.y[spots.x.indexOf(90)], spots.y.at(-1), spots.x.at(-1) > 90]).toEqual([0, 0, true]);
  const [wall] = await traces(page, 'Boundary');
  expect(wall.y[0]).toBeCloseTo(90, 10);
});

test('the surface shows a Greek or the hit probability', async ({ page }) => {
  const entry = reference('barrier').find(({ expected }) => expected.delta);
  await open(page, entry.scenario, { quantity: 'delta' });
  await expectPlotted(page, entry.expected.delta, 1e-6);
  // By reflection, a driftless path reaches one standard deviation with probability 2(1 − Φ(1)).
  const model = { kind: 'equity', spot: 60, rate: 0, yield: 0, volatility: 30, absorbAtZero: false };
  await open(page, { ...PAPER.scenario, model, maturities: [1], method: 'auto' });
  await select(page, 'Quantity').selectOption('Hit probability');
  await expectPlotted(page, [[0.3173105078629141]], 1e-8);
});

test('a contract that the method does not cover switches it to auto', async ({ page }) => {
  await open(page);
  await radio(page, 'Double').check();
  await expect(page.getByText('fredholm does not cover this contract')).toBeVisible();
  await expect(select(page, 'Method')).toHaveValue('auto');
  await expect(page.getByRole('heading', { name: 'Double knock-out call' })).toBeVisible();
});

test('choosing American keeps fredholm', async ({ page }) => {
  await open(page);
  await radio(page, 'American').check();
  await expect(figure(page, 'Boundary')).toContainText(/edge.*by fredholm/);
  await expect(select(page, 'Method')).toHaveValue('fredholm');
});

test('bad input is marked at its field, and the plots stay up', async ({ page }) => {
  await open(page);
  await type(page, 'Volatility today', '−5');
  await expect(field(page, 'Volatility today')).toHaveAttribute('aria-invalid', 'true');
  await expect(page.getByRole('group', { name: 'Volatility curve' })).toContainText('above zero');
  await type(page, 'Spot', 'sixty');
  await expect(page.getByText('That is not a number')).toBeVisible();
  await type(page, 'Strikes list', '50, x');
  await expect(page.getByText('“x” is not a number')).toBeVisible();
  await expectPlotted(page, PAPER.expected.price, PAPER.tolerance);
  await type(page, 'Volatility today', '45');
  await settle(page);
  await expect(page.getByText('Not priced')).toBeHidden();
});

test("an American option's boundary: its numbers, PNG and link", async ({ page }) => {
  const { scenario, expected, tolerance } = named('american', 'call, yield above rate');
  await open(page, scenario, { cell: { strike: 100, maturity: 1 } });
  await expectPlotted(page, expected.price, tolerance);
  await radio(page, 'S*(t)').check();
  await settle(page);
  const today = async (shown, name) => (await traces(shown, 'Boundary')).find((trace) => trace.name === name).y[0];
  expect(await today(page, 'Boundary')).toBeCloseTo(120.22504, 2);
  expect(Math.abs((await today(page, 'Finite differences')) - 120.225)).toBeLessThan(0.5);
  await expectPng(page, 'Boundary');
  await page.getByRole('checkbox', { name: 'More strikes' }).check();
  const fresh = await openShared(page);
  expect(await today(fresh, 'K = 100')).toBeCloseTo(120.22504, 2);
  expect((await traces(fresh, 'Boundary')).filter(({ name }) => name.startsWith('K =')).length).toBeGreaterThan(1);
  await fresh.close();
  await type(page, 'Yield', '0');
  await expect(figure(page, 'Boundary')).toContainText('Early exercise never pays');
  await select(page, 'Quantity').selectOption('Early-exercise premium');
  await expectPlotted(page, [[0]], 1e-9);
});

test('a slow surface arrives row by row, and stops when its input changes', async ({ page }) => {
  await open(page, {
    ...PAPER.scenario,
    maturities: { from: 0.5, to: 1, count: 101 },
    fd: { nodes: 51, timeStep: 0.005 },
  });
  await select(page, 'Method').selectOption('fd');
  await type(page, 'Nodes', '4001');
  await expect(page.getByRole('progressbar', { name: 'Surface progress' })).toBeVisible();
  await expect.poll(async () => (await plotted(page))[100][0]).toBeNull();
  await type(page, 'Nodes', '51');
  await settle(page);
  expect((await plotted(page))[100][0]).toBeCloseTo(PAPER.expected.price[3][0], 1);
});

for (const [kind, label] of [
  ['fx', 'Foreign rate'],
  ['mean-reverting', 'Reversion speed'],
  ['hull-white', 'Short-rate volatility'],
]) {
  test(`a link in the ${kind} market`, async ({ page }) => {
    const { scenario, expected, tolerance } = ['markets', 'barrier', 'outside']
      .flatMap(reference)
      .find((entry) => entry.scenario.model.kind === kind);
    await open(page, scenario);
    await expectPlotted(page, expected.price, tolerance);
    await expect(page.getByRole('group', { name: `${label} curve` })).toBeVisible();
  });
}

test('choosing a market takes up its conventions', async ({ page }) => {
  await open(page);
  await select(page, 'Market').selectOption('Hull-White');
  await expect(slider(page, 'Short-rate volatility')).toHaveAttribute('aria-valuetext', '90 bp');
  await expect(page.getByText(/The bond is worth 68\.25\d* per 100/)).toBeVisible();
  await type(page, 'Bond maturity', '2');
  await expect(page.getByRole('alert')).toContainText(/bond/);
});
