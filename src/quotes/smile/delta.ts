// Strikes by delta, as FX markets quote them. See Reiswich and Wystup, "FX volatility smile construction" (2012).
import type { DELTAS } from '../../engine/inputs';
import { bisect, blackTimeValue, blackVega, exactDensity, normalTail } from '../../engine/numerics';
import type { Right } from '../chain/sides';
import { MOST_DEVIATION, type Quote, type QuotedExpiry } from './types';

export type Delta = (typeof DELTAS)[number];

export interface DeltaMarket extends Pick<QuotedExpiry, 'maturity' | 'forward' | 'discount'> {
  spot: number;
  convention: Delta;
}

/** A call and a put of one delta, such as 0.25. Either they have their own volatilities, or they form a market strangle. */
export interface Wings {
  delta: number;
  call?: number;
  put?: number;
  /** The one volatility that gives a market strangle both its strikes, and its price. */
  strangle?: number;
}

/** Quotes by delta are few and clean, so the fit goes through them. */
const NOISE = 3e-5;
/** A market strangle is met when it is off by less than this volatility. */
const MET = 1e-5;

/** Undefined if no option has so large a delta, as a call may not when its premium is taken off. */
export function strikeAt(market: DeltaMarket, right: Right, delta: number, volatility: number): number | undefined {
  const { maturity, forward, discount, spot, convention } = market;
  const [sign, deviation] = [right === 'call' ? 1 : -1, volatility * Math.sqrt(maturity)];
  if (deviation > MOST_DEVIATION) return undefined;
  const isAdjusted = convention.endsWith('adjusted');
  const scale = convention.startsWith('spot') ? (discount * forward) / spot : 1;
  const distanceAt = (log: number): number => -log / deviation + (isAdjusted ? -deviation : deviation) / 2;
  const deltaAt = (log: number): number =>
    scale * (isAdjusted ? Math.exp(log) : 1) * normalTail(-sign * distanceAt(log));
  // An adjusted call's delta rises with the strike before it falls. The market means the falling side.
  const isRising = (log: number): boolean =>
    isAdjusted && deviation * normalTail(-distanceAt(log)) > exactDensity(distanceAt(log));
  const isBelow = (log: number): boolean =>
    right === 'call' ? deltaAt(log) > delta || isRising(log) : deltaAt(log) < delta;
  const log = bisect(isBelow, -deviation * (8 + deviation), deviation * (8 + deviation), 60);
  return Math.abs(deltaAt(log) - delta) < 1e-9 ? forward * Math.exp(log) : undefined;
}

/** Where a call's delta and a put's cancel. */
export const neutralStrike = ({ forward, maturity, convention }: DeltaMarket, volatility: number): number =>
  forward * Math.exp(((convention.endsWith('adjusted') ? -1 : 1) * volatility ** 2 * maturity) / 2);

export const wingName = (delta: number, right: Right): string => `${Number((100 * delta).toPrecision(6))}D ${right}`;

function quotesOf(market: DeltaMarket, middle: Quote[], wings: readonly Wings[]): Quote[] {
  const sides = wings.flatMap((pair) =>
    (['put', 'call'] as const).flatMap((right) => {
      const volatility = pair[right];
      const strike = volatility && volatility > 0 ? strikeAt(market, right, pair.delta, volatility) : undefined;
      return strike ? { strike, volatility: volatility!, noise: NOISE, name: wingName(pair.delta, right) } : [];
    }),
  );
  const sorted = [...middle, ...sides].sort((a, b) => a.strike - b.strike);
  return sorted.filter(({ strike }, i) => i === 0 || strike > sorted[i - 1].strike * (1 + 1e-9));
}

/** How much both volatilities of a market strangle would have to rise, for the smile to give it its price. */
function shortfallOf(market: DeltaMarket, { delta, strangle }: Wings, impliedAt: (strike: number) => number): number {
  const { forward, maturity } = market;
  const root = Math.sqrt(maturity);
  let [gap, vega] = [0, 0];
  for (const right of strangle ? (['put', 'call'] as const) : []) {
    const strike = strikeAt(market, right, delta, strangle!);
    if (!strike) return 0;
    const deviation = impliedAt(strike) * root;
    gap += blackTimeValue(forward, strike, strangle! * root) - blackTimeValue(forward, strike, deviation);
    vega += root * blackVega(forward, strike, deviation);
  }
  return gap / vega || 0;
}

/** With market strangles the wings' level is unknown. It moves, with the risk reversal held, until they have their prices. */
export function expiryByDelta(
  label: string,
  market: DeltaMarket,
  atTheMoney: Pick<Quote, 'strike' | 'volatility'> | undefined,
  given: readonly Wings[],
): QuotedExpiry {
  const { maturity, forward, discount } = market;
  const middle = atTheMoney ? [{ ...atTheMoney, noise: NOISE, name: 'ATM' }] : [];
  let wings = given;
  function revise(impliedAt: (strike: number) => number): Quote[] | undefined {
    const rises = wings.map((pair) => shortfallOf(market, pair, impliedAt));
    if (rises.every((rise) => Math.abs(rise) < MET)) return undefined;
    wings = wings.map((pair, i) => ({
      ...pair,
      call: pair.call && pair.call + rises[i],
      put: pair.put && pair.put + rises[i],
    }));
    return quotesOf(market, middle, wings);
  }
  return { label, maturity, forward, discount, quotes: quotesOf(market, middle, wings), revise };
}
