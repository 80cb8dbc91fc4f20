// What can happen on a date, as operators on a value. Each takes an option's value just after the thing has happened, and
// returns its value just before. They know nothing of grids, so any solver that steps back in time can apply them.
// solvers/layer.ts lists those of each date, in order.
import { type Dividend, cumDividend, exDividend } from '../models/dividend';
import type { Model } from '../models/model';
import type { Interval } from '../numerics/interval';
import { bisect } from '../numerics/roots';
import { type Payoff, amountOf, hasStrike, isInTheMoney, paidAt } from './payoff';

/** An option's value at one time and for one strike, as a function of the underlying's price. */
export interface Value {
  /** The value, or its derivative of this order in the price. */
  at(price: number, order: number): number;
  /** The prices at which it may jump or kink. A break with no formula is looked for between these increasing prices. */
  breaksAmong(prices: Float64Array): number[];
  /** Optional, for speed alone: the values at increasing prices, if there is a quicker way than one at a time. */
  sampleInto?(prices: Float64Array, out: Float64Array): void;
}

export function sampleEach(value: Value, prices: Float64Array, out: Float64Array): void {
  for (let j = 0; j < prices.length; j++) out[j] = value.at(prices[j], 0);
}

export const sample = (value: Value, prices: Float64Array, out: Float64Array): void =>
  value.sampleInto ? value.sampleInto(prices, out) : sampleEach(value, prices, out);

export type Operator = (after: Value) => Value;

export const applyAll = (operators: readonly Operator[], after: Value): Value =>
  operators.reduce((value, operator) => operator(value), after);

export const smooth = (at: Value['at']): Value => ({ at, breaksAmong: () => [] });

export const cash = (amount: number): Value => smooth((_, order) => (order === 0 ? amount : 0));

const amountAt = (payoff: Payoff, strike: number, price: number, order: number): number =>
  order === 0 ? amountOf(payoff, price, strike) : order === 1 ? payoff.slope : 0;

/** What a payoff gives in the money, continued to all prices. */
export const exerciseValue = (payoff: Payoff, strike: number): Value =>
  smooth((price, order) => amountAt(payoff, strike, price, order));

/** What a payoff gives at expiry. */
export function payoffValue(payoff: Payoff, strike: number): Value {
  return {
    at: (price, order) => (isInTheMoney(payoff, price, strike) ? amountAt(payoff, strike, price, order) : 0),
    breaksAmong: () => (hasStrike(payoff) ? [strike] : []),
    sampleInto(prices, out) {
      for (let j = 0; j < prices.length; j++) out[j] = paidAt(payoff, prices[j], strike);
    },
  };
}

/** The holder is paid something, and keeps the option. */
export const pay =
  (payment: Value): Operator =>
  (after) => ({
    at: (price, order) => after.at(price, order) + payment.at(price, order),
    breaksAmong: (prices) => [...after.breaksAmong(prices), ...payment.breaksAmong(prices)],
  });

/** The holder may give the option up for something else, and does so where that is worth more. */
export const exercise =
  (offer: Value): Operator =>
  (held) => ({
    at(price, order) {
      const [ifExercised, ifHeld] = [offer.at(price, 0), held.at(price, 0)];
      if (order === 0) return Math.max(ifExercised, ifHeld);
      return (ifExercised > ifHeld ? offer : held).at(price, order);
    },
    breaksAmong: (prices) => [
      ...held.breaksAmong(prices),
      ...changesAmong(prices, (price) => offer.at(price, 0) > held.at(price, 0)),
    ],
  });

/** Where a condition changes from one price to the next, to 1e-8 of their distance. */
function changesAmong(prices: Float64Array, holds: (price: number) => boolean): number[] {
  const changes: number[] = [];
  let previous = holds(prices[0]);
  for (let j = 1; j < prices.length; j++) {
    if (holds(prices[j]) === previous) continue;
    changes.push(bisect((price) => holds(price) === previous, prices[j - 1], prices[j], 26));
    previous = !previous;
  }
  return changes;
}

/**
 * The barriers are looked at. At or beyond one, the option turns into something else: a knock-out into its rebate, and a
 * knock-in into the plain option. A barrier that is not there lies at infinity.
 */
export const hit =
  ([lower, upper]: Interval, afterHit: Value): Operator =>
  (unhit) => {
    const isHit = (price: number): boolean => price <= lower || price >= upper;
    return {
      at: (price, order) => (isHit(price) ? afterHit : unhit).at(price, order),
      breaksAmong: (prices) => [
        ...[lower, upper].filter(Number.isFinite),
        ...unhit.breaksAmong(prices).filter((price) => !isHit(price)),
        ...afterHit.breaksAmong(prices).filter(isHit),
      ],
      sampleInto(prices, out) {
        sample(unhit, prices, out);
        for (let j = 0; j < prices.length; j++) if (isHit(prices[j])) out[j] = afterHit.at(prices[j], 0);
      },
    };
  };

/** The price drops by a dividend. One that must be positive stops at zero, which leaves a kink. */
export const drop =
  (model: Pick<Model, 'positiveBecause'>, dividend: Dividend): Operator =>
  (after) => {
    const lowered = (prices: Float64Array): Float64Array => {
      const out = new Float64Array(prices.length);
      for (let j = 0; j < prices.length; j++) out[j] = exDividend(model, dividend, prices[j]);
      return out;
    };
    return {
      at(price, order) {
        const lower = exDividend(model, dividend, price);
        if (order === 0) return after.at(lower, 0);
        return lower === 0 && model.positiveBecause ? 0 : dividend.kept ** order * after.at(lower, order);
      },
      breaksAmong(prices) {
        const breaks = after.breaksAmong(lowered(prices));
        return (model.positiveBecause ? [...breaks, 0] : breaks).map((price) => cumDividend(dividend, price));
      },
      sampleInto: (prices, out) => sample(after, lowered(prices), out),
    };
  };
