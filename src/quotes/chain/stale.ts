// A quote against its neighbours. Where a smile bends, a line across a quote and the lines that lead up to it from each
// side miss it in opposite ways. All three miss a stale quote the same way.
import { volatilityText } from './compare';

export interface Point {
  strike: number;
  volatility: number;
  /** Half the width of its market, as a volatility. */
  leeway?: number;
}

const [FEWEST_POINTS, PASSES] = [5, 3];
/** A quote is stale if it is off by this share of its volatility, and this many times as far as the better quotes are. */
const [LEAST_SHARE, LEAST_RATIO] = [0.05, 16];

const lineAt = (strike: number, one: Point, other: Point): number =>
  one.volatility + ((strike - one.strike) * (other.volatility - one.volatility)) / (other.strike - one.strike);

/** The least of the three misses, if they are of one sign. */
function missOf(points: readonly Point[], i: number): number {
  const { strike, volatility } = points[i];
  const misses = [
    [-1, 1],
    [-2, -1],
    [1, 2],
  ].flatMap(([a, b]) =>
    points[i + a] && points[i + b] ? volatility - lineAt(strike, points[i + a], points[i + b]) : [],
  );
  const isOneWay = misses.length > 1 && misses.every((miss) => miss * misses[0] > 0);
  return isOneWay ? Math.min(...misses.map(Math.abs)) : 0;
}

/** Of points in order, one a strike: each stale one, and the volatility that its neighbours give. */
export function staleAmong<Own extends Point>(all: readonly Own[]): Map<Own, number> {
  const stale = new Map<Own, number>();
  for (let pass = 0, points = all; pass < PASSES && points.length >= FEWEST_POINTS; pass++) {
    const across = points.map(({ strike }, i) =>
      points[i - 1] && points[i + 1] ? lineAt(strike, points[i - 1], points[i + 1]) : NaN,
    );
    const gaps = Float64Array.from(points.slice(1, -1), ({ volatility }, i) =>
      Math.abs(volatility - across[i + 1]),
    ).sort();
    // Among so few, one stale quote spoils every gap.
    const usual = gaps.length > 3 ? gaps[(gaps.length - 3) >> 2] : 0;
    const misses = points.map((_, i) => missOf(points, i));
    points.forEach((point, i) => {
      const leeway = Math.max(...points.slice(Math.max(0, i - 1), i + 2).map((each) => each.leeway ?? 0));
      const least = Math.max(LEAST_SHARE * across[i], LEAST_RATIO * usual, 2 * leeway);
      const isWorst = misses.slice(Math.max(0, i - 2), i + 3).every((miss) => miss <= misses[i]);
      if (misses[i] > least && isWorst) stale.set(point, across[i]);
    });
    points = points.filter((point) => !stale.has(point));
  }
  return stale;
}

export const whyStale = (volatility: number, expected: number, isLognormal = true): string =>
  `it looks stale: its volatility is ${volatilityText(volatility, isLognormal)}, where its neighbours give ${volatilityText(expected, isLognormal)}`;
