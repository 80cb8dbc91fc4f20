import { expect, it } from 'vitest';
import { blackScholes } from '../../../testing/lognormal-formulas';
import { sweptScenario } from '../../../testing/random-terms';
import { expectTable } from '../../../testing/tables';
import { price } from '../../index';

const american = (right, model, strikes, maturity) => ({
  version: 1,
  model: { kind: 'equity', spot: 100, ...model },
  option: { kind: 'american', right },
  strikes,
  maturities: [maturity],
  method: 'auto',
});

it.each([1, 1.5, 1.8])('a put at a rate of zero is the European, at a volatility of %s for ten years', (volatility) => {
  const model = { dynamics: 'lognormal', rate: 0, yield: 0.01, volatility };
  const strikes = [10, 100, 500];
  const own = price(american('put', { ...model, dividends: [{ time: 7, share: 0.02 }] }, strikes, 10));
  const expected = strikes.map((strike) => blackScholes({ ...model, spot: 98 }, 'put', strike, 10));
  expect(own.method).toBe('volterra');
  expectTable(own.price, [expected], (i, k) => own.error[i][k]);
});

// Each was left to finite differences, which here check the price.
it.each([
  ['a call whose region sweeps in from 1e9 times the spot', 1301711, 0, 0, 'standard'],
  ['a call whose least time value leaps to the farthest price', 1204455, 0, 0, 'standard'],
  ['a call whose least time value lies past a long, flat stretch', 1606725, 1, 0, 'fine'],
  ['a put whose region opens from the floor, below a hump', 1606339, 1, 1, 'standard'],
  ['a put whose edge leaves a lognormal price of zero', 1608023, 1, 1, 'fine'],
])('the march prices %s', (_, seed, i, k, accuracy) => {
  const drawn = sweptScenario(seed);
  const [maturity, strike] = [drawn.maturities[i], drawn.strikes[k]];
  const cell = { ...drawn, maturities: [maturity], strikes: [strike] };
  const own = price({ ...cell, numerics: { accuracy } });
  const grid = price({ ...cell, method: 'fd', fd: { nodes: 601, timeStep: maturity / 600 } });
  expect(own.method).toBe('volterra');
  expectTable(own.price, grid.price, own.error[0][0] + grid.error[0][0]);
});
