// What an option pays at expiry or on exercise. A new payoff is a value of this type, and no solver changes.
import type { Model } from '../models/model';
import type { Right } from '../scenario/types';

/** In the money, it pays slope · price + perStrike · strike + cash. */
export interface Payoff {
  /** +1 if it pays above the strike, −1 if below. */
  sign: 1 | -1;
  slope: number;
  perStrike: number;
  cash: number;
  /** Without a strike it is in the money at any price, and pays cash alone. */
  hasStrike: boolean;
}

const paying = (sign: 1 | -1, terms: Partial<Payoff>): Payoff => ({
  sign,
  slope: 0,
  perStrike: 0,
  cash: 0,
  hasStrike: true,
  ...terms,
});

const byRight = (terms: (sign: 1 | -1) => Partial<Payoff>): Record<Right, Payoff> => ({
  call: paying(1, terms(1)),
  put: paying(-1, terms(-1)),
});

/** By their names in a scenario. */
export const PAYOFFS = {
  vanilla: byRight((sign) => ({ slope: sign, perStrike: -sign })),
  digital: byRight(() => ({ cash: 1 })),
  asset: byRight(() => ({ slope: 1 })),
};

export const CASH = paying(1, { cash: 1, hasStrike: false });
export const NOTHING = paying(1, { hasStrike: false });

export const hasStrike = (payoff: Payoff): boolean => payoff.hasStrike;

/** What it pays in the money, continued to all prices. */
export const amountOf = ({ slope, perStrike, cash }: Payoff, price: number, strike: number): number =>
  slope * price + perStrike * strike + cash;

export function amountsInto(
  { slope, perStrike, cash }: Payoff,
  prices: Float64Array,
  strike: number,
  out: Float64Array,
): Float64Array {
  for (let j = 0; j < prices.length; j++) out[j] = slope * prices[j] + perStrike * strike + cash;
  return out;
}

/** What it pays just in the money, and so the size of its jump at the strike. */
export const jumpOf = (payoff: Payoff, strike: number): number => amountOf(payoff, strike, strike);

export const jumpGrowsWithStrike = ({ slope, perStrike }: Payoff): boolean => slope + perStrike !== 0;

/** Whether it is the distance of the price from the strike: an ordinary call or put. */
export const isVanilla = ({ sign, slope, perStrike, cash }: Payoff): boolean =>
  slope === sign && perStrike === -sign && cash === 0;

/** Whether it can pay less than nothing. One that hands over the underlying does, where the underlying's price can. */
export const canBeNegative = (payoff: Payoff, model: Pick<Model, 'positiveBecause'>): boolean =>
  jumpGrowsWithStrike(payoff) && !model.positiveBecause;

export const isInTheMoney = ({ sign, hasStrike }: Payoff, price: number, strike: number): boolean =>
  !hasStrike || sign * (price - strike) > 0;

export const paidAt = (payoff: Payoff, price: number, strike: number): number =>
  isInTheMoney(payoff, price, strike) ? amountOf(payoff, price, strike) : 0;
