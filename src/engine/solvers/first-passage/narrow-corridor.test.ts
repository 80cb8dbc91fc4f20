import { afterEach, expect, it, vi } from 'vitest';
import { price } from '../../index';
import * as density from './density';

afterEach(() => vi.restoreAllMocks());

it.each([
  ['with Greeks', [], ['delta', 'gamma']],
  ['from date to date', [{ time: 0.05, amount: 0.01 }], []],
])('a price does not chase the rounding in a corridor of a millionth: %s', (_, dividends, greeks) => {
  const solve = vi.spyOn(density, 'solveDensity');
  const lower = { kind: 'exponential', initial: 100 - 1e-6, decay: 100, final: 50 };
  const scenario = {
    version: 1,
    model: { kind: 'equity', spot: 100, rate: 0, yield: 0, volatility: 1, dividends },
    option: { kind: 'barrier', right: 'put', knock: 'out', upper: 100 + 1e-6, lower },
    strikes: [100],
    maturities: [0.1],
    numerics: { accuracy: 'fine' },
  };
  const own = price(scenario, { greeks });
  expect(Math.max(...solve.mock.results.map(({ value }) => value.length))).toBeLessThan(200);
  // The paths leave the corridor in about 1e-12 years, long before it opens.
  expect(own.price[0][0]).toBeLessThanOrEqual(own.error[0][0]);
});
