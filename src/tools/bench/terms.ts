// Lognormal surfaces, term sheets and smiles, and how their cost grows with the dates.
import { JOBS } from '../../compute/jobs';
import type { Option, Scenario } from '../../engine';
import { withField } from '../../engine/inputs';
import { linspace } from '../../engine/numerics';
import { figure, printTable } from './report';

const UP_OUT = { kind: 'barrier', right: 'call', knock: 'out', upper: 130 } as const;
const AMERICAN = { kind: 'american', right: 'put' } as const;
const KNOCK_OUT_PUT = { ...AMERICAN, knock: 'out', upper: 125 } as const;

const VOLATILITY = { lognormal: 0.25, normal: 25 };

/** The dividends come to 4 a year, however many they are. */
function onStock(
  side: number,
  option: Option,
  payments = 0,
  dynamics: keyof typeof VOLATILITY = 'lognormal',
): Scenario {
  const dividends = Array.from({ length: payments }, (_, i) => ({ time: (i + 0.6) / payments, amount: 4 / payments }));
  const curves = { rate: 0.05, yield: payments ? 0 : 0.02, volatility: VOLATILITY[dynamics] };
  return {
    version: 1,
    model: { kind: 'equity', dynamics, spot: 100, ...curves, absorbAtZero: true, dividends },
    option,
    strikes: { from: 80, to: 120, count: side },
    maturities: { from: 1 / 12, to: 1, count: side },
    method: 'auto',
  };
}

const watched = (count: number): Scenario => onStock(41, { ...UP_OUT, monitoring: { every: 1 / count } });
const inWindows = (count: number): Scenario => {
  const windows = Array.from({ length: count }, (_, i): [number, number] => [(i + 0.3) / count, (i + 0.7) / count]);
  return onStock(41, { ...UP_OUT, monitoring: { windows } });
};

/** A table with so many slices in the year, each with nine prices. */
function underTable(scenario: Scenario, count: number): Scenario {
  const deviations = linspace(-2.4, 2, 9);
  const slices = linspace(1 / count, 1, count).map((time) => ({
    time,
    prices: deviations.map((each) => 100 * Math.exp(0.25 * each * Math.sqrt(time))),
    factors: deviations.map((each) => Math.hypot(1 - 0.38 * each, 0.22 * each)),
  }));
  return withField(scenario, 'model.smile', { kind: 'table', slices });
}

/** A name, the usual count of dates, and the scenario with so many. */
const CASES: [string, number, (count: number) => Scenario][] = [
  ['barrier, 41 × 41', 0, () => onStock(41, UP_OUT)],
  ['watched weekly', 52, watched],
  ['watched daily', 252, watched],
  ['watched in a window', 1, inWindows],
  ['with dividends', 4, (count) => onStock(41, UP_OUT, count)],
  ['under CEV', 0, () => withField(onStock(41, UP_OUT), 'model.smile', { kind: 'cev', beta: 0.5 })],
  ['under a table', 5, (count) => underTable(onStock(41, UP_OUT), count)],
  ['American put, 21 × 21', 0, () => onStock(21, AMERICAN)],
  ['with dividends', 4, (count) => onStock(21, AMERICAN, count)],
  ['under a table', 5, (count) => underTable(onStock(21, AMERICAN), count)],
  ['with a barrier', 0, () => onStock(21, KNOCK_OUT_PUT)],
  ['Bermudan, monthly', 12, (count) => onStock(21, { kind: 'bermudan', right: 'put', exercise: { every: 1 / count } })],
];

export function benchTerms(): void {
  const time = (scenario: Scenario): number => JOBS.timed(scenario, 1500).milliseconds;
  const rows = CASES.map(([name, count, scenarioWith]) =>
    count
      ? [name, String(count), time(scenarioWith(count)), time(scenarioWith(10 * count))]
      : [name, '', time(scenarioWith(0)), ''],
  );
  rows.push(['American put, dividends, normal', '4', time(onStock(21, AMERICAN, 4, 'normal')), '']);
  printTable('Term sheets', ['surface', 'dates', 'ms', 'at ten times the dates, ms'], rows);
  console.log(`\nPeak memory of the whole run: ${figure(process.resourceUsage().maxRSS / 1000)} MB`);
}
