import { describe, expect, it } from 'vitest';
import { cdf, expectTable, pdf, simpson } from '../../testing/tables';
import { hitProbability, price } from '../index';
import { TransitionLaw } from './transition';

const FORWARD = { kind: 'exponential', initial: 0.03, decay: 0.5, final: 0.045 };
const discount = (t) => Math.exp(-0.045 * t - 0.03 * Math.expm1(-0.5 * t));
const bond = (speed, option, rest) => ({
  version: 1,
  model: { kind: 'hull-white', rate: FORWARD, speed, volatility: 0.012, bondMaturity: 7 },
  option,
  strikes: [72, 78, 84],
  maturities: [0.5, 3],
  ...rest,
});

describe('the transition', () => {
  it('matches the Ornstein-Uhlenbeck closed form, where the clock itself would overflow', () => {
    const law = new TransitionLaw({ driftAtZero: () => 60, driftSlope: () => -20, variance: () => 9 }, [], 30);
    for (const [from, duration] of [
      [0, 30],
      [29, 0.3],
      [12.3, 1e-3],
      [7, 1e-11],
    ]) {
      const { growth, shift, variance } = law.between(from, duration);
      expect(growth / Math.exp(-20 * duration)).toBeCloseTo(1, 10);
      expect(shift / (-3 * Math.expm1(-20 * duration))).toBeCloseTo(1, 10);
      expect(variance / ((-9 / 40) * Math.expm1(-40 * duration))).toBeCloseTo(1, 10);
    }
  });
});

describe('fast mean reversion: speed 20 over 30 years', () => {
  const scenario = (option, level = 3) => ({
    version: 1,
    model: { kind: 'mean-reverting', spot: 3, rate: 0.02, speed: 20, level, volatility: 3 },
    option,
    strikes: [3],
    maturities: [10, 20, 30],
  });

  it('prices the European from the stationary law', () => {
    const expected = [10, 20, 30].map((t) => [(Math.exp(-0.02 * t) * 3 * pdf(0)) / Math.sqrt(40)]);
    expectTable(price(scenario({ kind: 'european', right: 'call' })).price, expected, 1e-11);
  });

  it("has the mean time to a hit of Siegert's formula", () => {
    const option = { kind: 'barrier', right: 'call', knock: 'out', upper: 4.7 };
    const { upper } = hitProbability({ ...scenario(option), maturities: { from: 0, to: 30, count: 201 } });
    const survival = upper.map((hit) => 1 - hit);
    const decay = Math.log(survival[100] / survival[200]) / 15;
    const tail = survival[200] / decay;
    const mean = simpson((t) => survival[Math.round(t / 0.15)], 0, 30, 200) + tail;
    const expected = simpson((u) => cdf(u) / pdf(u), 0, 1.7 / (3 / Math.sqrt(40))) / 20;
    expect(mean / expected).toBeCloseTo(1, 3);
    // Late survival decays at one rate, the first eigenvalue.
    expect(Math.log(survival[50] / survival[100]) / 7.5 / decay).toBeCloseTo(1, 7);
  });

  it.each([
    [{ kind: 'barrier', right: 'put', knock: 'out', upper: 4.8, lower: 1.1, rebate: 1 }, 3],
    [{ kind: 'barrier', right: 'call', knock: 'in', upper: 3.5, rebate: 1 }, 4],
    [{ kind: 'american', right: 'put' }, 3],
  ])('agrees with the grid (%#)', (option, level) => {
    const exact = price(scenario(option, level));
    const grid = price({ ...scenario(option, level), method: 'fd', fd: { nodes: 801, timeStep: 0.005 } });
    expectTable(grid.price, exact.price, (i, k) => grid.error[i][k] + exact.error[i][k]);
    expect(Math.max(...exact.error.flat())).toBeLessThan(option.kind === 'american' ? 1e-6 : 3e-8);
  });
});

describe('Hull-White', () => {
  it.each([0, 1e-9, 0.1, 2, -0.05])("matches Jamshidian's bond option at speed %s", (speed) => {
    const loading = (t) => (speed ? -Math.expm1(-speed * t) / speed : t);
    const expected = [0.5, 3].map((t) =>
      [72, 78, 84].map((strike) => {
        const spread = 0.012 * loading(7 - t) * Math.sqrt(loading(2 * t) / 2);
        const d = Math.log((100 * discount(7)) / (strike * discount(t))) / spread + spread / 2;
        return 100 * discount(7) * cdf(d) - strike * discount(t) * cdf(d - spread);
      }),
    );
    expectTable(price(bond(speed, { kind: 'european', right: 'call' })).price, expected, 1e-10);
  });

  it.each(['volterra', 'fd', 'fd-forward'])('gives back the discount curve through %s', (method) => {
    // A knock-in that cannot be hit is one unit of cash at expiry.
    const surface = price(
      bond(0.1, { kind: 'barrier', right: 'call', knock: 'in', upper: 1e4, rebate: 1 }, { method, strikes: [500] }),
    );
    expectTable(surface.price, [[discount(0.5)], [discount(3)]], method === 'volterra' ? 1e-12 : 1e-6);
  });

  it('has the same Greeks from the integral equation and from the PDE', () => {
    const option = { kind: 'barrier', right: 'put', knock: 'out', upper: 88, lower: 66, rebate: 1 };
    const [exact, grid] = ['volterra', 'fd'].map((method) =>
      price(bond(0.1, option, { method, fd: { nodes: 401, timeStep: 0.004 } }), { greeks: true }),
    );
    for (const greek of ['delta', 'gamma', 'vega', 'rho', 'theta']) {
      expectTable(grid[greek], exact[greek], 1e-3 * Math.max(...exact[greek].flat().map(Math.abs)), greek);
    }
  });

  it('has the theta of a forward: the interest on the strike', () => {
    const [call, put] = ['call', 'put'].map(
      (right) => price(bond(0.1, { kind: 'european', right }), { greeks: ['theta'] }).theta[1][1],
    );
    // At a fixed bond price the short rate drifts too. For call − put = P − K·P(0, 3), by the bond formula:
    const loading = (t) => -Math.expm1(-0.1 * t) / 0.1;
    const stateSlope = -0.03 / loading(7);
    expect(call - put).toBeCloseTo(
      -78 * discount(3) * (0.03 + loading(3) * stateSlope - (0.012 ** 2 * loading(3) * (loading(3) - loading(7))) / 2),
      9,
    );
  });

  it('prices an American option by the integral equation', () => {
    const [american, european] = ['american', 'european'].map((kind) => price(bond(0.1, { kind, right: 'put' })));
    expect(american).toMatchObject({ method: 'volterra', notes: [] });
    expect(american.price[1][2]).toBeCloseTo(84 - 100 * discount(7), 6);
    expect(american.price[1][0]).toBeGreaterThan(european.price[1][0]);
  });
});
