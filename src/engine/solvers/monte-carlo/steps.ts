// The time steps of a simulation. They come in pairs, so that a coarse run can take each pair as one step.
import type { Event } from '../../contracts/timeline';
import { type Moments, coefficientsAt } from '../../models/pde';
import { countBelow, linspace, sortedUnique } from '../../numerics/vector';
import { momentsAt } from '../moments';
import { type Problem, wallsAfter } from '../problem';

/** Pairs of steps up to each maturity, if nothing else asks for more. */
const PAIRS = 12;
/** Pairs for each factor of e by which the drift pulls paths together or apart. */
const PAIRS_FOR_DRIFT = 4;
/** Two barriers are kept this many deviations of a step apart, so that no path is likely to hit both in one. */
const APART = 4;
/** A smile's volatility may change by this share within one deviation of a step. */
const MOST_CHANGE = 0.1;
/** None of those may ask for more than this many times the usual pairs. Beyond it, the bias says what that costs. */
const MOST_REFINEMENT = 64;

export interface Pair {
  times: [from: number, middle: number, to: number];
  /** The variance that each of its two steps adds, in the midst of the paths. */
  variances: [number, number];
}

export const eventBefore = ({ timeline }: Problem, time: number): Event =>
  timeline.findLast((event) => event.time <= time)!;

/** How fast the logarithm of the volatility changes with the state, over the half deviation to each side of the paths' mean. */
function steepnessAt(problem: Problem, mean: number, from: number, to: number): number {
  const { pde, floor } = problem.model;
  const distance = Math.min(Math.sqrt(momentsAt(problem, to).variance), floor ? mean : Infinity) / 2;
  const [below, above] = [-1, 1].map((side) => coefficientsAt(pde, (from + to) / 2, mean + side * distance).variance);
  return Math.abs(Math.log(above / below)) / (4 * distance) || 0;
}

/** From today to the last maturity. They land on every maturity, event and break in a curve. */
export function pairsOf(problem: Problem): Pair[] {
  const { model, maturities, timeline, breaks } = problem;
  const end = maturities[maturities.length - 1];
  const stops = sortedUnique([0, ...maturities, ...timeline.map(({ time }) => time), ...breaks]).filter(
    (t) => t <= end,
  );
  const pairs: Pair[] = [];
  let mean = model.start;
  const after = (from: number, to: number): Moments =>
    model.pde.momentsAfter({ mean, variance: 0, growth: 1 }, from, to);
  for (let n = 1; n < stops.length; n++) {
    const [from, to] = [stops[n - 1], stops[n]];
    const usual = (PAIRS * (to - from)) / maturities[countBelow(maturities, to)];
    const { variance, growth } = after(from, to);
    const [upper, lower] = wallsAfter(problem, eventBefore(problem, from));
    const width = lower ? Math.min(...[from, to].map((t) => upper.level(t) - lower.level(t))) : Infinity;
    const length = Math.min(width / APART, MOST_CHANGE / steepnessAt(problem, mean, from, to));
    const wanted = Math.max(PAIRS_FOR_DRIFT * Math.abs(Math.log(growth)), variance / length ** 2 / 2);
    const count = Math.ceil(Math.max(usual, Math.min(wanted, MOST_REFINEMENT * usual)) - 1e-9) || 1;
    const times = linspace(from, to, 2 * count + 1);
    const added = times.slice(1).map((time, step) => {
      const moments = after(times[step], time);
      mean = moments.mean;
      return Math.max(moments.variance, Number.MIN_VALUE);
    });
    for (let step = 0; step < added.length; step += 2)
      pairs.push({ times: [times[step], times[step + 1], times[step + 2]], variances: [added[step], added[step + 1]] });
  }
  return pairs;
}
