// A plot in a real frame, on a page from a second port.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import sirv from 'sirv';
import { STOCK, blackScholes, overGrid } from './closed-forms';
import { PAPER, button, expect, field, inLink, open, settle, test as base, type } from './fixtures';

const test = base.extend<{ host: (html: string) => Promise<string> }>({
  /** A long page with that HTML at its top. The same server has a plain copy of the product under /static/. */
  // eslint-disable-next-line no-empty-pattern
  host: async ({}, use) => {
    const files = sirv('dist/page');
    let body = '';
    const server = createServer((request, response) => {
      if (request.url.startsWith('/static/'))
        return files(Object.assign(request, { url: request.url.slice(7) }), response);
      response.writeHead(200, { 'Content-Type': 'text/html;charset=utf-8' });
      response.end(`<!doctype html><link rel="icon" href="data:,">${body}<div style="height:3000px"></div>`);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    await use(async (html) => {
      body = html;
      return `http://127.0.0.1:${server.address()['port']}/`;
    });
    server.close();
    server.closeAllConnections();
  },
});

async function embedding(page, label) {
  await button(page, `Export ${label}`).click();
  await button(page, 'Embed…').click();
  return page.getByRole('dialog', { name: 'Embed this plot' });
}

async function shown(page, address) {
  await page.goto(address);
  const frame = page.frameLocator('iframe');
  await settle(frame);
  return frame;
}

const scrolled = (page) => page.evaluate(() => scrollY);

test('the copied HTML shows the plot and the chosen sliders, and links to the page', async ({
  page,
  context,
  host,
}) => {
  const title = '"><img src=x> & co';
  await open(page, STOCK, { title });
  const dialog = await embedding(page, 'Surface');
  await dialog.getByLabel('Spot', { exact: true }).uncheck();
  await dialog.getByLabel('Rate', { exact: true }).check();
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await button(dialog, 'Copy the HTML').click();
  await expect(page.getByText('HTML copied.')).toBeVisible();
  const address = await host(await page.evaluate(() => navigator.clipboard.readText()));

  const workers = new Set();
  page.on('worker', (worker) =>
    worker
      .evaluate(() => self.name)
      .then(
        (name) => workers.add(name),
        () => {},
      ),
  );
  const frame = await shown(page, address);
  await expect(page.locator('iframe')).toHaveAttribute('title', `Price: ${title}`);
  await expect(frame.getByRole('heading', { level: 1 })).toHaveText(title);
  await expect(frame.getByRole('slider')).toHaveCount(2);
  for (const part of [
    frame.locator('.js-plotly-plot'),
    ...(await frame.getByRole('slider').all()),
    frame.getByRole('link'),
  ])
    await expect(part).toBeInViewport({ ratio: 1 });
  expect([...workers]).toEqual(['surface']);

  await type(frame, 'Volatility', '40');
  const prices = () => frame.locator('.js-plotly-plot').evaluate((plot) => plot['data'][0].z);
  const closeTo = (volatility) =>
    overGrid((strike, maturity) => expect.closeTo(blackScholes(strike, maturity, { volatility }), 8));
  await expect.poll(prices).toEqual(closeTo(0.4));
  const [full] = await Promise.all([context.waitForEvent('page'), frame.getByRole('link').click()]);
  await expect(field(full, 'Volatility')).toHaveValue('40');
  expect(inLink(full.url()).view.title).toBe(title);
  await full.close();
  await button(frame, 'Reset').click();
  await expect.poll(prices).toEqual(closeTo(0.25));
});

test('it works from another static host, and the wheel always scrolls the page around it', async ({ page, host }) => {
  await open(page, PAPER.scenario);
  await page.getByRole('radio', { name: '3-D' }).check();
  const dialog = await embedding(page, 'Surface');
  await type(dialog, 'Hosted at', 'javascript:alert(1)');
  await expect(dialog.getByText('Give an address that starts with https://.')).toBeVisible();
  await type(dialog, 'Hosted at', `${await host('')}static`);
  const frame = await shown(page, await host(await field(dialog, 'HTML').inputValue()));
  expect(page.frames()[1].url()).toContain('/static/?embed=surface');
  await expect(frame.locator('.scene canvas').first()).toBeVisible();
  for (const target of [frame.locator('.scene'), frame.getByRole('slider').first()]) {
    await page.evaluate(() => scrollTo(0, 0));
    await target.click();
    await page.mouse.wheel(0, 120);
    await expect.poll(() => scrolled(page)).toBeGreaterThan(0);
  }
});

const RELEASED = JSON.parse(readFileSync('src/testing/frozen/version-1-frames.json', 'utf8'));

for (const { name, link, plots } of RELEASED) {
  test(`released frames show their plots: ${name}`, async ({ page, site, host }) => {
    for (const [query, { label, sliders }] of Object.entries<{ label: string; sliders: string[] }>(plots)) {
      const frame = await shown(
        page,
        await host(`<iframe src="${site}${query}${link}" width="740" height="480"></iframe>`),
      );
      await expect(frame.getByRole('figure')).toHaveAccessibleName(label);
      for (const name of sliders) await expect(frame.getByRole('slider', { name, exact: true })).toBeInViewport();
    }
  });
}

test('a frame says what is wrong with its address', async ({ page }) => {
  await page.goto('./?embed=surface#s=broken');
  await expect(page.getByRole('alert')).toContainText('This link');
  await page.goto('./?embed=no-such-plot');
  await expect(page.getByText('This scenario has no plot “no-such-plot”.')).toBeVisible();
});
