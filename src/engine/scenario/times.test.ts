// Tenors and times of day, wherever a time may stand.
import { expect, it } from 'vitest';
import { dateAfter, decodeLink, encodeLink, inYears, price, profile, solveFor, validate, yearsBetween } from '..';

// With no rates and no floor, a call at the money is worth σ √(T / 2π).
const model = { kind: 'equity', spot: 100, rate: 0, yield: 0, volatility: 20, absorbAtZero: false };
const CALL = { version: 1, model, option: { kind: 'european', right: 'call' }, strikes: [100], maturities: [1] };
const atTheMoney = (years) => expect.closeTo(20 * Math.sqrt(years / (2 * Math.PI)), 11);

it.each([
  ['6M', 0.5],
  ['1y6m', 1.5],
  ['1.5Y', 1.5],
  ['2W', 14 / 365],
  ['73D', 0.2],
  ['0D', 0],
])('prices the tenor %s, with or without a today, and never ages it', (tenor, years) => {
  for (const today of [undefined, '2027-01-31', '2031-06-01T12:00'])
    expect(price({ ...CALL, today, maturities: [tenor] }).price).toEqual([[atTheMoney(years)]]);
});

it('takes a tenor in every field of time, and keeps it in a link', () => {
  const scenario = ([a, b, c]) => ({
    version: 1,
    model: {
      ...model,
      dynamics: 'lognormal',
      volatility: { kind: 'points', times: [a, b], values: [0.2, 0.3], interpolation: 'step' },
      dividends: [{ time: a, amount: 1 }],
      smile: { kind: 'table', slices: [{ time: b, prices: [100], factors: [1] }] },
    },
    option: {
      kind: 'bermudan',
      right: 'put',
      exercise: { times: [a, b] },
      knock: 'out',
      upper: 130,
      monitoring: { windows: [[a, b]] },
    },
    strikes: [100],
    maturities: { from: b, to: c, count: 2 },
    position: [{ id: '6M', quantity: 1, asset: 'cash', maturity: c }],
  });
  const written = scenario(['3M', '6M', '1Y']);
  expect(inYears(validate(written))).toEqual(validate(scenario([0.25, 0.5, 1])));
  expect(decodeLink(encodeLink(written))).toMatchObject(written);
  const bond = { kind: 'hull-white', rate: 0.03, speed: 0.1, volatility: 0.01, bondMaturity: '5Y' };
  expect(inYears(validate({ ...CALL, model: bond })).model.bondMaturity).toBe(5);
});

it("takes a tenor in a function's options", () => {
  expect(profile(CALL, { spots: [100], times: ['9M'] }).value[0][0]).toBeCloseTo(10 / Math.sqrt(2 * Math.PI), 5);
  const { solutions } = solveFor(CALL, { unknown: 'volatility', price: 1 / Math.sqrt(2 * Math.PI), maturity: '3M' });
  expect(solutions).toEqual([expect.closeTo(2, 8)]);
});

it.each([
  ['2027-02-16T09:30', '2027-02-16T16:00', 390],
  ['2027-02-16', '2027-02-16T16:00', 960],
  ['2027-02-16T16:00', '2027-02-17', 480],
  // The clocks go forward on this day in Europe.
  ['2027-03-28T00:30', '2027-03-28T03:30', 180],
])('counts from %s to %s in minutes', (today, expiry, minutes) => {
  expect(yearsBetween(today, expiry)).toBe(minutes / 525_600);
  expect(price({ ...CALL, today, maturities: [expiry] }).price).toEqual([[atTheMoney(minutes / 525_600)]]);
});

it('gives a date in the form of today', () => {
  expect(dateAfter('2027-02-16T09:30', 390.4 / 525_600)).toBe('2027-02-16T16:00');
  expect(dateAfter('2027-02-16', 390 / 525_600)).toBe('2027-02-16');
});

it.each([
  ['6M1Y', /must be years, a tenor/],
  ['6', /must be years, a tenor/],
  ['101Y', /101Y, more than the limit of 100 years after today$/],
  ['2027-02-16T24:00', /must be a real date/],
  ['2027-02-16T16:60', /must be a real date/],
  ['2027-02-16T16:00Z', /YYYY-MM-DDTHH:MM/],
  ['2027-02-16T16:00:00', /YYYY-MM-DDTHH:MM/],
])('refuses the maturity %s', (maturity, message) => {
  const today = maturity.includes('-') ? '2027-02-01' : undefined;
  expect(() => price({ ...CALL, today, maturities: [maturity] })).toThrow(message);
});

it('refuses a tenor for today, and a date alone once its midnight has passed', () => {
  expect(() => price({ ...CALL, today: '6M' })).toThrow(/^today: must be a date/);
  expect(() => price({ ...CALL, today: '2027-02-16T09:30', maturities: ['2027-02-16'] })).toThrow(/before today/);
});
