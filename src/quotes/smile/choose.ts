// One expiry's options to the quotes that are fitted: one a strike, out of the money, and neither crossed nor stale.
import { counted } from '../../engine/inputs';
import { blackDeviation, blackTimeValue, blackVega, median } from '../../engine/numerics';
import {
  type Market,
  type Option,
  around,
  byRight,
  groupedBy,
  impliedVolatility,
  intrinsicOf,
  normalTimeValue,
} from '../chain/option';
import { staleAmong, whyStale } from '../chain/stale';
import { placeOf } from './labels';
import { leewayOf, withNoise } from './noise';
import type { Quote, Report } from './types';

export type Source = 'spreads' | 'volatilities' | 'prices';

/** As a share of the forward. An option that is worth less says nothing that the solver can resolve. */
const LEAST_VALUE = 1e-7;
/** Options in the money are checked against their neighbours up to so many strikes from the forward. */
const CHECKED_STRIKES = 6;
const LARGEST_VOLATILITY = 10;

const hasSpread = ({ bid, ask }: Option): boolean => bid !== undefined && ask !== undefined;

/** Bids and asks if it has some; otherwise its volatilities, which are fresher than the prices of last trades. */
export function sourceOf(options: readonly Option[]): Source {
  const spreads = options.filter((option) => option.right && hasSpread(option)).length;
  const volatilities = options.filter(({ volatility }) => volatility).length;
  return spreads > 0 && spreads >= volatilities / 4 ? 'spreads' : volatilities > 0 ? 'volatilities' : 'prices';
}

/** The step in which prices are quoted. */
const tickOf = (prices: number[]): number =>
  [0.1, 0.05, 0.01, 0.001, 0.0001].find((tick) =>
    prices.every((price) => Math.abs(price / tick - Math.round(price / tick)) < 1e-6),
  ) ?? 0;

/** A quote, or why there is none. The reason is a clause about one option, and a noun for several. */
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

/** Of several quotes for one contract: the tightest, or else the middle one. */
function bestOf(quotes: Quote[]): Quote {
  const sorted = quotes.toSorted((a, b) => (leewayOf(a) ?? 0) - (leewayOf(b) ?? 0) || a.volatility - b.volatility);
  return sorted[leewayOf(sorted[0]) === undefined ? sorted.length >> 1 : 0];
}

const oneAStrike = (quotes: readonly Quote[]): Quote[] =>
  [...groupedBy(quotes, ({ strike }) => strike).values()].map(bestOf);

/** Options in the money serve only on a side of the forward that has next to no others. */
function candidates(options: readonly Option[], forward: number, source: Source): Set<Option> {
  const isOut = ({ right, strike }: Option): boolean => !right || (right === 'call') === strike > forward;
  const isQuoted = (option: Option): boolean =>
    Boolean(source === 'volatilities' ? option.volatility : (option.price ?? option.ask));
  const sides = [...groupedBy(options, ({ strike }) => strike > forward).values()];
  return new Set(
    sides.flatMap((side) => {
      const own = new Set(side.filter((option) => isOut(option) && isQuoted(option)).map(({ strike }) => strike));
      return side.filter((option) => isOut(option) || (own.size < 2 && !own.has(option.strike) && isQuoted(option)));
    }),
  );
}

export function chosenQuotes(
  label: string,
  options: readonly Option[],
  market: Market,
  source: Source,
  { leftOut }: Report,
): Quote[] {
  const { forward, tenor } = market;
  const expiry = { label, maturity: tenor };
  const [wanted, near] = [candidates(options, forward, source), new Set(around(options, forward, CHECKED_STRIKES))];
  const tick = source === 'prices' ? tickOf(options.flatMap(({ price }) => price ?? [])) : 0;
  const lacking = new Map<string, number>();
  const [quotes, chosen] = [[] as Quote[], new Set<Quote>()];
  for (const option of options) {
    if (!wanted.has(option) && !near.has(option) && !(option.bid! > option.ask!)) continue;
    let outcome = !(option.strike > 0)
      ? { flaw: 'its strike is not above zero' }
      : source === 'volatilities'
        ? fromVolatility(option, market)
        : fromPrice(option, market, source, tick);
    if ('strike' in outcome && outcome.volatility > LARGEST_VOLATILITY)
      outcome = { flaw: `its volatility is above ${100 * LARGEST_VOLATILITY}%` };
    if (
      'strike' in outcome &&
      blackTimeValue(forward, option.strike, outcome.volatility * Math.sqrt(tenor)) < LEAST_VALUE * forward
    )
      outcome = { lacks: 'next to no value' };
    if ('strike' in outcome) {
      quotes.push(outcome);
      if (wanted.has(option)) chosen.add(outcome);
    } else if ('flaw' in outcome) {
      const why = outcome.flaw;
      leftOut.add(() => ({ where: placeOf(expiry, option), why }));
    } else if (wanted.has(option)) lacking.set(outcome.lacks, (lacking.get(outcome.lacks) ?? 0) + 1);
  }
  for (const [lacks, count] of lacking)
    leftOut.add(() => ({
      where: `${counted(count, 'option')} of ${label}`,
      why: `${count > 1 ? 'they have' : 'it has'} ${lacks}`,
    }));

  for (const own of byRight(quotes)) {
    const points = oneAStrike(own).map((quote) => ({ ...quote, leeway: leewayOf(quote) ?? 2 * quote.noise, quote }));
    for (const [{ quote }, expected] of staleAmong(points)) {
      chosen.delete(quote);
      leftOut.add(() => ({ where: placeOf(expiry, quote), why: whyStale(quote.volatility, expected) }));
    }
  }
  // A vendor's volatilities for calls and for puts may not meet, and the smile cannot jump between them.
  const pairs = [...groupedBy(quotes, ({ strike }) => strike).values()].filter(
    ([one, other]) => other && one.right !== other.right,
  );
  const gap =
    source === 'volatilities'
      ? median(pairs.map(([one, other]) => Math.abs(one.volatility - other.volatility))) || 0
      : 0;
  return withNoise(oneAStrike([...chosen]).map((quote) => ({ ...quote, noise: Math.hypot(quote.noise, gap / 2) })));
}
