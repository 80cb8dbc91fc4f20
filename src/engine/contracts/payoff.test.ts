// The asset-or-nothing payoff, which no solver knows by name.
import { describe, expect, it } from 'vitest';
import { randomTermSheet } from '../../testing/random-terms';
import { cdf, expectTable, pdf, seeds } from '../../testing/tables';
import { price, solveFor } from '../index';

const scenario = (model, right, strike, rest = {}) => ({
  version: 1,
  model: { kind: 'equity', ...model },
  option: { kind: 'european', right, payoff: 'asset' },
  strikes: [strike],
  maturities: [0.5],
  ...rest,
});
const STOCK = { dynamics: 'lognormal', spot: 70, rate: 0.07, yield: 0.05, volatility: 0.27 };
/** A spread, which can fall below zero. */
const SPREAD = { spot: -1, rate: 0, yield: 0, volatility: 4, absorbAtZero: false };
const putOnSpread = (strike) => {
  const [deviation, gap] = [4 * Math.sqrt(0.5), strike + 1];
  return -cdf(gap / deviation) - deviation * pdf(gap / deviation);
};

describe.each([
  ['auto', 1e-11],
  ['fd', 2e-3],
  ['fd-forward', 2e-3],
])('by %s', (method, tolerance) => {
  const expectPrice = (terms, expected) => {
    const surface = price({ ...terms, method });
    expectTable(surface.price, [[expected]], Math.min(tolerance, surface.error[0][0]));
  };

  it.each([1, -1])('is S e^(−qT) N(±d₁) under Black-Scholes (%i)', (sign) => {
    const d1 = (Math.log(70 / 65) + (0.02 + 0.27 ** 2 / 2) * 0.5) / (0.27 * Math.sqrt(0.5));
    expectPrice(scenario(STOCK, sign > 0 ? 'call' : 'put', 65), 70 * Math.exp(-0.025) * cdf(sign * d1));
  });

  it('is worth less than nothing where the underlying can be', () =>
    expectPrice(scenario(SPREAD, 'put', 1), putOnSpread(1)));
});

it.each(seeds(60))('is a vanilla and as many digitals as the strike, on any terms (%i)', (seed) => {
  const drawn = randomTermSheet(seed, { option: seed % 4 ? 'barrier' : 'european', lognormal: seed % 3 === 0 });
  const [asset, vanilla, digital] = ['asset', 'vanilla', 'digital'].map((payoff) =>
    price({ ...drawn, option: { ...drawn.option, payoff, ...(drawn.option.knock && { rebate: 0 }) } }),
  );
  const sign = drawn.option.right === 'call' ? 1 : -1;
  const { strikes } = asset;
  expectTable(
    asset.price,
    vanilla.price.map((row, i) => row.map((value, k) => sign * value + strikes[k] * digital.price[i][k])),
    (i, k) => asset.error[i][k] + vanilla.error[i][k] + Math.abs(strikes[k]) * digital.error[i][k],
  );
});

it('has both the strikes that give a price, where the price turns at a strike of zero', () => {
  const target = putOnSpread(1);
  const { solutions } = solveFor(scenario(SPREAD, 'put', 1), { unknown: 'strike', price: target });
  expect(solutions).toHaveLength(2);
  for (const strike of solutions) expect(putOnSpread(strike)).toBeCloseTo(target, 8);
});
