import { hull } from '../numerics/interval';
import { countBelow } from '../numerics/vector';
import type { PointsSpec } from '../scenario/types';
import type { Curve } from './curve';

/** Values at given times, flat outside them. Stepped, `values[i]` holds on (`times[i − 1]`, `times[i]`]. */
export function pointsCurve({ times, values, interpolation }: PointsSpec): Curve {
  const last = times.length - 1;
  // Piece i ends at times[i]; the piece after the last time is flat.
  const end = (piece: number): number => Math.min(piece, last);
  const slopes = [...times, Infinity].map((time, i) =>
    interpolation === 'linear' && i > 0 && i <= last ? (values[i] - values[i - 1]) / (time - times[i - 1]) : 0,
  );
  const areaFromEnd = (piece: number, t: number): number => {
    const lag = t - times[end(piece)];
    return lag * (values[end(piece)] + (slopes[piece] * lag) / 2);
  };
  const areas = [0];
  for (let i = 1; i <= last; i++) areas.push(areas[i - 1] - areaFromEnd(i, times[i - 1]));
  const area = (t: number): number => {
    const piece = countBelow(times, t);
    return areas[end(piece)] + areaFromEnd(piece, t);
  };
  const origin = area(0);
  const value = (t: number): number => {
    const piece = countBelow(times, t);
    return values[end(piece)] + slopes[piece] * (t - times[end(piece)]);
  };
  const knots = times.filter((_, i) =>
    interpolation === 'linear' ? slopes[i] !== slopes[i + 1] : values[i] !== values[end(i + 1)],
  );
  return {
    value,
    slope: (t) => slopes[countBelow(times, t)],
    integral: (t) => area(t) - origin,
    bounds: (from, to) => hull(value(from), value(to), ...values.slice(countBelow(times, from), countBelow(times, to))),
    knots: () => knots,
    breaks: () => knots,
  };
}
