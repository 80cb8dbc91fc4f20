import { isExercisable } from '../../contracts/contract';
import { stateUnit } from '../../models/model';
import type { Problem, Row } from '../problem';
import { inParts, partOf } from '../progress';

/** Results as [maturity][order][strike], on a grid with so many intervals and such a multiple of the steps. */
export type Solve = (part: Problem, intervals: number, refinement: number) => number[][][];

/** What the far ends and rounding can cost, as a share of the spot. No comparison of grids shows it. */
const UNSEEN = 1e-9;
/** An exercise region thinner than an interval is worth up to this share of the spot, over intervals². Found by experiment. */
const THIN_REGION = 0.1;
/** At second order, a grid four times coarser is 15 errors away. This makes that 2.5, beside the 3 of one twice coarser. */
const QUARTER_WEIGHT = 1 / 6;
/** Two watch dates are apart if the paths spread between them by this many times the life's deviation, over the intervals. */
const APART = 4;
/** Coarser grids than this say nothing about the error. */
const FEWEST_INTERVALS = 64;
export const FEWEST_STEPS = 16;
/** The grid asked for, then those that it is compared with: by halvings of its intervals, and a multiple of its steps. */
const GRIDS = [
  { halvings: 0, pace: 1 },
  { halvings: 1, pace: 1 },
  { halvings: 0, pace: 0.5 },
  { halvings: 2, pace: 0.5 },
  { halvings: 2, pace: 1 },
  { halvings: 2, pace: 2 },
];

export function unseenError({ model, size }: Problem, value: number, order: number): number {
  return UNSEEN * (Math.abs(value) + size / stateUnit(model) ** order);
}

/** A barrier that is looked at again before the grid has smoothed its last jump leaves an error of the first order. */
function isFirstOrder({ timeline, maturities }: Problem, intervals: number): boolean {
  const shortest = maturities[maturities.length - 1] * (APART / intervals) ** 2;
  return timeline.some(({ time, levels }, i) => i > 1 && levels && time - timeline[i - 1].time < shortest);
}

/**
 * Solves on the given grid and estimates its error. Space and time are varied apart, since their errors can cancel,
 * and each more than once, since two grids can agree by chance. At second order the sum is 5.5 times the error in
 * space plus 3 times that in time.
 */
export function withEstimate(problem: Problem, solve: Solve, intervals: number, steps: number, refinement = 1): Row[] {
  if (intervals < FEWEST_INTERVALS || steps * refinement < FEWEST_STEPS) {
    const fine = solve(partOf(problem, 0, 0.1), intervals, refinement);
    // The distance from a grid that is fine enough, plus the error of that.
    const better = Math.max(2 * refinement, 2 * Math.ceil(FEWEST_STEPS / steps));
    return withEstimate(partOf(problem, 0.1, 1), solve, 2 * Math.max(intervals, FEWEST_INTERVALS), steps, better).map(
      ({ value, error }, i) => ({
        value: fine[i],
        error: error.map((errors, order) =>
          errors.map((own, k) => own + Math.abs(fine[i][order][k] - value[order][k])),
        ),
      }),
    );
  }
  const [fine, half, slower, slowest, quarter, faster] = inParts(
    problem,
    GRIDS,
    (part, { halvings, pace }) => solve(part, intervals >> halvings, pace * refinement),
    ({ halvings, pace }) => pace / 2 ** halvings,
  );
  // All the grids miss a thin region alike.
  const missed = isExercisable(problem.contract) ? (THIN_REGION * problem.model.size) / intervals ** 2 : 0;
  // At first order the quarter grid is 3 errors away, less up to 2 for where the barrier falls between the nodes.
  const quarterWeight = isFirstOrder(problem, intervals) ? 1 : QUARTER_WEIGHT;
  return fine.map((value, i) => ({
    value,
    error: value.map((values, order) =>
      values.map((own, k) => {
        const at = (other: number[][][]): number => other[i][order][k];
        const space = Math.abs(own - at(half)) + quarterWeight * Math.abs(own - at(quarter));
        // Halving the steps moves a second-order result by 3 errors, and doubling them by ¾ of one.
        const coarseTime = Math.max(Math.abs(at(quarter) - at(slowest)), 4 * Math.abs(at(quarter) - at(faster)));
        const time = Math.max(Math.abs(own - at(slower)), coarseTime);
        return space + time + (order ? 0 : missed) + unseenError(problem, own, order);
      }),
    ),
  }));
}
