import { expect, it } from 'vitest';
import { cdf, pdf } from '../../testing/tables';
import { PiecewiseHalfLine } from './half-line';

it.each([1, -1])("a tabulated ramp has Bachelier's expectation and derivatives (direction %i)", (sign) => {
  const table = new PiecewiseHalfLine((x) => sign * (x - 2), 2, sign * Infinity, 0.1, 1e-12);
  const u = (sign * (2.5 - 2)) / 3;
  [3 * (pdf(u) + u * cdf(u)), sign * cdf(u), pdf(u) / 3].forEach((expected, order) =>
    expect(table.expectation(2.5, 3, order)).toBeCloseTo(expected, 9),
  );
});

it('halves its pieces at a kink, and reports what is left', () => {
  const table = new PiecewiseHalfLine((x) => Math.max(x - 1.3, 0), 0, Infinity, 1, 1e-7);
  expect(table.expectation(1.3, 1, 0)).toBeCloseTo(pdf(0), 7);
  expect(table.error).toBeGreaterThan(0);
  expect(table.error).toBeLessThanOrEqual(1e-7);
});
