import { expect, it } from 'vitest';
import { schroderCall } from '../../testing/cev-formula';
import { blackScholes, reinerRubinstein } from '../../testing/lognormal-formulas';
import { validate } from '../index';
import { localVolatilities, priceWithoutSmile, smileAt } from './smile';

const MODEL = {
  kind: 'equity',
  dynamics: 'lognormal',
  spot: 100,
  rate: 0.05,
  yield: 0.02,
  volatility: 0.25,
  smile: { kind: 'cev', beta: -1 },
};
const OPTION = { kind: 'barrier', right: 'call', knock: 'out', upper: 130 };
const scenarioOf = (changes = {}) =>
  validate({ version: 1, model: MODEL, option: OPTION, strikes: [30, 110], maturities: [1], ...changes });

it("gives implied volatilities that put Schroder's prices into Black's formula, beside the local ones", () => {
  const { strikes, implied, error, local } = smileAt(scenarioOf(), { strike: 0, maturity: 0.5 });
  expect(strikes[0]).toBe(30);
  strikes.forEach((strike, k) => {
    const [low, high] = [-1, 1].map((side) =>
      blackScholes({ ...MODEL, volatility: implied[k] + side * error[k] }, 'call', strike, 0.5),
    );
    const exact = schroderCall(MODEL, strike, 0.5);
    expect([low <= exact + 1e-10, exact <= high + 1e-10]).toEqual([true, true]);
    expect(local[k]).toBeCloseTo(0.25 * (100 / strike) ** 2, 10);
  });
});

it("reads a table's local volatility in the slice that holds at each maturity", () => {
  const slices = [
    { time: 0.5, prices: [50, 200], factors: [2, 1] },
    { time: 1, prices: [100], factors: [0.8] },
  ];
  const scenario = scenarioOf({ model: { ...MODEL, smile: { kind: 'table', slices } } });
  expect(localVolatilities(scenario, [40, 100], [0.5, 2]).flat()).toEqual(
    [0.5, 0.375, 0.2, 0.2].map((each) => expect.closeTo(each, 12)),
  );
});

it.each([90, 110])('prices without the smile at the flat volatility that gives the same European, at %i', (strike) => {
  const { volatility, price, error } = priceWithoutSmile(scenarioOf(), { strike, maturity: 1 });
  const flat = { ...MODEL, volatility };
  expect(blackScholes(flat, 'call', strike, 1)).toBeCloseTo(schroderCall(MODEL, strike, 1), 4);
  expect(Math.abs(price - reinerRubinstein(flat, OPTION, strike, 1))).toBeLessThan(error);
  expect(error).toBeLessThan(1e-4);
});

it('has no price without the smile where the European is worth nothing', () => {
  expect(priceWithoutSmile(scenarioOf(), { strike: 400, maturity: 0.1 })).toBeUndefined();
});
