import { toleranceOf } from '../solvers/accuracy';
import { type AmericanRow, americanByPremium } from '../solvers/exercise';
import { femRows } from '../solvers/fem';
import type { GaussianProblem } from '../solvers/problem';
import { partOf } from '../solvers/progress';

/**
 * By the integral equation; but a cell that it cannot bring within their tolerance goes to finite elements.
 * `fallbacks` holds the reason for each such cell.
 */
export function americanByAnyMeans(problem: GaussianProblem, maturity: number): AmericanRow & { fallbacks: string[] } {
  const solved = americanByPremium(problem, maturity);
  const { value, error } = solved.row;
  const tolerance = toleranceOf(problem, 'elementsWithExercise');
  const rough = problem.strikes.flatMap((_, k) => (error[0][k] <= tolerance ? [] : [k]));
  if (rough.length > 0) {
    // This is too rare to be given a share of the job. It still reports, so that it can be stopped.
    const strikes = rough.map((k) => problem.strikes[k]);
    const [row] = femRows({ ...partOf(problem, 1, 1), strikes, maturities: [maturity] }, tolerance / 4);
    rough.forEach((k, i) => {
      for (let order = 0; order < problem.orders; order++) {
        value[order][k] = row.value[order][i];
        error[order][k] = row.error[order][i];
      }
    });
  }
  return { ...solved, fallbacks: rough.map((k) => solved.failures[k] ?? 'its residual stays above the tolerance') };
}
