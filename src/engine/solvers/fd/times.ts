import { countBelow, sortedUnique } from '../../numerics/vector';

/** Increasing times. Step n runs from times[n] to times[n + 1]. */
export interface TimeGrid {
  times: number[];
  /** Rannacher's fully implicit half steps, which damp what Crank-Nicolson would leave ringing. */
  implicit: boolean[];
}

/** Times that steps must land on, from zero to the last maturity, and the number of steps between each two. */
export interface Schedule {
  stops: number[];
  counts: number[];
}

export const RANNACHER_STEPS = 2;

/**
 * Steps no longer than `step`, and at least `fewest` between two stops.
 * Counts are even, so that they halve exactly for the error estimate.
 */
export function schedule(
  stops: readonly number[],
  step: number,
  fewest: (from: number, to: number) => number,
): Schedule {
  const sorted = sortedUnique([0, ...stops]);
  const counts = sorted
    .slice(1)
    .map((to, i) => 2 * Math.ceil(Math.max(1, fewest(sorted[i], to), (to - sorted[i]) / step) / 2 - 1e-9));
  return { stops: sorted, counts };
}

/** The part of a schedule between two of its stops. */
export function between({ stops, counts }: Schedule, from: number, to: number): Schedule {
  const [first, last] = [countBelow(stops, from), countBelow(stops, to)];
  return { stops: stops.slice(first, last + 1), counts: counts.slice(first, last) };
}

export function scaled({ stops, counts }: Schedule, factor: number): Schedule {
  return { stops, counts: counts.map((count) => Math.ceil(count * factor)) };
}

/**
 * An exercise boundary moves like √(time left) before expiry and before each knot, so steps are short there. They are
 * short at time zero too, which damps the ripples that the boundary leaves in gamma.
 */
function graded(share: number, first: boolean): number {
  return first ? (1 - Math.cos(Math.PI * share)) / 2 : share * (2 - share);
}

export function timeGrid(
  { stops, counts }: Schedule,
  options: { rough: 'start' | 'end' | 'both'; graded?: boolean; events?: ReadonlySet<number> },
): TimeGrid {
  // For each piece, the steps from its end to the next time at which the value is rough.
  const beyond = counts.map(() => 0);
  for (let piece = counts.length - 2; piece >= 0; piece--) {
    if (!options.events?.has(stops[piece + 1])) beyond[piece] = beyond[piece + 1] + counts[piece + 1];
  }
  const grid: TimeGrid = { times: [stops[0]], implicit: [] };
  let index = 0;
  counts.forEach((count, piece) => {
    const [from, to] = [stops[piece], stops[piece + 1]];
    for (let k = 1; k <= count; k++, index++) {
      const share = options.graded ? graded(k / count, from === 0) : k / count;
      const [previous, time] = [grid.times[grid.times.length - 1], k === count ? to : from + (to - from) * share];
      if (!(time > previous)) continue;
      const middle = (previous + time) / 2;
      const [atStart, atEnd] = [index < RANNACHER_STEPS, count - k + beyond[piece] < RANNACHER_STEPS];
      const implicit = (atStart && options.rough !== 'end') || (atEnd && options.rough !== 'start');
      for (const end of implicit && middle > previous && middle < time ? [middle, time] : [time]) {
        grid.times.push(end);
        grid.implicit.push(implicit);
      }
    }
  });
  return grid;
}
