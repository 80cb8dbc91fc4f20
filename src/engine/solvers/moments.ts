// Where the paths from the spot go, by the model's own account. Dividends and barriers play no part.
import { type Model, slopesToday } from '../models/model';
import type { Moments } from '../models/pde';
import type { Problem } from './problem';

/** Steps for `momentsAt`, besides those at the curves' breaks. Smooth curves then give the variance to about 1%. */
const STEPS = 8;

const momentsToday = ({ start }: Model): Moments => ({ mean: start, variance: 0, growth: 1 });

/** The moments at increasing times, from those at the first. */
export function momentsOn(model: Model, times: readonly number[], first = momentsToday(model)): Moments[] {
  const moments = [first];
  for (let n = 1; n < times.length; n++) moments.push(model.pde.momentsAfter(moments[n - 1], times[n - 1], times[n]));
  return moments;
}

/** The moments at one time, roughly: for choosing a scale or a range, and not for a price. */
export function momentsAt({ model, breaks }: Pick<Problem, 'model' | 'breaks'>, time: number): Moments {
  let moments = momentsToday(model);
  for (let from = 0, step = 1, next = 0; step <= STEPS;) {
    const even = (time * step) / STEPS;
    const to = breaks[next] < even ? breaks[next++] : (time * step++) / STEPS;
    moments = model.pde.momentsAfter(moments, from, to);
    from = to;
  }
  return moments;
}

/** The standard deviation of the underlying's price at a time, to first order about the spot. */
export const priceDeviationAt = (problem: Pick<Problem, 'model' | 'breaks'>, time: number): number =>
  Math.sqrt(momentsAt(problem, time).variance) * slopesToday(problem.model)[0];
