// What an option pays at expiry or on exercise. A new payoff is a value of this type, and no solver changes.
import type { Right } from '../scenario/types';

export interface Payoff {
  /** +1 if it pays above the strike, −1 if below. */
  sign: 1 | -1;
  /** What it pays in the money, continued to all prices. It is linear in the price, with the given `slope`. */
  amount(price: number, strike: number): number;
  slope: number;
  /** The standard claim that pays the same. Every model values each of them in closed form. */
  claim: 'vanilla' | 'digital' | 'cash' | 'nothing';
}

const vanilla = (sign: 1 | -1): Payoff => ({
  sign,
  amount: (price, strike) => sign * (price - strike),
  slope: sign,
  claim: 'vanilla',
});

export const VANILLA: Record<Right, Payoff> = { call: vanilla(1), put: vanilla(-1) };

const digital = (sign: 1 | -1): Payoff => ({ sign, amount: () => 1, slope: 0, claim: 'digital' });

export const DIGITAL: Record<Right, Payoff> = { call: digital(1), put: digital(-1) };

/** These two have no strike: they are in the money at any price. */
export const CASH: Payoff = { sign: 1, amount: () => 1, slope: 0, claim: 'cash' };
export const NOTHING: Payoff = { sign: 1, amount: () => 0, slope: 0, claim: 'nothing' };

export const hasStrike = ({ claim }: Payoff): boolean => claim === 'vanilla' || claim === 'digital';

export function paidAt(payoff: Payoff, price: number, strike: number): number {
  return payoff.sign * (price - strike) > 0 || !hasStrike(payoff) ? payoff.amount(price, strike) : 0;
}

/** The mean of what is paid over the prices within `radius` of `price`. */
export function meanPaidAround({ sign, amount }: Payoff, price: number, radius: number, strike: number): number {
  const inTheMoney = Math.min(Math.max(radius + sign * (price - strike), 0), 2 * radius);
  return (inTheMoney / (2 * radius)) * amount(price + sign * (radius - inTheMoney / 2), strike);
}
