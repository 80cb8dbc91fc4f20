// The production build in a real browser: the delay from a slider to the screen, the first load, and memory.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { type Browser, type Page, chromium } from 'playwright';
import { preview } from 'vite';
import { PAPER_TEST } from '../../compute/paper';
import { type MethodName, encodeLink, price } from '../../engine';
import { BROWSER_ARGS, browserPath } from '../browser-path';
import { drag } from './drag';
import { figure, printTable } from './report';

type Row = [string, string];

const SURFACE = 'figure[aria-label=Surface] .js-plotly-plot';
const SLIDER = 'input[type=range][aria-label="Volatility today"]';

const linkFor = (side: number, method: MethodName, plot = '2d'): string =>
  encodeLink({
    ...PAPER_TEST,
    strikes: { from: 50, to: 80, count: side },
    maturities: { from: 1 / 12, to: 1, count: side },
    method,
    view: { plot },
  });

async function settle(page: Page): Promise<void> {
  await page.waitForSelector(SURFACE, { state: 'attached' });
  await page.waitForTimeout(500);
  await page.locator('[aria-busy=true]:visible').first().waitFor({ state: 'hidden', timeout: 300_000 });
}

async function visit(browser: Browser, address: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });
  await page.goto(address);
  await settle(page);
  return page;
}

async function dragging(browser: Browser, site: string, method: MethodName, rate: number): Promise<Row> {
  const page = await visit(browser, site + linkFor(41, method));
  const { inputs, frames } = await drag(page, { surface: SURFACE, slider: SLIDER }, rate);
  await page.close();
  // The corner's price falls as volatility rises, which tells whether a frame shows an input or a later one.
  const delays = inputs.map(({ time, value: initial }) => {
    const model = { ...PAPER_TEST.model, volatility: { kind: 'exponential', initial, decay: 0.2 } };
    const corner = price({ ...PAPER_TEST, model, method }).price[3][0];
    return (frames.find((frame) => frame.time > time && frame.value < corner + 1e-6)?.time ?? Infinity) - time;
  });
  delays.sort((a, b) => a - b);
  const at = (share: number): number => Math.round(delays[Math.floor(share * delays.length)]);
  return [
    `slider to screen, 41 × 41 in 2-D, \`${method}\`, ${rate} moves a second`,
    `median ${at(0.5)} ms, 95% within ${at(0.95)} ms`,
  ];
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
  const page = await visit(browser, site + linkFor(41, 'auto'));
  const work = async (): Promise<string> => {
    for (let move = 0; move < 500; move++) await page.locator(SLIDER).fill(String(30 + (move % 50)));
    for (let change = 0; change < 50; change++) {
      await page.getByRole('tab', { name: change % 2 ? 'Explore' : ['Method', 'Table', 'Race'][change % 3] }).click();
      await page.waitForTimeout(150);
    }
    return heapOf(page);
  };
  const heaps = [await heapOf(page), await work(), await work()];
  await page.close();
  const large = await visit(browser, site + linkFor(201, 'auto', '3d'));
  return [
    ['page heap: at first, then twice after 500 moves and 50 changes of view', heaps.join(', ')],
    ['page heap with 201 × 201 in 3-D', await heapOf(large)],
  ];
}

export async function benchBrowser(): Promise<void> {
  const server = await preview({ logLevel: 'silent', preview: { host: '127.0.0.1' } });
  const browser = await chromium.launch({ executablePath: await browserPath(), args: BROWSER_ARGS });
  const site = server.resolvedUrls?.local[0] ?? '';
  try {
    const rows: Row[] = [];
    for (const method of ['auto', 'fredholm'] as const) {
      for (const rate of [10, 30, 60]) rows.push(await dragging(browser, site, method, rate));
    }
    rows.push(await firstLoad(browser, site), ...(await memory(browser, site)));
    printTable('In the browser', [`Chromium ${browser.version().split('.')[0]}`, 'measured'], rows);
  } finally {
    await browser.close();
    await server.close();
  }
}
