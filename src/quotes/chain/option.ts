// One option of a chain in numbers, and the market of its expiry.
import { bisect, blackDeviation, exactDensity, normalTail } from '../../engine/numerics';
import type { WrittenNumber } from '../text/number';
import type { Right } from './sides';

export interface Option {
  line: number;
  strike: number;
  right?: Right;
  /** The cell that says which right it is, in any language; and the root of its series. Either may be empty. */
  type: string;
  root: string;
  /** The middle of the market, and its two sides. */
  price?: number;
  bid?: number;
  ask?: number;
  volatility?: number;
  bidVolatility?: number;
  askVolatility?: number;
  /** The unit that the volatility's cell carried. */
  suffix?: WrittenNumber['suffix'];
}

export interface Market {
  /** In years. */
  tenor: number;
  forward: number;
  discount: number;
  /** Whether volatilities are Black's, or Bachelier's. */
  isLognormal: boolean;
}

export interface ListedExpiry {
  /** What the file calls it, and its first line. */
  label: string;
  line: number;
  /** The scenario's. */
  market: Market;
  /** The file's own, if it gives one. */
  forward?: number;
  /** By strike. */
  options: Option[];
}

export const intrinsicOf = (right: Right, strike: number, forward: number): number =>
  Math.max(0, right === 'call' ? forward - strike : strike - forward);

/** Bachelier's price of the option that is out of the money, undiscounted. */
export function normalTimeValue(forward: number, strike: number, deviation: number): number {
  const distance = Math.abs(forward - strike) / deviation;
  return deviation * (exactDensity(distance) - distance * normalTail(distance));
}

/** The volatility of a European with this price, or undefined if none has it. */
export function impliedVolatility(market: Market, { right, strike }: Option, price?: number): number | undefined {
  if (!right || price === undefined) return undefined;
  const { forward, discount, tenor, isLognormal } = market;
  const target = price / discount - intrinsicOf(right, strike, forward);
  if (isLognormal) return blackDeviation(forward, strike, target) / Math.sqrt(tenor) || undefined;
  const most = 10 * Math.max(price, Math.abs(forward), Math.abs(strike));
  if (!(target > 0 && target < normalTimeValue(forward, strike, most))) return undefined;
  return bisect((deviation) => normalTimeValue(forward, strike, deviation) < target, 0, most) / Math.sqrt(tenor);
}

/** Of options in order: those at the `count` nearest strikes at or below a price, and at as many above it. */
export function around(options: readonly Option[], price: number, count = 1): Option[] {
  const strikes = [...new Set(options.map(({ strike }) => strike))];
  const above = strikes.filter((strike) => strike <= price).length;
  const near = strikes.slice(Math.max(0, above - count), above + count);
  return options.filter(({ strike }) => strike >= near[0] && strike <= near[near.length - 1]);
}

export function groupedBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export const byRight = <Own extends Pick<Option, 'right'>>(options: readonly Own[]): Own[][] => [
  ...groupedBy(options, ({ right }) => right).values(),
];
