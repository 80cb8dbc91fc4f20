// Samples a price of unknown shape until no crossing of a level can hide between two samples.
import type { Sample, Search } from './search';

/** Far more than any smooth price needs. It bounds the work on one that is not. */
const MOST_SAMPLES = 400;
/** A jump is never resolved, so splitting stops at this width. */
const NARROWEST = 1e-7;

/** Half the second derivative, from three samples in a row; zero past either end. */
function curvatureAt(samples: readonly Sample[], i: number): number {
  const [a, b, c] = [samples[i - 1], samples[i], samples[i + 1]];
  if (!a || !c) return 0;
  return Math.abs((c.price - b.price) / (c.at - b.at) - (b.price - a.price) / (b.at - a.at)) / (c.at - a.at);
}

/** Whether the price may turn between sample i and the next, and reach the level as it does. */
function mayHide(samples: readonly Sample[], i: number, level: number): boolean {
  const [a, b] = [samples[i], samples[i + 1]];
  // Four times as far as a parabola leaves its chord. The parabola is monotone if it climbs by more than this.
  const bend = Math.max(curvatureAt(samples, i), curvatureAt(samples, i + 1)) * (b.at - a.at) ** 2;
  if (b.at - a.at < NARROWEST || bend <= a.error + b.error || Math.abs(b.price - a.price) > 2 * bend) return false;
  return level >= Math.min(a.price, b.price) - bend && level <= Math.max(a.price, b.price) + bend;
}

/** Halves each interval that may hide the level, which may move as samples come. False if it had to give up. */
export function refine({ samples }: Search, take: (at: number) => void, level: () => number): boolean {
  const tried = new Set<number>();
  while (tried.size < MOST_SAMPLES) {
    const now = level();
    const middles = samples
      .slice(1)
      .flatMap(({ at }, i) => (mayHide(samples, i, now) ? (samples[i].at + at) / 2 : []))
      .filter((at) => !tried.has(at));
    if (middles.length === 0) return true;
    for (const at of middles) {
      tried.add(at);
      take(at);
    }
  }
  return false;
}
