import { expect, it } from 'vitest';
import { price, priceOne } from '..';

const market = { kind: 'equity', spot: 100, rate: 0.05, yield: 0, volatility: 0.2 };
const model = { ...market, dynamics: 'lognormal' };
const option = { kind: 'european', right: 'call' };

it('prices one option from its model and terms alone', () => {
  // Black-Scholes with d₁ = 0.35 and d₂ = 0.15.
  expect(priceOne({ model, option }, { strike: 100, maturity: '1Y', greeks: ['delta'] })).toEqual({
    price: expect.closeTo(10.450583572186, 7),
    error: expect.closeTo(0, 6),
    delta: expect.closeTo(0.636830651176, 7),
    greekError: { delta: expect.closeTo(0, 5) },
    method: 'volterra',
    notes: [],
  });
});

it("takes the scenario's own strike and maturity where it has just one, and any other on request", () => {
  const scenario = { version: 1, today: '2027-01-01', model, option, strikes: [100], maturities: [1, 2] };
  expect(priceOne(scenario, { maturity: '2028-01-01' }).price).toBeCloseTo(10.450583572186, 7);
  expect(priceOne(scenario, { maturity: 0, strike: 90, spot: 97 }).price).toBeCloseTo(7, 12);
  expect(() => priceOne(scenario)).toThrow(/^maturity: is needed/);
});

it('needs no strike for a touch, and gives the standard error of a simulation', () => {
  const touch = {
    model: { ...market, rate: 0, volatility: 10, absorbAtZero: false },
    option: { kind: 'touch', upper: 110, pays: 'at-hit' },
  };
  const { price, error, standardError } = priceOne({ ...touch, method: 'monte-carlo' }, { maturity: 1 });
  // By reflection, 2 N(−1).
  expect(Math.abs(price - 0.31731050786)).toBeLessThan(error);
  expect(standardError).toBeGreaterThan(0);
});

it.each([
  [{ maturity: 1 }, /^strike: is missing/],
  [{ strike: 100 }, /^maturity: is missing/],
  [{ strike: -1, maturity: 1 }, /^strike: must be above zero/],
  [{ strike: 100, maturity: 1, greeks: ['charm'] }, /^greeks: has "charm", which is not a Greek/],
  [{ strike: 100, maturity: 1, greeks: 'delta' }, /^greeks: must be true or a list, not "delta"/],
])('refuses %j by the name of the option', (options, message) => {
  expect(() => priceOne({ model, option }, options)).toThrow(message);
});

it.each([
  [{}, true],
  [{ kind: 'fx', spot: 150, volatility: 0.1 }, true],
  [{ volatility: { kind: 'exponential', initial: 0.3, decay: 1 } }, true],
  [{ dynamics: 'normal' }, false],
  [{ volatility: 20 }, false],
  [{ kind: 'fx', spot: 1.1, volatility: 0.08 }, false],
])('with %j, says that the volatility looks like a decimal: %s', (change, isNoted) => {
  const { notes } = price({ version: 1, model: { ...market, ...change }, option, strikes: [100], maturities: [1] });
  expect(notes).toEqual(isNoted ? [expect.stringMatching(/normal by default.*set the dynamics to lognormal/)] : []);
});
