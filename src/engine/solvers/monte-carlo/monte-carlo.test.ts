import { describe, expect, it } from 'vitest';
import { schroderCall } from '../../../testing/cev-formula';
import { reinerRubinstein } from '../../../testing/lognormal-formulas';
import { misses, randomTrade, simulationAgainstPrice } from '../../../testing/position-checks';
import { paperWith } from '../../../testing/reference';
import { EXTRA_GREEKS, GREEKS, price, solveFor } from '../../index';
import { priceFromParts, simulatePart } from '../../inspect';

const model = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0.02, volatility: 0.25 };
const upAndOut = { kind: 'barrier', right: 'call', knock: 'out', upper: 130, rebate: 2 };
const simulated = (option, paths, seed = 1, more = {}) => ({
  version: 1,
  model,
  option,
  strikes: [100],
  maturities: [1],
  method: 'monte-carlo',
  monteCarlo: { paths, seed },
  ...more,
});
const mean = (list) => list.reduce((sum, each) => sum + each) / list.length;

describe('Monte Carlo', () => {
  it('misses the exact price as often as its standard error says, over many seeds', () => {
    const exact = reinerRubinstein(model, upAndOut, 100, 1);
    const runs = Array.from({ length: 300 }, (_, seed) => price(simulated(upAndOut, 1000, seed)));
    const scores = runs.map((run) => (run.price[0][0] - exact) / run.standardError[0][0]);
    const within = (bound) => mean(scores.map((score) => Number(Math.abs(score) < bound)));
    // Each is held to three standard errors of a sample of 300.
    expect(Math.abs(mean(scores))).toBeLessThan(0.18);
    expect(Math.abs(within(1) - 0.683)).toBeLessThan(0.08);
    expect(Math.abs(within(2) - 0.952)).toBeLessThan(0.037);
    expect(runs.filter((run) => Math.abs(run.price[0][0] - exact) > run.error[0][0]).length).toBeLessThan(3);
    for (const { error, standardError, bias } of runs)
      expect(error[0][0]).toBeCloseTo(3 * standardError[0][0] + bias[0][0], 12);
  });

  it.each(['european', 'barrier', 'touch'].flatMap((kind) => [0, 1, 2, 3, 4, 5].map((seed) => [kind, seed])))(
    'agrees with the other solvers on a random %s (seed %i)',
    (kind, seed) => expect(misses(simulationAgainstPrice(randomTrade(seed, kind), seed, 6000))).toEqual([]),
  );

  it('reports the bias of its steps, where a steep skew drives paths into the floor', () => {
    const scenario = simulated({ kind: 'european', right: 'call' }, 40_000, 1, {
      model: { ...model, volatility: 0.4, smile: { kind: 'cev', beta: -3 } },
    });
    const { price: own, error, bias, standardError } = price(scenario);
    expect(Math.abs(own[0][0] - schroderCall(scenario.model, 100, 1))).toBeLessThan(error[0][0]);
    expect(bias[0][0]).toBeGreaterThan(standardError[0][0]);
    expect(error[0][0]).toBeLessThan(0.5);
  });

  it('has far less variance than independent paths', () => {
    // The payoff of this call has a standard deviation of 17.
    const { standardError } = price(simulated({ kind: 'european', right: 'call' }, 40_000));
    expect(standardError[0][0]).toBeLessThan(17 / 200 / 8);
  });

  it('does not claim that a price which no path paid is exact', () => {
    const far = simulated({ kind: 'european', right: 'call', payoff: 'digital' }, 1000, 1, { strikes: [300] });
    const [own, exact] = [price(far), price({ ...far, method: 'auto' })];
    expect(own.price[0][0]).toBe(0);
    expect(own.error[0][0]).toBeGreaterThan(exact.price[0][0]);
  });

  it('gives Greeks whose errors cover the exact ones and are small beside them, next to a barrier too', () => {
    const greeks = [...GREEKS, ...EXTRA_GREEKS];
    for (const upper of [130, 101])
      expect(misses(simulationAgainstPrice(simulated({ ...upAndOut, upper }, 100), 1, 4000, greeks))).toEqual([]);
    const call = price(simulated({ kind: 'european', right: 'call' }, 10_000), { greeks: true });
    for (const greek of GREEKS)
      expect(call.greekError[greek][0][0], greek).toBeLessThan(0.05 * Math.abs(call[greek][0][0]));
  });

  it('gives the same numbers in any number of parts, for some of its rows, and for the same seed alone', () => {
    const scenario = paperWith({
      method: 'monte-carlo',
      monteCarlo: { paths: 2000, seed: 7 },
      maturities: [1, 0, 0.3],
    });
    const whole = price(scenario);
    for (const count of [1, 3, 20]) {
      const parts = Array.from({ length: count }, (_, part) => simulatePart(scenario, part, count));
      expect(priceFromParts(scenario, parts)).toEqual(whole);
    }
    expect(price(scenario, { rows: [2] }).price).toEqual([whole.price[2]]);
    expect(price({ ...scenario, monteCarlo: { paths: 2000, seed: 8 } }).price[0]).not.toEqual(whole.price[0]);
  });

  it('can be solved for an input', () => {
    const option = { kind: 'european', right: 'call' };
    const target = price(simulated(option, 2000, 1, { method: 'auto' })).price[0][0];
    const { solutions, errors } = solveFor(simulated(option, 2000), { unknown: 'strike', price: target });
    expect(solutions).toHaveLength(1);
    expect(Math.abs(solutions[0] - 100)).toBeLessThan(errors[0]);
  });

  it.each([
    [{ paths: 99 }, 'monteCarlo.paths'],
    [{ paths: 1000.5 }, 'monteCarlo.paths'],
    [{ seed: -1 }, 'monteCarlo.seed'],
  ])('refuses %j', (monteCarlo, field) => {
    expect(() => price(simulated(upAndOut, 100, 1, { monteCarlo }))).toThrow(expect.objectContaining({ field }));
  });
});
