import { describe, expect, it } from 'vitest';
import { PAPER, named, paperWith, reference } from '../../../testing/reference';
import { randomScenario } from '../../../testing/random-scenario';
import { expectTable, seeds } from '../../../testing/tables';
import { exerciseRegion, price } from '../../index';
import { Complementarity } from '../../numerics/complementarity';

const worstError = (scenario, expected) =>
  Math.max(...price(scenario).price.flatMap((row, i) => row.map((value, k) => Math.abs(value - expected[i][k]))));

describe.each(['fd', 'fd-forward'])('%s', (method) => {
  const stepped = named('barrier', 'stepped volatility, linear rate');
  const closing = named('barrier', 'double knock-out, closing walls');

  it.each([PAPER, stepped, closing])('converges at second order on $name', ({ scenario, expected }) => {
    const errors = [1, 2, 4].map((n) =>
      worstError({ ...scenario, method, fd: { nodes: 100 * n + 1, timeStep: 0.0025 / n } }, expected.price),
    );
    for (const n of [0, 1]) {
      const order = Math.log2(errors[n] / errors[n + 1]);
      expect(order).toBeGreaterThan(1.75);
      expect(order).toBeLessThan(2.3);
    }
  });

  it.each([
    [5, 1],
    [21, 0.1],
    [101, 0.01],
    [201, 0.01],
    [201, 0.001],
  ])('covers its error with %i nodes and steps of %s', (nodes, timeStep) => {
    const surface = price(paperWith({ method, fd: { nodes, timeStep } }), { greeks: ['delta', 'gamma'] });
    expectTable(surface.price, PAPER.expected.price, (i, k) => surface.error[i][k]);
    for (const greek of ['delta', 'gamma'])
      expectTable(surface[greek], PAPER.expected[greek], (i, k) => surface.greekError[greek][i][k] + 1e-7, greek);
  });

  it('discounts by the short rate of each node, for a bond', () => {
    const { scenario, expected } = reference('markets').find(({ scenario }) => scenario.model.kind === 'hull-white');
    expectTable(price({ ...scenario, method, fd: { nodes: 201, timeStep: 0.02 } }).price, expected.price, 2e-3);
  });

  it('pays a rebate when the barrier is hit, to second order in the step', () => {
    // Ten years all but exhaust the paths: E exp(−r τ) is then exp(−gap √(2r)/σ).
    const {
      price: [[value]],
    } = price({
      version: 1,
      model: { kind: 'equity', spot: 100, rate: 1.5, yield: 1.5, volatility: 10, absorbAtZero: false },
      option: { kind: 'barrier', right: 'call', knock: 'out', upper: 110, rebate: 1 },
      strikes: [200],
      maturities: [10],
      method,
      fd: { nodes: 401, timeStep: 0.02 },
    });
    expect(Math.abs(value - Math.exp(-Math.sqrt(3)))).toBeLessThan(1e-4);
  });

  it('serves a lower barrier as well as its mirror image above', () => {
    const [down, up] = [
      { right: 'call', lower: -5 },
      { right: 'put', upper: 5 },
    ].map((terms) =>
      price({
        version: 1,
        model: { kind: 'equity', spot: 0, rate: 0, yield: 0, volatility: 10, absorbAtZero: false },
        option: { kind: 'barrier', knock: 'out', ...terms },
        strikes: [0],
        maturities: [1],
        method,
        fd: { nodes: 65, timeStep: 0.05 },
      }),
    );
    expect(down.price[0][0]).toBeCloseTo(up.price[0][0], 10);
  });

  // A path a gap g from a barrier that flees at speed v ever catches it with probability exp(−2vg/σ²).
  it.each([1, -1])('resolves the layer at a fleeing barrier on side %i', (side) => {
    const [gap, speed] = [0.002, 200];
    const values = [gap, gap + speed].map((distance) => 1000 + side * distance);
    const barrier = { kind: 'points', interpolation: 'linear', times: [0, 1], values };
    const {
      price: [[value]],
      error: [[error]],
    } = price({
      version: 1,
      model: { kind: 'equity', spot: 1000, rate: 0, yield: 0, volatility: 1 },
      option: { kind: 'barrier', right: 'put', knock: 'out', [side > 0 ? 'upper' : 'lower']: barrier, rebate: 1 },
      strikes: [1],
      maturities: [1],
      method,
    });
    expect(Math.abs(value - Math.exp(-2 * speed * gap))).toBeLessThan(error);
    expect(error).toBeLessThan(0.05);
  });

  it('prices a forward exactly, however fast its grid stretches', () => {
    // The barrier is gone before any path can reach it, and the call is sure to end in the money.
    const lower = { kind: 'exponential', initial: 999, decay: 50, final: 900 };
    const { price: values } = price({
      version: 1,
      model: { kind: 'equity', spot: 1000, rate: 0, yield: 0, volatility: 1 },
      option: { kind: 'barrier', right: 'call', knock: 'out', lower },
      strikes: [800],
      maturities: [1],
      method,
      fd: { nodes: 201, timeStep: 0.01 },
    });
    expect(values[0][0]).toBeCloseTo(200, 7);
  });
});

describe('next to an exercise boundary', () => {
  const CELL = { strike: 100, maturity: 1 };
  const put = paperWith({
    model: { spot: 100, rate: 0.08, yield: 0, volatility: 20 },
    option: { kind: 'american', right: 'put' },
    strikes: [100],
    maturities: [1],
    fd: { nodes: 101, timeStep: 0.01 },
  });
  const [edge] = exerciseRegion({ ...put, method: 'volterra' }, CELL).edgesToday;

  it('places the edge to a fraction of an interval', () => {
    const [own] = exerciseRegion({ ...put, method: 'fd', fd: { nodes: 801, timeStep: 0.002 } }, CELL).edgesToday;
    expect(Math.abs(own - edge)).toBeLessThan(0.03);
  });

  it("owns up to gamma's jump there, and only there", () => {
    const gammaAt = (spot, method) => price({ ...put, method }, { spot, greeks: ['gamma'] });
    for (const spot of [edge - 0.02, edge + 0.02, 100]) {
      const [grid, exact] = [gammaAt(spot, 'fd'), gammaAt(spot, 'volterra')];
      expect(Math.abs(grid.gamma[0][0] - exact.gamma[0][0])).toBeLessThan(grid.greekError.gamma[0][0]);
    }
    expect(gammaAt(100, 'fd').greekError.gamma[0][0]).toBeLessThan(1e-3);
  });
});

describe('the American step', () => {
  it('is solved exactly when the region is a band, which a clamp would get wrong', () => {
    const size = 60;
    const interior = (value, edge) => Float64Array.from({ length: size }, (_, j) => (j % (size - 1) ? value : edge));
    const matrix = { below: interior(20, 0), centre: interior(41, 1), above: interior(20, 0) };
    const exercise = Float64Array.from({ length: size }, (_, j) => 1 - ((j - 30) / 15) ** 2);
    const [rightHandSide, values] = [interior(0.2, 0), new Float64Array(size)];
    const solver = new Complementarity(matrix, 1);
    solver.factor();
    solver.solveInto(rightHandSide, exercise, values);
    for (let j = 1; j < size - 1; j++) {
      const residual = 41 * values[j] - 20 * (values[j - 1] + values[j + 1]) - 0.2;
      expect(Math.min(residual, values[j] - exercise[j])).toBeCloseTo(0, 12);
    }
    expect(solver.exercised.join('')).toMatch(/^0+1+0+$/);
  });
});

it.each(seeds(12))('a long row, which is multiplied from the other end, has the prices of a short one (%i)', (seed) => {
  const drawn = randomScenario(seed, { option: 'barrier' });
  const [strikes, maturity] = [drawn.strikes, Math.max(...drawn.maturities)];
  const scenario = { ...drawn, method: 'fd', maturities: [maturity], fd: { nodes: 101, timeStep: maturity / 200 } };
  const more = seeds(12).map((i) => strikes[0] + ((strikes[1] - strikes[0]) * (i + 1)) / 13);
  const [short, long] = [price(scenario), price({ ...scenario, strikes: [...strikes, ...more] })];
  expectTable([long.price[0].slice(0, strikes.length)], short.price, (_, k) => short.error[0][k] / 100);
});
