// From the holder's choice at some prices to the spans in which to exercise, with their edges placed between the prices.
import { type Value, drop } from '../contracts/operators';
import { amountsInto } from '../contracts/payoff';
import type { Event } from '../contracts/timeline';
import { exDividend } from '../models/dividend';
import type { Interval } from '../numerics/interval';
import { clamp } from '../numerics/vector';
import type { Problem } from './problem';

/**
 * Prices of the underlying at which to exercise. An end is infinite if the region runs on past the prices that were looked at.
 *
 * @example
 * const isExercised = ([low, high]: Span, spot: number) => low <= spot && spot <= high;
 */
export type Span = [low: number, high: number];

/** The spans at one time, or at the instant of a date. */
export interface SpansAt {
  time: number;
  isOnDate: boolean;
  spans: Span[];
}

/** The holder's choice at each of some increasing prices, at one time. */
export interface Choice {
  /** Whether it is made on a date, with `values` those of holding on. Otherwise they are an American option's own. */
  isOnDate: boolean;
  prices: Float64Array;
  values: Float64Array;
  exercise: Float64Array;
  exercised: Uint8Array;
}

/** The edge next to exercised node `last`. Time value grows as the square of the distance, so its root is a line. */
function edgeAt({ isOnDate, prices, values, exercise, exercised }: Choice, last: number, outward: number): number {
  if (isOnDate) {
    // On a date, holding crosses the payoff at an angle.
    const [inside, outside] = [last, last + outward].map((j) => values[j] - exercise[j]);
    return prices[last] + clamp(inside / (inside - outside), 0, 1) * (prices[last + outward] - prices[last]);
  }
  const [near, far] = [last + 2 * outward, last + 3 * outward];
  const halfway = (prices[last] + prices[last + outward]) / 2;
  if (exercised[near] !== 0 || exercised[far] !== 0) return halfway;
  const [nearRoot, farRoot] = [Math.sqrt(values[near] - exercise[near]), Math.sqrt(values[far] - exercise[far])];
  const edge = prices[near] - (nearRoot * (prices[far] - prices[near])) / (farRoot - nearRoot);
  return farRoot > nearRoot ? clamp(edge, prices[last - 1], prices[last + 1]) : halfway;
}

/** `trusted` are the prices that a far end does not disturb. On a side that ends at zero or at a barrier, it is infinite. */
export function spansOf(choice: Choice, [lowest, highest]: Interval): Span[] {
  const { prices, exercised, exercise } = choice;
  const spans: Span[] = [];
  const last = prices.length - 1;
  for (let from = 1; from < last; from++) {
    if (!exercised[from]) continue;
    let to = from;
    while (to + 1 < last && exercised[to + 1]) to++;
    if (prices[to] >= lowest && prices[from] <= highest && exercise[from] > 0) {
      const low = prices[from] < lowest ? -Infinity : from === 1 ? prices[0] : edgeAt(choice, from, -1);
      spans.push([low, prices[to] > highest ? Infinity : to === last - 1 ? prices[last] : edgeAt(choice, to, 1)]);
    }
    from = to;
  }
  return spans;
}

/** For a problem with one strike. */
export function choiceAt(problem: Problem, prices: Float64Array, values: Float64Array, isOnDate: boolean): Choice {
  const exercise = amountsInto(problem.contract.payoff, prices, problem.strikes[0], prices.slice());
  const isExercised = (value: number, j: number): boolean => (isOnDate ? exercise[j] > value : exercise[j] >= value);
  return {
    isOnDate,
    prices,
    values,
    exercise,
    exercised: Uint8Array.from(values, (value, j) => Number(isExercised(value, j))),
  };
}

/**
 * The choice that a date gives, if any: a Bermudan holder's after it, or an American holder's just before its dividend.
 * `prices` are from before the date, and `held` is the value after it.
 */
export function choiceOn(problem: Problem, event: Event, prices: Float64Array, held: Value): Choice | undefined {
  const { model, contract, maturities } = problem;
  const { time, dividend, isExerciseDate } = event;
  const of = (at: Float64Array, value: Value): Choice =>
    choiceAt(
      problem,
      at,
      at.map((price) => value.at(price, 0)),
      true,
    );
  if (contract.exercisesEarly) return dividend && of(prices, drop(model, dividend)(held));
  if (!isExerciseDate || time === maturities[0]) return undefined;
  return of(dividend ? prices.map((price) => exDividend(model, dividend, price)) : prices, held);
}
