import { expect, it } from 'vitest';
import { trackFor } from './slider-track';

it.each([
  [[3, 120], 60],
  [[3, 120], 90_000],
  [[72_000, 270_000], 90],
  [[1800, 135_000], 45],
  [[0.95, 1.4], 0.9],
  [[1, 150], 0.001],
  [[-5, 15], -400],
  [[0, 10], -1],
])('the track for %j reaches %d, in steps that are fine beside it', (usual, value) => {
  const { min, max, step } = trackFor(usual, value);
  expect([min <= value, value <= max]).toEqual([true, true]);
  expect(step).toBeLessThanOrEqual(Math.abs(value) / 4);
  expect(Math.sign(min)).toBe(usual[0] > 0 ? 1 : -1);
});

it('a usual value has the usual track', () => {
  expect(trackFor([3, 120], 60)).toEqual({ min: 3, max: 120, step: 0.5 });
  expect(trackFor([2, 101], 150, 1)).toEqual({ min: 2, max: 150, step: 1 });
});
