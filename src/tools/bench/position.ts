// Positions and simulation: how their time and memory grow, and how the Position view keeps up with a slider.
import type { Page } from 'playwright';
import { PAPER_TEST } from '../../compute/paper';
import { type CurveSpec, type Leg, encodeLink, price, profile, riskByTenor, valuation } from '../../engine';
import { linspace, median } from '../../engine/numerics';
import { visit, withSites } from './browser';
import { picturesPerSecond } from './drag';
import { figure, printTable } from './report';

type Job = (onProgress: () => void) => unknown;

const STOCK = {
  kind: 'equity',
  dynamics: 'lognormal',
  spot: 100,
  rate: 0.05,
  yield: 0.01,
  volatility: { kind: 'exponential', initial: 0.3, decay: 1, final: 0.22 },
  dividends: [0.15, 0.4, 0.65, 0.9].map((time) => ({ time, amount: 0.6 })),
};
const OPTIONS = [
  { kind: 'european', right: 'call' },
  { kind: 'barrier', right: 'call', knock: 'out', upper: 140 },
  { kind: 'barrier', right: 'put', knock: 'in', lower: 75 },
  { kind: 'american', right: 'put' },
] as const;
const RUNS = 3;

/** No two legs are alike. */
function bookOf(count: number): object {
  const position = Array.from({ length: count }, (_, i): Leg => {
    const [across, along] = [0.618, 0.414].map((step) => (i * step + 0.5) % 1);
    return {
      quantity: i % 3 ? 1 : -1,
      option: OPTIONS[i % 4],
      strike: 85 + 30 * across,
      maturity: 0.25 + 0.75 * along,
    };
  });
  return { version: 1, model: STOCK, position };
}

/** Seconds, and the most megabytes that the process held meanwhile. */
function measured(job: Job): string {
  let most = 0;
  const start = performance.now();
  job(() => (most = Math.max(most, process.memoryUsage.rss())));
  return `${figure((performance.now() - start) / 1000)} s, ${figure(most / 1e6)} MB`;
}

export function benchGrowth(): void {
  const grid = { spots: linspace(60, 150, 101), times: linspace(0, 0.98, 50) };
  const jobs: [string, number, (size: number) => Job][] = [
    [
      'paths on the paper’s 28 cells',
      1e6,
      (paths) => (onProgress) => price({ ...PAPER_TEST, method: 'monte-carlo', monteCarlo: { paths } }, { onProgress }),
    ],
    ['legs: `valuation`', 100, (legs) => (onProgress) => valuation(bookOf(legs), { onProgress })],
    ['legs: `profile`, 101 × 50', 100, (legs) => (onProgress) => profile(bookOf(legs), { ...grid, onProgress })],
    [
      'legs: `riskByTenor`, 12 tenors',
      100,
      (legs) => (onProgress) => riskByTenor(bookOf(legs), { tenors: linspace(1 / 12, 1, 12), onProgress }),
    ],
  ];
  const rows = jobs.map(([name, size, jobOf]) => {
    measured(jobOf(size / 10));
    return [name, size.toLocaleString('en-GB'), measured(jobOf(size)), measured(jobOf(10 * size))];
  });
  printTable('Positions and paths', ['count of', 'n', 'at n', 'at 10 n'], rows);
}

const stepped = (level: number): CurveSpec => ({
  kind: 'points',
  interpolation: 'step',
  times: [1 / 52, 2 / 52, 1 / 12, 2 / 12, 0.25, 0.5, 0.75, 1],
  values: [1.2, 0.9, 1, 1.3, 0.9, 1, 1.1, 1].map((factor) => factor * level),
});
const NO_TOUCH = encodeLink({
  version: 1,
  model: {
    kind: 'fx',
    dynamics: 'lognormal',
    spot: 1.1,
    rate: stepped(0.04),
    yield: stepped(0.025),
    volatility: stepped(0.08),
  },
  option: { kind: 'touch', pays: 'if-untouched', upper: 1.18, lower: 1.03 },
  maturities: { from: 1 / 24, to: 1, count: 24 },
});

const DRAGS = {
  'the paper’s option': encodeLink({ ...PAPER_TEST, view: { tab: 'position' } }),
  'four legs with dividends, one of them American': encodeLink(bookOf(4)),
};

export async function benchPosition(): Promise<void> {
  await withSites(['dist/page'], async (browser, [site]) => {
    const inRuns = async (link: string, measure: (page: Page) => Promise<number>): Promise<number> => {
      const figures: number[] = [];
      for (let run = 0; run < RUNS; run++) {
        const page = await visit(browser, site + link);
        figures.push(await measure(page));
        await page.close();
      }
      return median(figures);
    };
    const rows: (string | number)[][] = [];
    for (const [name, link] of Object.entries(DRAGS))
      rows.push([
        `pictures a second: ${name}`,
        await inRuns(link, (page) => picturesPerSecond(page, 'Volatility today', 'Map')),
      ]);
    const settling = await inRuns('', async (page) => {
      const start = performance.now();
      await page.evaluate((hash) => (location.hash = hash), NO_TOUCH);
      await page.getByRole('heading', { name: 'Double no-touch' }).first().waitFor();
      await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'), undefined, { polling: 50 });
      return (performance.now() - start) / 1000;
    });
    printTable(
      'Profiles on the page',
      ['', 'measured'],
      [...rows, ['seconds for a double no-touch on stepped curves to settle in Explore', settling]],
    );
  });
}
