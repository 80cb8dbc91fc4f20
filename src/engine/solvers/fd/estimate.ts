import type { Problem, Row } from '../problem';

/** Results as [maturity][order][strike], on a grid with so many cells and such a multiple of the steps. */
export type Solve = (cells: number, refinement: number) => number[][][];

/** What the far edges and rounding can cost, as a share of the spot. No comparison of grids shows it. */
const UNSEEN = 1e-9;
const THIN_REGION = 0.1;
/** Coarser grids than this say nothing about the error. */
const FEWEST_CELLS = 64;
export const FEWEST_STEPS = 16;

export function unseenError({ market }: Problem, value: number, order: number): number {
  return UNSEEN * (Math.abs(value) + market.size * (market.underlyingSlopes[0] / market.size) ** order);
}

/**
 * Solves on the given grid and estimates its error. Space and time are varied apart, since their errors can cancel,
 * and each more than once, since two grids can agree by chance. For a second-order scheme the sum is three to six times the error.
 */
export function withEstimate(problem: Problem, solve: Solve, cells: number, steps: number, refinement = 1): Row[] {
  const fine = solve(cells, refinement);
  if (cells < FEWEST_CELLS || steps * refinement < FEWEST_STEPS) {
    const better = Math.max(2 * refinement, 2 * Math.ceil(FEWEST_STEPS / steps));
    return withEstimate(problem, solve, 2 * Math.max(cells, FEWEST_CELLS), steps, better).map(
      ({ value, error }, i) => ({
        value: fine[i],
        error: error.map((errors, order) =>
          errors.map((own, k) => own + 1.5 * Math.abs(fine[i][order][k] - value[order][k])),
        ),
      }),
    );
  }
  const [half, slower] = [solve(cells >> 1, refinement), solve(cells, refinement / 2)];
  const [slowest, quarter, faster] = [0.5, 1, 2].map((times) => solve(cells >> 2, times * refinement));
  // An exercise region thinner than a cell is missed by all the grids alike.
  const missed = problem.kind === 'american' ? (THIN_REGION * problem.market.size) / cells ** 2 : 0;
  return fine.map((value, i) => ({
    value,
    error: value.map((values, order) =>
      values.map((own, k) => {
        const at = (other: number[][][]): number => other[i][order][k];
        const space = Math.abs(own - at(half)) + Math.abs(own - at(quarter)) / 6;
        const coarseTime = Math.max(Math.abs(at(quarter) - at(slowest)), 4 * Math.abs(at(quarter) - at(faster)));
        const time = Math.max(Math.abs(own - at(slower)), coarseTime);
        return space + time + (order ? 0 : missed) + unseenError(problem, own, order);
      }),
    ),
  }));
}
