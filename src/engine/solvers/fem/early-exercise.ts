// Prices with early exercise, from backward passes with ever more cells and steps. Each level has twice as many of both
// as the last, and so a quarter of the error. Richardson's extrapolation removes that, and its changes give the estimate.
import { amountOf } from '../../contracts/payoff';
import { clamp, countBelow, tabulate } from '../../numerics/vector';
import { NOTEWORTHY } from '../accuracy';
import type { Problem, Row } from '../problem';
import { emptyRow, mayExerciseToday } from '../rows';
import { type Slice, passBack } from './backward';
import type { Column } from './backward-step';
import { inState, progressOfLevel, roundingOf } from './levels';
import { meshesOf } from './mesh';
import { periodsOf } from './periods';
import { Schedule } from './schedule';
import type { Resolution } from './sizes';

/** Three extrapolations, which the estimate needs, take four levels. */
const FEWEST_LEVELS = 4;
const LAST_LEVEL = 7;
/** No level is begun that would take more cells times steps than this for one strike: about two seconds. */
const MOST_WORK = 6e7;
/** A step costs this many times as much on a mesh that moves. */
const WHEN_MOVING = 8;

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

/**
 * Cells place the exercise boundary only to within one or two. With the spot that near to it, all levels may exercise
 * where the option is in truth held, or the reverse. The error is then up to gamma's jump, and what that adds up to.
 */
function doubtsNear(node: number, prices: Float64Array, excess: (j: number) => number): number[] {
  const [from, to] = [Math.max(node - 2, 1), Math.min(node + 2, prices.length - 2)];
  const near = tabulate(to - from + 1, (i) => from + i);
  if (near.every((j) => excess(j) > 0) || near.every((j) => excess(j) <= 0)) return [0, 0, 0];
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

interface Estimate {
  value: number;
  /** The error if the levels go on as they have, and one that allows for their being uneven. */
  likely: number;
  error: number;
}

/** The last change in a sequence. Two results can agree by chance, so the change before counts too, cut by a factor. */
function lastChange(results: readonly number[], factor: number): number {
  const [before, previous, last] = results.slice(-3);
  return Math.max(Math.abs(last - previous), Math.abs(previous - before) / factor);
}

function extrapolated(readings: readonly Reading[], order: number): Estimate {
  const levels = readings.slice(-FEWEST_LEVELS).map(({ values }) => values[order]);
  const better = levels.slice(1).map((value, n) => value + (value - levels[n]) / 3);
  const doubt = readings[readings.length - 1].doubts[order];
  // What extrapolation leaves is mostly of third order. But an exercise boundary makes that uneven, so the error counts on
  // second order alone, and on the removal of only half of the finest level's error, which is a third of its change.
  return {
    value: better[better.length - 1],
    likely: Math.max(lastChange(better, 8) / 2, doubt),
    error: Math.max(lastChange(better, 4), lastChange(levels, 4) / 6, doubt),
  };
}

export function exerciseRow(problem: Problem, maturity: number, tolerance: number): Row {
  const { model, contract, strikes, orders } = problem;
  const schedule = new Schedule({ ...problem, maturities: [maturity] });
  const meshes = meshesOf(schedule, periodsOf(schedule), resolutionFor(tolerance / problem.size));
  const row = emptyRow(problem);
  const readings = strikes.map((): Reading[] => []);
  let open = strikes.map((_, k) => k);

  for (let level = 0, work = 0; open.length > 0 && level <= LAST_LEVEL; level++) {
    if (level >= FEWEST_LEVELS && 4 * work > MOST_WORK) break;
    work = 0;
    const today = passBack(
      schedule,
      meshes,
      open.map((k) => strikes[k]),
      level,
      {
        progress: progressOfLevel(problem, level, FEWEST_LEVELS),
        atStep: ({ prices, mesh }) => (work += prices.length * (mesh.moves ? WHEN_MOVING : 1)),
      },
    );
    open.forEach((k, i) => readings[k].push(readingOf(problem, today, today.columns[i])));
    if (level + 1 < FEWEST_LEVELS) continue;
    for (const k of open) {
      const offer = [amountOf(contract.payoff, model.spot, strikes[k]), contract.payoff.slope, 0];
      const { value: held, error: doubt } = extrapolated(readings[k], 0);
      const isExercised = mayExerciseToday(problem) && (readings[k].at(-1)!.isExercised || held < offer[0]);
      for (let order = 0; order < orders; order++) {
        const { value, error } = extrapolated(readings[k], order);
        const isSure = !isExercised || held + doubt < offer[0];
        row.value[order][k] = isExercised ? offer[order] : value;
        row.error[order][k] = isSure || order === 0 ? error : error + Math.abs(value - offer[order]);
      }
    }
    open = open.filter((k) => {
      const { likely, error } = extrapolated(readings[k], 0);
      return !(likely <= tolerance && error <= NOTEWORTHY * tolerance);
    });
  }
  return inState(problem, roundingOf(schedule, row, maturity));
}
