// One step back in time for every strike: the values at the grid's two ends, then the linear or the American solve.
import type { Value } from '../../contracts/operators';
import { amountOf, amountsInto } from '../../contracts/payoff';
import { type Layer, valueAtExpiry } from '../layer';
import { Complementarity } from '../../numerics/complementarity';
import type { BoundaryCondition } from './frame';
import { LinearStep } from './linear-step';
import { pricesInto } from './mesh';
import type { Slice } from './slice';
import { type Grid, Stepper } from './stepper';

/** Takes a slice to the grid's time before it, writing over its arrays. `afterHit` is what a hit gives at that time. */
export type BackwardStep = (later: Slice, afterHit: readonly Value[]) => Slice;

export function backwardStepOn(layer: Layer, grid: Grid): BackwardStep {
  const { model, strikes } = layer;
  const { payoff, exercisesEarly } = layer.contract;
  const { times, frame, mesh } = grid;
  const last = mesh.length - 1;
  const stepper = new Stepper(layer, grid);
  const linear = new LinearStep(stepper);
  const american = exercisesEarly ? new Complementarity(stepper, payoff.sign) : undefined;
  const exercised = american && strikes.map(() => new Uint8Array(mesh.length));
  const [low, high] = [0, 1].map(() => new Float64Array(strikes.length));
  const [prices, rightHandSide, exercise] = [0, 1, 2].map(() => new Float64Array(mesh.length));
  const atExpiry = strikes.map((strike) => valueAtExpiry(layer, strike));
  // A logarithm has no floor, but after a dividend its grid may reach down to prices that are as good as zero.
  const nearsZero = model.positiveBecause && !model.floor && model.dividends.length > 0 && times[0] > 0;
  const orExercised = (value: number, price: number, k: number): number =>
    american ? Math.max(value, amountOf(payoff, price, strikes[k])) : value;

  return ({ n: later, columns, atZero }, afterHit) => {
    const n = later - 1;
    const endValue = (condition: BoundaryCondition, j: number, k: number): number => {
      // An American holder may exercise in the instant before the hit.
      if (condition === 'barrier') return orExercised(afterHit[k].at(prices[j], 0), prices[j], k);
      // No path gets to a far end, so any value of the right size will do there.
      return condition === 'floor' || (nearsZero && j === 0) ? atZero[k] : atExpiry[k].at(prices[j], 0);
    };
    stepper.prepare(n);
    // Without early exercise, only the ends' prices are needed.
    pricesInto(model, grid, n, prices, american ? 1 : last);
    for (let k = 0; k < strikes.length; k++) {
      atZero[k] = orExercised(atZero[k] * stepper.discount, 0, k);
      low[k] = endValue(frame[n].lowEnd, 0, k);
      high[k] = endValue(frame[n].highEnd, last, k);
    }
    if (!american) linear.apply(columns, low, high);
    else {
      american.factor();
      columns.forEach((values, k) => {
        stepper.explicitInto(values, rightHandSide);
        rightHandSide[0] = low[k];
        rightHandSide[last] = high[k];
        amountsInto(payoff, prices, strikes[k], exercise);
        american.solveInto(rightHandSide, exercise, values);
        exercised![k].set(american.exercised);
      });
    }
    return { grid, n, columns, atZero, exercised };
  };
}
