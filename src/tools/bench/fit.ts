// Fitting a smile: beside QuantLib's fit, with both repriced through their local volatility; and on ever larger chains.
import { readFileSync } from 'node:fs';
import { type Scenario, price } from '../../engine';
import { SMILE_RANGES } from '../../engine/inputs';
import { impliedVolatilities } from '../../engine/inspect';
import { blackTimeValue, clamp, linspace, sortedUnique } from '../../engine/numerics';
import { type SmileQuote, fitSmile } from '../../quotes';
import script from './andreasen-huge.py?raw';
import { runCommand } from './command';
import { NO_QUANTLIB, findPython, runPython } from './python';
import { printTable } from './report';

type Quote = Pick<SmileQuote, 'maturity' | 'strike' | 'volatility'>;

const marketAt = (spot: number): Scenario => ({
  version: 1,
  model: { kind: 'equity', dynamics: 'lognormal', spot, rate: 0, yield: 0, volatility: 1, absorbAtZero: true },
  option: { kind: 'european', right: 'call' },
  strikes: [spot],
  maturities: [1],
  method: 'auto',
});

/** An index's skew with no arbitrage: Gatheral and Jacquier's SSVI, at a logarithm of the strike over the spot. */
function indexVolatility(log: number, maturity: number): number {
  const [variance, correlation] = [0.22 ** 2 * maturity, -0.7];
  const x = (0.9 * log) / Math.sqrt(variance * (1 + variance));
  return 0.22 * Math.sqrt((1 + correlation * x + Math.hypot(x + correlation, Math.sqrt(1 - correlation ** 2))) / 2);
}

const strikesAt = (maturity: number, count: number, spot: number): number[] =>
  linspace(-2.5, 1.5, count).map((place) => Number((spot * Math.exp(0.22 * place * Math.sqrt(maturity))).toFixed(2)));

const SURFACE: Quote[] = [9, 37, 72, 100, 191, 282, 646, 827, 1016, 1380, 1744, 2108].flatMap((days) =>
  strikesAt(days / 365, 13, 100).map((strike) => {
    const volatility = Number(indexVolatility(Math.log(strike / 100), days / 365).toFixed(4));
    return { maturity: days / 365, strike, volatility };
  }),
);

/** QuantLib counts whole days. */
const quotesIn = (path: string): Quote[] =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => {
      const [years, strike, volatility] = line.split(',').map(Number);
      return { maturity: Math.round(365 * years) / 365, strike, volatility };
    });

/** The mean and the largest, in volatility points, with prices by finite differences. */
function repricingErrors(fitted: Scenario, quotes: Quote[]): number[] {
  const errors = sortedUnique(quotes.map(({ maturity }) => maturity)).flatMap((maturity) => {
    const own = quotes.filter((quote) => quote.maturity === maturity);
    const grid = { strikes: own.map(({ strike }) => strike), maturities: [maturity] };
    const scenario: Scenario = {
      ...fitted,
      ...grid,
      method: 'fd-forward',
      fd: { nodes: 4001, timeStep: maturity / 1000 },
    };
    const surface = price(scenario);
    const [implied] = impliedVolatilities(scenario, { ...surface, error: [own.map(() => 0)] }, 'black').value;
    return own.map(({ volatility }, k) => 100 * Math.abs(implied[k] - volatility));
  });
  return [errors.reduce((sum, error) => sum + error) / errors.length, Math.max(...errors)];
}

/** Its local volatility changes between expiries, so the table has many slices to each. */
function quantLibRow(quotes: Quote[], spot: number): (string | number)[][] {
  const python = findPython();
  if (!python) console.log(NO_QUANTLIB);
  if (!python) return [];
  const expiries = sortedUnique(quotes.map(({ maturity }) => maturity));
  const parts = Math.floor(200 / expiries.length);
  const ends = expiries.flatMap((end, i) => linspace(expiries[i - 1] ?? 0, end, parts + 1).slice(1));
  const times = ends.map((end, i) => (end + (ends[i - 1] ?? 0)) / 2);
  const prices = linspace(-3.3, 3.3, 200).map((place) => spot * Math.exp(0.12 * Math.sinh(place)));
  const theirs = runPython<{ milliseconds: number; mean: number; largest: number; local: number[][] }>(python, script, {
    quotes,
    spot,
    times,
    prices,
  });
  const slices = ends.map((time, i) => ({
    time,
    prices,
    factors: theirs.local[i].map((each) => clamp(each, ...SMILE_RANGES.factor)),
  }));
  const market = marketAt(spot);
  const scenario = { ...market, model: { ...market.model, smile: { kind: 'table', slices } } } as Scenario;
  return [
    [
      '`AndreasenHugeVolatilityInterpl`',
      theirs.milliseconds,
      100 * theirs.mean,
      100 * theirs.largest,
      ...repricingErrors(scenario, quotes),
    ],
  ];
}

async function benchSurface(quotes: Quote[], spot: number): Promise<void> {
  const text = [
    'Years,Strike,IV',
    ...quotes.map(({ maturity, strike, volatility }) => [maturity, strike, volatility].join()),
  ].join('\n');
  const runs = [];
  while (runs.length < 5) {
    const start = performance.now();
    runs.push({ ...(await fitSmile(text, { scenario: marketAt(spot) })), milliseconds: performance.now() - start });
  }
  const [fit] = runs.sort((a, b) => a.milliseconds - b.milliseconds);
  const own = fit.quotes.map(({ fitted, volatility }) => 100 * Math.abs(fitted - volatility));
  const ours = [
    own.reduce((sum, error) => sum + error) / own.length,
    Math.max(...own),
    ...repricingErrors(fit.scenario as Scenario, quotes),
  ];
  printTable(
    `Fitting ${quotes.length} volatilities: errors in points`,
    ['fit', 'ms', 'its own mean', 'its own largest', 'repriced mean', 'repriced largest'],
    [['`fitSmile`', fit.milliseconds, ...ours], ...quantLibRow(quotes, spot)],
  );
}

/** With an exchange's columns, most of which play no part. */
function chainOf(expiries: number, strikes: number): string {
  const rows = Array.from(
    { length: expiries },
    (_, i) => 3 + 4 * i + Math.round((500 * i * i) / expiries ** 2),
  ).flatMap((days) =>
    strikesAt(days / 365, strikes, 4500).map((strike) => {
      const volatility = indexVolatility(Math.log(strike / 4500), days / 365);
      const value = blackTimeValue(4500, strike, volatility * Math.sqrt(days / 365));
      const [call, put] = [4500 - strike, strike - 4500].map((gain) => value + Math.max(gain, 0));
      const side = (middle: number): string =>
        `${[middle, 0, 0.99 * middle, 1.01 * middle + 0.05].map((each) => each.toFixed(2))},120,${volatility.toFixed(4)},0.5123,0.0012,4321`;
      return `${days},${side(call)},${strike},${side(put)}`;
    }),
  );
  const side = 'Last Sale,Net,Bid,Ask,Volume,IV,Delta,Gamma,Open Interest';
  return [`DTE,${side},Strike,${side}`, ...rows].join('\n');
}

/** `path` is a file of years, strikes and decimal volatilities under a row of headings, in a market with no rates. */
export async function benchFit(path?: string, spot = 100): Promise<void> {
  await benchSurface(path ? quotesIn(path) : SURFACE, spot);
  const rows = [
    [40, 280],
    [40, 2800],
    [200, 560],
  ].map(([expiries, strikes]) => {
    const files = { chain: chainOf(expiries, strikes), scenario: JSON.stringify(marketAt(4500)) };
    return [
      `${expiries} expiries of ${strikes} strikes`,
      files.chain.length / 1e6,
      ...runCommand(files, ['smile', 'chain', '--scenario', 'scenario']),
    ];
  });
  printTable('Fitting large chains', ['chain', 'MB', 'is', 'seconds', 'peak memory, MB'], rows);
}
