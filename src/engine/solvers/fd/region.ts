// The exercise region as the finite-difference solver finds it, in any regime.
import { clamp, maxAbs } from '../../numerics/vector';
import { momentsOn } from '../moments';
import type { Problem } from '../problem';
import { americanSchedule } from './adaptive';
import { type Snapshot, solveBackward } from './backward';
import { gridFamily, stepsForEvents, stopsUpTo } from './grids';
import { stateAt } from './mesh';
import { legsOf } from './payoff';
import { schedule, timeGrid } from './times';

/**
 * Prices of the underlying at which to exercise. An end is infinite if the region runs on out of sight.
 *
 * @example
 * const isExercised = ([low, high]: Span, spot: number) => low <= spot && spot <= high;
 */
export type Span = [low: number, high: number];

const FINE = { intervals: 2000, refinement: 12 };
/** In standard deviations at expiry: extra room beyond spot and strike, and the margin that a far edge disturbs. */
const ROOM = 5;
const DISTURBED = 2.5;

/** The edge next to exercised node `last`. Time value grows as the square of the distance, so its root is a line. */
function edgeAt({ isOnDate, prices, values, exercise, exercised }: Snapshot, last: number, outward: number): number {
  if (isOnDate) {
    // On a date, holding crosses the payoff at an angle.
    const [inside, outside] = [last, last + outward].map((j) => values[j] - exercise[j]);
    return prices[last] + clamp(inside / (inside - outside), 0, 1) * (prices[last + outward] - prices[last]);
  }
  const [near, far] = [last + 2 * outward, last + 3 * outward];
  const halfway = (prices[last] + prices[last + outward]) / 2;
  if (exercised[near] !== 0 || exercised[far] !== 0) return halfway;
  const [nearRoot, farRoot] = [Math.sqrt(values[near] - exercise[near]), Math.sqrt(values[far] - exercise[far])];
  const edge = prices[near] - (nearRoot * (prices[far] - prices[near])) / (farRoot - nearRoot);
  return farRoot > nearRoot ? clamp(edge, prices[last - 1], prices[last + 1]) : halfway;
}

function spansOf(state: Snapshot, margin: number): Span[] {
  const { extent, mesh } = state;
  const spans: Span[] = [];
  const last = mesh.length - 1;
  const hiddenLow = (j: number): boolean =>
    extent.lowEnd === 'far' && stateAt(extent, mesh[j]) < stateAt(extent, 0) + margin;
  const hiddenHigh = (j: number): boolean => stateAt(extent, mesh[j]) > stateAt(extent, 1) - margin;
  for (let from = 1; from < last; from++) {
    if (!state.exercised[from]) continue;
    let to = from;
    while (state.exercised[to + 1]) to++;
    if (!hiddenLow(to) && !hiddenHigh(from) && state.exercise[from] > 0) {
      const low = hiddenLow(from) ? -Infinity : from === 1 ? 0 : edgeAt(state, from, -1);
      spans.push([low, hiddenHigh(to) || to === last - 1 ? Infinity : edgeAt(state, to, 1)]);
    }
    from = to;
  }
  return spans;
}

/** For a problem with one strike and maturity: on the scenario's own grid, or else on a fine one. */
export function regionByGrid(problem: Problem, ownGrid: boolean): { time: number; isOnDate: boolean; spans: Span[] }[] {
  const { model, settings } = problem;
  const [[strike], [maturity]] = [problem.strikes, problem.maturities];
  const plan = ownGrid
    ? schedule(
        stopsUpTo(problem, maturity),
        Math.min(settings.fd.timeStep, maturity / 4),
        stepsForEvents(problem, maturity),
      )
    : americanSchedule(problem, maturity);
  const deviation = Math.sqrt(
    maxAbs(momentsOn(model, timeGrid(plan, { rough: 'end' }).times).map(({ variance }) => variance)),
  );
  const offset = model.state(strike, 0) - model.start;
  const room = [Math.max(0, -offset) + ROOM * deviation, Math.max(0, offset) + ROOM * deviation] as const;
  const grids = gridFamily(problem, plan, { rough: 'end', firstMaturity: maturity, room });
  const grid = ownGrid ? grids(settings.fd.nodes - 1, 1) : grids(FINE.intervals, FINE.refinement);
  const found: { time: number; isOnDate: boolean; spans: Span[] }[] = [];
  solveBackward(problem, legsOf(problem)[0], grid, (state) => {
    found.push({ time: state.time, isOnDate: state.isOnDate, spans: spansOf(state, DISTURBED * deviation) });
  });
  return found.reverse();
}
