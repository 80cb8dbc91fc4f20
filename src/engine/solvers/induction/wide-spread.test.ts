import { afterEach, expect, it, vi } from 'vitest';
import { cdf } from '../../../testing/tables';
import { price } from '../../index';
import * as piecewise from '../../numerics/piecewise';

afterEach(() => vi.restoreAllMocks());

it('a forward of a billion times the spot is priced without chasing its rounding', () => {
  const fit = vi.spyOn(piecewise, 'fitPiecewise');
  const [volatility, speed, maturity] = [22, 2, 0.1];
  const own = price({
    version: 1,
    model: { kind: 'mean-reverting', dynamics: 'lognormal', spot: 100, level: 100, speed, rate: 0, volatility },
    // Watched only at expiry, and below the strike: this is a European call.
    option: { kind: 'barrier', right: 'call', knock: 'out', lower: 90, monitoring: { times: [maturity] } },
    strikes: [100],
    maturities: [maturity],
  });
  const deviation = volatility * Math.sqrt(-Math.expm1(-2 * speed * maturity) / (2 * speed));
  const call = 100 * (Math.exp(deviation ** 2 / 2) * cdf(deviation) - 0.5);
  expect(Math.abs(own.price[0][0] - call)).toBeLessThanOrEqual(own.error[0][0]);
  expect(own.error[0][0]).toBeLessThan(1e-11 * call);
  expect(own.notes.join()).toMatch(/above the accuracy asked for/);
  expect(Math.max(...fit.mock.results.map(({ value }) => value.fitted.pieces.length))).toBeLessThan(100);
});
