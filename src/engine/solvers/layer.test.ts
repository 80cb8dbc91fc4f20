import { describe, expect, it } from 'vitest';
import { prepare } from '../pricing/price';
import { layerOf, watchedAt } from './layer';

const watchedIn = (windows) =>
  layerOf(
    prepare({
      version: 1,
      model: { kind: 'equity', spot: 100, rate: 0.02, yield: 0, volatility: 20 },
      option: { kind: 'barrier', right: 'call', knock: 'out', upper: 130, monitoring: { windows } },
      strikes: [100],
      maturities: [0.5, 1],
    }).problem,
  );
const BELOW_BARRIER = [-Infinity, 130];

describe('the barriers that are watched at a time', () => {
  it('are there from the opening of a window until its close', () => {
    const layer = watchedIn([[0.2, 0.6]]);
    const found = [0, 0.2, 0.4, 0.6, 0.8].map((time) => watchedAt(layer, time, 1));
    expect(found).toEqual([undefined, BELOW_BARRIER, BELOW_BARRIER, undefined, undefined]);
  });

  it('are, at expiry, those of the time that leads up to it', () => {
    expect(watchedAt(watchedIn([[0.2, 0.5]]), 0.5, 0.5)).toEqual(BELOW_BARRIER);
    expect(watchedAt(watchedIn([[0.5, 0.8]]), 0.5, 0.5)).toBeUndefined();
  });

  it('are those of today for an option that expires at once', () => {
    expect(watchedAt(watchedIn([[0, 0.5]]), 1e-20, 1e-20)).toEqual(BELOW_BARRIER);
  });
});
