// One expiry's options to the quotes that are fitted: one a strike, out of the money, and neither crossed nor stale.
import { counted } from '../../engine/inputs';
import { median } from '../../engine/numerics';
import { type Market, type Option, around, byRight, groupedBy } from '../chain/option';
import { staleAmong, whyStale } from '../chain/stale';
import { placeOf } from './labels';
import { leewayOf, withNoise } from './noise';
import { type Source, quoteFrom, tickOf } from './quote';
import type { Quote, Report } from './types';

/** Options in the money are checked against their neighbours up to so many strikes from the forward. */
const CHECKED_STRIKES = 6;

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
    const outcome = quoteFrom(option, market, source, tick);
    if ('strike' in outcome) {
      quotes.push(outcome);
      if (wanted.has(option)) chosen.add(outcome);
    } else if ('flaw' in outcome) {
      leftOut.add(() => ({ where: placeOf(expiry, option), why: outcome.flaw }));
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
