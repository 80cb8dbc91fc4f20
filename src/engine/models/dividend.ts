import type { DividendSpec } from '../scenario/types';

/** At its time the price drops from S to S · kept − amount. */
export interface Dividend {
  time: number;
  kept: number;
  amount: number;
}

/** Those that change the price. */
export const dividendsOf = (specs: readonly DividendSpec[] = []): Dividend[] =>
  specs.flatMap(({ time, amount = 0, share = 0 }) => (amount || share ? { time, kept: 1 - share, amount } : []));

/** Two dividends on one date, as one. */
export const followedBy = (first: Dividend, second: Dividend): Dividend => ({
  time: first.time,
  kept: first.kept * second.kept,
  amount: first.amount * second.kept + second.amount,
});

/** A price that must be positive stops at zero, and stays there. */
export function exDividend(
  { positiveBecause }: { positiveBecause?: string },
  { kept, amount }: Dividend,
  price: number,
): number {
  return Math.max(price * kept - amount, positiveBecause ? 0 : -Infinity);
}

export const cumDividend = ({ kept, amount }: Dividend, price: number): number => (price + amount) / kept;
