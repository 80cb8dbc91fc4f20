// What a position's profit comes to at one time: where it breaks even, and the most that it can gain and lose.
import type { Picture } from '../../../engine/inspect';
import { bisect } from '../../../engine/numerics';
import type { Estimate } from '../../format';

export interface Extreme extends Estimate {
  /** Set if the profit is still heading that way at the last spot, though it will level off. */
  mayGoFurther: boolean;
}

export interface Outcome {
  breakEvens: Estimate[];
  /** The highest and the lowest profit. Either is infinite if the profit runs on without end. */
  highest: Extreme;
  lowest: Extreme;
}

/** A profit that changes by less than this share of its steepest slope, at the far end, has levelled off. */
const LEVEL = 1e-4;

interface Piece {
  /** At a share of the way from one spot to the next. */
  at(share: number): number;
  error: number;
}

export function outcomeAt({ spots, tables, range, tails }: Picture, n: number): Outcome {
  const [profit, errors, delta, gamma] = [
    tables.profit.value[n],
    tables.profit.error[n],
    tables.delta.value[n],
    tables.gamma.value[n],
  ];
  const last = spots.length - 1;
  const isJump = (i: number): boolean => spots[i + 1] - spots[i] < 1e-8 * (range[1] - range[0]);

  /** Hermite's cubic through two values and deltas. It is off by a thirty-second of what it misses of gamma at an end. */
  function pieceAfter(i: number): Piece {
    const length = spots[i + 1] - spots[i];
    const [rise, first, second] = [profit[i + 1] - profit[i], length * delta[i], length * delta[i + 1]];
    const [bend, twist] = [3 * rise - 2 * first - second, first + second - 2 * rise];
    const missed = Math.max(
      Math.abs(2 * bend - length ** 2 * gamma[i]),
      Math.abs(2 * bend + 6 * twist - length ** 2 * gamma[i + 1]),
    );
    return {
      at: (x) => profit[i] + x * (first + x * (bend + x * twist)),
      error: Math.max(errors[i], errors[i + 1]) + missed / 32,
    };
  }

  const breakEvens: Estimate[] = [];
  // A value beside a jump stands for the limit there.
  const candidates = spots.map((_, i) => ({
    value: profit[i],
    error: errors[i] + 1e-8 * Math.abs(delta[i]) * (range[1] - range[0]),
  }));
  const signOf = (i: number): number => (Math.abs(profit[i]) <= errors[i] ? 0 : Math.sign(profit[i]));
  for (let i = 0, signed = signOf(0) ? 0 : -1; i < last; i++) {
    if (!isJump(i) && delta[i] * delta[i + 1] < 0) {
      const { at, error } = pieceAfter(i);
      const turn = bisect((x) => (at(x + 1e-6) - at(x)) * delta[i] > 0, 0, 1, 20);
      candidates.push({ value: at(turn), error });
    }
    if (!signOf(i + 1)) continue;
    // The profit changes sign between the last spot at which it had one, and the next.
    if (signed >= 0 && signOf(signed) !== signOf(i + 1)) breakEvens.push(crossing(signed, i + 1));
    signed = i + 1;
  }

  function crossing(from: number, to: number): Estimate {
    // Any spots between the two are within their error of zero.
    if (to > from + 2)
      return {
        value: (spots[from + 1] + spots[to - 1]) / 2,
        error: (spots[to - 1] - spots[from + 1]) / 2 + slackAt(from + 1),
      };
    if (to === from + 2) return { value: spots[from + 1], error: slackAt(from + 1) };
    const length = spots[to] - spots[from];
    if (isJump(from)) return { value: spots[from] + length / 2, error: length };
    const { at, error } = pieceAfter(from);
    const share = bisect((x) => at(x) * profit[from] > 0, 0, 1, 44);
    return {
      value: spots[from] + share * length,
      error: Math.min(length, (length * error) / Math.abs(profit[to] - profit[from])),
    };
  }

  function slackAt(i: number): number {
    return Math.min((2 * errors[i]) / Math.abs(delta[i]) || 0, spots[i + 1] - spots[i - 1]);
  }

  const steepest = Math.max(...delta.map(Math.abs));
  const headings: number[] = [];
  const runsOn = (i: number, outward: number, tail: (typeof tails.above)[number]): void => {
    const isSloping = Math.abs(delta[i]) > Math.max(LEVEL * steepest, tables.delta.error[n][i]);
    const heading = isSloping ? Math.sign(outward * delta[i]) : 0;
    const isSteady = Math.abs(delta[i]) > Math.abs(delta[i - outward]) / 2;
    const endless = { rises: 1, falls: -1, bounded: 0, unknown: isSteady ? heading : 0 }[tail];
    if (endless) candidates.push({ value: endless * Infinity, error: 0 });
    else if (heading) headings.push(heading);
    // What is left of a slope that has levelled off counts over as far again.
    else candidates.push({ value: profit[i], error: errors[i] + Math.abs(delta[i]) * (spots[last] - spots[0]) });
  };
  runsOn(last, 1, tails.above[n]);
  if (tails.below) runsOn(0, -1, tails.below[n]);
  const extreme = (sign: number): Extreme => {
    const best = candidates.reduce((a, b) => (sign * b.value > sign * a.value ? b : a));
    const reach = Math.max(...candidates.map(({ value, error }) => sign * (value - best.value) + error || 0));
    return { value: best.value, error: Number.isFinite(best.value) ? reach : 0, mayGoFurther: headings.includes(sign) };
  };
  return { breakEvens, highest: extreme(1), lowest: extreme(-1) };
}
