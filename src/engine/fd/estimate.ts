import type { Problem, Row } from '../problem/problem';

/** Results as [maturity][order][strike], on a grid with so many cells and such a multiple of the steps. */
export type Solve = (cells: number, refinement: number) => number[][][];

/** What the far edges and rounding can cost, as a share of the spot. No comparison of grids shows it. */
const UNSEEN = 1e-9;
/** Coarser grids than this say nothing about the error. */
const FEWEST_CELLS = 64;
export const FEWEST_STEPS = 16;

export function unseenError({ market }: Problem, value: number, order: number): number {
  return UNSEEN * (Math.abs(value) + market.size * (market.underlyingSlopes[0] / market.size) ** order);
}

/**
 * Solves on the given grid and estimates its error. Space and time are coarsened apart, since their errors can cancel.
 * For a second-order scheme the sum below is about four times the true error.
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
  const [space, time, both] = [
    solve(cells >> 1, refinement),
    solve(cells, refinement / 2),
    solve(cells >> 2, refinement / 4),
  ];
  return fine.map((value, i) => ({
    value,
    error: value.map((values, order) =>
      values.map((own, k) => {
        const off = (other: number[][][]): number => Math.abs(own - other[i][order][k]);
        return off(space) + off(time) + off(both) / 12 + unseenError(problem, own, order);
      }),
    ),
  }));
}
