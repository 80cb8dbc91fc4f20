// American prices, and barriers under a smile, against QuantLib's engines: error against time, in one run.
import { JOBS } from '../../compute/jobs';
import { largestGap, referenceFor } from '../../compute/race';
import { type Scenario, price } from '../../engine';
import { linspace } from '../../engine/numerics';
import { NO_QUANTLIB, findPython, runPython } from './python';
import script from './quantlib.py?raw';
import { figure, printTable } from './report';

interface Run {
  name: string;
  price: number[][];
  milliseconds: number;
}

const STOCK = { kind: 'equity', spot: 100, rate: 0.05, yield: 0.02, volatility: 0.25, absorbAtZero: false } as const;
const GRIDS = {
  one: { strikes: [100], maturities: [1] },
  six: { strikes: [90, 100, 110], maturities: [0.5, 1] },
  surface: { strikes: linspace(80, 120, 21), maturities: linspace(1 / 6, 1, 21) },
};
const DIVIDENDS = [0.15, 0.4, 0.65, 0.9].map((time) => ({ time, amount: 1 }));

const american = (grid: keyof typeof GRIDS, right: 'call' | 'put', model: object = {}): Scenario => ({
  version: 1,
  model: { ...STOCK, dynamics: 'lognormal', ...model },
  option: { kind: 'american', right },
  ...GRIDS[grid],
  method: 'auto',
});

const underCev = (grid: keyof typeof GRIDS): Scenario => ({
  ...american(grid, 'call', { yield: STOCK.rate, smile: { kind: 'cev', beta: 0.5 } }),
  option: { kind: 'barrier', right: 'call', knock: 'out', upper: 130 },
});

const ENGINES: Record<string, Record<string, Scenario>> = {
  QdFpAmericanEngine: {
    'one put': american('one', 'put'),
    'one call, q = 7%': american('one', 'call', { yield: 0.07 }),
    '21 × 21 puts': american('surface', 'put'),
  },
  FdBlackScholesVanillaEngine: {
    'one put, four dividends': american('one', 'put', { yield: 0, dividends: DIVIDENDS }),
    'six puts, four dividends': american('six', 'put', { yield: 0, dividends: DIVIDENDS }),
  },
  FdOrnsteinUhlenbeckVanillaEngine: {
    'six puts, normal σ = 20': american('six', 'put', { dynamics: 'normal', volatility: 20 }),
  },
  FdBlackScholesBarrierEngine: {
    'one up-and-out call': underCev('one'),
    'six up-and-out calls': underCev('six'),
  },
};

function raceRow(python: string, name: string, scenario: Scenario): string[] {
  const [theirs] = runPython<Run[][]>(python, script, [scenario]);
  const ours = (['draft', 'standard', 'fine'] as const).map((accuracy) => ({
    ...JOBS.timed({ ...scenario, numerics: { accuracy } }, 1500),
    name: accuracy,
  }));
  const reference = theirs.find((run) => run.name === 'high precision') ?? price(referenceFor(scenario));
  const text = (run: Run): string => {
    const gap = largestGap(run, reference);
    return `${run.name}: ${gap ? `${figure(gap)} in ` : ''}${figure(run.milliseconds)}`;
  };
  return [name, ours.map(text).join('; '), theirs.map(text).join('; ')];
}

export function benchQuantLib(): void {
  const python = findPython();
  if (!python) return console.log(NO_QUANTLIB);
  for (const [engine, cases] of Object.entries(ENGINES)) {
    const rows = Object.entries(cases).map(([name, scenario]) => raceRow(python, name, scenario));
    printTable(`Against ${engine}`, ['error, and ms', '`auto`', `\`${engine}\``], rows);
  }
}
