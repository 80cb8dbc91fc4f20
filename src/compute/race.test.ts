import { expect, it } from 'vitest';
import { price } from '../engine';
import { blackScholes } from '../testing/lognormal-formulas';
import { entriesFor, largestGap, observedOrder } from './race';

const finish = (size, error) => ({ method: 'fd', setting: '', milliseconds: 1, size, error });

it('fits the order to the finest settings that are clear of the reference’s error', () => {
  const ladder = [finish(10, 1), ...[20, 40, 80].map((size) => finish(size, size ** -3)), finish(160, 2e-7)];
  expect(observedOrder(ladder, 1e-7)).toBeCloseTo(3, 10);
  expect(observedOrder(ladder, 1e-3)).toBeUndefined();
});

it('finds finite differences to be of second order', () => {
  const model = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0, volatility: 0.25 };
  const course = { version: 1, model, option: { kind: 'european', right: 'put' }, strikes: [100], maturities: [1] };
  const exact = { price: [[blackScholes(model, 'put', 100, 1)]] };
  const entries = entriesFor(course).filter(({ method, size }) => method === 'fd' && size < 1000);
  const finishes = entries.map(({ size, scenario }) => finish(size, largestGap(price(scenario), exact)));
  expect(observedOrder(finishes, 0)).toBeCloseTo(2, 0);
});
