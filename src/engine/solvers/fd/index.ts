// Finite differences (`fd`, `fd-forward`): the comparison of Carr and Itkin's section 3, and the independent check.
//
//     V_t + ½ σ² V_zz + (a + μ z) V_z = (r + r₁ z) V,     V ≥ the payoff if it may be exercised
//
// Here z is the model's state, a + μ z its risk-neutral drift, and r + r₁ z the short rate. These are the model's `pde`,
// which it states straight from its own equation. No transition, claim or gain is used. V is the rebate at a barrier, the
// discounted payoff at the floor, and the payoff at a far edge, seven deviations out.
//
// The grid moves with the mean and the barriers (frame.ts), and is finest where the paths go (mesh.ts, boundary-layers.ts).
// Steps are Crank-Nicolson after four implicit half steps (times.ts, stepper.ts, linear-step.ts), from a payoff averaged over its
// interval (payoff.ts). backward.ts solves for one maturity; forward.ts is its transpose, for all at once. The error
// comes from solving again on coarser grids (estimate.ts). A long row of strikes, with no exercise and no event, is taken
// through the same backward steps in transposed order.
//
// Sources: R. Rannacher, "Finite element solution of diffusion problems with irregular data", Numerische Mathematik 43
// (1984), for the start; C. Reisinger and J. H. Witte, "On the use of policy iteration as an easy way of pricing
// American options", SIAM Journal on Financial Mathematics 3 (2012), for early exercise (complementarity.ts).
//
// Steps land on every event, and four implicit half steps smooth what it leaves (events.ts, grids.ts).
//
// `fd-forward` refuses early exercise, and any event. Both refuse more than a million steps.
import { isExercisable } from '../../contracts/contract';
import { addScaled } from '../../numerics/vector';
import { ScenarioError } from '../../scenario/error';
import { LIMITS } from '../../scenario/limits';
import type { Problem, Row } from '../problem';
import { inParts } from '../progress';
import { addRow, emptyRow } from '../rows';
import { solveBackward } from './backward';
import { boundaryErrorInto, lossBetweenSteps } from './boundary-error';
import { FEWEST_STEPS, type Solve, withEstimate } from './estimate';
import { solveForward } from './forward';
import { gridFamily, stepsForEvents } from './grids';
import { legsOf, onLeg } from './payoff';
import { schedule } from './times';
import { stepsForWalls, stopsForWalls } from './wall-steps';

const STEPS_PER_DOUBLING = 32;

export function checkStepCount({ maturities, settings }: Problem): void {
  const steps = Math.ceil(maturities[maturities.length - 1] / settings.fd.timeStep - 1e-6);
  if (steps > LIMITS.fdSteps) {
    throw new ScenarioError('fd.timeStep', `needs ${steps} steps to the last maturity; the limit is ${LIMITS.fdSteps}`);
  }
}

/**
 * With no exercise and no event, the price is the probe times a product of the steps' matrices times the payoff. Multiplied
 * from the probe's end, the same steps on the same grid cost one solve for each order, and none for each strike.
 */
const isQuickerTransposed = (problem: Problem): boolean =>
  !isExercisable(problem.contract) && problem.timeline.length === 1 && problem.strikes.length > 8 * problem.orders;

function backwardRow(problem: Problem, maturity: number): Row {
  const { nodes, timeStep } = problem.settings.fd;
  const total = emptyRow(problem);
  inParts(problem, legsOf(problem), (whole, leg) => {
    const own = onLeg(whole, leg);
    const [forWalls, forEvents] = [stepsForWalls(problem, maturity), stepsForEvents(own, maturity)];
    const fewest = (from: number, to: number): number => Math.max(forWalls(from, to), forEvents(from, to));
    const plan = schedule(stopsForWalls(own, maturity), Math.min(timeStep, maturity / 4), fewest);
    const grids = gridFamily(own, plan, { rough: 'end', firstMaturity: maturity });
    const bounds = emptyRow(problem);
    const watch = boundaryErrorInto(bounds.error, problem);
    const solve: Solve = (part, intervals, refinement) => [
      solveBackward(
        part,
        leg,
        grids(intervals, refinement),
        intervals === nodes - 1 && refinement === 1 ? watch : undefined,
      ),
    ];
    const transposed: Solve = (part, intervals, refinement) =>
      solveForward({ ...part, maturities: [maturity] }, leg, grids(intervals, refinement)[0]);
    const [row] = withEstimate(
      own,
      isQuickerTransposed(own) ? transposed : solve,
      nodes - 1,
      Math.max(4, maturity / timeStep),
    );
    if (problem.contract.exercisesEarly) addScaled(row.error[0], lossBetweenSteps(problem, plan), 1);
    addRow(total, addRow(row, bounds, 1), leg.sign);
  });
  return total;
}

export const fdBackward = (problem: Problem): Row[] => inParts(problem, problem.maturities, backwardRow, Number);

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
  inParts(problem, legsOf(problem), (whole, leg) => {
    const grids = gridFamily(onLeg(problem, leg), plan, { rough: 'start', firstMaturity: first });
    const solve: Solve = (part, intervals, refinement) => solveForward(part, leg, grids(intervals, refinement)[0]);
    withEstimate(whole, solve, nodes - 1, FEWEST_STEPS).forEach((row, i) => addRow(totals[i], row, leg.sign));
  });
  return totals;
}
