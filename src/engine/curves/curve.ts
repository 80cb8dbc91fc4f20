import { type Interval, hull } from '../numerics/interval';
import { clamp, sortedUnique } from '../numerics/vector';

/** A function of calendar time, ready for the solvers. */
export interface Curve {
  value(t: number): number;
  slope(t: number): number;
  /** The integral from 0 to t. */
  integral(t: number): number;
  /** Bounds that hold on all of [from, to], and are exact when the two meet. */
  bounds(from: number, to: number): Interval;
  /** Increasing times where the curve may kink or jump. */
  knots(): readonly number[];
  /** The knots, and any further times needed so that polynomials on the pieces between them miss no feature. */
  breaks(): readonly number[];
}

/** ∫₀ᵗ e^(−decay·s) ds, with no loss as the decay nears zero. */
export function decayIntegral(decay: number, t: number): number {
  return Math.abs(decay * t) < 1e-16 ? t : -Math.expm1(-decay * t) / decay;
}

/** The curve moved up by a constant. */
export function shifted(curve: Curve, shift: number): Curve {
  return {
    ...curve,
    value: (t) => curve.value(t) + shift,
    integral: (t) => curve.integral(t) + shift * t,
    bounds: (from, to) => hull(...curve.bounds(from, to).map((end) => end + shift)),
  };
}

/** The curve moved up by a constant after one time, up to and at another. */
export function shiftedBetween(curve: Curve, shift: number, [from, to]: Interval): Curve {
  const withEnds = (times: readonly number[]): number[] => sortedUnique([...times, from, to].filter(Number.isFinite));
  return {
    ...curve,
    value: (t) => curve.value(t) + (t > from && t <= to ? shift : 0),
    integral: (t) => curve.integral(t) + shift * (clamp(t, from, to) - from),
    bounds: (start, end) => hull(...curve.bounds(start, end).flatMap((bound) => [bound, bound + shift])),
    knots: () => withEnds(curve.knots()),
    breaks: () => withEnds(curve.breaks()),
  };
}

/** A time just after t, for the value that a stepped curve takes from t on. */
export const justAfter = (t: number): number => t + 1e-13 * (1 + t);
export const justBefore = (t: number): number => Math.max(0, t - 1e-13 * (1 + t));
