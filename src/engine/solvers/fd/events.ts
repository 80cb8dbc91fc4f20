// What an event does to the values on a grid, going back in time.
import type { Event } from '../../contracts/timeline';
import { exDividend } from '../../models/dividend';
import { Lagrange } from '../../numerics/lagrange';
import { clamp, countBelow, dot } from '../../numerics/vector';
import type { Problem } from '../problem';
import type { Grid } from './stepper';

const POINTS = 4;

export const pricesAfter = ({ model }: Problem, event: Event | undefined, prices: Float64Array): Float64Array =>
  prices.map((price) => (event?.dividend ? exDividend(model, event.dividend, price) : price));

/** Reads values at the start of a later grid at some prices, by cubics. Past its ends they stay level. */
export function readerOf(
  { model }: Problem,
  { frame: [{ mean, low, high }], mesh, times }: Grid,
  prices: Float64Array,
): (values: Float64Array, atZero: number) => Float64Array {
  const stencils = Array.from(prices, (price) => {
    if (price === 0 && model.positiveBecause) return undefined;
    const x = clamp((model.state(price, times[0]) - mean - low) / (high - low), 0, 1);
    const first = clamp(countBelow(mesh, x) - POINTS / 2, 0, mesh.length - POINTS);
    const width = mesh[first + POINTS - 1] - mesh[first];
    const nodes = Array.from(mesh.subarray(first, first + POINTS), (node) => (node - mesh[first]) / width);
    return { first, weights: new Lagrange(nodes).basis((x - mesh[first]) / width) };
  });
  return (values, atZero) =>
    Float64Array.from(stencils, (stencil) => (stencil ? dot(stencil.weights, values, stencil.first) : atZero));
}

/**
 * Exercises where that is worth more. Sampling the kink at nodes would make the error depend on where between them it
 * falls, so the two beside it take the Euler-Maclaurin correction.
 */
export function takeBetter(values: Float64Array, exercise: Float64Array): void {
  const advantage = exercise.map((amount, j) => amount - values[j]);
  for (let j = 0; j < values.length; j++) values[j] = Math.max(values[j], exercise[j]);
  for (let j = 1; j < values.length - 2; j++) {
    if (advantage[j] > 0 === advantage[j + 1] > 0) continue;
    const share = advantage[j] / (advantage[j] - advantage[j + 1]);
    const excess = Math.abs(advantage[j] - advantage[j + 1]) * ((share * (1 - share)) / 2 - 1 / 12);
    values[j] -= (1 - share) * excess;
    values[j + 1] -= share * excess;
  }
}
