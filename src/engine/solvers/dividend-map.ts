// A dividend as the integral equations see it: a map of the state, from just before the drop to just after it.
import { type Dividend, cumDividend, exDividend } from '../models/dividend';
import type { Model } from '../models/model';
import type { Feature } from '../numerics/piecewise';

/**
 * A table of values in the logarithm of the price stops at this share of the spot. A lower price is worth what zero is,
 * to the finest tolerance.
 */
const LOWEST_TABLE_PRICE = 1e-10;

/** The lowest state that a table of values must hold. */
export function lowestState(model: Model, time: number): number {
  if (model.floor) return 0;
  const canDropToZero = model.positiveBecause && model.dividends.length > 0;
  return canDropToZero ? model.state(LOWEST_TABLE_PRICE * model.spot, time) : -Infinity;
}

export function stateAfter(model: Model, dividend: Dividend, state: number): number {
  const { time } = dividend;
  const price = exDividend(model, dividend, model.underlying(state, time));
  return Math.max(model.state(price, time), lowestState(model, time));
}

/** Where a value bends just before a dividend, given where it does just after. It also kinks where the drop leaves zero. */
export function featuresBefore(model: Model, dividend: Dividend, features: readonly Feature[]): Feature[] {
  const { time } = dividend;
  const stateOf = (priceAfter: number): number => model.state(cumDividend(dividend, priceAfter), time);
  const before = (state: number): number => stateOf(model.underlying(state, time));
  const moved = features.map(({ at, scale }) => ({ at: before(at), scale: scale && before(at + scale) - before(at) }));
  return model.positiveBecause && dividend.amount > 0 ? [...moved, { at: stateOf(0), scale: 0 }] : moved;
}
