// Early exercise with barriers. A knock-in needs both its layers for it.
import { describe, expect, it } from 'vitest';
import { reference } from '../../../testing/reference';
import { expectTable } from '../../../testing/tables';
import { price } from '../../index';

const solved = (scenario) => price({ ...scenario, method: 'fd' });
const fd = { nodes: 301, timeStep: 0.004 };

it.each(reference('exercise-barriers'))('prices the $name', ({ scenario, expected }) => {
  const { price: prices, error } = solved({ ...scenario, fd });
  expectTable(prices, expected.price, (i, k) => Math.min(error[i][k], 4e-3));
  expect(Math.max(...error.flat())).toBeLessThan(0.03);
});

const base = {
  version: 1,
  model: { kind: 'equity', spot: 100, rate: 0.05, yield: 0, volatility: 40 },
  strikes: [90, 110],
  maturities: [1],
  fd,
};
const stepping = { kind: 'points', interpolation: 'step', times: [0.5, 1], values: [80, 92] };

// With no payout, a call is never exercised early.
describe('a knock-in that becomes an American call is the European knock-in', () => {
  it.each([
    ['always watched', { lower: 85, rebate: 2 }],
    ['with two barriers', { lower: 85, upper: 130 }],
    ['watched on dates', { lower: 85, monitoring: { every: 0.25 }, rebate: 2 }],
    ['in a window', { upper: 105, monitoring: { windows: [[0.3, 0.6]] } }],
    ['with a barrier that steps', { lower: stepping }],
  ])('%s', (_, terms) => {
    const option = { kind: 'barrier', right: 'call', knock: 'in', ...terms };
    const own = solved({ ...base, option: { ...option, kind: 'american' } });
    expectTable(own.price, price({ ...base, option }).price, (i, k) => Math.min(own.error[i][k], 3e-3));
  });
});

it('takes a knock-in that is already hit for the American option, not the European', () => {
  const option = { kind: 'american', right: 'put' };
  const own = solved({ ...base, option: { ...option, knock: 'in', lower: 100 } });
  expectTable(own.price, price({ ...base, option }).price, (i, k) => own.error[i][k]);
});

it('lets a call that is struck past its barrier be exercised before the barrier is looked at', () => {
  const option = { kind: 'american', right: 'call', knock: 'out', upper: 105, monitoring: { times: [1] } };
  // With no payout the holder waits until just before that date, and so has the European call.
  const european = price({ ...base, strikes: [110], option: { kind: 'european', right: 'call' } });
  const own = solved({ ...base, strikes: [110], option });
  expectTable(own.price, european.price, (i, k) => Math.min(own.error[i][k], 3e-3));
});
