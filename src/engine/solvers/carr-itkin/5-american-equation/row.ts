// The paper's exercise boundaries for a row of American calls. Prices do not scale with the strike in this model, so
// each strike solves the equation for itself. Its coefficients are smooth in the strike, so it
// starts from those of the strikes before it.
import { NumericalFailure } from '../../../numerics/failure';
import { Lagrange } from '../../../numerics/lagrange';
import { combineInto, zeros } from '../../../numerics/vector';
import type { GaussianProblem } from '../../problem';
import { BoundaryEquation } from './index';
import { type Linearisation, converge, iterateFromCold } from './iteration';

/** A warm start extrapolates through this many strikes. Found by experiment. */
const NEIGHBOURS = 3;

export interface FredholmBoundary {
  /** The underlying's price at each of the times asked for. */
  levels: number[];
  /** Why the iteration did not converge, if it did not. Then `levels` are those of its last iterate. */
  failure?: string;
}

interface Solved {
  strike: number;
  series: number[];
  linear: Linearisation;
}

function extrapolated(neighbours: readonly Solved[], strike: number): number[] {
  const shares = new Lagrange(neighbours.map((solved) => solved.strike)).basis(strike);
  const series = neighbours.map((solved) => solved.series);
  return combineInto(series, shares, zeros(series[0].length));
}

/** Each of the increasing strikes' boundaries, at calendar times from today to the maturity in any order. */
export function fredholmBoundaries(
  problem: GaussianProblem,
  maturity: number,
  strikes: readonly number[],
  times: readonly number[],
): FredholmBoundary[] {
  const equation = new BoundaryEquation(problem, maturity);
  const levelsOf = equation.sampler(times);
  // The nearest comes first.
  let neighbours: Solved[] = [];
  return strikes.map((strike) => {
    const warm =
      neighbours.length > 0
        ? converge(equation, strike, extrapolated(neighbours, strike), neighbours[0].linear)
        : undefined;
    const { iterates, linear, failure } = warm?.linear ? warm : iterateFromCold(equation, strike);
    const series = iterates[iterates.length - 1];
    neighbours = linear ? [{ strike, series, linear }, ...neighbours].slice(0, NEIGHBOURS) : [];
    if (failure) {
      equation.evaluate(strike, series);
      if (!equation.residual.every(Number.isFinite)) throw new NumericalFailure('its equation overflows');
    }
    return { levels: levelsOf(strike, series), failure };
  });
}
