import { it } from 'vitest';
import { blackScholes } from '../../../testing/lognormal-formulas';
import { randomTermSheet, sweptScenario } from '../../../testing/random-terms';
import { expectTable, seeds } from '../../../testing/tables';
import { price } from '../../index';

const american = (right, model, strikes, maturity) => ({
  version: 1,
  model: { kind: 'equity', spot: 100, ...model },
  option: { kind: 'american', right },
  strikes,
  maturities: [maturity],
  method: 'volterra',
});

it.each([1, 1.5, 1.8])('a put at a rate of zero is the European, at a volatility of %s for ten years', (volatility) => {
  const model = { dynamics: 'lognormal', rate: 0, yield: 0.01, volatility };
  const strikes = [10, 100, 500];
  const own = price(american('put', { ...model, dividends: [{ time: 7, share: 0.02 }] }, strikes, 10));
  const expected = strikes.map((strike) => blackScholes({ ...model, spot: 98 }, 'put', strike, 10));
  expectTable(own.price, [expected], (i, k) => own.error[i][k]);
});

it.each(seeds(24))(
  'a call with no yield is the Bermudan that may be exercised just before each dividend (%i)',
  (seed) => {
    const drawn = randomTermSheet(seed, { option: 'american', lognormal: true, wild: seed % 2 === 1 });
    const model = { ...drawn.model, rate: 0.03, yield: 0 };
    const own = price({ ...drawn, model, option: { kind: 'american', right: 'call' } });
    const [near, far] = [3e-9, 6e-9].map((lead) => {
      const exercise = { times: model.dividends.map(({ time }) => time - lead) };
      return price({
        ...drawn,
        model,
        option: { kind: 'bermudan', right: 'call', exercise },
        numerics: { accuracy: 'fine' },
      });
    });
    // Extrapolated to no lead at all.
    const expected = near.price.map((row, i) => row.map((value, k) => 2 * value - far.price[i][k]));
    expectTable(own.price, expected, (i, k) => own.error[i][k] + 2 * near.error[i][k] + far.error[i][k]);
  },
);

it.each([
  ['a call whose region comes in from 1e9 times the spot', 1301711, 0, 0, 'standard'],
  ['a call whose least time value leaps to the farthest price', 1204455, 0, 0, 'standard'],
  ['a call whose least time value lies past a long, flat stretch', 1606725, 1, 0, 'fine'],
  ['a put whose region opens from the floor, below a hump', 1606339, 1, 1, 'standard'],
  ['a put whose edge leaves a lognormal price of zero', 1608023, 1, 1, 'fine'],
  ['a put with a second region at the floor, before the paths can get there', 1700947, 1, 0, 'standard'],
  ['a call that drifts far beyond its early spread', 1680535, 1, 1, 'standard'],
])('the march, with no fallback, agrees with finite differences on %s', (_, seed, i, k, accuracy) => {
  const drawn = sweptScenario(seed);
  const [maturity, strike] = [drawn.maturities[i], drawn.strikes[k]];
  const cell = { ...drawn, maturities: [maturity], strikes: [strike] };
  const own = price({ ...cell, method: 'volterra', numerics: { accuracy } });
  const grid = price({ ...cell, method: 'fd', fd: { nodes: 601, timeStep: maturity / 600 } });
  expectTable(own.price, grid.price, own.error[0][0] + grid.error[0][0]);
});
