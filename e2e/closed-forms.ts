import erfc from '@stdlib/math-base-special-erfc';
import { expectPlotted, openShared } from './fixtures';

// An at-the-money call with no drift and no floor is worth D √(variance / 2π), so each test has a closed form.
export const AT_THE_MONEY = {
  version: 1,
  model: { kind: 'equity', spot: 100, rate: 0, yield: 0, volatility: 20, absorbAtZero: false },
  option: { kind: 'european', right: 'call' },
  strikes: [100],
  maturities: [1],
};
export const call = (variance) => [[Math.sqrt(variance / (2 * Math.PI))]];
// A call struck far below the spot is worth S − K·D.
export const DEEP = { ...AT_THE_MONEY, model: { ...AT_THE_MONEY.model, volatility: 1 }, strikes: [50] };
export const deep = (discount) => [[100 - 50 * discount]];

export async function expectHereAndByLink(page, expected) {
  await expectPlotted(page, expected, 1e-9);
  const fresh = await openShared(page);
  await expectPlotted(fresh, expected, 1e-9);
  await fresh.close();
}

const cumulative = (x) => erfc(-x / Math.SQRT2) / 2;

export const STOCK = {
  version: 1,
  model: { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0, volatility: 0.25 },
  option: { kind: 'european', right: 'call' },
  strikes: [90, 100, 110],
  maturities: [0.5, 1],
};

/** The call on STOCK. */
export function blackScholes(strike, maturity, { spot = 100, volatility = 0.25 } = {}) {
  const [deviation, discounted] = [volatility * Math.sqrt(maturity), strike * Math.exp(-0.05 * maturity)];
  const d1 = Math.log(spot / discounted) / deviation + deviation / 2;
  return spot * cumulative(d1) - discounted * cumulative(d1 - deviation);
}

export const overGrid = (entry) =>
  STOCK.maturities.map((maturity) => STOCK.strikes.map((strike) => entry(strike, maturity)));
