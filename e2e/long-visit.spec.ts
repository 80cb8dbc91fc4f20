// What a user meets who stays: nothing is lost, nothing jumps, and every number can be believed as it is written.
import {
  PAPER,
  asNumber,
  button,
  chart,
  drag,
  expect,
  field,
  figure,
  group,
  inLink,
  open,
  overlap,
  plotted,
  preset,
  radio,
  readout,
  select,
  settle,
  slider,
  test,
  traces,
  type,
} from './fixtures';

const AMERICAN = { ...PAPER.scenario, option: { kind: 'american', right: 'put' }, method: 'auto' };
const boxOf = (locator) => locator.boundingBox();

test('a new spot reprices the same option', async ({ page }) => {
  await open(page, { ...PAPER.scenario, maturities: [1 / 12] });
  const before = await readout(page);
  await type(page, 'Spot', '65');
  await settle(page);
  await expect(field(page, 'Selected strike')).toHaveValue('60');
  expect(await readout(page)).toBeGreaterThan(before);
});

test('each contract and each market remembers its own values', async ({ page }) => {
  await open(page);
  await type(page, 'Upper barrier', '97');
  await type(page, 'Rebate', '2');
  await radio(page, 'American').check();
  await radio(page, 'Barrier').check();
  await expect(field(page, 'Rebate')).toHaveValue('2');
  await radio(page, 'Down').check();
  await type(page, 'Lower barrier', '33');
  await radio(page, 'Double').check();
  await type(page, 'Spot', '61');
  await select(page, 'Market').selectOption('FX');
  await type(page, 'Foreign rate', '3.3');
  await select(page, 'Market').selectOption('Equity');
  for (const [name, value] of Object.entries({ 'Upper barrier': '97', 'Lower barrier': '33', Spot: '61', Rebate: '2' }))
    await expect(field(page, name)).toHaveValue(value);
  await select(page, 'Market').selectOption('FX');
  await expect(field(page, 'Foreign rate')).toHaveValue('3.3');
});

test('the wheel scrolls the page until the 3-D plot is clicked', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await open(page, PAPER.scenario, { plot: '3d' });
  const scrolled = () => page.locator('main').evaluate((main) => main.scrollTop + scrollY);
  await chart(page, 'Surface').hover();
  await page.mouse.wheel(0, 60);
  await expect.poll(scrolled).toBe(60);
  await expect(button(page, 'Reset view')).toBeHidden();
  await chart(page, 'Surface').click();
  await page.mouse.wheel(0, 60);
  await expect(button(page, 'Reset view')).toBeVisible();
  expect(await scrolled()).toBe(60);
});

test('an American boundary is large, carries calendar time, and any plot can be large', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await open(page, AMERICAN);
  const height = async (name) => (await boxOf(chart(page, name))).height;
  expect(await height('Boundary')).toBeGreaterThan(350);
  await expect(chart(page, 'Boundary').locator('.x2tick text').first()).toHaveText(/today|t = /);
  await button(page, 'Enlarge Error').click();
  await button(page, 'Take the large place').click();
  await expect.poll(() => height('Error')).toBeGreaterThan(350);
  await expect.poll(() => inLink(page.url()).view.large).toBe('error');
  await button(page, 'Enlarge Boundary').click();
  await button(page, 'Fill the window').click();
  await expect.poll(() => height('Boundary')).toBeGreaterThan(550);
  await page.keyboard.press('Escape');
  await expect.poll(() => height('Boundary')).toBeLessThan(350);
});

test('a notice covers no plot', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await open(page);
  await radio(page, 'Double').check();
  const notice = await boxOf(page.getByText('fredholm does not cover this contract'));
  for (const name of ['Surface', 'Error', 'Boundary'])
    expect(overlap(notice, await boxOf(figure(page, name)))).toBe(false);
});

test.describe('on a first visit', () => {
  test.use({ unfolded: false });

  test('sections fold, show their values, and stay as they were left', async ({ page }) => {
    await open(page);
    await expect(button(page, 'Grid section')).toContainText('7 from 50 to 80');
    await button(page, 'Market section').click();
    await page.reload();
    await expect(button(page, 'Market section')).toContainText('S(0) = 60');
    await expect(slider(page, 'Spot')).toHaveCount(0);
  });

  test('a phone shows the price first, and no tick label over another', async ({ page }) => {
    await page.setViewportSize({ width: 390, height: 844 });
    await open(page, { ...PAPER.scenario, strikes: { from: 50, to: 80, count: 31 } });
    await expect(group(page, 'Price')).toBeInViewport({ ratio: 1 });
    for (const axis of await page.locator('.xaxislayer-above, .overaxes-above > [class^=x]').all()) {
      const boxes = await axis
        .locator('text')
        .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
      expect(boxes.filter((box, i) => i > 0 && overlap(box, boxes[i - 1]))).toEqual([]);
    }
  });
});

test("vega is in the volatility field's unit, in the readout and the table", async ({ page }) => {
  await open(page);
  await preset(page, 'A bond barrier');
  await expect(group(page, 'Vega')).toContainText('per bp');
  await expect(group(page, 'Theta')).toContainText('per day');
  const vega = await readout(page, 'Vega');
  const priceAt = async (volatility) => {
    await type(page, 'Short-rate volatility', volatility);
    await settle(page);
    return readout(page);
  };
  expect(((await priceAt('90.5')) - (await priceAt('89.5'))) / vega).toBeCloseTo(1, 3);
  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(page.getByRole('columnheader', { name: 'Vega per bp' })).toBeVisible();
});

test('no digit lies below the error, and a cell has one error in every view', async ({ page }) => {
  await open(page);
  const shown = async (name) =>
    Promise.all(['strong', 'small'].map((part) => group(page, name).locator(part).textContent()));
  for (const name of ['Price', 'Finite differences', 'Delta', 'Vega']) {
    const [value, error] = await shown(name);
    expect(value.split('.')[1].length, name).toBeLessThanOrEqual(-Math.floor(Math.log10(asNumber(error.slice(2)))));
  }
  const [price, error] = await shown('Price');
  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(page.getByRole('row', { name: /^60 / })).toContainText(price + error);
});

test('the largest gap is a percentage with its cell, and true of the numbers there', async ({ page }) => {
  await open(page);
  await preset(page, 'The cost of dropping Ψ');
  const caption = await figure(page, 'Error').locator('figcaption').textContent();
  const [gap, strike, maturity, own, check] =
    /gap ([\d.]+)% at K\s=\s([\d.]+), T\s=\s([\d.]+): ([\d.]+) against ([\d.]+)\./.exec(caption).slice(1).map(Number);
  await expect(field(page, 'Selected strike')).toHaveValue(String(strike));
  await expect(field(page, 'Selected maturity')).toHaveValue(String(maturity));
  expect(check / (await readout(page, 'Finite differences'))).toBeCloseTo(1, 2);
  expect(Math.abs(100 * (own / check - 1) - gap)).toBeLessThan(0.6);
});

test('a pin shows what the price was, and the change', async ({ page }) => {
  await open(page);
  await button(page, 'Pin').click();
  await type(page, 'Volatility today', '30');
  await settle(page);
  const was = `was ${PAPER.expected.price[3][2].toFixed(4)}`;
  const changes = page.getByRole('region', { name: 'Changes since the pin' });
  await expect(changes).toContainText(was);
  const [now, then, change] = /Price: ([\d.]+), was ([\d.]+), \+([\d.]+)/
    .exec(await changes.textContent())
    .slice(1)
    .map(Number);
  expect(now).toBeCloseTo(await readout(page), 3);
  expect(now - then).toBeCloseTo(change, 3);
  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(page.getByRole('row', { name: /^60 / })).toContainText(was);
});

test('a surface of zeros lies at zero and says why, and blank cells are crossed', async ({ page }) => {
  await open(page, { ...PAPER.scenario, method: 'auto' }, { plot: '3d' });
  await type(page, 'Spot', '95');
  await settle(page);
  expect(new Set((await plotted(page)).flat())).toEqual(new Set([0]));
  await expect(figure(page, 'Surface')).toContainText(/zero.*barrier/s);
  const { tickvals } = await chart(page, 'Surface').evaluate((plot) => plot['layout'].scene.zaxis);
  expect(tickvals[0]).toBeCloseTo(0, 14);
  expect((await traces(page, 'Error')).find(({ name }) => name === 'Blank').x).toHaveLength(28);
});

test('the layout holds still while the numbers change', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await open(page);
  const places = () => Promise.all(['Surface', 'Error', 'Boundary'].map((name) => boxOf(figure(page, name))));
  const before = await places();
  for (const volatility of ['1', '400']) {
    await type(page, 'Volatility today', volatility);
    expect(await places()).toEqual(before);
    await settle(page);
    expect(await places()).toEqual(before);
  }
  await drag(page, slider(page, 'Spot'), [0.5, 0.5], [0.2, 0.5]);
  expect(await places()).toEqual(before);
});
