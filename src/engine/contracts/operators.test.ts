import { describe, expect, it } from 'vitest';
import { applyAll, cash, drop, exercise, exerciseValue, hit, pay, payoffValue, sample, smooth } from './operators';
import { CASH, PAYOFFS } from './payoff';

const PRICES = Float64Array.from({ length: 21 }, (_, j) => 10 * j + 1);
const parabola = smooth((price, order) => [price ** 2 / 400, price / 200, 1 / 200][order]);
const orders = (value, price) => [0, 1, 2].map((order) => value.at(price, order));
const breaksOf = (value) => value.breaksAmong(PRICES).sort((a, b) => a - b);
const [call, put] = [payoffValue(PAYOFFS.vanilla.call, 100), payoffValue(PAYOFFS.vanilla.put, 100)];

it('the quick ways to sample a value give what one price at a time does', () => {
  for (const value of [put, hit([31, 121], put)(call), hit([31, Infinity], cash(2))(parabola)]) {
    const quick = PRICES.slice();
    sample(value, PRICES, quick);
    expect(quick).toEqual(PRICES.map((price) => value.at(price, 0)));
  }
});

describe('a payoff', () => {
  it('is worth its amount in the money, and breaks at the strike', () => {
    expect([orders(put, 90), orders(put, 110)]).toEqual([
      [10, -1, 0],
      [0, 0, 0],
    ]);
    expect(breaksOf(put)).toEqual([100]);
  });

  it('has no break without a strike', () => {
    expect([orders(payoffValue(CASH, 100), 1), breaksOf(payoffValue(CASH, 100))]).toEqual([[1, 0, 0], []]);
  });
});

it('pay adds a payment, with its breaks', () => {
  const value = applyAll([pay(cash(3)), pay(payoffValue(PAYOFFS.vanilla.call, 50))], call);
  expect(orders(value, 120)).toEqual([93, 2, 0]);
  expect(breaksOf(value)).toEqual([50, 100]);
});

describe('exercise', () => {
  const value = exercise(exerciseValue(PAYOFFS.vanilla.call, 36))(parabola);

  it('takes the better of two values, with its derivatives', () => {
    expect([orders(value, 20), orders(value, 100)]).toEqual([
      [1, 0.1, 0.005],
      [64, 1, 0],
    ]);
  });

  it('finds where they cross, each way', () => {
    // S²/400 = S − 36 at 40 and 360.
    const crossings = value.breaksAmong(PRICES.map((price) => 2 * price));
    expect(crossings).toHaveLength(2);
    crossings.forEach((price, i) => expect(price).toBeCloseTo([40, 360][i], 6));
  });

  it('keeps the breaks of what is held', () => {
    expect(breaksOf(exercise(cash(-1))(call))).toEqual([100]);
  });
});

describe('hit', () => {
  it('pays the rebate at and beyond each barrier', () => {
    const value = hit([80, 120], cash(2))(call);
    expect([79, 80, 81, 119, 120, 121].map((price) => value.at(price, 0))).toEqual([2, 2, 0, 19, 2, 2]);
    expect([value.at(119, 1), value.at(121, 1)]).toEqual([1, 0]);
    expect(breaksOf(value)).toEqual([80, 100, 120]);
  });

  it("switches to another layer, and keeps each layer's breaks on its own side", () => {
    const becomes = pay(payoffValue(PAYOFFS.vanilla.put, 60))(put);
    const value = hit([90, Infinity], becomes)(pay(payoffValue(PAYOFFS.vanilla.call, 70))(cash(1)));
    expect([orders(value, 50), orders(value, 95)]).toEqual([
      [60, -2, 0],
      [26, 1, 0],
    ]);
    expect(breaksOf(value)).toEqual([60, 90]);
  });
});

describe('drop', () => {
  const dividend = { time: 1, kept: 0.5, amount: 10 };

  it('reads the value at the lower price, by the chain rule', () => {
    expect(orders(drop({}, dividend)(parabola), 100)).toEqual([4, 0.1, 0.00125]);
    expect(breaksOf(drop({}, dividend)(call))).toEqual([220]);
  });

  it('looks for a crossing among the prices after the drop', () => {
    const [crossing] = drop({}, dividend)(exercise(cash(1))(parabola)).breaksAmong(Float64Array.of(50, 70));
    expect(crossing).toBeCloseTo(60, 6);
  });

  it('stops at zero only if the price must be positive', () => {
    const positive = drop({ positiveBecause: 'it is a share' }, dividend)(put);
    expect([orders(positive, 10), orders(positive, 40), breaksOf(positive)]).toEqual([
      [100, 0, 0],
      [90, -0.5, 0],
      [20, 220],
    ]);
    expect([10, 20].map((price) => orders(drop({}, dividend)(put), price))).toEqual([
      [105, -0.5, 0],
      [100, -0.5, 0],
    ]);
  });
});
