import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { randomScenario, sweepScenario } from '../../../testing/random-scenario';
import { sweptScenario } from '../../../testing/random-terms';
import { named, paperWith, reference, sizeOf } from '../../../testing/reference';
import { eachCell, expectTable, seeds } from '../../../testing/tables';
import { exerciseRegion, methodsCovering, price } from '../../index';
import { EdgeEquation } from './collocation';

const YIELD_ABOVE = named('american', 'call, yield above rate');
const CELL = { strike: 100, maturity: 1 };
const flat = (right, model) =>
  paperWith({
    model: { spot: 100, volatility: 15, ...model },
    option: { kind: 'american', right },
    strikes: [100],
    maturities: [1],
  });
const steps = (times, values) => ({ kind: 'points', interpolation: 'step', times, values });

afterEach(() => vi.restoreAllMocks());

describe("today's boundary", () => {
  const entries = ['american', 'american-hard', 'american-any', 'markets']
    .flatMap(reference)
    .filter(({ expected }) => expected.exerciseEdgesToday);
  const edgesOf = (scenario) =>
    scenario.maturities.flatMap((maturity) =>
      scenario.strikes.map((strike) => exerciseRegion(scenario, { strike, maturity }).edgesToday),
    );

  it.each(entries)('is within 0.1% of the spot: $name', ({ scenario, expected }) => {
    // The references leave out a second edge that is over seven deviations from the strike.
    const reach = Math.max(...scenario.strikes) + 7 * scenario.model.volatility * Math.sqrt(scenario.maturities[0]);
    const near = edgesOf(scenario).map((edges) => edges.filter((edge, e) => e === 0 || edge < reach));
    expectTable(near, expected.exerciseEdgesToday.flat(), 1e-3 * scenario.model.spot);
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

describe('regimes', () => {
  const lastCell = ({ strikes, maturities }) => ({ strike: strikes[1], maturity: maturities.at(-1) });

  it.each([
    ['american', 'call without dividends is European', 'never'],
    ['american', 'call, yield above rate', 'single'],
    ['american-any', 'put whose boundary reaches zero', 'floor'],
    ['american-any', 'put with two boundaries (yield < rate < 0)', 'band'],
    ['american-any', 'put whose two boundaries meet before today', 'band'],
    ['american-any', 'call with a dividend season', 'changing'],
  ])('%s: %s', (group, name, regime) => {
    const { scenario } = named(group, name);
    expect(exerciseRegion(scenario, lastCell(scenario))).toMatchObject({ method: 'volterra', regime });
    const notes = regime === 'never' ? [expect.stringMatching(/never pays/)] : [];
    expect(price(scenario)).toMatchObject({ method: 'volterra', notes });
  });

  it('cuts the region to rK/q where the yield steps', () => {
    const { regime, times, spans } = exerciseRegion(
      flat('call', { rate: 0.05, yield: steps([0.5, 1], [0.03, 0.045]) }),
      CELL,
    );
    const at = times.indexOf(0.5);
    expect(regime).toBe('jumping');
    expect(spans[at][0][0]).toBeCloseTo((0.05 * 100) / 0.03, 6);
    expect(spans[at + 1][0][0]).toBeLessThan(140);
  });

  it('has no region while there is no dividend', () => {
    const { times, spans } = exerciseRegion(
      flat('call', { rate: 0.02, yield: steps([0.3, 0.5, 1], [0, 0.3, 0]) }),
      CELL,
    );
    // As the season ends, the boundary runs off to infinity.
    times.forEach((t, i) => {
      if (t < 0.3 || t > 0.5) expect(spans[i], `at ${t}`).toEqual([]);
      else if (t < 0.47) expect(spans[i], `at ${t}`).toEqual([[expect.closeTo(115, -1.3), Infinity]]);
    });
  });

  it('fredholm refuses two boundaries', () => {
    expect(() => price({ ...flat('call', { rate: -0.05, yield: -0.02 }), method: 'fredholm' })).toThrow(
      /^method: .*two exercise boundaries; use auto or fd/,
    );
  });
});

describe.each([
  ['the boundary needs more steps in time than it is allowed', 'solve', () => false],
  ['the premium is not finite', 'residual', (residual) => ({ ...residual, value: Infinity, local: 0 })],
  ['its residual stays above the tolerance', 'residual', (residual) => ({ ...residual, value: 1, local: 0 })],
])('a march that fails since %s', (reason, member, spoil) => {
  const { scenario, expected } = YIELD_ABOVE;
  const one = { ...scenario, strikes: [scenario.strikes[1]], maturities: [scenario.maturities[0]] };
  const sound = EdgeEquation.prototype[member];
  beforeEach(() => {
    vi.spyOn(EdgeEquation.prototype, member).mockImplementation(function (...inputs) {
      return spoil(sound.apply(this, inputs));
    });
  });

  it('leaves auto to finite elements, and says why', () => {
    const surface = price(one);
    const why = `the integral equation cannot follow the exercise region, since ${reason}`;
    expect(surface).toMatchObject({ method: 'fem', notes: [`in some cells, ${why}: priced by finite elements`] });
    expect(Math.abs(surface.price[0][0] - expected.price[0][1])).toBeLessThan(surface.error[0][0]);
  });

  it('is refused by volterra, unless it has a price and a finite error to report', () => {
    const run = () => price({ ...one, method: 'volterra' });
    if (reason.includes('residual')) expect(run().notes).toEqual([expect.stringMatching(/error estimate is above/)]);
    else
      expect(run).toThrow(new RegExp(`^method: volterra cannot follow the exercise region, since at K.* ${reason};`));
  });
});

it('says why a picture of the region cannot come from the integral equation', () => {
  vi.spyOn(EdgeEquation.prototype, 'solve').mockReturnValue(false);
  const { scenario } = YIELD_ABOVE;
  const note = expect.stringMatching(/cannot follow .* more steps in time/);
  expect(exerciseRegion(scenario, CELL)).toMatchObject({ method: 'fem', regime: 'rough', note });
  expect(() => exerciseRegion({ ...scenario, method: 'volterra' }, CELL)).toThrow(
    /cannot follow .* more steps in time/,
  );
});

describe("the sweep's American scenarios", () => {
  it.each(seeds(60))('are within 1e-7 of the spot, and within their error, of the fine setting (%i)', (seed) => {
    const scenario = sweepScenario(seed, 'american');
    const [own, fine] = ['standard', 'fine'].map((accuracy) => price({ ...scenario, numerics: { accuracy } }));
    expect(own.method).toBe('volterra');
    const allowed = (i, k) => Math.min(own.error[i][k], 1e-7 * sizeOf(scenario)) + fine.error[i][k];
    expectTable(own.price, fine.price, allowed);
  });

  it.each(seeds(12, 200))('have the same prices in a long row as alone (%i)', (seed) => {
    const random = sweepScenario(seed, 'american');
    const [from, , to] = random.strikes;
    const row = price({ ...random, strikes: { from, to, count: 41 }, maturities: [random.maturities[1]] });
    for (const k of [3, 14, 22, 37]) {
      const alone = price({ ...random, strikes: [row.strikes[k]], maturities: row.maturities });
      expect(Math.abs(row.price[0][k] - alone.price[0][0])).toBeLessThanOrEqual(row.error[0][k] + alone.error[0][0]);
    }
  });
});

describe('American options on random curves', () => {
  it.each(seeds(40))('are above the European and the intrinsic value, convex, and agree with the grid (%i)', (seed) => {
    const random = randomScenario(seed, { option: 'american', wild: seed % 4 === 0, quoted: seed % 5 === 1 });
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

it.each([
  ['put', 0.05, 0.02],
  ['call', 0.02, 0.08],
])('a row of lognormal %ss that share one march agrees with each strike priced alone', (right, rate, payout) => {
  const scenario = {
    version: 1,
    model: { kind: 'equity', dynamics: 'lognormal', spot: 100, rate, yield: payout, volatility: 0.3 },
    option: { kind: 'american', right },
    strikes: { from: 50, to: 180, count: 27 },
    maturities: [0.01, 0.3, 4],
  };
  const row = price(scenario);
  row.strikes.forEach((strike, k) => {
    const alone = price({ ...scenario, strikes: [strike] });
    alone.price.forEach(([value], i) => {
      expect(row.error[i][k]).toBeLessThan(1e-5);
      expect(Math.abs(row.price[i][k] - value)).toBeLessThanOrEqual(row.error[i][k] + alone.error[i][0]);
    });
  });
});

it.each([
  ['in the first gap after a knot', 1716700, 0, 0],
  ['in every other gap', 1721382, 1, 2],
])('sees a residual that lies %s', (_, seed, i, k) => {
  const [own, fine] = ['standard', 'fine'].map((accuracy) => price({ ...sweptScenario(seed), numerics: { accuracy } }));
  // Unseen, it left the error all but equal to its estimate.
  expect(Math.abs(own.price[i][k] - fine.price[i][k])).toBeLessThan(own.error[i][k] / 2);
});
