import { expect, it } from 'vitest';
import { price } from '../index';

const STOCK = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0, volatility: 0.25 };
const PUT = { kind: 'american', right: 'put' };
const KNOCK_OUT = { kind: 'barrier', right: 'call', knock: 'out', upper: 130 };
const quarterly = (count) => Array.from({ length: count }, (_, i) => ({ time: 0.15 + i / 4, amount: 0.6 }));
const times = Array.from({ length: 120 }, (_, i) => (i + 1) / 120);
const knots = {
  kind: 'points',
  interpolation: 'step',
  times,
  values: times.map((t) => 0.25 + 0.02 * Math.sin(40 * t)),
};

it.each([
  ['a put with few dividends', 'volterra', PUT, { dividends: quarterly(2) }, 1, 1e-6],
  ['a put with many', 'fem', PUT, { dividends: quarterly(8), volatility: 0.15 }, 2, 1e-6],
  ['a put whose paths go near zero', 'fem', PUT, { dividends: quarterly(2), volatility: 0.6 }, 1, 1e-6],
  ['a barrier on flat curves', 'volterra', KNOCK_OUT, {}, 1, 1e-8],
  ['a barrier on many knots', 'fem', KNOCK_OUT, { volatility: knots }, 1, 1e-8],
])("for %s, auto takes %s, and keeps auto's target", (_, method, option, model, maturity, target) => {
  const surface = price({ version: 1, model: { ...STOCK, ...model }, option, strikes: [100], maturities: [maturity] });
  expect(surface).toMatchObject({ method, notes: [] });
  expect(surface.error[0][0]).toBeLessThan(3 * 100 * target);
});
