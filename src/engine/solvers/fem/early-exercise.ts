// Prices with early exercise, from backward passes at ever finer levels (extrapolation.ts).
import { amountOf } from '../../contracts/payoff';
import { clamp, countBelow, tabulate } from '../../numerics/vector';
import { NOTEWORTHY } from '../accuracy';
import type { Problem, Row } from '../problem';
import { emptyRow, mayExerciseToday } from '../rows';
import { type Slice, type Watcher, passBack } from './backward';
import type { Column } from './backward-step';
import { type Estimate, extrapolated, refine } from './extrapolation';
import { inState, roundingOf } from './levels';
import { meshesOf } from './mesh';
import { periodsOf } from './periods';
import { Schedule } from './schedule';
import type { Resolution } from './sizes';

/** No level is begun that would take more cells times steps than this for one strike: about two seconds. */
const MOST_WORK = 6e7;

/** A mesh on which the fewest levels mostly meet a tolerance, given as a share of the spot. */
export function resolutionFor(share: number): Resolution {
  const scale = clamp((share / 1e-6) ** (1 / 4), 0.8, 2.5);
  return { atFeature: 0.29 * scale, growth: 0.26 * scale, deviations: 5.5, outskirts: 3, nearZero: 3e-3 };
}

/** One strike at one level. */
interface Reading {
  /** The price, delta and gamma of holding on, and what the level cannot see of each. */
  values: number[];
  doubts: number[];
  isExercised: boolean;
}

const NO_DOUBTS = [0, 0, 0];

/**
 * Cells place the exercise boundary only to within one or two. With the spot that near to it, all levels may exercise
 * where the option is in truth held, or the reverse. The error is then up to gamma's jump, and what that adds up to.
 */
export function doubtsNear(node: number, prices: Float64Array, excess: (j: number) => number): number[] {
  const [from, to] = [Math.max(node - 2, 1), Math.min(node + 2, prices.length - 2)];
  let held = 0;
  for (let j = from; j <= to; j++) held += Number(excess(j) > 0);
  if (held === 0 || held > to - from) return NO_DOUBTS;
  const near = tabulate(to - from + 1, (i) => from + i);
  const slope = (j: number): number => (excess(j + 1) - excess(j)) / (prices[j + 1] - prices[j]);
  const gamma = Math.max(...near.map((j) => (2 * Math.abs(slope(j) - slope(j - 1))) / (prices[j + 1] - prices[j - 1])));
  const cell = Math.max(prices[node + 1] - prices[node], prices[node] - prices[node - 1]);
  return [(gamma * cell ** 2) / 8, gamma * cell, 2 * gamma];
}

/** From the parabola through the spot's node and its two neighbours. */
export function readingOf({ model: { spot }, contract }: Problem, { prices, mesh }: Slice, column: Column): Reading {
  const values = column.waiting ?? column.live;
  const cells = (prices.length - 1) / (mesh.edges.length - 1);
  const [lower, upper] = mesh.onBarriers;
  const above = clamp(countBelow(prices, spot), 1, prices.length - 1);
  const nearest = spot - prices[above - 1] < prices[above] - spot ? above - 1 : above;
  const j = clamp(nearest, Math.max(lower, 0) * cells + 1, (upper < 0 ? prices.length - 1 : upper * cells) - 1);
  const slopes = [j - 1, j].map((i) => (values[i + 1] - values[i]) / (prices[i + 1] - prices[i]));
  const bend = (slopes[1] - slopes[0]) / (prices[j + 1] - prices[j - 1]);
  const [offset, fromBelow] = [spot - prices[j], spot - prices[j - 1]];
  const isAmerican = contract.exercisesEarly && !column.waiting;
  const excess = (i: number): number => values[i] - amountOf(contract.payoff, prices[i], column.strike);
  return {
    values: [values[j] + offset * (slopes[0] + bend * fromBelow), slopes[0] + bend * (offset + fromBelow), 2 * bend],
    doubts: isAmerican ? doubtsNear(j, prices, excess) : [0, 0, 0],
    isExercised: isAmerican && excess(j) <= 0 && excess(nearest) <= 0,
  };
}

function estimateOf(readings: readonly Reading[], order: number): Estimate {
  const { value, likely, error } = extrapolated(
    readings.map(({ values }) => values),
    order,
    true,
  );
  const doubt = readings[readings.length - 1].doubts[order];
  return { value, likely: Math.max(likely, doubt), error: Math.max(error, doubt) };
}

export function exerciseRow(problem: Problem, maturity: number, tolerance: number): Row {
  const { model, contract, strikes, orders } = problem;
  const schedule = new Schedule({ ...problem, maturities: [maturity] });
  const meshes = meshesOf(schedule, periodsOf(schedule), resolutionFor(tolerance / problem.size));
  const row = emptyRow(problem);
  const readings = strikes.map((): Reading[] => []);
  let open = strikes.map((_, k) => k);

  const run = (level: number, watcher: Watcher): void => {
    const today = passBack(
      schedule,
      meshes,
      open.map((k) => strikes[k]),
      level,
      watcher,
    );
    open.forEach((k, i) => readings[k].push(readingOf(problem, today, today.columns[i])));
  };
  refine(problem, MOST_WORK, run, () => {
    open = open.filter((k) => {
      const { likely, error } = estimateOf(readings[k], 0);
      return !(likely <= tolerance && error <= NOTEWORTHY * tolerance);
    });
    return open.length === 0;
  });

  strikes.forEach((strike, k) => {
    const offer = [amountOf(contract.payoff, model.spot, strike), contract.payoff.slope, 0];
    const { value: held, error: doubt } = estimateOf(readings[k], 0);
    const isExercised = mayExerciseToday(problem) && (readings[k].at(-1)!.isExercised || held < offer[0]);
    for (let order = 0; order < orders; order++) {
      const { value, error } = estimateOf(readings[k], order);
      const isSure = !isExercised || held + doubt < offer[0];
      row.value[order][k] = isExercised ? offer[order] : value;
      row.error[order][k] = isSure || order === 0 ? error : error + Math.abs(value - offer[order]);
    }
  });
  return inState(problem, roundingOf(schedule, row, maturity));
}
