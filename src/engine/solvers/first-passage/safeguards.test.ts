// Each test fails without the safeguard that its name starts with. Most price a touch on Brownian motion from 100.
import { afterEach, describe, expect, it, vi } from 'vitest';
import { cdf, pdf, simpson } from '../../../testing/tables';
import { price } from '../../index';
import { NumericalFailure } from '../../numerics/failure';
import * as collocation from './collocation';
import { solveDensity } from './density';
import { Kernel } from './kernel';
import { Lag, Segment, WHOLE_PANEL, integrate } from './quadrature';

afterEach(() => vi.restoreAllMocks());

const BROWNIAN = { kind: 'equity', spot: 100, rate: 0, yield: 0, volatility: 1, absorbAtZero: false };
const reverting = (speed, level) => ({ kind: 'mean-reverting', spot: 100, rate: 0, volatility: 1, speed, level });
const line = (times, values) => ({ kind: 'points', interpolation: 'linear', times, values });

/** With no rates, a touch's price is the chance of a hit by time 1. */
const touch = (terms, { model = BROWNIAN, accuracy = 'standard', greeks = [] } = {}) =>
  price(
    {
      version: 1,
      model,
      option: { kind: 'touch', pays: 'at-expiry', ...terms },
      maturities: [1],
      numerics: { accuracy },
    },
    { greeks },
  );

function expectWithinError({ price: [[value]], error: [[error]], notes }, exact) {
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(error);
  expect(notes.join()).not.toMatch(/above the accuracy/);
}

/** The density of a path's position at time t, for a path from 0. */
const freeAt = (x, t) => pdf(x / Math.sqrt(t)) / Math.sqrt(t);

/** The density from 0, under one wall. It throws after so many attempts at a panel, so that no test hangs. */
function march(wall, terms, mostAttempts = 1000) {
  let samples = 0;
  const { variance = () => 1, reversion = 0, tolerance = [1e-8], ...rest } = terms;
  const driftAtZero = () => {
    if (++samples > 15 * mostAttempts) throw new Error('too many attempts');
    return 0;
  };
  const diffusion = { driftAtZero, driftSlope: () => -reversion, variance };
  const problem = { diffusion, walls: [{ side: 1, ...wall }], floor: false, from: 0, start: 0, breaks: [], horizon: 1 };
  return solveDensity({ ...problem, tolerance, ...rest });
}
const flat = (level) => ({ level: () => level, slope: () => 0 });

describe('the checks on sampling', () => {
  // By the arcsine law, a path stays below its start from time 1/2 to 1 with chance 1/4. The ramp changes that by 1e-13.
  it('missesBoundaryLayer and spikesBetweenNodes: a barrier that rushes to the spot and stops there', () => {
    expectWithinError(touch({ upper: line([0.4999, 0.5], [200, 100]) }), 3 / 4);
  });

  it('crossesBetweenNodes: a barrier that passes all the paths between two nodes', () => {
    expectWithinError(touch({ upper: line([0, 1], [102, -9898]) }), 1);
  });

  it('MOST_VARIANCE_GROWTH: a barrier so near that the paths hit before the first node', () => {
    expectWithinError(touch({ upper: 100 + 1e-10 }, { accuracy: 'draft' }), 2 * cdf(-1e-10));
  });

  it('resolvesCoefficients: a variance that swings while the paths are still far from the wall', () => {
    const { mass, error } = march(flat(4), { variance: (t) => 1 + 0.9 * Math.cos(60 * t) }).at(-1);
    const total = 1 + (0.9 * Math.sin(60)) / 60;
    expect(Math.abs(mass[0] - 2 * cdf(-4 / Math.sqrt(total)))).toBeLessThanOrEqual(error[0]);
  });
});

describe('the checks on sampling, for paths that start from a density', () => {
  it('STRIDE.move: a barrier that passes all the paths between two nodes', () => {
    expectWithinError(touch({ upper: line([0, 1], [5000, -5000]), monitoring: { windows: [[1e-6, 1]] } }), 1);
  });

  it('STRIDE.spread: a dividend that leaves a narrow gap between the density and the barrier', () => {
    const [gap, amount] = [0.5, 1e-4];
    const survives = (x) =>
      (freeAt(x, 0.5) - freeAt(2 * gap - x, 0.5)) * (2 * cdf((gap - x + amount) * Math.SQRT2) - 1);
    const model = { ...BROWNIAN, dividends: [{ time: 0.5, amount }] };
    expectWithinError(touch({ upper: 100 + gap }, { model }), 1 - simpson(survives, -7, gap, 20_000));
  });

  it('the first node: a barrier that recedes fast as its window opens', () => {
    // Half of the paths are past it. One that is x below it catches up with chance exp(−2 · speed · x).
    const speed = 1e6;
    const terms = { upper: line([0.5, 0.501], [100, 100 + speed / 1000]), monitoring: { windows: [[0.5, 1]] } };
    expectWithinError(touch(terms, { accuracy: 'fine' }), 0.5 + freeAt(0, 0.5) / (2 * speed));
  });

  it('LEAST_GROWTH: mean reversion that shrinks the density to a point within a window', () => {
    const terms = { upper: line([0.99, 1], [101, 99]), monitoring: { windows: [[0.1, 1]] } };
    expectWithinError(touch(terms, { model: reverting(1000, 100) }), 1);
  });
});

describe('the error estimates of the quadratures', () => {
  it('SINGULAR_SHARE: a wall that turns, after which two quadrature rules agree by chance', () => {
    const [gap, turn, speed] = [0.63, 0.1, 0.58];
    const wall = { level: (t) => gap + speed * Math.max(0, t - turn), slope: (t) => (t > turn ? speed : 0) };
    const { mass, error } = march(wall, { breaks: [turn], tolerance: [1e-9] }).at(-1);
    // Bachelier and Lévy's formula gives the chance of staying under a straight wall.
    const [root, rise] = [Math.sqrt(1 - turn), speed * (1 - turn)];
    const staysUnder = (d) => cdf((rise + d) / root) - Math.exp(-2 * speed * d) * cdf((rise - d) / root);
    const survives = (x) => (freeAt(x, turn) - freeAt(2 * gap - x, turn)) * staysUnder(gap - x);
    expect(Math.abs(mass[0] - (1 - simpson(survives, -3, gap, 20_000)))).toBeLessThanOrEqual(error[0]);
  });

  it("KINK_DEVIATIONS: a digital's strike next to the barrier", () => {
    const option = { kind: 'barrier', right: 'put', knock: 'out', payoff: 'digital', upper: 101 };
    const surface = price({
      version: 1,
      model: BROWNIAN,
      option: { ...option, monitoring: { windows: [[0.9, 1]] } },
      strikes: [100.9999],
      maturities: [1],
    });
    const endsBelow = (x) => cdf((0.9999 - x) / Math.sqrt(0.1));
    expectWithinError(
      surface,
      simpson((x) => freeAt(x, 0.9) * (endsBelow(x) - endsBelow(2 - x)), -9, 1, 20_000),
    );
  });

  it('rowsNextToWall: gamma a billionth from a barrier', () => {
    const { gamma, greekError } = touch({ upper: 100 + 1e-9 }, { greeks: ['gamma'] });
    // The price is 2 Φ(−gap), whose second derivative is 2 gap φ(gap).
    expect(Math.abs(gamma[0][0] - 2e-9 * pdf(0))).toBeLessThanOrEqual(greekError.gamma[0][0]);
    expect(greekError.gamma[0][0]).toBeLessThan(1e-6);
  });

  it('damped: a state that reverts to the level of a barrier', () => {
    const surface = touch({ upper: 100.5, lower: 99.995 }, { model: reverting(100, 100.5), greeks: ['delta'] });
    // Every path hits, wherever it starts.
    expectWithinError(surface, 1);
    expect(Math.abs(surface.delta[0][0])).toBeLessThanOrEqual(surface.greekError.delta[0][0]);
  });
});

describe('the bounds on work', () => {
  it('isShortest and stepFactor: a density that is not finite ends in a failure with its reason', () => {
    vi.spyOn(Kernel.prototype, 'at').mockReturnValue(NaN);
    expect(() => march(flat(1), {})).toThrow(new NumericalFailure('the density of first passage overflows'));
  });

  it('isNegligible: the march ends once every path has hit', () => {
    const panels = march({ level: (t) => 1 - 100 * t, slope: () => -100 }, {});
    expect(panels.at(-1).panel.endTime).toBeLessThan(0.5);
    expect(Math.abs(panels.at(-1).mass[0] - 1)).toBeLessThanOrEqual(panels.at(-1).error[0]);
  });

  it("allowRoundingOf: next to a wall, the rounding in the Greeks' densities is not chased", () => {
    const collocate = vi.spyOn(collocation, 'collocate');
    const terms = { upper: line([0.499999, 0.5], [100.1, 100]), lower: 99.99995 };
    const model = { ...BROWNIAN, volatility: 0.01 };
    expectWithinError(touch(terms, { model, accuracy: 'draft', greeks: ['gamma'] }), 1);
    expect(collocate.mock.calls.length).toBeLessThan(120);
  });

  it('MEMORYLESS: under mean reversion the work grows in step with the time, not with its square', () => {
    const evaluate = vi.spyOn(Kernel.prototype, 'evaluate');
    const [short, long] = [1, 2].map((horizon) => {
      evaluate.mockClear();
      march(flat(0.25), { reversion: 100, horizon, tolerance: [1e-4] });
      return evaluate.mock.calls.length;
    });
    expect(long / short).toBeLessThan(2.8);
  });

  it('MOST_SPLITS: a quadrature of noise ends', () => {
    const { end } = march(flat(1), {}).at(-1);
    let segments = 0;
    const noise = { measure: () => ++segments > 1000, keep() {} };
    integrate(noise, new Segment(WHOLE_PANEL, end, []), new Lag(end));
    expect(segments).toBeLessThan(1000);
  });
});
