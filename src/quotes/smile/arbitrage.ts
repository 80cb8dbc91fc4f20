// Quotes that no smile can meet: prices that are not convex in the strike, and total variance that falls with time.
import { blackTimeValue, median } from '../../engine/numerics';
import { volatilityText } from '../chain/compare';
import { atTheMoney, varianceOf } from './curves';
import { inPoints } from './labels';
import type { Quote, QuotedExpiry, Report } from './types';

/** Between two expiries the volatility is at least this share of the later one's own. */
const LEAST_FORWARD_SHARE = 0.25;
/** An expiry whose volatility would have to rise by more than this share is left out, or the one before it is. */
const MOST_RAISED = 0.1;

/** The quotes that sell for more than the pair around them costs, though the pair pays at least as much. */
export function concaveAmong({ quotes, forward, maturity }: QuotedExpiry): Set<Quote> {
  const callAt = ({ strike }: Quote, volatility: number): number =>
    Math.max(forward - strike, 0) + (volatility && blackTimeValue(forward, strike, volatility * Math.sqrt(maturity)));
  return new Set(
    quotes.filter((quote, i) => {
      const [low, high] = [quotes[i - 1], quotes[i + 1]];
      if (!low || !high) return false;
      const weight = (quote.strike - low.strike) / (high.strike - low.strike);
      const [lowAsk, highAsk] = [low, high].map((each) => callAt(each, each.ask ?? each.volatility));
      return callAt(quote, quote.bid ?? quote.volatility) > lowAsk + weight * (highAsk - lowAsk) + 1e-8 * forward;
    }),
  );
}

export const IN_ARBITRAGE = 'it is in arbitrage, as it costs more than the two strikes around it allow';

/** The most expiries that can stand together. Of two that cannot, the one with the more usual volatility stays. */
function longestRun(expiries: readonly QuotedExpiry[]): Set<QuotedExpiry> {
  const [variances, levels] = [expiries.map(varianceOf), expiries.map(atTheMoney)];
  const usual = median(levels);
  const runs: { worth: number; last: number; before?: number }[] = [];
  expiries.forEach((_, last) => {
    const able = runs.filter((run) => variances[run.last] <= variances[last] * (1 + MOST_RAISED) ** 2);
    const best = able.reduce((a, b) => (b.worth > a.worth ? b : a), { worth: 0, last: -1 });
    runs.push({ worth: best.worth + 1 - 1e-3 * Math.abs(Math.log(levels[last] / usual)), last, before: best.last });
  });
  const kept = new Set<QuotedExpiry>();
  for (let run = runs.reduce((a, b) => (b.worth > a.worth ? b : a)); run; run = runs[run.before!])
    kept.add(expiries[run.last]);
  return kept;
}

export interface Raised {
  expiry: QuotedExpiry;
  /** The total variance to add to each of its quotes. */
  added: number;
}

/** A deep dip in total variance at the money costs an expiry. A shallow one is fitted through. */
export function withRisingVariance(expiries: readonly QuotedExpiry[], { leftOut, notes }: Report): Raised[] {
  const kept = longestRun(expiries);
  for (const expiry of expiries.filter((each) => !kept.has(each))) {
    const why = `it is in arbitrage with other expiries: with its volatility of ${volatilityText(atTheMoney(expiry))} total variance would fall`;
    leftOut.add(() => ({ where: `the expiry ${expiry.label}`, why }));
  }
  const dips: string[] = [];
  let before = { maturity: 0, variance: 0 };
  const raised = expiries
    .filter((each) => kept.has(each))
    .map((expiry) => {
      const [{ maturity, label }, own, level] = [expiry, varianceOf(expiry), atTheMoney(expiry)];
      // Variance that rises at all is met as it is quoted.
      const isDip = own <= before.variance + (0.05 * level) ** 2 * (maturity - before.maturity);
      const variance = isDip
        ? before.variance + (LEAST_FORWARD_SHARE * level) ** 2 * Math.min(maturity - before.maturity, maturity / 10)
        : own;
      if (isDip) dips.push(`${label} by ${inPoints(Math.sqrt(variance / maturity) - level)}`);
      before = { maturity, variance };
      return { expiry, added: variance - own };
    });
  if (dips.length > 0)
    notes.push(
      `Total variance at the money falls with time, which is an arbitrage. So the fit is above the quotes at ${dips.join(', and at ')} volatility points.`,
    );
  return raised;
}
