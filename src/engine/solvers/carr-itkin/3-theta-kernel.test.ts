import { expect, it } from 'vitest';
import { cdf, pdf } from '../../../testing/tables';
import { payoffIntegrals } from './3-theta-kernel';

it('integrates a payoff against the kernel as the method of images does, at any spacing of strikes', () => {
  const [spot, wall] = [2.5, 4];
  // At τ = 1 each image is a normal density of variance 2.
  const image = (mean, strike) => {
    const [low, high] = [strike, wall].map((z) => (z - mean) / Math.SQRT2);
    return (mean - strike) * (cdf(high) - cdf(low)) + Math.SQRT2 * (pdf(low) - pdf(high));
  };
  const strikes = [0.3, 1.75, 2.3, 2.35];
  const values = payoffIntegrals({ spot, wallToday: wall, wallAtExpiry: wall }, strikes, 0);
  strikes.forEach((strike, k) => {
    const shifts = [-3, -2, -1, 0, 1, 2, 3].map((n) => 2 * n * wall);
    const exact = shifts.reduce((sum, shift) => sum + image(shift + spot, strike) - image(shift - spot, strike), 0);
    expect(values[k]).toBeCloseTo(exact, 13);
  });
});
