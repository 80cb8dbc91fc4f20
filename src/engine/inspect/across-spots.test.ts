import { expect, it } from 'vitest';
import { price } from '../index';
import { priceAcrossSpots } from './index';

const steps = (level) => ({
  kind: 'points',
  interpolation: 'step',
  times: [0.1, 0.4, 1],
  values: [1.2, 0.9, 1].map((x) => x * level),
});
const fx = { kind: 'fx', dynamics: 'lognormal', spot: 1.1, rate: steps(0.04), yield: 0.02, volatility: steps(0.08) };
const bond = { kind: 'hull-white', rate: 0.03, speed: 0.1, volatility: steps(0.01), bondMaturity: 8 };
const corridor = { kind: 'touch', upper: 1.18, lower: 1.03 };

it.each(
  [
    [fx, { ...corridor, pays: 'if-untouched' }, [1, 1.03, 1.05, 1.1, 1.17, 1.18]],
    [fx, { ...corridor, pays: 'at-expiry' }, [1, 1.05, 1.18]],
    [fx, { kind: 'touch', pays: 'at-hit', upper: 1.18, monitoring: { every: 0.25 } }, [1.05, 1.2]],
    [bond, { kind: 'touch', pays: 'at-hit', upper: 84 }, [75, 80, 85]],
  ].flatMap((trade) => ['auto', 'fd'].map((method) => [method, ...trade])),
)('gives what price does at each spot, notes too (%s, %#)', (method, model, option, spots) => {
  const scenario = { version: 1, model, option, maturities: [1, 0, 0.3] };
  priceAcrossSpots({ ...scenario, method }, spots, { greek: 'gamma' }).forEach((own, n) => {
    const exact = price(scenario, { spot: spots[n], greeks: ['gamma'] });
    expect([own.method, own.notes]).toEqual([method === 'fd' ? 'fd' : 'fem', exact.notes]);
    scenario.maturities.forEach((_, i) => {
      expect(Math.abs(own.price[i][0] - exact.price[i][0])).toBeLessThanOrEqual(
        own.error[i][0] + exact.error[i][0] + 1e-12,
      );
      expect(own.error[i][0]).toBeLessThan(method === 'fd' ? 3e-3 : 1e-5);
      const allowed = own.greekError.gamma[i][0] + exact.greekError.gamma[i][0] + 1e-9;
      expect(Math.abs(own.gamma[i][0] - exact.gamma[i][0])).toBeLessThanOrEqual(allowed);
    });
  });
});
