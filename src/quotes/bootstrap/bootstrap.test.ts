import { describe, expect, it } from 'vitest';
import { curveFromQuotes, price } from '../..';
import { cdf } from '../../testing/tables';

const times = [1 / 12, 0.125, 0.5, 0.75, 1, 2, 5, 10, 30];
const rates = [0.0422, 0.042, 0.0383, -0.002, 0.0367, 0.0363, 0.0376, 0.042, 0.0477];

/** Straight from the definition of a stepped curve. */
const discountOn = (curve) => (t) =>
  Math.exp(
    -curve.times.reduce(
      (sum, end, i) => sum + curve.values[i] * Math.max(0, Math.min(t, end) - (curve.times[i - 1] ?? 0)),
      0,
    ),
  );

const expectBack = (given, quotes) =>
  given.forEach((value, i) => expect(Math.abs(value - quotes[i])).toBeLessThan(1e-12));

describe('a curve gives back its quotes', () => {
  it.each([
    ['continuous', (d, t) => -Math.log(d) / t],
    ['annual', (d, t) => d ** (-1 / t) - 1],
    ['semiannual', (d, t) => 2 * (d ** (-0.5 / t) - 1)],
    ['simple', (d, t) => (1 / d - 1) / t],
  ])('zero rates, %s', (compounding, rateOf) => {
    const discount = discountOn(curveFromQuotes({ times, values: rates }, { quotes: 'zero', compounding }));
    expectBack(
      times.map((t) => rateOf(discount(t), t)),
      rates,
    );
  });

  it('discount factors', () => {
    const values = times.map((t, i) => Math.exp(-rates[i] * t));
    expectBack(times.map(discountOn(curveFromQuotes({ times, values }, { quotes: 'discount' }))), values);
  });

  it('forward rates', () => {
    expect(curveFromQuotes({ times, values: rates }, { quotes: 'forward' })).toMatchObject({ times, values: rates });
  });

  it.each([
    [undefined, 0.5],
    ['annual', 1],
  ])('par yields, %s', (compounding, period) => {
    const discount = discountOn(curveFromQuotes({ times, values: rates }, { quotes: 'par', compounding }));
    const parOf = (maturity) => {
      const dates = Array.from({ length: Math.ceil(maturity / period) }, (_, n) => maturity - n * period);
      return (1 - discount(maturity)) / dates.reduce((sum, t) => sum + Math.min(t, period) * discount(t), 0);
    };
    expectBack(times.map(parOf), rates);
  });

  it('a flat par curve is its own rate, compounded continuously', () => {
    const { values } = curveFromQuotes(
      { times, values: times.map(() => 0.05) },
      { quotes: 'par', compounding: 'continuous' },
    );
    expectBack(
      values,
      times.map(() => 0.05),
    );
  });
});

describe("the model's Europeans reprice implied volatilities", () => {
  const tenors = [7 / 365, 0.25, 1, 3, 9];
  const volatilities = [0.114, 0.116, 0.121, 0.123, 0.174];
  const asset = { kind: 'fx', spot: 1.1, rate: 0.03, yield: 0.01, volatility: 1 };
  const scenarioOf = (model, strike = 1, maturity = 1) => ({
    version: 1,
    model,
    option: { kind: 'european', right: 'call' },
    strikes: [strike],
    maturities: [maturity],
  });

  it.each([
    ['with the floor', asset, (t) => 1.1 * Math.exp(0.02 * t), volatilities],
    ['without it', { ...asset, absorbAtZero: false }, (t) => 1.1 * Math.exp(0.02 * t), volatilities],
    [
      'mean-reverting',
      { kind: 'mean-reverting', spot: 2, rate: 0.03, speed: 0.7, level: 3, volatility: 1 },
      (t) => 3 - Math.exp(-0.7 * t),
      [0.3, 0.28, 0.2, 0.11, 0.06],
    ],
    [
      'a bond',
      { kind: 'hull-white', rate: 0.03, speed: 0.1, volatility: 0.01, bondMaturity: 10 },
      (t) => 100 * Math.exp(-0.03 * (10 - t)),
      [0.06, 0.06, 0.055, 0.04, 0.007],
    ],
  ])('%s', (_, model, forwardAt, quoted) => {
    for (const quotes of ['lognormal-vol', 'normal-vol']) {
      const lognormal = quotes === 'lognormal-vol';
      const values = quoted.map((value) => value * (lognormal ? 1 : forwardAt(0)));
      const volatility = curveFromQuotes({ times: tenors, values }, { quotes, scenario: scenarioOf(model) });
      tenors.forEach((t, i) => {
        const deviation = values[i] * Math.sqrt(t);
        const expected =
          Math.exp(-0.03 * t) *
          (lognormal ? forwardAt(t) * (2 * cdf(deviation / 2) - 1) : deviation / Math.sqrt(2 * Math.PI));
        const [[actual]] = price(scenarioOf({ ...model, volatility }, forwardAt(t), t)).price;
        expect(Math.abs(actual / expected - 1)).toBeLessThan(1e-10);
      });
    }
  });

  it('refuses falling total variance, naming both tenors', () => {
    const falling = { times: [0.5, 1.5], values: [0.3, 0.1] };
    expect(() => curveFromQuotes(falling, { quotes: 'lognormal-vol', scenario: scenarioOf(asset) })).toThrow(
      /falls from 6M to 18M/,
    );
  });

  it('refuses a quote that no call can match', () => {
    expect(() =>
      curveFromQuotes({ times: [1], values: [9] }, { quotes: 'normal-vol', scenario: scenarioOf(asset) }),
    ).toThrow(/more than/);
  });
});
