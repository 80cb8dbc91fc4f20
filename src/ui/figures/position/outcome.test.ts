import { expect, it } from 'vitest';
import { pictureOf } from '../../../engine/inspect';
import { blackScholes } from '../../../testing/lognormal-formulas';
import { outcomeAt } from './outcome';

const model = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0, volatility: 0.25 };
const european = (quantity, right, strike, cost) => ({
  quantity,
  option: { kind: 'european', right },
  strike,
  maturity: 1,
  cost,
});

function outcomes(position, market = model) {
  const picture = pictureOf({ version: 1, model: market, position }, { paths: { count: 0, seed: 1 } });
  return [0, picture.times.length - 1].map((n) => outcomeAt(picture, n));
}

function expectNear({ value, error }, exact) {
  if (!Number.isFinite(exact)) return expect(value).toBe(exact);
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(error + 1e-12);
  expect(error).toBeLessThan(1e-3);
}

it.each([
  ['a call', [european(1, 'call', 103.3, 7.7)], [111], Infinity, -7.7],
  ['a sold put', [european(-1, 'put', 90, 4)], [86], 4, -86],
  [
    'a sold straddle',
    [european(-1, 'put', 100, 7.25), european(-1, 'call', 100, 12)],
    [80.75, 119.25],
    19.25,
    -Infinity,
  ],
  ['a spread', [european(1, 'call', 100, 12), european(-1, 'call', 120, 4.5)], [107.5], 12.5, -7.5],
  [
    'a knock-out',
    [{ ...european(1, 'call', 100, 2.2), option: { kind: 'barrier', right: 'call', knock: 'out', upper: 130 } }],
    [102.2, 130],
    27.8,
    -2.2,
  ],
])('%s has its break-even prices and its extremes at expiry', (_, position, breakEvens, highest, lowest) => {
  const [, own] = outcomes(position);
  expect(own.breakEvens).toHaveLength(breakEvens.length);
  breakEvens.forEach((exact, i) => expectNear(own.breakEvens[i], exact));
  expectNear(own.highest, highest);
  expectNear(own.lowest, lowest);
});

it('finds them between the spots before expiry: a straddle is worth least where its delta is zero', () => {
  const [own] = outcomes([european(1, 'put', 100, 10), european(1, 'call', 100, 12)]);
  const profitAt = (spot) =>
    ['put', 'call'].reduce((sum, right) => sum + blackScholes({ ...model, spot }, right, 100, 1), -22);
  expectNear(own.lowest, profitAt(100 * Math.exp(-0.05 - 0.25 ** 2 / 2)));
  expect(own.breakEvens).toHaveLength(2);
  for (const { value, error } of own.breakEvens)
    expect(profitAt(value - error) * profitAt(value + error)).toBeLessThan(0);
});

it('a put on a price that may go negative gains without limit', () => {
  const [, own] = outcomes([european(1, 'put', 100, 5)], {
    ...model,
    dynamics: 'normal',
    volatility: 20,
    absorbAtZero: false,
  });
  expect(own.highest.value).toBe(Infinity);
});

it('a bought option or a spread has a limit, however slowly it levels off', () => {
  const reverting = { kind: 'mean-reverting', spot: 4, rate: 0.03, speed: 4, level: 4, volatility: 5 };
  const knockOut = { kind: 'barrier', right: 'call', knock: 'out', upper: 8.5 };
  const [bought] = outcomes([{ ...european(1, 'call', 4, 1), option: knockOut }], reverting);
  expect(bought.lowest).toMatchObject({ value: -1, mayGoFurther: true });
  const [spread] = outcomes([european(1, 'call', 4, 1), european(-1, 'call', 6, 0.25)], reverting);
  expect(spread.highest.value).toBeLessThan(2 - 0.75);
  expect(spread.lowest.value).toBeGreaterThan(-0.75);
});

it('a sold call loses without limit, however far its strike', () => {
  for (const { lowest } of outcomes([european(-1, 'call', 5000, 0)])) expect(lowest.value).toBe(-Infinity);
});

it('a knock-out gains without limit once its window has closed', () => {
  const option = { kind: 'barrier', right: 'call', knock: 'out', upper: 130, monitoring: { windows: [[0.2, 0.5]] } };
  const [today, atExpiry] = outcomes([{ ...european(1, 'call', 100, 5), option }]);
  expect([today.highest.value < 30, atExpiry.highest.value]).toEqual([true, Infinity]);
});

it('a covered call on a volatile stock gains no more than its strike', () => {
  const covered = [{ quantity: 1, asset: 'underlying', cost: 100 }, european(-1, 'call', 200, 20)];
  const [{ highest }] = outcomes(covered, { ...model, volatility: 1 });
  expect(highest.value).toBeLessThan(200 * Math.exp(-0.05) - 80);
});
