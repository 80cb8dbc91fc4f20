// One expiry's implied volatility at the forward, from the strikes on either side of it.
import { tenorLabel } from '../text/tenor';
import type { LeftOutList } from '../reading';
import { type ListedExpiry, type Market, type Option, around, byRight, groupedBy, impliedVolatility } from './option';
import type { Right } from './sides';
import { type Point, staleAmong, whyStale } from './stale';

/** With strikes on one side only, the nearest stands in within this share of the forward, or of a standard deviation. */
const [NEAR_SHARE, NEAR_DEVIATIONS] = [0.025, 0.25];
/** So many strikes on each side of the forward are compared with each other. */
const NEIGHBOURS = 6;

export interface AtForward {
  right?: Right;
  volatility: number;
  /** Unset where the nearest strike stands in. */
  isBracketed: boolean;
}

function fromNearest([low, high]: Point[], { forward, tenor, isLognormal }: Market): AtForward | undefined {
  if (high) {
    const weight = (forward - low.strike) / (high.strike - low.strike);
    return { volatility: low.volatility + weight * (high.volatility - low.volatility), isBracketed: true };
  }
  if (!low) return undefined;
  const deviation = low.volatility * Math.sqrt(tenor) * (isLognormal ? forward : 1);
  const gap = Math.abs(low.strike - forward);
  if (gap > Math.max(NEAR_SHARE * Math.abs(forward), NEAR_DEVIATIONS * deviation)) return undefined;
  return { volatility: low.volatility, isBracketed: gap < 1e-9 * Math.abs(forward) };
}

export const quotedOf = ({ options }: ListedExpiry, byVolatility: boolean): Option[] =>
  options.filter((option) => (byVolatility ? option.volatility : option.price) !== undefined);

/** A volatility for each of calls and puts that reach the forward. A stale quote gives way to the next. */
export function atForward(expiry: ListedExpiry, byVolatility: boolean, leftOut: LeftOutList): AtForward[] {
  const { market } = expiry;
  // Weekly and monthly series may share an expiry.
  const pointsOf = (options: Option[]): Point[] =>
    [...groupedBy(options, ({ strike }) => strike)].flatMap(([strike, group]) => {
      const values = group.flatMap(
        (each) => (byVolatility ? each.volatility : impliedVolatility(market, each, each.price)) ?? [],
      );
      return values.length > 0 ? { strike, volatility: values.reduce((a, b) => a + b) / values.length } : [];
    });
  return byRight(quotedOf(expiry, byVolatility)).flatMap((options) => {
    const [{ right }] = options;
    const stale = [...staleAmong(pointsOf(around(options, market.forward, NEIGHBOURS)))];
    const sound = options.filter(({ strike }) => stale.every(([point]) => point.strike !== strike));
    const nearest = around(sound, market.forward);
    for (const [{ strike, volatility }, expected] of stale) {
      if (strike < nearest[0].strike || strike > nearest[nearest.length - 1].strike) continue;
      const { line } = options.find((option) => option.strike === strike)!;
      const where = `the ${tenorLabel(market.tenor)} ${right ?? 'quote'} at ${strike} on line ${line}`;
      leftOut.add(() => ({ where, why: whyStale(volatility, expected, market.isLognormal) }));
    }
    const found = fromNearest(pointsOf(nearest), market);
    return found ? { ...found, right } : [];
  });
}
