// Each case needs one of the march's rare paths. Without it, the price falls back, misses its tolerance, or is wrong.
import { afterEach, describe, expect, it, vi } from 'vitest';
import { expectTable } from '../../../testing/tables';
import { price } from '../../index';
import { EdgeEquation } from './collocation';

const line = (times, values) => ({ kind: 'points', interpolation: 'linear', times, values });
const steps = (times, values) => ({ kind: 'points', interpolation: 'step', times, values });
const formula = (text) => ({ kind: 'formula', text });
const decaying = (initial, decay, final) => ({ kind: 'exponential', initial, decay, final });
const lognormal = (model) => ({ dynamics: 'lognormal', ...model });

const american = (right) => (strike, maturity, model) => ({
  version: 1,
  model: { kind: 'equity', spot: 100, ...model },
  option: { kind: 'american', right },
  strikes: [strike],
  maturities: [maturity],
  method: 'auto',
});
const [call, put] = ['call', 'put'].map(american);

function expectAgreesWithGrid(own, scenario) {
  const grid = price({ ...scenario, method: 'fd', fd: { nodes: 601, timeStep: scenario.maturities[0] / 600 } });
  expectTable(own.price, grid.price, own.error[0][0] + grid.error[0][0]);
}

const CASES = {
  'a second try, where residuals add up to more than the tolerance': put(
    100,
    0.42,
    lognormal({ rate: formula('-0.03 + 0.08*cos(2*t)'), yield: formula('-0.01 + 0.05*cos(20*t)'), volatility: 0.01 }),
  ),
  'a second try, where the first march uses up its panels': put(200, 5, {
    rate: formula('0.02 + 0.1*cos(0.4*t)'),
    yield: steps([1.5, 5], [0.03, 0.01]),
    volatility: 0.5,
  }),
  'a fresh search, for an edge that lags behind the break-even price': call(6.3, 2.3, {
    spot: 6.3,
    rate: decaying(0.0052, 0.51, 0.067),
    yield: line([0, 1.1], [-0.017, 0.052]),
    volatility: line([0, 0.8], [0.025, 0.014]),
  }),
  "a fresh search, for an edge on which Newton's method keeps stalling": put(
    80,
    20,
    lognormal({ rate: line([0, 20], [0.1, 0]), yield: 0.01, volatility: 0.8 }),
  ),
  "a guess with a negligible residual, where Newton's method fails": call(
    50,
    20,
    lognormal({ spot: 79, rate: -0.01, yield: line([0, 20], [-0.03, 0.01]), volatility: 0.8 }),
  ),
  'any arc, on a panel that cannot be shortened': put(
    120,
    1,
    lognormal({ spot: 91, rate: line([0.5, 1], [0.01, -0.03]), yield: -0.03, volatility: 1.2 }),
  ),
  'damping, for an edge that moves faster than the paths spread': call(
    90,
    20,
    lognormal({ spot: 81, rate: 0.03, yield: line([0, 20], [0.05, -0.03]), volatility: 0.8 }),
  ),
  'checks between all the nodes of such an edge': call(
    100,
    20,
    lognormal({ rate: steps([4, 16, 20], [0.03, 0, -0.01]), yield: steps([8, 14], [0.049, 0.08]), volatility: 0.01 }),
  ),
  'short first panels, for an edge that comes in from infinity': call(
    100,
    20,
    lognormal({ spot: 120, rate: 0.1, yield: line([4, 8, 20], [0.069, 0.0085, -0.01]), volatility: 1.2 }),
  ),
  'a wider cold start for such an edge': call(
    80,
    20,
    lognormal({ rate: line([0, 20], [0.064, -0.01]), yield: steps([16, 20], [0.02, 0]), volatility: 1.5 }),
  ),
  'a probe for a dip of the time value between two samples': put(2104, 1, {
    spot: 1800,
    rate: line([0.03, 0.11], [0.023, 0.0615]),
    yield: decaying(0.0475, 2.7, 0.022),
    volatility: 69,
  }),
  'a lower threshold for opening, where a region closes with a time value below zero': call(
    98,
    0.8,
    lognormal({ rate: line([0, 0.61], [0, -0.03]), yield: -0.0095, volatility: 0.0028 }),
  ),
  'a search that trusts values over slopes, where a dividend leaves the time value concave': put(100, 20, {
    spot: 85,
    rate: steps([14, 20], [0.1, 0]),
    yield: formula('0.1 + 0.1*cos(t)'),
    volatility: 10,
    dividends: [{ time: 10, amount: 1 }],
  }),
  'bisection in place of Newton steps, where the time value between dividends is flat': put(124, 0.8, {
    rate: 0.045,
    yield: 0,
    volatility: 22,
    dividends: [0.05, 0.3, 0.55, 0.8].map((time) => ({ time, amount: 0.22 })),
  }),
  'dropping a far edge that passes the search limit, before it meets a second region': put(
    110,
    10,
    lognormal({
      rate: 0.05,
      yield: steps([5, 10], [-0.012, 0.01]),
      volatility: 0.32,
      dividends: [{ time: 2, amount: 1 }],
    }),
  ),
  'a finer rule in the layer after a knot, under fast mean reversion': call(90, 20, {
    kind: 'mean-reverting',
    spot: 99,
    rate: 0.1,
    speed: 2,
    level: steps([10, 20], [120, 80]),
    volatility: 30,
  }),
  "a break at a table's end, which a dividend of many deviations moves": call(
    290,
    0.00049,
    lognormal({
      spot: 290,
      rate: -0.025,
      yield: 0.079,
      volatility: 0.0093,
      dividends: [
        { time: 0.0003, amount: 78, share: 0.055 },
        { time: 0.00049, amount: 6 },
      ],
    }),
  ),
};

it.each(Object.entries(CASES))('the march meets its tolerance by %s', (_, scenario) => {
  const { spot, dividends } = scenario.model;
  const own = price({ ...scenario, method: 'volterra' });
  expect(own.error[0][0]).toBeLessThan((dividends ? 1e-6 : 1e-7) * spot);
  expectAgreesWithGrid(own, scenario);
});

afterEach(() => vi.restoreAllMocks());

// Shortening the panel instead takes ten times as many solves.
it("tries a cold start, where the edge's own speed is a bad guess", () => {
  const scenario = put(200, 1, { spot: 150, rate: 0.08, yield: formula('0.01 + 0.081*cos(2*t)'), volatility: 1 });
  const solve = vi.spyOn(EdgeEquation.prototype, 'solve');
  expectAgreesWithGrid(price({ ...scenario, method: 'volterra' }), scenario);
  expect(solve.mock.calls.length).toBeLessThan(150);
});

// Taken for one interval, the region gives a price that is too low by 0.25.
describe('the check of the shape, on a put with two exercise regions', () => {
  const dividends = [{ time: 4, amount: 10 }];
  const scenario = put(50, 5, lognormal({ spot: 50, rate: 0.02, yield: -0.1, volatility: 0.2, dividends }));

  it('does not touch auto, which finds both', () => {
    expectAgreesWithGrid(price({ ...scenario, numerics: { accuracy: 'draft' } }), scenario);
  });

  it('makes volterra refuse, and say why', () => {
    expect(() => price({ ...scenario, method: 'volterra' })).toThrow(/T = 5 the time value has a second minimum; use/);
  });
});
