import { describe, expect, it } from 'vitest';
import { curveFromQuotes, importCurve, price } from '../..';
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

describe('day counts', () => {
  const discountFor = (quotes, choices) => discountOn(curveFromQuotes(quotes, choices));

  it('Act/360 swaps discount as in QuantLib 1.29, within half a basis point', () => {
    const swaps = {
      times: [0.25, 0.5, 1, 2, 3, 5, 10],
      values: [0.051745, 0.05182, 0.04955, 0.042631, 0.038952, 0.035919, 0.034712],
    };
    const discount = discountFor(swaps, { quotes: 'par', compounding: 'annual', dayCount: 'act/360' });
    for (const [t, expected] of [
      [1, 0.952152],
      [5, 0.837439],
      [10, 0.709372],
    ])
      expect(Math.abs(Math.log(discount(t) / expected) / t)).toBeLessThan(0.5e-4);
  });

  it.each([
    ['act/365', 7 / 365, 2],
    ['act/360', 7 / 360, 730 / 360],
    ['30/360', 7 / 360, 2],
  ])('%s accrues a week and two years', (dayCount, week, twoYears) => {
    const quotes = { times: [7 / 365, 2], values: [0.05, 0.04] };
    const simple = discountFor(quotes, { quotes: 'zero', compounding: 'simple', dayCount });
    expectBack(quotes.times.map(simple), [1 / (1 + 0.05 * week), 1 / (1 + 0.04 * twoYears)]);
    expectBack([discountFor(quotes, { quotes: 'zero', compounding: 'annual', dayCount })(2)], [1.04 ** -twoYears]);
    expectBack([curveFromQuotes(quotes, { quotes: 'forward', dayCount }).values[1]], [(0.04 * twoYears) / 2]);
  });

  it('30/360 counts from dates where the file has them', async () => {
    const choices = { dayCount: '30/360', date: '2024-01-31' };
    const zero = await importCurve('Maturity,Rate\n2024-02-29,5\n2024-07-31,4', { ...choices, quotes: 'zero' });
    expectBack([29 / 365, 182 / 365].map(discountOn(zero.curve)), [Math.exp((-0.05 * 29) / 360), Math.exp(-0.02)]);
    // A bond at par with two yearly coupons of 4, though its first year has 366 days.
    const par = await importCurve('Maturity,Rate\n2026-01-31,4', { ...choices, quotes: 'par', compounding: 'annual' });
    expectBack([Math.exp((-par.curve * 731) / 365)], [1.04 ** -2]);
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
