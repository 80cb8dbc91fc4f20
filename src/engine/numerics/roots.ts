import { NumericalFailure } from './failure';

const MOST_STEPS = 100;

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
