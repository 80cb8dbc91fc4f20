import { counted } from '../../engine/inputs';
import { median } from '../../engine/numerics';
import { inPoints } from './labels';
import type { SmileQuote } from './types';

export const isInSpread = ({ fitted, bid = 0, ask = -1 }: SmileQuote): boolean => fitted >= bid && fitted <= ask;

/** How near a fit is to its quotes, in a sentence or two. Wide quotes say little, so with spreads the median miss stands first. */
export function fitSummary(quotes: readonly SmileQuote[]): string {
  const misses = quotes.map(({ fitted, volatility }) => Math.abs(fitted - volatility));
  const expiries = new Set(quotes.map(({ maturity }) => maturity)).size;
  const size = `${counted(quotes.length, 'quote')} at ${expiries} ${expiries === 1 ? 'expiry' : 'expiries'}`;
  const spread = quotes.filter(({ ask }) => ask !== undefined);
  if (spread.length === 0) {
    const rms = Math.sqrt(misses.reduce((sum, miss) => sum + miss ** 2, 0) / misses.length);
    const largest = misses.reduce((most, miss) => Math.max(most, miss));
    return `Fitted ${size}. The root mean square error is ${inPoints(rms)} volatility points, and the largest ${inPoints(largest)}.`;
  }
  const inside = spread.filter(isInSpread).length;
  const share = Math.floor((100 * inside) / spread.length);
  return `Fitted ${size}. ${share}% are priced within their bid and ask, and the median error is ${inPoints(median(misses))} volatility points.`;
}
