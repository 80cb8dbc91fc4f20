import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { paperWith } from '../../testing/reference';
import { exerciseRegion, price } from '../index';

const PUT = { kind: 'american', right: 'put' };
const fd = { nodes: 81, timeStep: 0.02 };

// A clock that leaps lets every report through.
beforeEach(() => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
});
afterEach(() => vi.restoreAllMocks());

describe('progress', () => {
  it.each([
    { method: 'fd', maturities: [1] },
    { method: 'fd', option: { knock: 'in' } },
    { method: 'fd-forward' },
    { method: 'auto' },
    { method: 'fredholm' },
    { method: 'auto', option: PUT },
    { method: 'fem' },
    { method: 'fem', option: PUT },
  ])('rises to 1 with no long silence, and changes no number: %o', (changes) => {
    const scenario = paperWith({ fd, ...changes });
    for (const greeks of [false, true]) {
      const shares = [];
      expect(price(scenario, { greeks, onProgress: (share) => shares.push(share) })).toEqual(
        price(scenario, { greeks }),
      );
      const steps = shares.map((share, i) => share - (shares[i - 1] ?? 0));
      expect(Math.min(...steps)).toBeGreaterThanOrEqual(0);
      expect(Math.max(...steps)).toBeLessThan(0.75);
      expect(shares.at(-1)).toBe(1);
    }
  });

  it('keeps pace with the work of finite differences', () => {
    const shares = [];
    price(paperWith({ method: 'fd', fd, maturities: [1] }), { onProgress: (share) => shares.push(share) });
    // The grid asked for is 1 of the 2.875 solves' worth that the estimate needs, and has 50 steps and 2 half steps.
    expect(shares[51]).toBeCloseTo(1 / 2.875, 12);
  });

  it('stops the job when the callback throws, even one of half an hour', () => {
    const long = paperWith({ method: 'fd', fd: { nodes: 20_001, timeStep: 1e-5 } });
    const onProgress = () => {
      throw new Error('enough');
    };
    expect(() => price(long, { onProgress })).toThrow('enough');
    expect(() => exerciseRegion({ ...long, option: PUT }, { strike: 60, maturity: 1 }, { onProgress })).toThrow(
      'enough',
    );
  });
});
