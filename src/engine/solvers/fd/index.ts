// Finite differences (`fd`, `fd-forward`): the comparison of Carr and Itkin's section 3, and the independent check.
//
//     V_t + ½ variance V_zz + drift V_z = rate V,     V ≥ the payoff if it may be exercised
//
// Here z is the model's state, and the coefficients are the model's `pde`. No Gaussian law is used. At a barrier V is what
// a hit gives, at the floor the discounted payoff, and at a far end of the grid, seven deviations out, the payoff.
//
// The grid moves with the mean and the barriers (frame.ts), and is finest where the paths go (mesh.ts, boundary-layers.ts).
// Steps are Crank-Nicolson (stepper.ts, backward-step.ts), and land on every date (grids.ts, times.ts). There the date's
// operators are applied (backward.ts), the result is put back on the grid (projection.ts), and four implicit half steps
// smooth it. One backward solve gives a maturity's value at any time and price (points.ts). Where nothing happens
// on a date and there is no early exercise, its transpose gives all maturities at once (forward.ts).
// The error comes from solving again on coarser grids (estimate.ts).
//
// Sources: R. Rannacher, "Finite element solution of diffusion problems with irregular data", Numerische Mathematik 43
// (1984), for the half steps; C. Reisinger and J. H. Witte, "On the use of policy iteration as an easy way of pricing
// American options", SIAM Journal on Financial Mathematics 3 (2012), for early exercise (numerics/complementarity.ts).
import { ScenarioError } from '../../scenario/error';
import { LIMITS } from '../../scenario/limits';
import type { Problem, Row } from '../problem';
import { inParts } from '../progress';
import { addRow, emptyRow } from '../rows';
import { FEWEST_STEPS, type Solve, withEstimate } from './estimate';
import { solveForward } from './forward';
import { gridFamily } from './grids';
import { legsOf } from '../parity';
import { fdAtPoints } from './points';
import { schedule } from './times';
import { stepsForWalls, stopsForWalls } from './wall-steps';

const STEPS_PER_DOUBLING = 32;

export function checkStepCount({ maturities, settings }: Problem): void {
  const steps = Math.ceil(maturities[maturities.length - 1] / settings.fd.timeStep - 1e-6);
  if (steps > LIMITS.fdSteps) {
    throw new ScenarioError('fd.timeStep', `needs ${steps} steps to the last maturity; the limit is ${LIMITS.fdSteps}`);
  }
}

export const fdBackward = (problem: Problem): Row[] =>
  inParts(
    problem,
    problem.maturities,
    (part, maturity) => fdAtPoints(part, maturity, [{ time: 0, price: problem.model.spot }])[0],
    Number,
  );

export function fdForward(problem: Problem): Row[] {
  const { maturities } = problem;
  const { nodes, timeStep } = problem.settings.fd;
  const [first, last] = [maturities[0], maturities[maturities.length - 1]];
  // The mass starts as a spike and spreads like √t, so early steps are kept short beside the time already gone.
  const doublings: number[] = [];
  for (let t = first / 64; t < Math.min(STEPS_PER_DOUBLING * timeStep, last); t *= 2) doublings.push(t);
  const sweep = stepsForWalls(problem, last);
  const fewest = (from: number, to: number): number =>
    Math.max(sweep(from, to), (STEPS_PER_DOUBLING * (to - from)) / to);
  const plan = schedule([...stopsForWalls(problem, last), ...maturities, ...doublings], timeStep, fewest);
  const totals = maturities.map(() => emptyRow(problem));
  inParts(problem, legsOf(problem), (whole, { layer, sign }) => {
    const grids = gridFamily(layer, plan, { rough: 'start', firstMaturity: first });
    const solve: Solve = ({ progress }, intervals, refinement) =>
      solveForward({ ...layer, progress }, grids(intervals, refinement)[0]);
    withEstimate(whole, solve, nodes - 1, FEWEST_STEPS).forEach((row, i) => addRow(totals[i], row, sign));
  });
  return totals;
}
