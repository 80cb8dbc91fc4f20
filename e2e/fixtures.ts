import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { deflateSync, inflateSync } from 'node:zlib';
import { type Locator, type Page, expect, test as base } from '@playwright/test';
import { PNG } from 'pngjs';

export { expect };

/** Runs the command on a free port until `stop` is called. */
export async function serve(command = 'dist/lib/cli.js') {
  const server = spawn(process.execPath, [command, '--port', '0']);
  const [line] = await once(server.stdout, 'data');
  return { address: /http\S+/.exec(String(line))[0], stop: () => server.kill() };
}

export const test = base.extend<{ complaints: string[]; unfolded: boolean }, { site: string }>({
  /** Most tests reach into every section of the panel. */
  unfolded: [true, { option: true }],
  context: async ({ context, unfolded }, use) => {
    const state = { Contract: true, Market: true, Grid: true, Method: true, Title: true };
    const unfold = (stored) => location.protocol === 'http:' && localStorage.setItem('thetascope-sections', stored);
    if (unfolded) await context.addInitScript(unfold, JSON.stringify({ state, version: 0 }));
    await use(context);
  },
  site: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const { address, stop } = await serve();
      await use(address);
      stop();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ site }, use) => use(site),
  /** Every test fails on a console error, or a request to another host. One that provokes them empties the list. */
  complaints: [
    async ({ context }, use) => {
      const complaints = [];
      context.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
      context.on('weberror', (error) => complaints.push(String(error.error())));
      context.on(
        'request',
        (request) => /^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url()) && complaints.push(request.url()),
      );
      await use(complaints);
      expect(complaints).toEqual([]);
    },
    { auto: true },
  ],
});

export const reference = (group: string) => JSON.parse(readFileSync(`src/testing/reference/${group}.json`, 'utf8'));
export const named = (group: string, name: string) => reference(group).find((entry) => entry.name === name);
const [paper] = reference('paper');
export const PAPER = { ...paper, scenario: { ...paper.scenario, method: 'fredholm' } };

// Links are made and read with Node's zlib, not with the engine's.
export const linkTo = (scenario: object) => `#s=${deflateSync(JSON.stringify(scenario)).toString('base64url')}`;
export const inLink = (url: string) => JSON.parse(String(inflateSync(Buffer.from(url.split('#s=')[1], 'base64url'))));

export async function settle(page: Page) {
  await expect(page.locator('.js-plotly-plot:visible').first()).toBeVisible();
  await expect(page.locator('[aria-busy=true]:visible')).toHaveCount(0);
}

/** Unless told otherwise, in 2-D and with a coarse check: WebGL in software is slow, and few tests read the gaps. */
export async function open(page: Page, scenario = PAPER.scenario, view = {}) {
  await page.goto(`./${linkTo({ fd: { timeStep: 0.01 }, ...scenario, view: { plot: '2d', ...view } })}`);
  if (view['tab'] !== 'table') await settle(page);
}

export const figure = (page: Page, name: string) => page.getByRole('figure', { name, exact: true });
export const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
export const slider = (page: Page, name: string) => page.getByRole('slider', { name, exact: true });
export const select = (page: Page, name: string) => page.getByRole('combobox', { name, exact: true });
export const button = (page: Page | Locator, name: string) => page.getByRole('button', { name, exact: true });
export const radio = (page: Page, name: string) => page.getByRole('radio', { name, exact: true });
export const group = (page: Page, name: string) => page.getByRole('group', { name, exact: true });
export const chart = (page: Page, name: string) => figure(page, name).locator('.js-plotly-plot:visible');

/** What Plotly has drawn. */
export const traces = (page: Page, name: string) => chart(page, name).evaluate((plot) => plot['data']);
export const plotted = async (page: Page, name = 'Surface') => (await traces(page, name))[0].z;

export const asNumber = (text: string) => Number(text.replaceAll('−', '-').replace('%', ''));
/** A number of the readout. */
export const readout = async (page: Page, name = 'Price') =>
  asNumber(await group(page, name).locator('strong').textContent());

export async function preset(page: Page, name: string) {
  await button(page, 'Presets').click();
  await page.getByRole('button', { name }).click();
  await settle(page);
}

export async function type(page: Page, name: string, text: string) {
  await field(page, name).fill(text);
  await field(page, name).press('Enter');
}

export async function expectPlotted(page: Page, expected: number[][], tolerance: number) {
  const gap = async () => {
    const z = await plotted(page);
    return Math.max(...expected.flatMap((row, i) => row.map((value, k) => Math.abs(z[i]?.[k] - value))));
  };
  await expect.poll(gap).toBeLessThanOrEqual(tolerance);
}

export async function drag(page: Page, target: Locator, from: number[], to: number[], steps = 6) {
  await target.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await target.boundingBox();
  await page.mouse.move(x + from[0] * width, y + from[1] * height);
  await page.mouse.down();
  await page.mouse.move(x + to[0] * width, y + to[1] * height, { steps });
  await page.mouse.up();
}

export async function dropFile(page: Page, name: string, bytes: Buffer) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], fileName));
      return transfer;
    },
    [name, bytes.toString('base64')],
  );
  await page.locator('main').dispatchEvent('drop', { dataTransfer });
}

export async function download(page: Page, menu: string, item: string) {
  await button(page, menu).click();
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: item }).click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** Decodes, is twice as wide as the plot, and has a picture in its middle. */
export async function expectPng(page: Page, name: string) {
  const { width, height, data } = PNG.sync.read((await download(page, `Export ${name}`, 'Save as PNG')).bytes);
  expect(width).toBe(2 * Math.floor((await chart(page, name).boundingBox()).width));
  const colours = new Set();
  for (let pixel = Math.floor(0.3 * height) * width; pixel < 0.6 * height * width; pixel++)
    colours.add(data.readUInt32BE(4 * pixel));
  expect(colours.size).toBeGreaterThan(30);
}

export async function sharedLink(page: Page) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await button(page, 'Share').click();
  await expect(page.getByText('Link copied.')).toBeVisible();
  return page.evaluate(() => navigator.clipboard.readText());
}

/** The shared link, opened where nothing else is remembered. */
export async function openShared(page: Page) {
  const link = await sharedLink(page);
  const fresh = await page.context().browser().newPage();
  await fresh.goto(link);
  await settle(fresh);
  return fresh;
}

export async function showTab(page: Page, name: string) {
  await page.getByRole('tab', { name }).click();
  await expect(page.getByRole('tabpanel', { name }).getByRole('heading').first()).toBeVisible();
}

/** A real paste, through the clipboard. */
export async function paste(page: Page, text: string, place: Locator) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await place.press('ControlOrMeta+v');
}

/** Runs `look` on the report, with the page as it is on paper. */
export async function printed(page: Page, look: (report: Locator) => Promise<unknown>) {
  const report = page.locator('.report');
  await page.emulateMedia({ media: 'print' });
  await expect(async () => {
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    await expect(report).toBeVisible({ timeout: 500 });
  }).toPass();
  await look(report);
  await page.evaluate(() => dispatchEvent(new Event('afterprint')));
  await page.emulateMedia({ media: 'screen' });
}

export const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
