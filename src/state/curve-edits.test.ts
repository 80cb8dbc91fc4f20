import { expect, it } from 'vitest';
import { sampleCurve } from '../engine/inputs';
import { convertCurve, shiftCurve } from './curve-edits';

const TIMES = [0.03, 0.41, 0.77, 1.3, 1.98];
const CURVES = [
  [-0.5, () => -0.5],
  [{ kind: 'exponential', initial: 3, decay: -0.4, final: -1 }, (t) => 4 * Math.exp(0.4 * t) - 1],
  [
    { kind: 'points', times: [0.5, 1.5], values: [2, -1], interpolation: 'linear' },
    (t) => 2 - 3 * Math.min(Math.max(t - 0.5, 0), 1),
  ],
  [{ kind: 'points', times: [0.5, 1.5], values: [2, -1], interpolation: 'step' }, (t) => (t <= 0.5 ? 2 : -1)],
  [{ kind: 'formula', text: 'sin(3*t) - 2' }, (t) => Math.sin(3 * t) - 2],
  [{ kind: 'formula', text: 't * - 2' }, (t) => -2 * t],
];

const gap = (spec, exact) => Math.max(...sampleCurve(spec, TIMES).map((value, i) => Math.abs(value - exact(TIMES[i]))));

it.each(CURVES)('%j keeps its shape as a formula and as points, and shifts', (spec, exact) => {
  expect(gap(convertCurve(spec, 'formula', 2), exact)).toBeLessThan(1e-5);
  expect(gap(convertCurve(spec, 'points', 2), exact)).toBeLessThan(0.05);
  expect(gap(shiftCurve(shiftCurve(spec, 2.5), -1), (t) => exact(t) + 1.5)).toBeLessThan(1e-12);
});

it('finds the exponential in a formula, and the mean for a flat curve', () => {
  const spec = { kind: 'formula', text: '1 + 2*exp(-1.5*t)' };
  expect(gap(convertCurve(spec, 'exponential', 2), (t) => 1 + 2 * Math.exp(-1.5 * t))).toBeLessThan(0.01);
  expect(convertCurve(spec, 'flat', 2)).toBeCloseTo(1 + (1 - Math.exp(-3)) / 1.5, 2);
});

it('keeps a formula of many points within the limit', () => {
  const times = Array.from({ length: 200 }, (_, i) => i / 100);
  const formula = convertCurve(
    { kind: 'points', times, values: times.map(Math.cos), interpolation: 'linear' },
    'formula',
    2,
  );
  expect(formula.text.length).toBeLessThanOrEqual(500);
  expect(gap(formula, Math.cos)).toBeLessThan(0.01);
});
