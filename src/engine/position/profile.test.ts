import { describe, expect, it } from 'vitest';
import { aged } from '../../testing/aged';
import { blackScholes, reinerRubinstein } from '../../testing/lognormal-formulas';
import { misses, profileAgainstPrice, randomTrade } from '../../testing/position-checks';
import { paperWith } from '../../testing/reference';
import { normalTail } from '../numerics';
import { price, profile } from '../index';

const model = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0.02, volatility: 0.25 };
const one = (option, more = {}) => ({ version: 1, model, option, strikes: [100], maturities: [1], ...more });

function expectWithinError({ spots, times, value, error }, exact, largest) {
  times.forEach((time, n) =>
    spots.forEach((spot, i) => {
      expect(Math.abs(value[n][i] - exact(spot, time)), `at ${spot}, ${time}`).toBeLessThanOrEqual(error[n][i] + 1e-9);
      expect(error[n][i]).toBeLessThan(largest);
    }),
  );
}

describe('a profile', () => {
  it.each(Array.from({ length: 24 }, (_, seed) => seed))('equals price on the aged trade (seed %i)', (seed) => {
    expect(misses(profileAgainstPrice(randomTrade(seed), seed))).toEqual([]);
  });

  it("equals Reiner and Rubinstein's formula, with spots and times in any order", () => {
    const option = { kind: 'barrier', right: 'call', knock: 'out', upper: 130, rebate: 2 };
    const exact = (spot, time) => (spot >= 130 ? 2 : reinerRubinstein({ ...model, spot }, option, 100, 1 - time));
    expectWithinError(
      profile(one(option), { spots: [129, 20, 130, 100, 400, 100], times: [0.99, 0, 0.5] }),
      exact,
      6e-4,
    );
  });

  it("equals Hull and White's formula for a bond option at a later time", () => {
    const [rate, speed, volatility, strike] = [0.03, 0.1, 0.012, 82];
    const duration = (years) => -Math.expm1(-speed * years) / speed;
    const variance = (years) => (volatility ** 2 * -Math.expm1(-2 * speed * years)) / (2 * speed);
    const exact = (bond, time) => {
      const logA = (end) => -rate * (end - time) - (duration(end - time) ** 2 * variance(time)) / 2;
      const state = (Math.log(bond / 100) - logA(8)) / duration(8 - time);
      const paid = strike * Math.exp(logA(2) + duration(2 - time) * state);
      const deviation = duration(6) * Math.sqrt(variance(2 - time));
      const d = Math.log(bond / paid) / deviation + deviation / 2;
      return bond * normalTail(-d) - paid * normalTail(deviation - d);
    };
    const bond = { model: { kind: 'hull-white', rate, speed, volatility, bondMaturity: 8 } };
    const scenario = one({ kind: 'european', right: 'call' }, { ...bond, strikes: [strike], maturities: [2] });
    expectWithinError(profile(scenario, { spots: [70, 80, 85, 95], times: [0.5, 1.9] }), exact, 6e-4);
  });

  it("reaches zero under the paper's floor, where a put is its discounted strike", () => {
    const scenario = { ...paperWith({}), option: { kind: 'european', right: 'put' }, strikes: [60], maturities: [1] };
    const exact = (spot, time) => price(aged(scenario, time), { spot }).price[0][0];
    expectWithinError(profile(scenario, { spots: [0, 0.01, 5, 200], times: [0, 0.7] }), exact, 4e-4);
  });

  it('pays each leg at its maturity, and counts it for nothing after', () => {
    const option = { kind: 'european', right: 'call' };
    const position = [
      { quantity: -1, option, strike: 100, maturity: 0.5 },
      { quantity: 2, option, strike: 100, maturity: 1 },
      { quantity: 10, asset: 'cash', maturity: 0.5 },
      { quantity: 3, asset: 'underlying' },
    ];
    const { value, delta } = profile({ version: 1, model, position }, { spots: [110], times: [0.5, 0.75, 1, 1.5] });
    const later = (years) => 2 * blackScholes({ ...model, spot: 110 }, 'call', 100, years) + 330;
    [later(0.5) - 10 + 10, later(0.25), 350, 330].forEach((exact, n) => expect(value[n][0]).toBeCloseTo(exact, 4));
    expect(delta.slice(2)).toEqual([[5], [3]]);
  });

  it('looks at a barrier only on its dates, after any dividend has gone', () => {
    const option = { kind: 'barrier', right: 'call', knock: 'out', upper: 120, rebate: 1, monitoring: { every: 0.5 } };
    const scenario = one(option, { today: '2027-01-01', model: { ...model, dividends: [{ time: 0.5, amount: 10 }] } });
    const { value, times } = profile(scenario, { spots: [125], times: ['2027-07-02', 0.5 + 1e-12, 0.6] });
    expect(times[0]).toBe(182 / 365);
    expect(value[1][0]).toBe(1);
    for (const n of [0, 2])
      expect(value[n][0]).toBeCloseTo(price(aged(scenario, times[n]), { spot: 125 }).price[0][0], 3);
  });

  it.each([
    [{ spots: undefined }, 'spots', 'is missing'],
    [{ spots: [] }, 'spots', 'must be a list with at least one entry'],
    [{ spots: [100, NaN] }, 'spots[1]', 'must be a number'],
    [{ spots: [100, 0] }, 'spots[1]', 'must be above zero'],
    [{ spots: Array(1002).fill(1) }, 'spots', 'the limit is 1001'],
    [{ times: [0, -0.1] }, 'times[1]', 'must be a number from 0 to 100'],
    [{ times: ['2027-01-01'] }, 'times[0]', 'needs "today"'],
  ])('refuses a bad grid by its field (%#)', (bad, field, text) => {
    expect(() => profile(one({ kind: 'european', right: 'put' }), { spots: [100], times: [0], ...bad })).toThrow(
      expect.objectContaining({ field, problem: expect.stringContaining(text) }),
    );
  });
});
