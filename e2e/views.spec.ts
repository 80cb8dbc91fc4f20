import AxeBuilder from '@axe-core/playwright';
import {
  PAPER,
  button,
  chart,
  expect,
  field,
  figure,
  named,
  open,
  settle,
  showTab,
  slider,
  test,
  traces,
  type,
} from './fixtures';

test('the Method view walks through the paper with live numbers', async ({ page }) => {
  await open(page, PAPER.scenario, { tab: 'method', cell: { strike: 80, maturity: 1 } });
  await expect(page.getByRole('figure')).toHaveCount(9);
  await expect(page.getByRole('region', { name: 'The θ₃ kernel' }).locator('math').first()).toBeAttached();
  // Only a snapshot of the layout has the text of a CSS counter.
  const session = await page.context().newCDPSession(page);
  const { documents, strings } = await session.send('DOMSnapshot.captureSnapshot', { computedStyles: [] });
  const { layout, nodes } = documents[0];
  const generated = layout.text.filter((_, i) => nodes.pseudoType.index.includes(layout.nodeIndex[i]));
  expect(generated.map((text) => strings[text]).join('')).toContain('12345');
  const [w] = await traces(page, 'Transform and clock');
  expect(w.y[0]).toBeCloseTo(0.01 - 0.02, 12);
  expect((await traces(page, 'Shares of the price'))[1].y[6]).toBeCloseTo(-23, 0);
  const gap = async () => {
    const [volterra, fredholm] = await traces(page, 'Flux by two methods');
    return Math.abs(fredholm.y[0] / volterra.y[0] - 1);
  };
  expect(await gap()).toBeLessThan(1e-3);
  await type(page, 'Regularisation of this system', '0.5');
  await expect.poll(gap).toBeGreaterThan(3e-3);

  await open(page, named('american', 'call, yield above rate').scenario, {
    tab: 'method',
    cell: { strike: 100, maturity: 1 },
  });
  const iterates = await traces(page, 'Iterates of the boundary');
  expect(Math.abs(iterates.at(-1).y[0] / 120.22504 - 1)).toBeLessThan(0.01);
});

test('the Race view stops, runs again, and has every method', async ({ page }) => {
  await open(page, { ...PAPER.scenario, strikes: [60], maturities: [1] });
  await showTab(page, 'Race');
  await expect(page.getByRole('progressbar')).toBeVisible();
  await button(page, 'Stop').click();
  await expect(page.getByText('Stopped.')).toBeVisible();
  await button(page, 'Run again').click();
  await expect(page.getByText('Finished.')).toBeVisible({ timeout: 90_000 });
  await settle(page);
  const runners = await traces(page, 'Race');
  expect(runners.map(({ name }) => name)).toEqual([
    'auto',
    'fredholm',
    'no-flux',
    'fd',
    'fd-forward',
    'fem',
    'monte-carlo',
    'Reference',
  ]);
  expect(runners[3].y.at(-1)).toBeLessThan(runners[3].y[0] / 100);
  await expect(page.getByRole('row', { name: /Δt = 0.001/ })).toContainText(/3.6 s.*\d m?s/);
});

for (const [colorScheme, paper, width] of [
  ['light', '#ffffff', 1280],
  ['dark', '#1b1e24', 390],
] as const) {
  test(`no serious axe finding, and no sideways scroll, in the ${colorScheme} theme at ${width} px`, async ({
    page,
  }) => {
    await page.setViewportSize({ width, height: 844 });
    await page.emulateMedia({ colorScheme });
    const volatility = { kind: 'points', times: [0, 1], values: [45, 35], interpolation: 'linear' };
    await open(page, { ...PAPER.scenario, model: { ...PAPER.scenario.model, volatility } }, { pinned: PAPER.scenario });
    expect(await chart(page, 'Surface').evaluate((plot) => plot['layout'].paper_bgcolor)).toBe(paper);
    const audit = async () => {
      await expect(page.locator('[aria-busy=true]:visible')).toHaveCount(0);
      // The page has no frames, which is all that the legacy mode gives up. It and `resultTypes` save a third.
      const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
      const { violations } = await axe.analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
      for (const part of await page.locator('html, main, aside').all()) {
        expect(await part.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
      }
    };
    await audit();
    for (const name of ['Method', 'Table', 'Race']) {
      await showTab(page, name);
      if (name === 'Race') await button(page, 'Stop').click();
      await audit();
    }
    await showTab(page, 'Check');
    await field(page, 'Or paste a table of prices').fill('Strike,Maturity,Price\n60,1,1.2\n70,0.5,none');
    await expect(figure(page, 'Gaps')).toBeVisible();
    await audit();
    await page.getByRole('tab', { name: 'Explore' }).click();
    for (const name of ['Use dates', 'Add dividends', 'Watch on dates', 'Solve for…']) await button(page, name).click();
    await audit();
    await button(page, 'Import Rate').click();
    await page.getByLabel('Or paste a table').fill('Tenor,Zero\n1Y,2\n2Y,3');
    await expect(button(page, 'Apply')).toBeEnabled();
    await audit();
  });
}

test('a chosen theme outlasts a reload', async ({ page }) => {
  await open(page);
  await button(page, 'Theme').click();
  await button(page, 'Dark').click();
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('the keyboard alone reaches presets, sliders and views', async ({ page }) => {
  await open(page);
  const tabTo = async (target) => {
    for (
      let presses = 0;
      presses < 120 && !(await target.evaluate((element) => element === document.activeElement));
      presses++
    )
      await page.keyboard.press('Tab');
    await expect(target).toBeFocused();
  };
  await tabTo(button(page, 'Presets'));
  for (const key of ['Enter', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(field(page, 'Nodes')).toHaveValue('101');
  await tabTo(slider(page, 'Spot'));
  await page.keyboard.press('ArrowRight');
  await expect(field(page, 'Spot')).toHaveValue('60.5');
  await tabTo(page.getByRole('tab', { name: 'Explore' }));
  await page.keyboard.press('ArrowRight');
  await expect(figure(page, 'Map')).toBeVisible();
});
