// The exercise region as the finite-difference solver finds it, in any regime.
import { clamp } from '../../numerics/vector';
import type { Problem } from '../problem';
import { americanSchedule } from './adaptive';
import { type Snapshot, solveBackward } from './backward';
import { type Extent, momentsOn } from './frame';
import { gridFamily, stopsUpTo } from './grids';
import { stateAt } from './mesh';
import { legsOf } from './payoff';
import { schedule } from './times';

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
function edgeAt({ prices, values, exercise, exercised }: Snapshot, last: number, outward: number): number {
  const [near, far] = [last + 2 * outward, last + 3 * outward];
  const halfway = (prices[last] + prices[last + outward]) / 2;
  if (exercised[near] !== 0 || exercised[far] !== 0) return halfway;
  const [nearRoot, farRoot] = [Math.sqrt(values[near] - exercise[near]), Math.sqrt(values[far] - exercise[far])];
  const edge = prices[near] - (nearRoot * (prices[far] - prices[near])) / (farRoot - nearRoot);
  return farRoot > nearRoot ? clamp(edge, prices[last - 1], prices[last + 1]) : halfway;
}

function spansOf(state: Snapshot, extent: Extent, mesh: Float64Array, margin: number): Span[] {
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
export function regionByGrid(problem: Problem, ownGrid: boolean): { times: number[]; spans: Span[][] } {
  const { model, settings } = problem;
  const [[strike], [maturity]] = [problem.strikes, problem.maturities];
  const plan = ownGrid
    ? schedule(stopsUpTo(problem, maturity), Math.min(settings.fd.timeStep, maturity / 4), () => 2)
    : americanSchedule(problem, maturity);
  const coarse = gridFamily(problem, plan, 'end', { walls: [], firstMaturity: maturity })(4, 1);
  const deviation = Math.sqrt(Math.max(...momentsOn(model, coarse.times).map(({ variance }) => variance)));
  const offset = model.state(strike, 0) - model.start;
  const room = [Math.max(0, -offset) + ROOM * deviation, Math.max(0, offset) + ROOM * deviation] as const;
  const grids = gridFamily(problem, plan, 'end', { walls: [], firstMaturity: maturity, room });
  const grid = ownGrid ? grids(settings.fd.nodes - 1, 1) : grids(FINE.intervals, FINE.refinement);
  const spans: Span[][] = [];
  solveBackward(problem, legsOf(problem)[0], grid, (state) => {
    spans.push(spansOf(state, grid.frame[state.step], grid.mesh, DISTURBED * deviation));
  });
  return { times: grid.times.slice(0, -1), spans: spans.reverse() };
}
