// The backward PDE for one maturity. All strikes share the grid and its factorisation.
import { paidAt } from '../../contracts/payoff';
import { countBelow, zeroRows } from '../../numerics/vector';
import { intrinsicRow } from '../european';
import type { Problem } from '../problem';
import { Complementarity } from './complementarity';
import type { BoundaryCondition } from './frame';
import { probeAt } from './mesh';
import { type Leg, payoffInto, underlyingInto } from './payoff';
import { type Grid, Stepper } from './stepper';
import { Thomas } from './tridiagonal';

/** An American option at one time, for one strike. The arrays are reused. */
export interface Snapshot {
  step: number;
  /** The strike's place in the problem's list. */
  column: number;
  prices: Float64Array;
  values: Float64Array;
  exercise: Float64Array;
  exercised: Uint8Array;
}

/** The price and its derivatives at the spot. Gamma jumps at an exercise boundary, so no probe reaches across one. */
function readOff(problem: Problem, grid: Grid, values: Float64Array, exercised?: Uint8Array): number[] | undefined {
  const { mesh, frame } = grid;
  const last = mesh.length - 1;
  let [lowest, highest] = [0, last];
  if (exercised) {
    const above = Math.min(Math.max(countBelow(mesh, frame[0].low / (frame[0].low - frame[0].high)), 1), last);
    const held = [above - 1, above].find((j) => j > 0 && j < last && !exercised[j]);
    if (held === undefined) return undefined;
    for (lowest = held; lowest > 0 && !exercised[lowest];) lowest--;
    for (highest = held; highest < last && !exercised[highest];) highest++;
  }
  const { first, weights } = probeAt(mesh, frame[0], [lowest, highest]);
  return weights
    .slice(0, problem.orders)
    .map((row) => row.reduce((sum, weight, j) => sum + weight * values[first + j], 0));
}

/** Values at the spot, as [order][strike]. */
export function solveBackward(problem: Problem, leg: Leg, grid: Grid, watch?: (state: Snapshot) => void): number[][] {
  const { strikes } = problem;
  const { times, frame, mesh } = grid;
  const { payoff, exercisesEarly } = problem.contract;
  const [size, steps] = [mesh.length, times.length - 1];
  const stepper = new Stepper(problem, grid);
  const plain = new Thomas(size);
  const american = exercisesEarly ? new Complementarity(stepper, payoff.sign) : undefined;
  const [prices, rightHandSide, exercise] = [0, 1, 2].map(() => new Float64Array(size));
  // What each unit of the payoff at zero is worth once the floor has been hit.
  let absorbed = 1;
  const boundaryValue = (condition: BoundaryCondition, j: number, strike: number): number => {
    if (condition === 'barrier') return leg.atBarrier;
    // No path gets to a far edge, so any value of the right size will do.
    return condition === 'floor'
      ? absorbed * (paidAt(payoff, 0, strike) + leg.bonus)
      : paidAt(payoff, prices[j], strike) + leg.bonus;
  };

  underlyingInto(problem, mesh, frame[steps], times[steps], prices);
  const columns = strikes.map((strike) => {
    const values = new Float64Array(size);
    payoffInto(problem, prices, strike, values);
    for (let j = 0; j < size; j++) values[j] += leg.bonus;
    return values;
  });

  const result = zeroRows(problem.orders, strikes.length);
  const intrinsic = intrinsicRow(problem).value;
  for (let n = steps - 1; n >= 0; n--) {
    problem.progress?.(1 - n / steps);
    stepper.prepare(n);
    if (american) american.factor();
    else plain.factor(stepper);
    // Without early exercise, only the ends' prices are needed.
    underlyingInto(problem, mesh, frame[n], times[n], prices, american ? 1 : size - 1);
    absorbed = american ? Math.max(1, absorbed * stepper.discount) : absorbed * stepper.discount;

    for (let k = 0; k < strikes.length; k++) {
      const [strike, values] = [strikes[k], columns[k]];
      stepper.explicitInto(values, rightHandSide);
      rightHandSide[0] = boundaryValue(frame[n].lowEnd, 0, strike);
      rightHandSide[size - 1] = boundaryValue(frame[n].highEnd, size - 1, strike);
      if (american) {
        for (let j = 0; j < size; j++) exercise[j] = payoff.amount(prices[j], strike);
        american.solveInto(rightHandSide, exercise, values);
        watch?.({ step: n, column: k, prices, values, exercise, exercised: american.exercised });
      } else plain.solveInto(rightHandSide, values);
      if (n > 0) continue;
      const held = readOff(problem, grid, values, american?.exercised);
      const exercisedNow = !held || (american && held[0] < intrinsic[0][k]);
      result.forEach((row, order) => (row[k] = exercisedNow ? intrinsic[order][k] : held[order]));
    }
  }
  return result;
}
