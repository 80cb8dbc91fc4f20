// The geometry of a curve's own small chart.
import type { CurveSpec } from '../../engine';
import { LIMITS, sampleCurve } from '../../engine/inputs';
import { linspace, sortedUnique } from '../../engine/numerics';
import type { Range } from '../conventions';

export interface Trace {
  times: number[];
  values: number[];
}

/** With a point just after each knot, so that steps are upright. */
export function traceOf(spec: CurveSpec, horizon: number): Trace {
  const knots =
    typeof spec === 'object' && spec.kind === 'points' ? spec.times.flatMap((t) => [t, t + 1e-9 * horizon]) : [];
  const times = sortedUnique([...linspace(0, horizon, 97), ...knots.filter((t) => t >= 0 && t <= horizon)]);
  // Beyond the limit a value is refused, and its place on the chart could overflow.
  return { times, values: sampleCurve(spec, times).map((value) => (Math.abs(value) > LIMITS.magnitude ? NaN : value)) };
}

/** The values with some room, and no less than `least` tall, so that a nearly flat curve looks it. */
export function spanOf({ values }: Trace, least: number): Range {
  const finite = values.filter(Number.isFinite);
  const [low, high] = finite.length > 0 ? [Math.min(...finite), Math.max(...finite)] : [0, 0];
  const half = Math.max(0.62 * (high - low), least / 2, 1e-6 * Math.abs(high));
  return [(low + high) / 2 - half, (low + high) / 2 + half];
}

export function pathOf({ times, values }: Trace, x: (t: number) => number, y: (value: number) => number): string {
  const step = (t: number, i: number): string =>
    Number.isNaN(values[i])
      ? ''
      : `${Number.isFinite(values[i - 1]) ? 'L' : 'M'}${x(t).toFixed(1)} ${y(values[i]).toFixed(1)}`;
  return times.map(step).join('');
}
