// A barrier may not jump, so a stepped one is written with steep ramps.
import { describe, expect, it } from 'vitest';
import { hitProbability, price } from '../../index';

const STEP_AT = 0.9;
// By Lévy's arcsine law, a path keeps to one given side of its start from t to 1 with probability arcsin(√t)/π.
// A ramp that ends at t changes that by a fraction of its duration.
const HIT = 1 - Math.asin(Math.sqrt(STEP_AT)) / Math.PI;

describe.each(['upper', 'lower'])('the %s barrier, stepping from out of reach to the spot', (side) => {
  const cases = [1e-6, 1e-8, 1e-10].flatMap((ramp) =>
    ['draft', 'standard', 'fine'].map((accuracy) => [ramp, accuracy]),
  );

  it.each(cases)('in %s years obeys the arcsine law at %s accuracy', (ramp, accuracy) => {
    const values = [side === 'upper' ? 166 : 34, 100];
    const barrier = { kind: 'points', interpolation: 'linear', times: [STEP_AT - ramp, STEP_AT], values };
    // Only the rebate is worth anything, so the price is the chance of a hit.
    const scenario = {
      version: 1,
      model: { kind: 'equity', spot: 100, rate: 0, yield: 0, volatility: 10, absorbAtZero: false },
      option: { kind: 'barrier', right: 'put', knock: 'out', rebate: 1, [side]: barrier },
      strikes: [-1000],
      maturities: [1],
      numerics: { accuracy },
    };
    const [surface, hit] = [price(scenario), hitProbability(scenario)];
    expect(Math.abs(surface.price[0][0] - HIT)).toBeLessThan(surface.error[0][0] + ramp);
    expect(Math.abs(hit[side][0] - HIT)).toBeLessThan(hit.error[0] + ramp);
    expect(surface.error[0][0]).toBeLessThan(accuracy === 'draft' ? 1e-3 : 1e-6);
  });
});
