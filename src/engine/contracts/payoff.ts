// What an option pays at expiry or on exercise. A new payoff is a value of this type, and no solver changes.
import type { Right } from '../scenario/types';

export interface Payoff {
  /** +1 if it pays above the strike, −1 if below. */
  sign: 1 | -1;
  /** What it pays in the money, continued to all prices. It is linear in the price, with the given `slope`. */
  amount(price: number, strike: number): number;
  slope: number;
  /** The standard claim that pays the same. Every model values each of them in closed form. */
  claim: 'vanilla' | 'digital';
}

const vanilla = (sign: 1 | -1): Payoff => ({
  sign,
  amount: (price, strike) => sign * (price - strike),
  slope: sign,
  claim: 'vanilla',
});

export const VANILLA: Record<Right, Payoff> = { call: vanilla(1), put: vanilla(-1) };

/** What is paid at a price. At the strike it is the mean of the two sides. */
export function paidAt({ sign, amount }: Payoff, price: number, strike: number): number {
  return price === strike ? amount(price, strike) / 2 : sign * (price - strike) > 0 ? amount(price, strike) : 0;
}

/** The mean of what is paid over the prices within `radius` of `price`. */
export function meanPaidAround({ sign, amount }: Payoff, price: number, radius: number, strike: number): number {
  const inTheMoney = Math.min(Math.max(radius + sign * (price - strike), 0), 2 * radius);
  return (inTheMoney / (2 * radius)) * amount(price + sign * (radius - inTheMoney / 2), strike);
}
