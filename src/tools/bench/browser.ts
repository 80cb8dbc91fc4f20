// The production build in a real browser: pictures a second during a drag, load times, the first load's size, and memory.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { type Browser, type Page, chromium } from 'playwright';
import { preview } from 'vite';
import { PAPER_TEST } from '../../compute/paper';
import { type Scenario, encodeLink } from '../../engine';
import { BROWSER_ARGS, browserPath } from '../browser-path';
import { picturesPerSecond } from './drag';
import { WAITS, waits } from './load';
import { figure, printTable } from './report';

type Row = [string, string];

const SLIDER = 'Volatility today';
const RUNS = 5;

const linkFor = (side: number, changes: Partial<Scenario> = {}, plot = '2d'): string =>
  encodeLink({
    ...PAPER_TEST,
    strikes: { from: 50, to: 80, count: side },
    maturities: { from: 1 / 12, to: 1, count: side },
    ...changes,
    view: { plot },
  });

const ON_MARKET_CURVES: Partial<Scenario> = {
  model: {
    kind: 'equity',
    spot: 60,
    rate: {
      kind: 'points',
      interpolation: 'step',
      times: [0.08, 0.12, 0.17, 0.25, 0.33, 0.5, 1],
      values: [0.042, 0.041, 0.04, 0.037, 0.039, 0.034, 0.035],
    },
    yield: 0.03,
    volatility: { kind: 'exponential', initial: 25, decay: 0.2 },
    absorbAtZero: true,
  },
  option: { kind: 'american', right: 'call' },
  method: 'auto',
};

const DRAGS = {
  'the opening page, in 3-D, by `fredholm`': '',
  'a barrier in 2-D': linkFor(28),
  'an American call on market curves': linkFor(28, ON_MARKET_CURVES),
};

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

async function settle(page: Page): Promise<void> {
  await page.waitForSelector('.js-plotly-plot');
  await page.waitForTimeout(500);
  await page.locator('[aria-busy=true]:visible').first().waitFor({ state: 'hidden', timeout: 300_000 });
}

export async function visit(browser: Browser, address: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });
  await page.goto(address);
  await settle(page);
  return page;
}

/** One column of the table for each site. They take turns, so that a busy spell falls on all alike. */
async function timings(browser: Browser, sites: string[]): Promise<(string | number)[][]> {
  const runs = sites.map((): number[][] => []);
  for (let run = 0; run < RUNS; run++) {
    for (const [i, site] of sites.entries()) {
      const figures = await waits(browser, site);
      for (const link of run % 2 ? [] : Object.values(DRAGS)) {
        const page = await visit(browser, site + link);
        figures.push(await picturesPerSecond(page, SLIDER));
        await page.close();
      }
      runs[i].push(figures);
    }
  }
  const names = [
    ...WAITS.map((name) => `seconds to ${name}`),
    ...Object.keys(DRAGS).map((name) => `pictures a second: ${name}`),
  ];
  return names.map((name, row) => [name, ...runs.map((own) => median(own.flatMap((figures) => figures[row] ?? [])))]);
}

async function firstLoad(browser: Browser, site: string): Promise<Row> {
  const page = await browser.newPage({ serviceWorkers: 'block' });
  const paths = new Set<string>();
  page.context().on('request', (request) => paths.add(new URL(request.url()).pathname.replace(/\/$/, '/index.html')));
  // The 3-D code is asked for once the first plot is drawn.
  await Promise.all([page.waitForRequest(/Scene-/), page.goto(site)]);
  const early = [...paths].filter((path) => !path.includes('Scene-'));
  await page.close();
  return [
    'loaded before the first plot',
    `${Math.round(early.reduce((sum, path) => sum + gzipSync(readFileSync(`dist/page${path}`)).length, 0) / 1000)} kB gzipped`,
  ];
}

async function heapOf(page: Page): Promise<string> {
  await settle(page);
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  return `${figure((usedSize + backingStorageSize) / 1e6)} MB`;
}

async function memory(browser: Browser, site: string): Promise<Row[]> {
  const page = await visit(browser, site + linkFor(41, { method: 'auto' }));
  const work = async (): Promise<string> => {
    for (let move = 0; move < 500; move++)
      await page.getByRole('slider', { name: SLIDER }).fill(String(30 + (move % 50)));
    for (let change = 0; change < 50; change++) {
      await page.getByRole('tab', { name: change % 2 ? 'Explore' : ['Method', 'Table', 'Race'][change % 3] }).click();
      await page.waitForTimeout(150);
    }
    return heapOf(page);
  };
  const heaps = [await heapOf(page), await work(), await work()];
  await page.close();
  const large = await visit(browser, site + linkFor(201, { method: 'auto' }, '3d'));
  return [
    ['page heap: at first, then twice after 500 moves and 50 changes of view', heaps.join(', ')],
    ['page heap with 201 × 201 in 3-D', await heapOf(large)],
  ];
}

/** Serves each folder, and opens a browser, for as long as `run` takes. */
export async function withSites(
  folders: string[],
  run: (browser: Browser, sites: string[]) => Promise<void>,
): Promise<void> {
  const servers = [];
  for (const outDir of folders)
    servers.push(await preview({ logLevel: 'silent', build: { outDir }, preview: { host: '127.0.0.1' } }));
  const browser = await chromium.launch({ executablePath: browserPath(), args: BROWSER_ARGS });
  try {
    await run(
      browser,
      servers.map(({ resolvedUrls }) => resolvedUrls?.local[0] ?? ''),
    );
  } finally {
    await browser.close();
    for (const server of servers) await server.close();
  }
}

/** `beside` is the folder of another build of the page, to be timed in the same run. */
export async function benchBrowser(beside?: string): Promise<void> {
  const folders = ['dist/page', ...(beside ? [beside] : [])];
  await withSites(folders, async (browser, sites) => {
    printTable(
      'In the browser',
      [`Chromium ${browser.version().split('.')[0]}`, ...folders],
      await timings(browser, sites),
    );
    printTable('Size', ['', 'measured'], [await firstLoad(browser, sites[0]), ...(await memory(browser, sites[0]))]);
  });
}
