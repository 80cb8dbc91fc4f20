// Chebyshev series on [0, 1].
import { byOrder } from './memo';
import { dot, tabulate, zeros } from './vector';

/** The roots of T_count, increasing. They avoid the ends, where a curve may jump. */
export const chebyshevNodes = byOrder((count) =>
  tabulate(count, (i) => (1 - Math.cos((Math.PI * (i + 0.5)) / count)) / 2),
);

/** The extrema of T_degree, increasing, ends included. */
export const lobattoNodes = byOrder((degree) =>
  tabulate(degree + 1, (i) => (1 - Math.cos((Math.PI * i) / degree)) / 2),
);

const transform = byOrder((count) =>
  tabulate(count * count, (at) => {
    const degree = Math.floor(at / count);
    return ((degree ? 2 : 1) / count) * Math.cos(degree * Math.PI * (1 - ((at % count) + 0.5) / count));
  }),
);

/** The series that takes `values` at `chebyshevNodes`. */
export function chebyshevFit(values: readonly number[]): number[] {
  const matrix = transform(values.length);
  const series = zeros(values.length);
  for (let k = 0; k < series.length; k++) series[k] = dot(values, matrix, k * values.length);
  return series;
}

export function chebyshevAt(series: readonly number[], x: number): number {
  const twice = 4 * x - 2;
  let next = 0;
  let after = 0;
  for (let k = series.length - 1; k > 0; k--) {
    const current = series[k] - after + twice * next;
    after = next;
    next = current;
  }
  return series[0] - after + (twice / 2) * next;
}

/** The series on [low, high] at each point. Two at a time, since each step of one recurrence waits for the last. */
export function chebyshevAtEach(
  series: readonly number[],
  low: number,
  high: number,
  points: readonly number[],
): number[] {
  const values = zeros(points.length);
  const scale = 4 / (high - low);
  for (let i = 0; i < points.length; i += 2) {
    const j = Math.min(i + 1, points.length - 1);
    const first = (points[i] - low) * scale - 2;
    const second = (points[j] - low) * scale - 2;
    let firstNext = 0,
      firstAfter = 0,
      secondNext = 0,
      secondAfter = 0;
    for (let k = series.length - 1; k > 0; k--) {
      const firstNow = series[k] - firstAfter + first * firstNext;
      const secondNow = series[k] - secondAfter + second * secondNext;
      firstAfter = firstNext;
      secondAfter = secondNext;
      firstNext = firstNow;
      secondNext = secondNow;
    }
    values[i] = series[0] - firstAfter + (first / 2) * firstNext;
    values[j] = series[0] - secondAfter + (second / 2) * secondNext;
  }
  return values;
}

/** Writes T₀(x) … T_(count−1)(x), times `factor`, into `out` from `offset` on. */
export function chebyshevBasisInto(x: number, factor: number, count: number, out: number[], offset: number): void {
  const y = 2 * x - 1;
  for (let k = 0, value = factor, before = factor * y; k < count; k++) {
    out[offset + k] = value;
    const next = 2 * y * value - before;
    before = value;
    value = next;
  }
}

/** The primitive that vanishes at 0, on an interval of the given length. Terms lost in rounding are dropped. */
export function chebyshevPrimitive(series: readonly number[], length: number): number[] {
  const count = series.length;
  const primitive = zeros(count + 1);
  let size = 0;
  for (let k = 1; k <= count; k++) {
    primitive[k] = (length * ((k === 1 ? 2 : 1) * series[k - 1] - (k + 1 < count ? series[k + 1] : 0))) / (4 * k);
    size += Math.abs(primitive[k]);
  }
  while (primitive.length > 2 && Math.abs(primitive[primitive.length - 1]) <= 1e-16 * size) primitive.pop();
  for (let k = 1; k < primitive.length; k++) primitive[0] += k % 2 ? primitive[k] : -primitive[k];
  return primitive;
}

/** The size of the last two terms: two, because an even or odd function has every second one zero. */
export function chebyshevTail(series: readonly number[]): number {
  return Math.abs(series[series.length - 1]) + Math.abs(series[series.length - 2]);
}
