// Crank-Nicolson after Rannacher steps, on a non-uniform grid. These solvers are the independent check: they work
// from the risk-neutral PDE's coefficients, and share nothing with the integral equations but the curves.
import type { Problem, Row } from '../problem';
import { addRow, emptyRow } from '../rows';
import { ScenarioError } from '../../scenario/error';
import { LIMITS } from '../../scenario/limits';
import { solveBackward } from './backward';
import { boundaryErrorInto } from './boundary-error';
import { FEWEST_STEPS, withEstimate } from './estimate';
import { solveForward } from './forward';
import { gridFamily } from './grids';
import { legsOf } from './payoff';
import { schedule } from './times';
import { stepsForWalls, stopsForWalls } from './wall-steps';

const STEPS_PER_DOUBLING = 32;

export function checkStepCount({ maturities, settings }: Problem): void {
  const steps = Math.ceil(maturities[maturities.length - 1] / settings.fd.timeStep - 1e-6);
  if (steps > LIMITS.fdSteps) {
    throw new ScenarioError('fd.timeStep', `needs ${steps} steps to the last maturity; the limit is ${LIMITS.fdSteps}`);
  }
}

export function fdBackward(problem: Problem): Row[] {
  const { nodes, timeStep } = problem.settings.fd;
  return problem.maturities.map((maturity) => {
    const plan = schedule(
      stopsForWalls(problem, maturity),
      Math.min(timeStep, maturity / 4),
      stepsForWalls(problem, maturity),
    );
    return legsOf(problem).reduce((total, leg) => {
      const grids = gridFamily(problem, plan, 'end', { walls: leg.walls, firstMaturity: maturity });
      const bounds = emptyRow(problem);
      const watch = boundaryErrorInto(bounds.error, problem);
      const solve = (intervals: number, refinement: number): number[][][] => [
        solveBackward(
          problem,
          leg,
          grids(intervals, refinement),
          intervals === nodes - 1 && refinement === 1 ? watch : undefined,
        ),
      ];
      const [row] = withEstimate(problem, solve, nodes - 1, Math.max(4, maturity / timeStep));
      return addRow(total, addRow(row, bounds, 1), leg.sign);
    }, emptyRow(problem));
  });
}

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
  for (const leg of legsOf(problem)) {
    const grids = gridFamily(problem, plan, 'start', { walls: leg.walls, firstMaturity: first });
    const solve = (intervals: number, refinement: number): number[][][] =>
      solveForward(problem, leg, grids(intervals, refinement));
    withEstimate(problem, solve, nodes - 1, FEWEST_STEPS).forEach((row, i) => addRow(totals[i], row, leg.sign));
  }
  return totals;
}
