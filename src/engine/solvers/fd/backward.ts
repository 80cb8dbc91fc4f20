// The backward PDE for one maturity. All strikes share the grid and its factorisation.
import { amountOf, paidAt } from '../../contracts/payoff';
import type { Event } from '../../contracts/timeline';
import { countBelow, zeroRows } from '../../numerics/vector';
import { intrinsicRow } from '../rows';
import type { Problem } from '../problem';
import { Complementarity } from './complementarity';
import {
  averagingReaderOf,
  crowdsPayoff,
  needsAveraging,
  payoffAcross,
  pricesAfter,
  readerOf,
  takeBetter,
  watchLevels,
} from './events';
import type { BoundaryCondition, Extent } from './frame';
import { LinearStep } from './linear-step';
import { probeAt } from './mesh';
import { type Leg, payoffInto, underlyingInto } from './payoff';
import { type Grid, Stepper } from './stepper';

/** An option that may be exercised, at one time and for one strike. The arrays are reused. */
export interface Snapshot {
  time: number;
  /** Whether this is the choice on a date, with `values` those of holding. Otherwise it is an American step. */
  isOnDate: boolean;
  extent: Extent;
  mesh: Float64Array;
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

class Backward {
  /** As [order][strike]. */
  readonly result: number[][];
  private readonly problem: Problem;
  private readonly leg: Leg;
  private readonly watch?: (state: Snapshot) => void;
  /** For each strike: the values on the grid, and the value at a price of zero. */
  private columns: Float64Array[] = [];
  private readonly atZero: number[];
  private later?: Grid;
  private stepsLeft: number;
  private readonly steps: number;

  constructor(problem: Problem, leg: Leg, steps: number, watch?: (state: Snapshot) => void) {
    this.problem = problem;
    this.leg = leg;
    this.watch = watch;
    this.steps = this.stepsLeft = steps;
    this.result = zeroRows(problem.orders, problem.strikes.length);
    this.atZero = problem.strikes.map((strike) => paidAt(problem.contract.payoff, 0, strike) + leg.bonus);
  }

  /** Takes the values from the payoff, or from the next stretch, back to the start of this one. */
  cross(grid: Grid): void {
    const { problem, leg, atZero } = this;
    const { model, strikes } = problem;
    const { payoff, exercisesEarly } = problem.contract;
    const { times, frame, mesh, events } = grid;
    const [size, last] = [mesh.length, times.length - 1];
    const stepper = new Stepper(problem, grid);
    const linear = new LinearStep(stepper);
    const [low, high] = [0, 1].map(() => new Float64Array(strikes.length));
    const american = exercisesEarly ? new Complementarity(stepper, payoff.sign) : undefined;
    const [prices, rightHandSide, exercise] = [0, 1, 2].map(() => new Float64Array(size));
    const nearsZero = model.positiveBecause && !model.floor && model.dividends.length > 0;
    const boundaryValue = (condition: BoundaryCondition, j: number, k: number): number => {
      if (condition === 'barrier') return leg.atBarrier;
      // No path gets to a far edge, so any value of the right size will do; but a dividend can take a path to zero.
      return condition === 'floor' || (nearsZero && j === 0 && times[0] > 0)
        ? atZero[k]
        : paidAt(payoff, prices[j], strikes[k]) + leg.bonus;
    };
    const intrinsic = intrinsicRow(problem).value;
    const isWatchedBelow = events.get(times[0])!.isWatched && problem.walls.some(({ side }) => side < 0);

    for (let n = last - 1; n >= 0; n--) {
      problem.progress?.(1 - --this.stepsLeft / this.steps);
      if (n === last - 1 || events.has(times[n + 1])) this.meet(grid, n + 1);
      stepper.prepare(n);
      // Without early exercise, only the ends' prices are needed.
      underlyingInto(problem, mesh, frame[n], times[n], prices, american ? 1 : size - 1);

      for (let k = 0; k < strikes.length; k++) {
        atZero[k] = isWatchedBelow ? leg.atBarrier : atZero[k] * stepper.discount;
        if (american) atZero[k] = Math.max(atZero[k], amountOf(payoff, 0, strikes[k]));
        low[k] = boundaryValue(frame[n].lowEnd, 0, k);
        high[k] = boundaryValue(frame[n].highEnd, size - 1, k);
      }
      if (american) american.factor();
      else linear.apply(this.columns, low, high);

      for (let k = 0; k < strikes.length && (american || times[n] === 0); k++) {
        const [strike, values] = [strikes[k], this.columns[k]];
        if (american) {
          stepper.explicitInto(values, rightHandSide);
          rightHandSide[0] = low[k];
          rightHandSide[size - 1] = high[k];
          for (let j = 0; j < size; j++) exercise[j] = amountOf(payoff, prices[j], strike);
          american.solveInto(rightHandSide, exercise, values);
          this.watch?.({
            time: times[n],
            isOnDate: false,
            extent: frame[n],
            mesh,
            column: k,
            prices,
            values,
            exercise,
            exercised: american.exercised,
          });
        }
        if (times[n] > 0) continue;
        const held = readOff(problem, grid, values, american?.exercised);
        const exercisedNow = !held || ((american || events.get(0)!.isExerciseDate) && held[0] < intrinsic[0][k]);
        this.result.forEach((row, order) => (row[k] = exercisedNow ? intrinsic[order][k] : held[order]));
      }
    }
    this.later = grid;
  }

  /** The values at time n of a grid, just before whatever happens there. */
  private meet(grid: Grid, n: number): void {
    const { problem, leg, atZero, later } = this;
    const { payoff, exercisesEarly } = problem.contract;
    const event: Event | undefined = grid.events.get(grid.times[n]);
    const isEnd = n === grid.times.length - 1;
    const before = new Float64Array(grid.mesh.length);
    underlyingInto(problem, grid.mesh, grid.frame[n], grid.times[n], before);
    const after = pricesAfter(problem, event, before);
    const averages = isEnd && later && event && needsAveraging(problem, grid.frame[n], event, later);
    const read = averages
      ? averagingReaderOf(problem, later, before, event, leg.atBarrier)
      : isEnd && later && readerOf(problem, later, after);
    const isCrowded = isEnd && !later && event && crowdsPayoff(problem, grid.frame[n], event);

    this.columns = problem.strikes.map((strike, k) => {
      const values = read ? read(this.columns[k], atZero[k]) : isEnd ? new Float64Array(after.length) : this.columns[k];
      const choose = (prices: Float64Array): void => {
        const exercise = prices.map((price) => amountOf(payoff, price, strike));
        const exercised = Uint8Array.from(exercise, (amount, j) => Number(amount > values[j]));
        this.watch?.({
          time: grid.times[n],
          isOnDate: true,
          extent: grid.frame[n],
          mesh: grid.mesh,
          column: k,
          prices,
          values,
          exercise,
          exercised,
        });
        takeBetter(values, exercise);
        atZero[k] = Math.max(atZero[k], amountOf(payoff, 0, strike));
      };
      if (isCrowded) values.set(payoffAcross(problem, leg, event, before, strike));
      else if (isEnd && !later) {
        payoffInto(problem, after, strike, values);
        for (let j = 0; j < values.length; j++) values[j] += leg.bonus;
      } else if (event?.isExerciseDate) choose(after);
      if (event?.levels && !averages && !isCrowded) watchLevels(problem, after, event.levels, leg.atBarrier, values);
      if (event?.levels && problem.walls.some(({ side }) => side < 0)) atZero[k] = leg.atBarrier;
      if (!exercisesEarly || !event?.dividend) return values;
      choose(before);
      // At expiry the two kinks may share a cell, and only one of them is left.
      const better = payoff.sign > 0 ? Math.max : Math.min;
      if (isEnd && !later)
        payoffInto(
          problem,
          before.map((price, j) => better(price, after[j])),
          strike,
          values,
        );
      return values;
    });
  }
}

/** Values at the spot, as [order][strike]. */
export function solveBackward(
  problem: Problem,
  leg: Leg,
  grids: readonly Grid[],
  watch?: (state: Snapshot) => void,
): number[][] {
  const steps = grids.reduce((sum, { implicit }) => sum + implicit.length, 0);
  const backward = new Backward(problem, leg, steps, watch);
  for (const grid of grids.toReversed()) backward.cross(grid);
  return backward.result;
}
