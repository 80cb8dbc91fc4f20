// Each test fails without the safeguard that its name starts with.
import { expect, it } from 'vitest';
import { fitPiecewise } from './piecewise';
import { positiveParts } from './roots';

it('peakOf: a positive part that lies between two samples is found', () => {
  const parts = positiveParts((x) => 0.01 - (x - 1.3) ** 2, [0, 1, 2, 3]);
  expect(parts).toEqual([[expect.closeTo(1.2, 10), expect.closeTo(1.4, 10)]]);
});

it("isFar: an exponential's expectation draws on points beyond the normal law's tables", () => {
  const { fitted } = fitPiecewise({
    from: -60,
    to: 100,
    size: 24,
    features: [],
    widest: 4,
    valuesInto: (points, [out]) => points.forEach((x, j) => (out[j] = Math.exp(x))),
    weight: () => 0,
    tolerance: [1],
  });
  const [mean] = fitted.expectationInto(0, 6, false, [0, 0, 0], 1);
  expect(mean / Math.exp(6 ** 2 / 2)).toBeCloseTo(1, 10);
});
