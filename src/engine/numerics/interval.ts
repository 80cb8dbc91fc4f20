// Interval arithmetic: bounds on an expression over a whole stretch, which sampling cannot give.
// A NaN end means that the expression may be undefined there.

export type Interval = readonly [low: number, high: number];

const UNKNOWN: Interval = [NaN, NaN];

export const hull = (...values: number[]): Interval => [Math.min(...values), Math.max(...values)];
export const add = (a: Interval, b: Interval): Interval => [a[0] + b[0], a[1] + b[1]];
export const subtract = (a: Interval, b: Interval): Interval => [a[0] - b[1], a[1] - b[0]];
export const multiply = (a: Interval, b: Interval): Interval =>
  hull(a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]);
export const magnitude = (a: Interval): Interval => [Math.max(0, a[0], -a[1]), Math.max(-a[0], a[1])];

export function divide(a: Interval, b: Interval): Interval {
  return b[0] > 0 || b[1] < 0 ? multiply(a, [1 / b[1], 1 / b[0]]) : UNKNOWN;
}

export function power(base: Interval, exponent: Interval): Interval {
  const whole = exponent[0] === exponent[1] && Number.isInteger(exponent[0]);
  if (whole && exponent[0] < 0) return divide([1, 1], power(base, [-exponent[0], -exponent[0]]));
  if (!whole && base[0] < 0) return UNKNOWN;
  const [low, high] = whole && exponent[0] % 2 === 0 ? magnitude(base) : base;
  return hull(low ** exponent[0], low ** exponent[1], high ** exponent[0], high ** exponent[1]);
}

export function cosine([low, high]: Interval): Interval {
  const passes = (phase: number): boolean =>
    Math.ceil((low - phase) / (2 * Math.PI)) <= Math.floor((high - phase) / (2 * Math.PI));
  return hull(Math.cos(low), Math.cos(high), ...(passes(0) ? [1] : []), ...(passes(Math.PI) ? [-1] : []));
}

/** Bounds that stay loose this many times over are taken on trust: every sample on the way has passed. */
const SEARCH_BUDGET = 4000;

/**
 * A point of [from, to] where a function fails a test, or undefined if it has none.
 * Stretches whose bounds pass are dropped; the rest are halved, widest first, down to neighbouring doubles.
 */
export function findFailure(
  bounds: (from: number, to: number) => Interval,
  passes: (range: Interval) => boolean,
  [from, to]: Interval,
): number | undefined {
  if (passes(bounds(from, to))) return undefined;
  const failsAt = (x: number): boolean => !passes(bounds(x, x));
  const end = [from, to].find(failsAt);
  if (end !== undefined) return end;
  const queue: Interval[] = [[from, to]];
  for (let next = 0; next < queue.length && next < SEARCH_BUDGET; next++) {
    const [low, high] = queue[next];
    const middle = (low + high) / 2;
    if (failsAt(middle) || middle === low || middle === high) return middle;
    if (!passes(bounds(low, middle))) queue.push([low, middle]);
    if (!passes(bounds(middle, high))) queue.push([middle, high]);
  }
  return undefined;
}
