/** The point between `inside` and `outside` where `holds` turns false. */
export function bisect(holds: (x: number) => boolean, inside: number, outside: number, steps = 80): number {
  for (let step = 0; step < steps; step++) {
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
  let x = guess;
  for (let step = 0; step < 100; step++) {
    const excess = curve.value(x) - target;
    if (excess > 0) high = x;
    else low = x;
    const next = x - excess / curve.slope(x);
    // Convergence is quadratic, so a step this small leaves an error at rounding level.
    if (Math.abs(next - x) <= 1e-9 * (Math.abs(x) + high - low)) return next;
    x = next > low && next < high ? next : (low + high) / 2;
  }
  return x;
}
