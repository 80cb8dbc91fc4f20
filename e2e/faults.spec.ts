import {
  PAPER,
  button,
  chart,
  expect,
  expectPlotted,
  field,
  figure,
  inLink,
  open,
  radio,
  settle,
  test,
  traces,
  type,
} from './fixtures';

/** The scenario is intact, and the surface still follows its inputs. */
async function expectStillWorking(page) {
  await type(page, 'Spot', '95');
  await expectPlotted(page, [[0]], 0);
  await type(page, 'Spot', '60');
  await expectPlotted(page, PAPER.expected.price, PAPER.tolerance);
}

for (const [how, crash] of [
  ['throws', 'setTimeout(() => { throw new Error("crash"); })'],
  ['vanishes', 'void setTimeout(close)'],
]) {
  test(`a worker that ${how} is replaced`, async ({ page, complaints }) => {
    await open(page);
    for (const worker of page.workers()) await worker.evaluate(crash);
    await expect(page.getByText('A worker stopped unexpectedly')).toBeVisible();
    await expectStillWorking(page);
    await settle(page);
    complaints.length = 0;
  });
}

test('workers that cannot start are reported', async ({ page, complaints }) => {
  await page.route('**/pricing-*.js', (route) => route.abort());
  await page.goto('./');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('The worker keeps stopping');
  await expect(field(page, 'Spot')).toHaveValue('60');
  complaints.length = 0;
});

test('a lost WebGL context falls back to 2-D, and 3-D can come back', async ({ page }) => {
  await open(page, PAPER.scenario, { plot: '3d' });
  await chart(page, 'Surface').evaluate((plot) => {
    const { glplot } = plot['_fullLayout'].scene._scene;
    glplot.gl.getExtension('WEBGL_lose_context').loseContext();
    try {
      glplot.redraw();
    } catch {
      // A frame can find the context lost, and fail, before the browser announces it.
    }
  });
  await expect(page.getByRole('alert')).toContainText('WebGL context');
  await expect(radio(page, '2-D')).toBeChecked();
  await expectStillWorking(page);
  await button(page, 'Try 3-D again').click();
  await expect.poll(async () => (await traces(page, 'Surface'))[0].type).toBe('surface');
});

test('with no WebGL the surface is a contour plot', async ({ page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.includes('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
  await open(page, PAPER.scenario, { plot: '3d' });
  await expect(figure(page, 'Surface')).toContainText('no WebGL');
  await expectPlotted(page, PAPER.expected.price, PAPER.tolerance);
});

test('a refused clipboard offers another way', async ({ page }) => {
  await page.addInitScript(() => {
    navigator.clipboard.write = navigator.clipboard.writeText = () => Promise.reject(new Error('denied'));
  });
  await open(page);
  await button(page, 'Share').click();
  expect(inLink(await field(page, 'Link').inputValue()).model.spot).toBe(60);
  await button(page, 'Export Error').click();
  await button(page, 'Copy picture').click();
  await expect(page.getByRole('alert').getByRole('button', { name: 'Save as PNG' })).toBeVisible();
});

test('a chunk that fails to load costs only its own part', async ({ page, complaints }) => {
  await page.route(/(Scene|MethodView)-.*\.js/, (route) => route.abort());
  await open(page, PAPER.scenario, { plot: '3d' });
  await expect(figure(page, 'Surface')).toContainText('The 3-D code failed to load');
  await page.getByRole('tab', { name: 'Method' }).click();
  await expect(page.getByRole('alert')).toContainText('The Method view could not be shown');
  await page.getByRole('tab', { name: 'Explore' }).click();
  await expectStillWorking(page);
  complaints.length = 0;
});

test('an exception in one plot stays in that plot', async ({ page, complaints }) => {
  await open(page);
  await chart(page, 'Boundary').evaluate((plot) => {
    let value = plot['calcdata'];
    let armed = true;
    const set = (next) => {
      value = next;
      if (!armed) return;
      armed = false;
      throw new Error('broken plot');
    };
    Object.defineProperty(plot, 'calcdata', { configurable: true, get: () => value, set });
  });
  await type(page, 'Spot', '61');
  await expect(figure(page, 'Boundary').getByRole('alert')).toContainText('broken plot');
  await expectStillWorking(page);
  await button(figure(page, 'Boundary'), 'Try again').click();
  await expect(chart(page, 'Boundary')).toBeVisible();
  complaints.length = 0;
});
