import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import sirv from 'sirv';
import { PAPER, button, chart, expect, expectPlotted, figure, linkTo, open, settle, test, type } from './fixtures';

test('the policy allows no other origin and no evaluated code', async ({ page }) => {
  await open(page);
  const policy = await page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
  expect(policy).toContain("default-src 'self'");
  expect(policy).not.toMatch(/https?:|\*|unsafe-eval|script-src/);
});

test('at most 600 kB gzipped is loaded before the first plot', async ({ page, context }) => {
  const early = new Set<string>();
  await context.route('**/*', async (route) => {
    const { pathname } = new URL(route.request().url());
    const isEarly = pathname === '/' || (await page.locator('.js-plotly-plot .main-svg').count()) === 0;
    if (isEarly) early.add(pathname.replace(/\/$/, '/index.html'));
    await route.continue();
  });
  await page.goto('./');
  await settle(page);
  expect([...early].join()).toMatch(/pricing/);
  expect([...early].reduce((sum, path) => sum + gzipSync(readFileSync(`dist/page${path}`)).length, 0)).toBeLessThan(
    600_000,
  );
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('runs under a sub-path, outlives a new release and then picks it up, and works offline', async ({
    page,
    context,
    complaints,
  }) => {
    const files = sirv('dist/page', { dev: true });
    let release = 1;
    // In the second release every script has a new name, and the old ones are gone.
    const renamed = (text) => text.replace(/(?<=\w-[\w-]{8})(?<!workbox-.{8}|earlier-.{8})\.js\b/g, '.new.js');
    const server = createServer((request, response) => {
      if (!request.url.startsWith('/some/where/')) return response.writeHead(404).end();
      request.url = request.url.slice('/some/where'.length);
      const name = request.url.split('?')[0].replace(/\/$/, '/index.html');
      if (release === 1 || !/\.js$|^\/index/.test(name)) return files(request, response);
      if (renamed(name) !== name) return response.writeHead(404).end();
      const text = renamed(readFileSync(`dist/page${name.replace('.new', '')}`, 'utf8'))
        .replace('<title>Thetascope', '<title>New Thetascope')
        .replace(/(url:"index.html",revision:")/, '$1new');
      response.writeHead(200, { 'Content-Type': name.endsWith('.js') ? 'text/javascript' : 'text/html' }).end(text);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    await page.goto(
      `http://127.0.0.1:${server.address()['port']}/some/where/${linkTo({ ...PAPER.scenario, view: { plot: '2d' } })}`,
    );
    await page.waitForFunction(() => navigator.serviceWorker.controller);

    release = 2;
    await page.reload();
    await expect(button(page, 'Reload')).toBeVisible();
    await page.waitForFunction(() => navigator.serviceWorker.controller.state === 'activated');
    await (await context.newCDPSession(page)).send('Network.clearBrowserCache');
    // This view and its worker have not been loaded yet.
    await page.getByRole('tab', { name: 'Position' }).click();
    await expect(chart(page, 'Risk by tenor')).toBeVisible();
    await page.getByRole('tab', { name: 'Explore' }).click();
    await button(page, 'Reload').click();
    await expect(page).toHaveTitle('New Thetascope');
    await settle(page);
    expect(complaints).toEqual([]);

    server.close();
    server.closeAllConnections();
    await page.reload();
    await expectPlotted(page, PAPER.expected.price, PAPER.tolerance);
    await type(page, 'Spot', '61');
    await page.getByRole('tab', { name: 'Method' }).click();
    await expect(figure(page, 'Kernel')).toBeVisible();
    await button(page, 'Help').click();
    const [manual] = await Promise.all([
      context.waitForEvent('page'),
      page.getByRole('link', { name: 'Smiles' }).click(),
    ]);
    await expect(manual.getByRole('heading', { level: 1 })).toContainText(/smile/i);
    await expect(manual.getByRole('navigation')).toHaveCSS('position', 'sticky');
    // The look for a new release fails while offline.
    complaints.length = 0;
  });
});

test('links to its third-party notices', async ({ page }) => {
  await page.goto('./');
  const address = await page.getByRole('link', { name: 'Third-party notices' }).getAttribute('href');
  expect(await (await page.request.get(address)).text()).toContain('Plotly');
});
