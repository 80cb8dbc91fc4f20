// How the underlying moves, as the solvers ask for it. A new model is a file that returns a `Model`. If its state is
// Gaussian it may return a `GaussianModel` (gaussian.ts), and the integral equations can then price under it too.
import type { Curve } from '../curves/curve';
import type { Dividend } from './dividend';
import type { Pde } from './pde';

/** All that a solver may assume of every model. The underlying's price rises with the state z. */
export interface Model {
  /** The underlying's price today, and the state that goes with it. */
  spot: number;
  start: number;
  /** The price that tolerances are relative to. */
  size: number;
  /** What the state measures: the underlying's price; its logarithm; or an interest rate, in which that is linear at each time. */
  coordinate: 'price' | 'log-price' | 'rate';
  /** Whether the state is absorbed at zero. Then its drift there is zero. */
  floor: boolean;
  /** Why prices must be above zero, to end a sentence. Absent if they need not be. */
  positiveBecause?: string;
  /** Values grow at most like exp(tilt · z), and so draw on paths further out than the density alone would. */
  tilt: number;
  /** In order of time. */
  dividends: readonly Dividend[];
  /** What the user should hear of the inputs, though they are valid. */
  notes: string[];
  /** The curves behind the coefficients. Where all are flat the coefficients stay as they are, unless the state is a rate. */
  curves: readonly Pick<Curve, 'knots' | 'breaks' | 'bounds'>[];
  /** The increasing prices at which the variance kinks, up to and at each of some increasing times. The last is infinite. */
  kinks?: readonly { until: number; prices: readonly number[] }[];
  pde: Pde;

  underlying(state: number, t: number): number;
  /** The first two derivatives of `underlying` in the state, where it has this price. */
  underlyingSlopes(price: number, t: number): [number, number];
  state(price: number, t: number): number;
  /** How fast `state` moves along a price path with the given slope. */
  stateSlope(price: number, priceSlope: number, t: number): number;
}

export const slopesToday = (model: Model): [number, number] => model.underlyingSlopes(model.spot, 0);

/** The change in the state that moves the price by about its `size`. */
export const stateUnit = (model: Model): number => model.size / slopesToday(model)[0];

export interface EquityCurves {
  rate: Curve;
  payout: Curve;
  volatility: Curve;
}

/** Where a model gets its curves: by field name, checked, and valid up to `horizon`. */
export type CurveSource = (field: string, horizon?: number) => Curve;
