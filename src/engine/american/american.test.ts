import { describe, expect, it } from 'vitest';
import { randomScenario } from '../../bench/random-scenario';
import { named, paperWith, reference } from '../../testing/reference';
import { eachCell, expectTable, seeds } from '../../testing/tables';
import { exerciseRegion, methodsCovering, price } from '../index';
import { prepareCell } from '../inspect/cell';
import { Regimes } from './regime';
import { thetaIntegrals } from './theta-price';
import { BoundarySolver } from './volterra';

const YIELD_ABOVE = named('american', 'call, yield above rate');
const CELL = { strike: 100, maturity: 1 };
const flat = (right, model) =>
  paperWith({
    model: { spot: 100, volatility: 15, ...model },
    option: { kind: 'american', right },
    strikes: [100],
    maturities: [1],
  });

describe("today's boundary", () => {
  const entries = ['american', 'american-hard', 'markets']
    .flatMap(reference)
    .filter(({ expected }) => expected.exerciseEdgesToday);
  const edgesOf = (scenario) =>
    scenario.maturities.flatMap((maturity) =>
      scenario.strikes.map((strike) => exerciseRegion(scenario, { strike, maturity }).edgesToday),
    );

  it.each(entries)('is within 0.1% of the spot: $name', ({ scenario, expected }) => {
    expectTable(edgesOf(scenario), expected.exerciseEdgesToday.flat(), 1e-3 * scenario.model.spot);
  });

  it.each(reference('american').filter(({ scenario }) => methodsCovering(scenario).includes('fredholm')))(
    'is within 1% by fredholm: $name',
    ({ scenario, expected }) => {
      const edges = expected.exerciseEdgesToday.flat();
      expectTable(edgesOf({ ...scenario, method: 'fredholm' }), edges, (i, k) => 0.01 * edges[i][k]);
    },
  );

  it('is 120.22504 for the call with its yield above the rate', () => {
    expect(exerciseRegion(YIELD_ABOVE.scenario, CELL).edgesToday[0]).toBeCloseTo(120.22504, 4);
  });
});

describe("the paper's θ₃ formula", () => {
  it.each([
    YIELD_ABOVE,
    named('american', 'call near the absorbing floor'),
    named('american', 'call, rate above yield'),
  ])('matches the premium formula on the same boundary: $name', ({ scenario }) => {
    const cell = { strike: scenario.strikes[1], maturity: 1 };
    const fine = { ...scenario, numerics: { accuracy: 'fine' }, strikes: [cell.strike], maturities: [1] };
    const { problem } = prepareCell(fine, cell);
    const { boundary } = new BoundarySolver(problem, 1, new Regimes(problem, 1)).premium(cell.strike, 1e-5);
    const shares = thetaIntegrals(problem, boundary);
    expect(shares.payoff + shares.boundary).toBeCloseTo(price(fine).price[0][0], 6);
  });
});

describe('regimes', () => {
  it.each([
    ['american', 'call without dividends is European', 'volterra', /never pays/],
    ['american-hard', 'put whose boundary reaches zero', 'fd', /reaches the floor.*finite differences/],
    [
      'american-hard',
      'put with two boundaries (yield < rate < 0)',
      'fd',
      /two exercise boundaries.*finite differences/,
    ],
    ['american-hard', 'call with a dividend season', 'fd', /appears or vanishes/],
  ])('%s: %s', (group, name, method, note) => {
    expect(price(named(group, name).scenario)).toMatchObject({ method, notes: [expect.stringMatching(note)] });
  });

  it('sees a jump', () => {
    const step = { kind: 'points', interpolation: 'step', times: [0.5, 1], values: [0.03, 0.045] };
    expect(price(flat('call', { rate: 0.05, yield: step })).notes.join()).toMatch(/jumps/);
  });

  it.each(['volterra', 'fredholm'])('%s refuses two boundaries', (method) => {
    expect(() => price({ ...flat('call', { rate: -0.05, yield: -0.02 }), method })).toThrow(
      /^method: .*two exercise boundaries; use auto or fd/,
    );
  });
});

describe('American options on random curves', () => {
  it.each(seeds(40))('are above the European and the intrinsic value, convex, and agree with the grid (%i)', (seed) => {
    const random = randomScenario(seed, { option: 'american', wild: seed % 4 === 0 });
    const scenario = {
      ...random,
      strikes: { from: random.strikes[0], to: random.strikes[2], count: 5 },
      maturities: [0, random.maturities[1]],
    };
    const {
      price: [intrinsic, prices],
      error: [, errors],
    } = price(scenario);
    const european = price({ ...scenario, option: { ...scenario.option, kind: 'european' } }).price[1];
    const grid = price({ ...scenario, method: 'fd', fd: { nodes: 401, timeStep: random.maturities[1] / 200 } });
    prices.forEach((value, k) => {
      expect(value).toBeGreaterThanOrEqual(Math.max(intrinsic[k], european[k] - errors[k]));
      expect(Math.abs(value - grid.price[1][k])).toBeLessThanOrEqual(errors[k] + grid.error[1][k]);
      if (k > 0 && k < 4)
        expect(prices[k - 1] - 2 * value + prices[k + 1]).toBeGreaterThanOrEqual(-4 * Math.max(...errors) - 1e-9);
    });
  });

  it.each(seeds(30, 100))('have a delta that is continuous at each boundary (%i)', (seed) => {
    const random = randomScenario(seed, {
      option: 'american',
      market: seed % 3 ? 'equity' : 'mean-reverting',
      smooth: true,
    });
    const cell = { strike: random.strikes[1], maturity: random.maturities[1] };
    const scenario = { ...random, strikes: [cell.strike], maturities: [cell.maturity] };
    const sign = scenario.option.right === 'call' ? 1 : -1;
    const { edgesToday, spans } = exerciseRegion(scenario, cell);
    const step = 1e-3 * (random.strikes[2] - random.strikes[0]);
    for (const spot of edgesToday.flatMap((edge) => [edge - step, edge + step])) {
      // A step from the boundary, delta may differ from the payoff's slope by only what gamma explains.
      const { delta, gamma } = price(scenario, { spot, greeks: ['delta', 'gamma'] });
      expect(Math.abs(delta[0][0] - sign)).toBeLessThan(1.5 * gamma[0][0] * step + 2e-4);
    }
    // With no region today, waiting must be worth something everywhere.
    if (spans[0].length === 0)
      expect(price(scenario).price[0][0]).toBeGreaterThan(sign * (scenario.model.spot - cell.strike));
  });

  const crossings = [
    ['the rate through zero', (by) => ({ rate: by, yield: 0.03 })],
    ['the rate through zero, with a negative yield', (by) => ({ rate: by, yield: -0.03 })],
    ['the yield through zero', (by) => ({ rate: 0.03, yield: by })],
    ['the yield through zero, with a negative rate', (by) => ({ rate: -0.03, yield: by })],
    ['both through zero', (by) => ({ rate: by, yield: by })],
    ['the rate through the yield', (by) => ({ rate: 0.03 + by, yield: 0.03 })],
    ['the rate through a negative yield', (by) => ({ rate: -0.03 + by, yield: -0.03 })],
  ];

  it.each(crossings)('do not jump with %s', (_, model) => {
    for (const right of ['call', 'put']) {
      for (const absorbAtZero of [true, false]) {
        const at = (by) => price(flat(right, { ...model(by), absorbAtZero }));
        const middle = at(0);
        for (const by of [-1e-5, -1e-9, 1e-9, 1e-5]) {
          const near = at(by);
          eachCell(near.price, (value) =>
            expect(Math.abs(value - middle.price[0][0])).toBeLessThan(
              100 * Math.abs(by) + near.error[0][0] + middle.error[0][0],
            ),
          );
        }
      }
    }
  });
});
