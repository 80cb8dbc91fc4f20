// One option as a Black volatility, from its bid and ask, its volatility or its price.
import { blackDeviation, blackTimeValue, blackVega } from '../../engine/numerics';
import { type Market, type Option, impliedVolatility, intrinsicOf, normalTimeValue } from '../chain/option';
import type { Quote } from './types';

export type Source = 'spreads' | 'volatilities' | 'prices';

/** As a share of the forward. An option that is worth less says nothing that the solver can resolve. */
const LEAST_VALUE = 1e-7;
const LARGEST_VOLATILITY = 10;

const hasSpread = ({ bid, ask }: Option): boolean => bid !== undefined && ask !== undefined;

/** Bids and asks if it has some; otherwise its volatilities, which are fresher than the prices of last trades. */
export function sourceOf(options: readonly Option[]): Source {
  const spreads = options.filter((option) => option.right && hasSpread(option)).length;
  const volatilities = options.filter(({ volatility }) => volatility).length;
  return spreads > 0 && spreads >= volatilities / 4 ? 'spreads' : volatilities > 0 ? 'volatilities' : 'prices';
}

/** The step in which prices are quoted. */
export const tickOf = (prices: number[]): number =>
  [0.1, 0.05, 0.01, 0.001, 0.0001].find((tick) =>
    prices.every((price) => Math.abs(price / tick - Math.round(price / tick)) < 1e-6),
  ) ?? 0;

/** A quote, or why there is none. A flaw is listed by itself; the options that lack one thing are only counted. */
type Outcome = Quote | { flaw: string } | { lacks: string };

function fromVolatility(option: Option, { forward, tenor, isLognormal }: Market): Outcome {
  const { strike, right, line, volatility, bidVolatility, askVolatility } = option;
  if (!volatility) return { lacks: 'no volatility' };
  const black = (quoted?: number): number | undefined =>
    !quoted || isLognormal
      ? quoted
      : blackDeviation(forward, strike, normalTimeValue(forward, strike, quoted * Math.sqrt(tenor))) / Math.sqrt(tenor);
  const [middle, bid, ask] = [volatility, bidVolatility, askVolatility].map(black);
  if (bid && ask && bid > ask) return { flaw: 'it is crossed: its bid is above its ask' };
  return middle
    ? { strike, right, line, volatility: middle, noise: 0, ...(bid && ask && { bid, ask }) }
    : { lacks: 'next to no value' };
}

function fromPrice(option: Option, market: Market, source: Source, tick: number): Outcome {
  const { strike, right, line, bid, ask } = option;
  const { forward, discount, tenor } = market;
  if (hasSpread(option) && bid! > ask!) return { flaw: `it is crossed: its bid, ${bid}, is above its ask, ${ask}` };
  const price = source === 'prices' ? option.price : hasSpread(option) ? (bid! + ask!) / 2 : undefined;
  if (!right || price === undefined) return { lacks: source === 'prices' ? 'no price' : bid ? 'no ask' : 'no bid' };
  const [volatility, low = 0, high] = [price, bid, ask].map((each) =>
    impliedVolatility({ ...market, isLognormal: true }, option, each),
  );
  if (!volatility) {
    const intrinsic = discount * intrinsicOf(right, strike, forward);
    if (price > intrinsic) return { flaw: 'it is in arbitrage, as it costs more than it can pay' };
    return (ask ?? price + tick) < intrinsic
      ? { flaw: 'it is in arbitrage, as it costs less than its intrinsic value' }
      : { lacks: 'no time value' };
  }
  if (source === 'spreads') return { strike, right, line, volatility, noise: 0, bid: low, ask: high ?? 2 * volatility };
  const vega = discount * Math.sqrt(tenor) * blackVega(forward, strike, volatility * Math.sqrt(tenor));
  return { strike, right, line, volatility, noise: tick / Math.sqrt(12) / vega };
}

export function quoteFrom(option: Option, market: Market, source: Source, tick: number): Outcome {
  if (!(option.strike > 0)) return { flaw: 'its strike is not above zero' };
  const outcome = source === 'volatilities' ? fromVolatility(option, market) : fromPrice(option, market, source, tick);
  if (!('strike' in outcome)) return outcome;
  if (outcome.volatility > LARGEST_VOLATILITY) return { flaw: `its volatility is above ${100 * LARGEST_VOLATILITY}%` };
  const value = blackTimeValue(market.forward, option.strike, outcome.volatility * Math.sqrt(market.tenor));
  return value < LEAST_VALUE * market.forward ? { lacks: 'next to no value' } : outcome;
}
