import { describe, expect, it } from 'vitest';
import { curvatureOf, slopeAtStep, slopeFromFive, slopeNearKinks } from './differences';

const sampler =
  (f, error = 1e-14) =>
  (shift) => ({ value: [[f(shift)]], error: [[error]] });
const cell = ({ value, error }) => ({ value: value[0][0], error: error[0][0] });
const STEP = { by: 0.01, share: 0.01, isUpward: false };
const kinked = (at) => (x) => Math.exp(x) + Math.max(0, Math.sign(at) * (x - at));

function expectWithin({ value, error }, exact, widest) {
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(error);
  expect(error).toBeLessThan(widest);
}

describe.each([false, true])('with shifts upward alone: %s', (isUpward) => {
  const step = { ...STEP, isUpward };
  const positive = (f) => sampler((x) => (isUpward && x < 0 ? NaN : f(x)));

  it('a smooth function has its slope and curvature', () => {
    expectWithin(cell(slopeAtStep(positive(Math.exp), step, false)), 1, 2e-3);
    expectWithin(cell(slopeNearKinks(positive(Math.exp), step)), 1, 2e-4);
    expectWithin(cell(curvatureOf(positive(Math.exp), step, () => false)), 1, 2e-4);
  });
});

it.each([0.009, 0.005, -0.003, 0.0007])('a kink at %s is stepped clear of, or else shows in the error', (at) => {
  expectWithin(cell(slopeNearKinks(sampler(kinked(at)), STEP)), 1, 1e-3);
  expectWithin(cell(slopeAtStep(sampler(kinked(at)), STEP, true)), 1, 0.6);
});

it('five samples show a third derivative that three cannot', () => {
  expectWithin(
    cell(
      slopeFromFive(
        sampler((x) => x + 100 * x ** 3),
        STEP,
      ),
    ),
    1,
    2e-4,
  );
});

it('a jump below is stepped clear of too', () => {
  expectWithin(
    cell(
      slopeNearKinks(
        sampler((x) => Math.exp(x) + Number(x < -0.002)),
        STEP,
      ),
    ),
    1,
    1e-3,
  );
});

it('a kink at zero leaves an error that reaches both its slopes', () => {
  const found = cell(
    slopeNearKinks(
      sampler((x) => Math.max(x, 3 * x)),
      STEP,
    ),
  );
  expect([found.value, found.error]).toEqual([expect.closeTo(2, 9), expect.closeTo(1, 1)]);
  expect(found.error).toBeGreaterThanOrEqual(1);
});

it('a jump in the curvature next to zero shows only from the sides', () => {
  const bent = sampler((x) => Math.max(0, x - 1e-6) ** 2);
  expectWithin(cell(curvatureOf(bent, STEP, () => true)), 0, 1.1);
});

it('a curvature whose fourth derivative is zero still has an error', () => {
  expectWithin(
    cell(
      curvatureOf(
        sampler((x) => x * x + x ** 3 + x ** 6 - 1.25e-4 * x ** 4, 0),
        STEP,
        () => false,
      ),
    ),
    2,
    1e-3,
  );
});

it('the step is not halved where the samples are too rough for that to help', () => {
  const shifts = new Set();
  const found = cell(
    slopeNearKinks(
      sampler((x) => shifts.add(x) && Math.exp(x), 1e-3),
      STEP,
    ),
  );
  expect(shifts.size).toBe(3);
  expect(found.error).toBeCloseTo(0.2, 1);
});
