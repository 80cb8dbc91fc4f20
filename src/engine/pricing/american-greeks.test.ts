import { describe, expect, it } from 'vitest';
import { Random, randomScenario } from '../../testing/random-scenario';
import { cdf, seeds } from '../../testing/tables';
import { exerciseRegion, price } from '../index';
import { GREEKS } from './greek-names';

const american = (right, model, strike, maturity) => ({
  version: 1,
  model: { kind: 'equity', yield: 0, ...model },
  option: { kind: 'american', right },
  strikes: [strike],
  maturities: [maturity],
});

/** Each Greek of a single cell, as its value and its error. */
function greeksOf(scenario) {
  const surface = price(scenario, { greeks: true });
  return Object.fromEntries(GREEKS.map((name) => [name, [surface[name][0][0], surface.greekError[name][0][0]]]));
}

describe('at a kink', () => {
  it("rho at a rate of zero is the European's, and its error covers a shift into early exercise", () => {
    const at = (rate) => american('call', { spot: 505, rate, volatility: 80.8 }, 500, 12 / 365);
    const {
      rho: [value, error],
    } = greeksOf(at(0));
    // Bachelier's formula, differentiated in the rate.
    const deviation = 80.8 * Math.sqrt(12 / 365);
    const density = Math.exp(-((5 / deviation) ** 2) / 2) / Math.sqrt(2 * Math.PI);
    expect(value).toBeCloseTo((12 / 365) * (500 * cdf(5 / deviation) - (deviation * density) / 2), 4);
    expect(error).toBeGreaterThan(0.1);
    expect(error).toBeLessThan(0.5);
  });

  const put = (spot) => american('put', { spot, rate: 0.05, volatility: 20 }, 100, 1);

  it('vega and rho are zero just inside the region, whose edge is at 78.358', () => {
    expect(greeksOf(put(78.35))).toMatchObject({ vega: [0, 0], rho: [0, 0] });
  });

  it.each(['volterra', 'fd'])("%s's delta and gamma reach the truth just outside it", (method) => {
    const { delta, gamma } = greeksOf({ ...put(78.45), method });
    expect(Math.abs(delta[0] + 0.9977)).toBeLessThan(delta[1] + 5e-6);
    expect(Math.abs(gamma[0] - 0.02502)).toBeLessThan(gamma[1] + 5e-6);
    expect(gamma[1]).toBeLessThan(method === 'fd' ? 0.06 : 1e-5);
  });
});

describe('every Greek lies within its error', () => {
  function expectCovered(scenario) {
    const fine = greeksOf({ ...scenario, numerics: { accuracy: 'fine' } });
    const grid = { method: 'fd', fd: { timeStep: scenario.maturities[0] / 200 } };
    for (const changes of [{}, grid]) {
      for (const [name, [value, error]] of Object.entries(greeksOf({ ...scenario, ...changes }))) {
        expect(Math.abs(value - fine[name][0]), `${name} ${changes.method}`).toBeLessThanOrEqual(error + fine[name][1]);
      }
    }
  }

  function oneCell(seed) {
    const drawn = randomScenario(seed, { option: 'american', market: 'equity', quoted: seed % 5 === 4 });
    return { ...drawn, strikes: [drawn.strikes[1]], maturities: [drawn.maturities[1]] };
  }

  it.each(seeds(20))('with the spot next to the boundary (%i)', (seed) => {
    const random = new Random(seed);
    const cell = oneCell(seed);
    const [rate, payout] = [random.uniform(0.03, 0.1), random.uniform(0, 0.02)];
    const gains = cell.option.right === 'put' ? { rate, yield: payout } : { rate: payout, yield: rate };
    const scenario = { ...cell, model: { ...cell.model, ...gains, absorbAtZero: false } };
    const [edge] = exerciseRegion(scenario, { strike: cell.strikes[0], maturity: cell.maturities[0] }).edgesToday;
    const spot = edge * (1 + random.pick([1, -1]) * random.logUniform(1e-7, 2e-2));
    expectCovered({ ...scenario, model: { ...scenario.model, spot } });
  });

  it.each(seeds(20))('with rates next to zero (%i)', (seed) => {
    const random = new Random(seed);
    const tiny = () => random.pick([0, 1, -1]) * random.logUniform(1e-9, 1e-3);
    const scenario = oneCell(seed);
    expectCovered({ ...scenario, model: { ...scenario.model, rate: tiny(), yield: random.pick([0, tiny(), 0.03]) } });
  });
});
