import { toleranceOf } from '../solvers/accuracy';
import { type AmericanRow, americanByPremium } from '../solvers/exercise';
import { americanByGrid } from '../solvers/fd/adaptive';
import type { GaussianProblem } from '../solvers/problem';
import { partOf } from '../solvers/progress';

/**
 * By the integral equation; but a cell that it cannot bring within their tolerance goes to finite differences.
 * `fallbacks` holds the reason for each such cell.
 */
export function americanByAnyMeans(problem: GaussianProblem, maturity: number): AmericanRow & { fallbacks: string[] } {
  const solved = americanByPremium(problem, maturity);
  const { value, error } = solved.row;
  const tolerance = toleranceOf(problem, 'elementsWithExercise');
  const rough = problem.strikes.flatMap((_, k) => (error[0][k] <= tolerance ? [] : [k]));
  if (rough.length > 0) {
    // This is too rare to be given a share of the job. It still reports, so that it can be stopped.
    const grid = americanByGrid(
      { ...partOf(problem, 1, 1), strikes: rough.map((k) => problem.strikes[k]) },
      maturity,
      tolerance / 4,
    );
    rough.forEach((k, i) => {
      for (let order = 0; order < problem.orders; order++) {
        value[order][k] = grid.value[order][i];
        error[order][k] = grid.error[order][i];
      }
    });
  }
  return { ...solved, fallbacks: rough.map((k) => solved.failures[k] ?? 'its residual stays above the tolerance') };
}
