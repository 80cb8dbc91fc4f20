// What solving for an input and checking a table cost.
import { JOBS } from '../../compute/jobs';
import { type Option, type Scenario, price } from '../../engine';
import { solveCounting } from '../../engine/inspect';
import { linspace } from '../../engine/numerics';
import { checkPrices } from '../../quotes';
import { printTable } from './report';

const PUT: Option = { kind: 'american', right: 'put' };
const KNOCK_OUT: Option = { kind: 'barrier', right: 'call', knock: 'out', upper: 150 };
/** Milliseconds for each timing. */
const BUDGET = 60;

const cellOf = (option: Option, volatility: number, strike: number, maturity: number): Scenario => ({
  version: 1,
  model: { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0.01, volatility, absorbAtZero: true },
  option,
  strikes: [strike],
  maturities: [maturity],
  method: 'auto',
});

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;

function impliedVolatility(name: string, option: Option): (string | number)[] {
  const cells = [0.15, 0.3, 0.6].flatMap((volatility) =>
    [85, 100, 110].flatMap((strike) => [0.25, 1].map((maturity) => cellOf(option, volatility, strike, maturity))),
  );
  const runs = cells.map((cell) => {
    const { price: prices, milliseconds } = JOBS.timed(cell, BUDGET);
    const start = performance.now();
    let [count, solves] = [0, 0];
    for (; performance.now() - start < BUDGET; solves++)
      count = solveCounting(cell, { unknown: 'volatility', price: prices[0][0] }).prices;
    return { count, one: milliseconds, all: (performance.now() - start) / solves };
  });
  const counts = runs.map(({ count }) => count);
  return [
    name,
    mean(counts),
    String(Math.max(...counts)),
    mean(runs.map(({ one }) => one)),
    mean(runs.map(({ all }) => all)),
  ];
}

async function secondsToCheck(option: Option, strikes: number, maturities: number): Promise<number> {
  const scenario = { ...cellOf(option, 0.3, 100, 1), strikes: linspace(70, 130, strikes) };
  const lines = linspace(0.1, 2, maturities).flatMap((maturity) =>
    price({ ...scenario, maturities: [maturity] }).price[0].map(
      (value, k) => `${scenario.strikes[k]},${maturity},${value}`,
    ),
  );
  const start = performance.now();
  const { summary, verdict } = await checkPrices(scenario, `strike,maturity,price\n${lines.join('\n')}`, {
    tolerance: 1e-4,
  });
  if (verdict !== 'pass') throw new Error(summary);
  return (performance.now() - start) / 1000;
}

export async function benchDesk(): Promise<void> {
  const options = Object.entries({ 'American put': PUT, 'up-and-out call': KNOCK_OUT });
  printTable(
    'Implied volatility, over 18 cells',
    ['option', 'prices, mean', 'prices, most', 'one price, ms', 'one solve, ms'],
    options.map(([name, option]) => impliedVolatility(name, option)),
  );
  const rows = [];
  for (const [name, option] of options)
    rows.push([name, await secondsToCheck(option, 100, 100), await secondsToCheck(option, 1, 10_000)]);
  printTable('Checking 10,000 prices', ['option', '100 maturities, s', '10,000 maturities, s'], rows);
}
