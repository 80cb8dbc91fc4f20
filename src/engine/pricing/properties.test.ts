import { describe, expect, it } from 'vitest';
import { randomScenario } from '../../testing/random-scenario';
import { eachCell, expectTable, seeds } from '../../testing/tables';
import { hitProbability, price } from '../index';

/** The curve under a map that is linear up to the constant `shift`. */
function mapCurve(curve, factor, shift = 0) {
  const map = (value) => factor * value + shift;
  if (curve === undefined) return undefined;
  if (typeof curve === 'number') return map(curve);
  if (curve.kind === 'exponential') return { ...curve, initial: map(curve.initial), final: map(curve.final ?? 0) };
  if (curve.kind === 'points') return { ...curve, values: curve.values.map(map) };
  return { ...curve, text: `${factor}*(${curve.text}) + (${shift})` };
}

const withOption = (scenario, option) => ({ ...scenario, option: { ...scenario.option, ...option } });
const withModel = (scenario, model) => ({ ...scenario, model: { ...scenario.model, ...model } });
const european = (scenario) => ({ ...scenario, option: { kind: 'european', right: scenario.option.right } });
const errorsOf =
  (...surfaces) =>
  (i, k) =>
    surfaces.reduce((sum, { error }) => sum + error[i][k], 0);
const combine = (a, b, how) => a.map((row, i) => row.map((value, k) => how(value, b[i][k])));

describe('barrier options on random scenarios', () => {
  it.each(seeds(30))('in + out = European, by two different solvers (%i)', (seed) => {
    const scenario = withOption(randomScenario(seed, { option: 'barrier', lognormal: seed % 3 === 0 }), { rebate: 0 });
    const [out, whole] = [price(withOption(scenario, { knock: 'out' })), price(european(scenario))];
    for (const method of ['volterra', 'fd']) {
      const knockIn = price({
        ...withOption(scenario, { knock: 'in' }),
        method,
        fd: { timeStep: scenario.maturities[0] / 60 },
      });
      expectTable(
        combine(out.price, knockIn.price, (a, b) => a + b),
        whole.price,
        errorsOf(out, knockIn, whole),
        method,
      );
    }
  });

  it.each(seeds(30, 100))('a knock-out rises to the European as its barriers recede (%i)', (seed) => {
    const scenario = withOption(randomScenario(seed, { option: 'barrier' }), {
      knock: 'out',
      rebate: 0,
      lower: undefined,
      upper: undefined,
    });
    const [spot, top] = [scenario.strikes[1], 1.2 * scenario.strikes[2] - 0.2 * scenario.strikes[1]];
    const surfaces = [1, 1.5, 3, 1e4].map((factor) =>
      price(withOption(scenario, { upper: spot + factor * (top - spot) })),
    );
    surfaces.slice(1).forEach((next, n) => {
      eachCell(next.price, (value, i, k) =>
        expect(value + errorsOf(next, surfaces[n])(i, k)).toBeGreaterThanOrEqual(surfaces[n].price[i][k]),
      );
    });
    const whole = price(european(scenario));
    expectTable(surfaces[3].price, whole.price, errorsOf(surfaces[3], whole));
  });

  it.each(seeds(20, 200))('prices scale with spot, strike, barrier and volatility (%i)', (seed) => {
    const scenario = randomScenario(seed, { market: 'equity', option: 'barrier', wild: true });
    const { model, option } = scenario;
    const factor = 37;
    const scaled = price({
      ...withOption(
        withModel(scenario, { spot: factor * model.spot, volatility: mapCurve(model.volatility, factor) }),
        {
          upper: mapCurve(option.upper, factor),
          lower: mapCurve(option.lower, factor),
          rebate: factor * option.rebate,
        },
      ),
      strikes: scenario.strikes.map((strike) => factor * strike),
    });
    expectTable(
      scaled.price,
      price(scenario).price.map((row) => row.map((value) => factor * value)),
      errorsOf(scaled, scaled),
    );
  });

  it.each(seeds(40, 300))('volterra agrees with both grids within their errors (%i)', (seed) => {
    const scenario = randomScenario(seed, { option: 'barrier', wild: seed % 2 === 1, lognormal: seed % 3 === 0 });
    const exact = price(scenario);
    for (const method of ['fd', 'fd-forward']) {
      const grid = price({ ...scenario, method, fd: { nodes: 301, timeStep: scenario.maturities[0] / 80 } });
      expectTable(grid.price, exact.price, errorsOf(grid, exact), method);
    }
  });

  it.each(seeds(20, 400))('each accuracy is met, and its error covers a finer solve (%i)', (seed) => {
    const scenario = randomScenario(seed, { option: 'barrier', wild: true });
    const [draft, standard, fine] = ['draft', 'standard', 'fine'].map((accuracy) =>
      price({ ...scenario, numerics: { accuracy } }),
    );
    for (const [surface, share] of [
      [draft, 1e-5],
      [standard, 1e-8],
    ]) {
      expectTable(surface.price, fine.price, errorsOf(surface, fine));
      eachCell(surface.error, (error) => expect(error).toBeLessThan(2 * share * (scenario.model.spot ?? 100)));
    }
  });

  it.each(seeds(10, 500))('a long row of strikes, which is interpolated, matches single strikes (%i)', (seed) => {
    const scenario = randomScenario(seed, {
      option: seed % 2 ? 'barrier' : 'american',
      market: 'mean-reverting',
      smooth: true,
    });
    const row = price({ ...scenario, strikes: { from: scenario.strikes[0], to: scenario.strikes[2], count: 81 } });
    for (const k of [0, 13, 40, 80]) {
      const single = price({ ...scenario, strikes: [row.strikes[k]] });
      expectTable(
        single.price,
        row.price.map((prices) => [prices[k]]),
        (i) => single.error[i][0] + row.error[i][k],
      );
    }
  });

  it.each(seeds(12, 600))(
    "with no discounting, a rebate is worth the chance of a hit, by the grid's account (%i)",
    (seed) => {
      const scenario = withModel(
        randomScenario(seed, { option: 'barrier', market: seed % 2 ? 'fx' : 'mean-reverting' }),
        { rate: 0 },
      );
      const paying = (rebate) =>
        price({
          ...withOption(scenario, { knock: 'out', rebate }),
          method: 'fd',
          fd: { timeStep: scenario.maturities[0] / 100 },
        });
      const [some, none, hit] = [paying(1), paying(0), hitProbability(scenario)];
      eachCell(some.price, (value, i, k) => {
        expect(Math.abs(value - none.price[i][k] - hit.upper[i] - hit.lower[i])).toBeLessThan(
          Math.min(2e-3, errorsOf(some, none)(i, k)) + 1e-8,
        );
      });
    },
  );
});

describe('Greeks agree with bumps', () => {
  const cases = [
    ...seeds(16, 700).map((seed) => [seed, 'barrier']),
    ...seeds(6, 720).map((seed) => [seed, 'european']),
  ];

  it.each([...cases, [741, 'american'], [743, 'american'], [744, 'american']])('%i, %s', (seed, option) => {
    const market = option === 'american' ? 'mean-reverting' : undefined;
    const scenario = { ...randomScenario(seed, { option, market, smooth: true }), numerics: { accuracy: 'fine' } };
    const { model, strikes } = scenario;
    const surface = price(scenario, { greeks: true });
    const expectSlope = (greek, at, step) => {
      const slope = combine(at(step), at(-step), (up, down) => (up - down) / (2 * step));
      const size = Math.max(...slope.flat().map(Math.abs));
      expectTable(
        surface[greek],
        slope,
        (i, k) => (option === 'american' ? 2e-3 : 1e-4) * size + surface.greekError[greek][i][k],
        greek,
      );
      eachCell(surface.greekError[greek], (error) => expect(error).toBeLessThan(0.05 * size + 1e-4));
    };
    const spot =
      model.spot ??
      price({ ...scenario, option: { kind: 'european', right: 'call' }, strikes: [1], maturities: [0] }).price[0][0] +
        1;
    const step = 2e-4 * (strikes[2] - strikes[0]);
    expectSlope('delta', (by) => price(scenario, { spot: spot + by }).price, step);
    expectSlope('gamma', (by) => price(scenario, { spot: spot + by, greeks: ['delta'] }).delta, step);
    expectSlope('rho', (by) => price(withModel(scenario, { rate: mapCurve(model.rate, 1, by) })).price, 2e-5);
    expectSlope(
      'vega',
      (by) => price(withModel(scenario, { volatility: mapCurve(model.volatility, 1, by) })).price,
      model.spot ? 1e-4 * spot : 1e-5,
    );
  });

  it.each([
    [
      { kind: 'equity', spot: 60, rate: 0.05, yield: 0.02, volatility: 20 },
      { kind: 'barrier', right: 'put', knock: 'out', upper: 80, rebate: 2 },
    ],
    [
      { kind: 'equity', spot: 60, rate: 0.05, yield: 0.02, volatility: 10 },
      { kind: 'american', right: 'put' },
    ],
    [
      { kind: 'mean-reverting', spot: 60, rate: 0.05, speed: 2, level: 70, volatility: 20 },
      { kind: 'barrier', right: 'call', knock: 'in', lower: 55 },
    ],
  ])('theta is minus the slope in maturity when the curves are flat (%#)', (model, option) => {
    const surface = price(
      { version: 1, model, option, strikes: [55, 65, 75], maturities: [0.999, 1, 1.001] },
      { greeks: ['theta'] },
    );
    expectTable(
      [surface.theta[1]],
      combine([surface.price[0]], [surface.price[2]], (before, after) => (before - after) / 0.002),
      2e-4,
    );
  });
});
