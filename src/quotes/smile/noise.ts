// How far each quote may be off, which sets its weight: by its spread, or else by how the quotes scatter.
import { median } from '../../engine/numerics';
import type { Quote } from './types';

/** As a share of the volatility. No quote is taken to be better than this. */
const LEAST_NOISE = 2e-4;
/** A fair price is mostly well inside the bid and the ask: this share of the way from the middle to either. */
const INSIDE = 0.5;
/** Over the square of the number of strikes, this is the share of a volatility by which a cubic may miss a true smile. */
const SHAPE = 3;
const AROUND = [-2, -1, 1, 2];

/** Half the width of a quote's market. */
export const leewayOf = ({ bid, ask }: Pick<Quote, 'bid' | 'ask'>): number | undefined =>
  bid === undefined || ask === undefined ? undefined : (ask - bid) / 2;

/** The usual noise, from how far each quote is from the cubic through its four neighbours. */
function scatterOf(quotes: readonly Quote[]): number {
  const logs = quotes.map(({ strike }) => Math.log(strike));
  const misses = quotes.slice(2, -2).map(({ volatility }, place) => {
    const i = place + 2;
    const weights = AROUND.map((own) =>
      AROUND.reduce(
        (product, other) =>
          other === own ? product : (product * (logs[i] - logs[i + other])) / (logs[i + own] - logs[i + other]),
        1,
      ),
    );
    const between = weights.reduce((sum, weight, k) => sum + weight * quotes[i + AROUND[k]].volatility, 0);
    return Math.abs(volatility - between) / Math.hypot(1, ...weights);
  });
  if (misses.length < 2) return 0;
  // Half of all normal variables are within 0.67 deviations.
  const scatter = median(misses) / 0.67;
  // Among few strikes a small miss is mostly the smile's own shape, which the fit should follow.
  const shape = (SHAPE * median(quotes.map(({ volatility }) => volatility))) / quotes.length ** 2;
  return scatter ** 2 / (scatter + shape);
}

/** Each quote's own noise so far is what its rounding gives. */
export function withNoise(quotes: readonly Quote[]): Quote[] {
  const scatter = scatterOf(quotes);
  return quotes.map((quote) => {
    const leeway = leewayOf(quote);
    const own = leeway ? INSIDE * leeway : scatter;
    return { ...quote, noise: Math.max(Math.hypot(own, quote.noise), LEAST_NOISE * quote.volatility) };
  });
}
