// American options by each method that works from a boundary.
import { americanByGrid } from '../solvers/fd/adaptive';
import { toleranceOf } from '../solvers/accuracy';
import type { Problem } from '../solvers/problem';
import { type AmericanRow, americanByPremium, americanOnBoundaries } from '../solvers/exercise';
import { fredholmBoundaries } from './fredholm';

/** By the integral equation; but a cell that it cannot bring within their tolerance goes to finite differences. */
export function americanByAnyMeans(problem: Problem, maturity: number): AmericanRow & { byGrid: boolean } {
  const solved = americanByPremium(problem, maturity);
  const { value, error } = solved.row;
  const tolerance = toleranceOf(problem, 'americanByGrid');
  const rough = problem.strikes.flatMap((_, k) => (error[0][k] <= tolerance ? [] : [k]));
  if (rough.length > 0) {
    const grid = americanByGrid({ ...problem, strikes: rough.map((k) => problem.strikes[k]) }, maturity, tolerance / 4);
    rough.forEach((k, i) => {
      for (let order = 0; order < problem.orders; order++) {
        value[order][k] = grid.value[order][i];
        error[order][k] = grid.error[order][i];
      }
    });
  }
  return { ...solved, byGrid: rough.length > 0 };
}

/**
 * The paper's boundaries, put through the premium formula, which forgives an error in them. Values as [order][strike].
 * Only the strikes that are `wanted` get a boundary; the others are European.
 */
export function americanByFredholm(
  problem: Problem,
  maturity: number,
  wanted: readonly boolean[],
): { values: number[][]; converged: boolean } {
  let converged = true;
  const strikes = problem.strikes.filter((_, k) => wanted[k]);
  const values = americanOnBoundaries(problem, maturity, (times) => {
    const boundaries = strikes.length > 0 ? fredholmBoundaries(problem, maturity, strikes, times) : [];
    converged = boundaries.every((boundary) => boundary.converged);
    return wanted.map((has) => (has ? boundaries.shift()!.levels : undefined));
  });
  return { values, converged };
}
