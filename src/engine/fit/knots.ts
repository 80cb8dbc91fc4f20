// Where a slice has its prices, and its factors before the fit.
import { clamp, interpolate, linspace, sortedUnique } from '../numerics/vector';
import type { Expiry } from './targets';

/** Among the quotes, however many they are. With fewer quotes than half of this, each gap gets a knot too. */
const MOST_KNOTS = 14;
/** One more knot lies this many standard deviations beyond each end. The factor is flat from there on. */
const BEYOND = 0.7;
/** Knots are at least this many standard deviations apart. */
const LEAST_GAP = 0.05;
/** The range of a first guess; and its steepest slope beyond the quotes, where it goes on as it does in their last deviation. */
const [GUESSES, STEEPEST] = [[-1, 2.2] as const, 0.4];

export interface Knots {
  prices: number[];
  /** Their distances from the forward in standard deviations, stretched near the money, where a smile bends most. */
  places: number[];
  /** The logarithms of the first factors to try. */
  guess: number[];
}

export function knotsFor({ maturity, forward, targets }: Expiry): Knots {
  const logs = targets.map(({ strike }) => Math.log(strike / forward));
  const volatilities = targets.map(({ volatility }) => volatility);
  const atTheMoney = interpolate(logs, volatilities, 0);
  const deviation = atTheMoney * Math.sqrt(maturity);
  const placeOf = (log: number): number => 2 * Math.asinh(log / deviation / 2);
  const quoted = logs.map(placeOf);
  const [first, last] = [quoted[0], quoted[quoted.length - 1]];

  // Each knot is halfway between an even spread in place and an even spread among the quotes.
  const count = Math.min(MOST_KNOTS, 2 * quoted.length - 1);
  const ranks = quoted.map((place, k) => (k / (quoted.length - 1) + (place - first) / (last - first)) / 2 || 0);
  const inner =
    quoted.length <= MOST_KNOTS && count === MOST_KNOTS
      ? quoted
      : linspace(0, 1, count).map((rank) => interpolate(ranks, quoted, rank));
  const apart = [first - BEYOND, ...inner, last + BEYOND].reduce<number[]>(
    (kept, place) => (place - (kept.at(-1) ?? -Infinity) < LEAST_GAP ? kept : [...kept, place]),
    [],
  );
  // Few digits keep a link short.
  const digits = clamp(Math.ceil(1.5 - Math.log10(deviation)), 3, 12);
  const prices = sortedUnique(
    apart.map((place) => Number((forward * Math.exp(2 * deviation * Math.sinh(place / 2))).toPrecision(digits))),
  );
  const places = prices.map((price) => placeOf(Math.log(price / forward)));
  // A local volatility is about twice as steep as the implied one.
  const guessAt = (place: number): number =>
    clamp(2 * Math.log(interpolate(quoted, volatilities, place) / atTheMoney), ...GUESSES);
  const guess = places.map((place) => {
    const end = clamp(place, first, last);
    const inward = clamp(end - Math.sign(place - end), first, last);
    const slope = inward === end ? 0 : (guessAt(end) - guessAt(inward)) / (end - inward);
    return guessAt(end) + clamp(slope, -STEEPEST, STEEPEST) * (place - end);
  });
  return { prices, places, guess };
}
