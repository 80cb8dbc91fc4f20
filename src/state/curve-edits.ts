// Changes to a curve that keep its shape.
import type { CurveSpec } from '../engine';
import { type Dated, type ExponentialSpec, LIMITS, type PointsSpec, sampleCurve } from '../engine/inputs';
import { linspace } from '../engine/numerics';

export type CurveKind = 'flat' | Exclude<CurveSpec, number>['kind'];

export const kindOfCurve = (spec: CurveSpec): CurveKind => (typeof spec === 'number' ? 'flat' : spec.kind);

const rounded = (value: number, digits = 6): number => Number(value.toPrecision(digits));
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Least squares in the two levels, for the best of a range of decays. */
function fitExponential(times: number[], values: number[], horizon: number): ExponentialSpec {
  const level = mean(values);
  if (values.every((value) => value === values[0])) return { kind: 'exponential', initial: values[0], decay: 0 };
  const fits = linspace(-3, 3.5, 261).flatMap((power) =>
    [1, -0.1].map((sign) => {
      const decay = rounded((sign * Math.exp(power)) / horizon, 3);
      const shape = times.map((t) => Math.exp(-decay * t));
      const centre = mean(shape);
      const covariance = mean(shape.map((x, i) => (x - centre) * (values[i] - level)));
      const gap = covariance / mean(shape.map((x) => (x - centre) ** 2));
      return { decay, gap, final: level - gap * centre, explained: gap * covariance };
    }),
  );
  const { decay, gap, final } = fits.reduce((best, fit) => (fit.explained > best.explained ? fit : best));
  return { kind: 'exponential', initial: rounded(final + gap), decay, final: rounded(final) };
}

/** The fewest evenly spaced points that follow the curve to a hundredth of its range. */
function fitPoints(spec: CurveSpec, times: number[], values: number[], horizon: number): PointsSpec {
  const through = (count: number): PointsSpec => {
    const knots = linspace(0, horizon, count).map((t) => rounded(t));
    return {
      kind: 'points',
      times: knots,
      values: sampleCurve(spec, knots).map((value) => rounded(value)),
      interpolation: 'linear',
    };
  };
  const allowed = 0.01 * (Math.max(...values) - Math.min(...values)) + 1e-6 * Math.abs(values[0]);
  const follows = (points: PointsSpec): boolean =>
    sampleCurve(points, times).every((value, i) => Math.abs(value - values[i]) <= allowed);
  return [5, 9, 17, 33].map(through).find(follows) ?? through(49);
}

const term = (coefficient: number, factor = ''): string =>
  coefficient === 0 ? '' : ` ${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)}${factor && `*${factor}`}`;

/** A ramp for each straight piece, or a steep tanh for each step. */
function pointsAsText({ times, values, interpolation }: PointsSpec, horizon: number): string {
  const pieces = times.slice(1).map((end, i) => {
    const [start, rise] = [rounded(times[i]), values[i + 1] - values[i]];
    return interpolation === 'step'
      ? term(rounded(rise / 2), `(1+tanh(${rounded(400 / horizon, 2)}*(t${term(-start)})))`)
      : term(rounded(rise / (end - times[i])), `min(max(t${term(-start)},0),${rounded(end - times[i])})`);
  });
  return `${values[0]}${pieces.join('')}`;
}

function asText(spec: CurveSpec, horizon: number): string {
  if (typeof spec === 'number') return String(spec);
  if (spec.kind === 'formula') return spec.text;
  if (spec.kind === 'exponential') {
    const { initial, decay, final = 0 } = spec;
    return `${rounded(initial - final, 12)}*exp(${-decay}*t)${term(final)}`;
  }
  let text = pointsAsText(spec, horizon);
  for (let count = 14; text.length > LIMITS.formulaLength; count--) {
    const times = linspace(0, horizon, count);
    text = pointsAsText(
      {
        kind: 'points',
        times,
        values: sampleCurve(spec, times).map((value) => rounded(value)),
        interpolation: 'linear',
      },
      horizon,
    );
  }
  return text;
}

/** The curve of another kind that is nearest on [0, horizon]. Undefined if the curve has no values to go by. */
export function convertCurve(spec: CurveSpec, kind: CurveKind, horizon: number): CurveSpec | undefined {
  if (kind === kindOfCurve(spec)) return spec;
  if (kind === 'formula') return { kind, text: asText(spec, horizon) };
  const times = linspace(0, horizon, 201);
  const values = sampleCurve(spec, times);
  if (values.some(Number.isNaN)) return undefined;
  if (kind === 'flat') return rounded(mean(values));
  return kind === 'exponential' ? fitExponential(times, values, horizon) : fitPoints(spec, times, values, horizon);
}

export function shiftCurve(spec: CurveSpec, by: number): CurveSpec {
  if (by === 0) return spec;
  const move = (value: number): number => rounded(value + by, 13);
  if (typeof spec === 'number') return move(spec);
  if (spec.kind === 'exponential') return { ...spec, initial: move(spec.initial), final: move(spec.final ?? 0) };
  if (spec.kind === 'points') return { ...spec, values: spec.values.map(move) };
  // A constant at the end takes the shift, so that the text does not grow with each one.
  const [, body = spec.text, sign = '+', constant = '0'] =
    /^(.*[\w).]) ([+-]) ([\d.]+(?:e-?\d+)?)$/.exec(spec.text) ?? [];
  return { ...spec, text: body + term(move(Number(sign + constant))) };
}

export function scaleCurve(spec: Dated<CurveSpec>, by: number, operator: '*' | '/', digits = 4): Dated<CurveSpec> {
  const scale = (value: number): number => rounded(operator === '*' ? value * by : value / by, digits);
  if (typeof spec === 'number') return scale(spec);
  if (spec.kind === 'points') return { ...spec, values: spec.values.map(scale) };
  if (spec.kind === 'formula') return { ...spec, text: `(${spec.text})${operator}${rounded(by, 9)}` };
  return { ...spec, initial: scale(spec.initial), ...(spec.final && { final: scale(spec.final) }) };
}

/** With a point added or replaced, in time order. */
export function withPoint(spec: PointsSpec, time: number, value: number): PointsSpec {
  const others = spec.times.map((t, i) => [t, spec.values[i]]).filter(([t]) => t !== time);
  const points = [...others, [time, value]].sort((a, b) => a[0] - b[0]);
  return { ...spec, times: points.map(([t]) => t), values: points.map(([, each]) => each) };
}

export const withoutPoint = (spec: PointsSpec, index: number): PointsSpec => ({
  ...spec,
  times: spec.times.toSpliced(index, 1),
  values: spec.values.toSpliced(index, 1),
});

/** A new point on the curve, in the middle of its widest gap. */
export function withNewPoint(spec: PointsSpec, horizon: number): PointsSpec {
  const edges = [0, ...spec.times.filter((t) => t > 0 && t < horizon), horizon];
  const widths = edges.slice(1).map((end, i) => end - edges[i]);
  const widest = widths.indexOf(Math.max(...widths));
  const time = rounded(edges[widest] + widths[widest] / 2);
  return withPoint(spec, time, rounded(sampleCurve(spec, [time])[0]));
}
