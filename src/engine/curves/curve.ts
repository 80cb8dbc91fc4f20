import { type Interval, hull } from '../numerics/interval';
import type { CurveSpec, ExponentialSpec } from '../scenario/types';
import { formulaCurve } from './formula';
import { pointsCurve } from './points';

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

const NONE: readonly number[] = [];
const none = (): readonly number[] => NONE;

/** ∫₀ᵗ e^(−decay·s) ds, with no loss as the decay nears zero. */
export function decayIntegral(decay: number, t: number): number {
  return Math.abs(decay * t) < 1e-16 ? t : -Math.expm1(-decay * t) / decay;
}

function flatCurve(level: number): Curve {
  return {
    value: () => level,
    slope: () => 0,
    integral: (t) => level * t,
    bounds: () => [level, level],
    knots: none,
    breaks: none,
  };
}

function exponentialCurve({ initial, decay, final = 0 }: ExponentialSpec, horizon: number): Curve {
  const gap = initial - final;
  if (gap === 0) return flatCurve(final);
  const value = (t: number): number => final + gap * Math.exp(-decay * t);
  // A fast decay is over before the first sample of a long piece.
  const breaks = [8 / decay, 40 / decay].filter((t) => t > 0 && t < horizon / 4);
  return {
    value,
    slope: (t) => -decay * gap * Math.exp(-decay * t),
    integral: (t) => final * t + gap * decayIntegral(decay, t),
    bounds: (from, to) => hull(value(from), value(to)),
    knots: none,
    breaks: () => breaks,
  };
}

/** The curve that a scenario describes, for use on [0, horizon]. */
export function buildCurve(spec: CurveSpec, horizon: number): Curve {
  if (typeof spec === 'number') return flatCurve(spec);
  switch (spec.kind) {
    case 'exponential':
      return exponentialCurve(spec, horizon);
    case 'points':
      return pointsCurve(spec);
    case 'formula':
      return formulaCurve(spec.text, horizon);
  }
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

/** A time just after t, for the value that a stepped curve takes from t on. */
export const justAfter = (t: number): number => t + 1e-13 * (1 + t);
export const justBefore = (t: number): number => Math.max(0, t - 1e-13 * (1 + t));
