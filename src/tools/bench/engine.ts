import { JOBS } from '../../compute/jobs';
import { PAPER_TEST, PAPER_TIMINGS } from '../../compute/paper';
import { entriesFor, largestGap, referenceFor } from '../../compute/race';
import { type Model, type Scenario, price } from '../../engine';
import { figure, printTable } from './report';

const BUDGET = 1200;

const withModel = (scenario: Scenario, change: object): Scenario => ({
  ...scenario,
  model: { ...scenario.model, ...change } as Model,
});

const BARRIER: Scenario = { ...PAPER_TEST, method: 'auto' };
const AMERICAN = withModel({ ...BARRIER, option: { kind: 'american', right: 'call' } }, { yield: 0.04 });
const TWO_BOUNDARIES = withModel(
  { ...BARRIER, option: { kind: 'american', right: 'put' } },
  { rate: -0.015, yield: -0.04, volatility: 8 },
);

function onGrid(scenario: Scenario, strikes: number, maturities: number, knots = 0): Scenario {
  const times = Array.from({ length: knots }, (_, i) => (i + 1) / knots);
  const volatility = {
    kind: 'points',
    interpolation: 'step',
    times,
    values: times.map((_, i) => 40 + 5 * Math.sin(i)),
  };
  const grid = {
    strikes: { from: 50, to: 80, count: strikes },
    maturities: { from: 1 / 12, to: 1, count: maturities },
  };
  return withModel({ ...scenario, ...grid }, knots ? { volatility } : {});
}

/** One table row a method, with a time and an error for each of its settings. */
function race(title: string, course: Scenario): void {
  const reference = price(referenceFor(course));
  const rows = new Map<string, string[]>();
  for (const { method, scenario } of entriesFor(course).filter(
    (entry) => course !== TWO_BOUNDARIES || entry.method !== 'fredholm',
  )) {
    const own = JOBS.timed(scenario, BUDGET / 2);
    rows.set(method, [
      ...(rows.get(method) ?? []),
      `${figure(largestGap(own, reference))} in ${figure(own.milliseconds)}`,
    ]);
  }
  printTable(
    title,
    ['method', 'largest error, in so many ms, as the setting rises'],
    [...rows].map(([method, cells]) => [`\`${method}\``, cells.join('; ')]),
  );
}

export function benchEngine(): void {
  const time = (scenario: Scenario): number => JOBS.timed(scenario, BUDGET).milliseconds;
  const grids: [number, number, number][] = [
    [20, 20, 0],
    [200, 20, 0],
    [20, 200, 0],
    [200, 200, 0],
    [20, 20, 15],
    [20, 20, 150],
  ];
  const growth = grids.map(([strikes, maturities, knots]) => [
    `${strikes} × ${maturities}${knots ? `, ${knots} knots` : ''}`,
    ...[BARRIER, PAPER_TEST, AMERICAN].map((scenario) => time(onGrid(scenario, strikes, maturities, knots))),
  ]);
  printTable(
    'Growth',
    ['strikes × maturities', 'barrier, `auto`, ms', 'barrier, `fredholm`, ms', 'American, `auto`, ms'],
    growth,
  );
  race('Up-and-out call', BARRIER);
  race('American call', AMERICAN);
  race('American put with two boundaries', TWO_BOUNDARIES);
  const timings = PAPER_TIMINGS.map(({ name, seconds, changes }) => [
    name,
    1000 * seconds,
    time({ ...PAPER_TEST, ...changes }),
  ]);
  printTable("The paper's timing table", ['method', 'in the paper, ms', 'here, ms'], timings);
}
