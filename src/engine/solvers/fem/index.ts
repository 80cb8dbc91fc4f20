// Finite elements (`fem`): the general solver, for any model's coefficients and any timeline.
//
// The equation is solved in the underlying's price (equation.ts). Time is cut into periods (periods.ts), each with a mesh
// that is placed by where the paths go (paths.ts, sizes.ts, mesh.ts) and moves with the barriers.
//
// Without early exercise, one forward pass carries the density from the spot past every maturity (forward.ts), on
// polynomials of high degree (element.ts, forward-step.ts). Dividends, barrier dates and payoffs are integrated against
// it exactly (density.ts). With early exercise, each maturity has a backward pass of second order (backward.ts,
// backward-step.ts, nodal.ts). Either is repeated at finer levels until they agree (surface.ts, extrapolation.ts).
//
// The backward pass also gives any option's value over prices and times (profile.ts), and with its transpose the risk in
// each tenor (sensitivities.ts).
//
// Source: D. A. Kopriva, "Implementing Spectral Methods for Partial Differential Equations" (Springer, 2009), for elements
// on Gauss-Lobatto nodes.
import { isExercisable } from '../../contracts/contract';
import { NOTHING } from '../../contracts/payoff';
import { legsOf } from '../parity';
import type { Problem, Row } from '../problem';
import { inParts } from '../progress';
import { addRow, emptyRow } from '../rows';
import { exerciseRow } from './early-exercise';
import { layerRows } from './surface';

export { LastStretch, type Reached } from './last-stretch';
export { inState } from './levels';
export { type OptionProfile, type ProfileRow, profileByElements } from './profile';
export { corridorAt, isOutside } from './quote';
export { type Change, sensitivitiesByElements } from './sensitivities';
export { hitChancesByElements, quantilesByElements } from './surface';
export { regionByElements, slopesByElements } from './views';
export { type Workings, workingsOf } from './workings';

/** A row for each maturity, with each price's error under the tolerance if the last level allows. */
export function femRows(problem: Problem, tolerance: number): Row[] {
  const { contract, maturities } = problem;
  if (isExercisable(contract))
    return inParts(problem, maturities, (part, maturity) => exerciseRow(part, maturity, tolerance));
  const legs = legsOf(problem).filter(
    ({ layer }) => layer.contract.payoff !== NOTHING || layer.cashAtExpiry || layer.afterHit,
  );
  const totals = maturities.map(() => emptyRow(problem));
  inParts(problem, legs, ({ progress }, { layer, sign }) =>
    layerRows({ ...layer, progress }, tolerance / legs.length).forEach((row, i) => addRow(totals[i], row, sign)),
  );
  return totals;
}
