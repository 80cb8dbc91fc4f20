import { NumericalFailure } from './failure';
import type { Interval } from './interval';

/** Enough for bisection alone to narrow any bracket to rounding. */
const MOST_STEPS = 100;
/** The ends of a positive part are found to 2^(−44), or 6e-14, of the distance between two samples. */
const END_BITS = 44;

/** The point between `inside` and `outside` where `holds` turns false, to within 2^(−bits) of their distance. */
export function bisect(holds: (x: number) => boolean, inside: number, outside: number, bits = 80): number {
  for (let bit = 0; bit < bits; bit++) {
    const middle = (inside + outside) / 2;
    if (middle === inside || middle === outside) break;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return (inside + outside) / 2;
}

/** Where an increasing function reaches `target` in [low, high]: Newton's method, kept inside a shrinking bracket. */
export function invertIncreasing(
  curve: { value: (x: number) => number; slope: (x: number) => number },
  target: number,
  [low, high]: readonly [number, number],
  guess: number,
): number {
  const rounding = Number.EPSILON * Math.max(Math.abs(low), Math.abs(high));
  for (let step = 0, x = guess; step < MOST_STEPS; step++) {
    const excess = curve.value(x) - target;
    if (Number.isNaN(excess)) break;
    if (excess > 0) high = x;
    else low = x;
    const next = x - excess / curve.slope(x);
    // Convergence is quadratic, so a step this small leaves an error at rounding level.
    if (Math.abs(next - x) <= 1e-9 * (Math.abs(x) + high - low)) return next;
    if (high - low <= rounding) return x;
    x = next > low && next < high ? next : (low + high) / 2;
  }
  throw new NumericalFailure('a root search did not converge');
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Where a function with one peak in [low, high] is highest, by golden sections: to 1e-9 of the interval. */
function peakOf(f: (x: number) => number, low: number, high: number): number {
  let inner = high - GOLDEN * (high - low);
  let value = f(inner);
  for (let step = 0; step < 44; step++) {
    const upwards = high - inner > inner - low;
    const probe = upwards ? high - GOLDEN * (high - inner) : low + GOLDEN * (inner - low);
    const probed = f(probe);
    if (probed > value)
      [low, high, inner, value] = upwards ? [inner, high, probe, probed] : [low, inner, probe, probed];
    else if (upwards) high = probe;
    else low = probe;
  }
  return inner;
}

/** The intervals in which a function is positive, from increasing samples. One between two samples shows as a peak. */
export function positiveParts(f: (x: number) => number, samples: readonly number[]): Interval[] {
  const values = samples.map((x) => f(x));
  const isPositive = (x: number): boolean => f(x) > 0;
  const end = (inside: number, outside: number): number => bisect(isPositive, inside, samples[outside], END_BITS);
  const parts: Interval[] = [];
  const last = samples.length - 1;
  for (let i = 0; i <= last; i++) {
    if (values[i] > 0) {
      const low = i === 0 ? samples[0] : end(samples[i], i - 1);
      while (values[i + 1] > 0) i++;
      parts.push([low, i === last ? samples[i] : end(samples[i], i + 1)]);
      continue;
    }
    const [left, right] = [values[i] - values[i - 1], values[i] - values[i + 1]];
    // A parabola's peak is at most this far above the middle sample, even if one gap is four times the other.
    if (!(left > 0 && right >= 0 && values[i] + 4 * (left + right) > 0)) continue;
    const peak = peakOf(f, samples[i - 1], samples[i + 1]);
    if (isPositive(peak)) parts.push([end(peak, i - 1), end(peak, i + 1)]);
  }
  return parts.filter(([low, high]) => high > low);
}
