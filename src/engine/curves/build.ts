import { hull } from '../numerics/interval';
import type { CurveSpec, ExponentialSpec } from '../scenario/types';
import { type Curve, decayIntegral } from './curve';
import { formulaCurve } from './formula';
import { pointsCurve } from './points';

const NONE: readonly number[] = [];
const none = (): readonly number[] => NONE;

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
