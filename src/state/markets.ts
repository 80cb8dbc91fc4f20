// Where each kind of market starts.
import { PAPER_TEST } from '../compute/paper';
import type { Model, Option, Scenario } from '../engine';
import { type Dated, expandAxis } from '../engine/inputs';

type Start = Pick<Scenario, 'model' | 'strikes' | 'maturities' | 'fd'> & { upper: number; lower: number };

export const MARKET_STARTS: Record<Model['kind'], Start> = {
  equity: {
    model: PAPER_TEST.model,
    strikes: { from: 50, to: 80, count: 31 },
    maturities: { from: 1 / 24, to: 1, count: 24 },
    upper: 90,
    lower: 40,
  },
  fx: {
    model: {
      kind: 'fx',
      spot: 1.1,
      rate: 0.04,
      yield: 0.025,
      volatility: { kind: 'exponential', initial: 0.075, decay: 1.5, final: 0.095 },
      absorbAtZero: true,
    },
    strikes: { from: 1.02, to: 1.17, count: 31 },
    maturities: { from: 1 / 24, to: 1, count: 24 },
    upper: 1.22,
    lower: 1,
  },
  'mean-reverting': {
    model: {
      kind: 'mean-reverting',
      spot: 4,
      rate: 0.03,
      speed: 4,
      level: { kind: 'formula', text: '4 + 3*sin(2*pi*t)' },
      volatility: 4,
    },
    strikes: { from: 1, to: 7, count: 25 },
    maturities: { from: 1 / 18, to: 2, count: 36 },
    fd: { nodes: 201, timeStep: 0.005 },
    upper: 8.5,
    lower: -1,
  },
  'hull-white': {
    model: {
      kind: 'hull-white',
      rate: { kind: 'exponential', initial: 0.03, decay: 0.3, final: 0.042 },
      speed: 0.08,
      volatility: 0.009,
      bondMaturity: 10,
    },
    strikes: { from: 64, to: 76, count: 25 },
    maturities: { from: 0.125, to: 3, count: 24 },
    fd: { nodes: 201, timeStep: 0.005 },
    upper: 82,
    lower: 60,
  },
};

export function scenarioIn(kind: Model['kind'], option: Option = { kind: 'european', right: 'call' }): Scenario {
  const { model, strikes, maturities, fd } = MARKET_STARTS[kind];
  return { version: 1, model, option, strikes, maturities, method: 'auto', fd };
}

/** The terms that may be in units of price, and so belong to one size of spot. */
export const PRICE_TERMS = [
  'strikes',
  'option.upper',
  'option.lower',
  'option.rebate',
  'model.level',
  'model.volatility',
  'model.dividends',
  'model.smile',
  'position',
] as const;

/** The size of a price. A bond's is its face value. */
export const scaleOf = (model: Dated<Model>): number => ('spot' in model ? Math.abs(model.spot) || 1 : 100);

export const lastMaturity = ({ maturities }: Scenario): number => Math.max(...expandAxis(maturities));
