import type { Curve } from '../curves/curve';
import type { Right } from '../scenario/types';
import type { Gain } from './gain';

/** dz = (driftAtZero(t) + driftSlope(t) z) dt + √variance(t) dW: a Brownian motion, once rescaled and put on its own clock. */
export interface Diffusion {
  driftAtZero(t: number): number;
  driftSlope(t: number): number;
  variance(t: number): number;
}

/**
 * Today's value of what is paid at one expiry, when the state there is Gaussian. The floor is included.
 * A strike enters as its `level`: the state at which it is at the money. `order` counts derivatives in the mean.
 */
export interface Claim {
  option(mean: number, deviation: number, level: number, order: number): number;
  /** `option` at order 0 for many strikes: the solvers' inner loop. */
  optionsInto(mean: number, deviation: number, levels: readonly number[], out: number[]): void;
  /** One unit of cash, whatever the state. */
  cash(mean: number, deviation: number, order: number): number;
}

/** All that a solver may know of a model. The underlying's price rises with the state z. */
export interface Model {
  /** The underlying's price today, and the state that goes with it. */
  spot: number;
  start: number;
  /** The price that tolerances are relative to. */
  size: number;
  /** Whether the state is absorbed at zero. Then `driftAtZero` is zero. */
  floor: boolean;
  /** Whether the state is the underlying's price itself, and the short rate does not depend on it. */
  stateIsPrice: boolean;
  /** The curves behind the coefficients, for their knots. */
  curves: readonly Curve[];

  // For the integral equations: a price is the expectation of payment × deflator under `pricing`.
  pricing: Diffusion;
  deflator(state: number, t: number): number;
  /** With `absorbed` false, paths pass through the floor. */
  claim(right: Right, expiry: number, absorbed?: boolean): Claim;
  gain: Gain;
  /** The numeraire today is proportional to exp(numeraireSlope · z). */
  numeraireSlope: number;

  // For the PDE: the short rate is rate(t) + rateSlope · z.
  riskNeutral: Diffusion;
  rate: Curve;
  rateSlope: number;

  underlying(state: number, t: number): number;
  /** The first two derivatives of `underlying` in the state, today. */
  underlyingSlopes: readonly [number, number];
  state(price: number, t: number): number;
  /** How fast `state` moves along a price path with the given slope. */
  stateSlope(price: number, priceSlope: number, t: number): number;
}

/** Where a model gets its curves: by field name, checked, and valid up to `horizon`. */
export type CurveSource = (field: string, horizon?: number) => Curve;

export const signOf = (right: Right): 1 | -1 => (right === 'call' ? 1 : -1);

/** σ², kept above a level that moves no price by 1e-11 of `size`, so that a vanishing volatility is a plain case. */
export function varianceOf(volatility: Curve, size: number): (t: number) => number {
  const least = (1e-12 * size) ** 2;
  return (t) => {
    const sigma = volatility.value(t);
    return sigma * sigma + least;
  };
}
