// How the underlying moves, as the solvers ask for it. A new model is a file that returns a `Model`.
import type { Curve } from '../curves/curve';
import { normalDensity, normalTail } from '../numerics/normal';
import type { Dividend } from './dividend';
import type { Gain } from './gain';

/** dz = (a(t) + μ(t) z) dt + σ(t) dW: a Brownian motion, once rescaled and put on its own clock. */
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
  value(mean: number, deviation: number, level: number, order: number): number;
  /** `value` at order 0 for increasing levels: the solvers' inner loop. */
  valuesInto(mean: number, deviation: number, levels: readonly number[], out: number[]): void;
}

/** The claims that every model values, on one side of the strike. */
export interface Claims {
  /** The distance of the price from the strike. */
  vanilla: Claim;
  /** One unit of cash. */
  digital: Claim;
  /** One unit of cash on either side. */
  cash(mean: number, deviation: number, order: number): number;
}

/** A claim with no quicker way to value many strikes. */
export const claimOf = (value: Claim['value']): Claim => ({
  value,
  valuesInto(mean, deviation, levels, out) {
    for (let k = 0; k < levels.length; k++) out[k] = value(mean, deviation, levels[k], 0);
  },
});

/** P(sign · (z − level) > 0) for a Gaussian z, or a derivative in its mean. */
export function chanceBeyond(sign: number, mean: number, deviation: number, level: number, order: number): number {
  const distance = (sign * (level - mean)) / deviation;
  if (order === 0) return normalTail(distance);
  return (normalDensity(distance) * (order === 1 ? sign : distance / deviation)) / deviation;
}

/**
 * V_t + ½ variance · V_zz + (driftAtZero + driftSlope · z) V_z = (rate + rateSlope · z) V, for finite differences alone.
 * They are the independent check, so a model writes these straight from its equation, and from none of its other members.
 */
export interface Pde extends Diffusion {
  rate: Curve;
  rateSlope: number;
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
  /** Why prices must be above zero, to end a sentence. Absent if they need not be. */
  positiveBecause?: string;
  /** Values grow at most like exp(tilt · z), and so draw on paths further out than the Gaussian alone would. */
  tilt: number;
  /** Whether moving the state by ln λ, and the strike by a factor λ, multiplies every value by λ, cash dividends apart. */
  scalesWithStrike: boolean;
  /** In order of time. */
  dividends: readonly Dividend[];
  /** What the user should hear of the inputs, though they are valid. */
  notes: string[];
  /** The curves behind the coefficients, for their knots. */
  curves: readonly Curve[];

  // For the integral equations: a price is the expectation of payment × deflator under `pricing`.
  pricing: Diffusion;
  deflator(state: number, t: number): number;
  /** `sign` is +1 for the side above the strike. With `absorbed` false, paths pass through the floor. */
  claims(sign: 1 | -1, expiry: number, absorbed?: boolean): Claims;
  gain: Gain;
  /** The numeraire today is proportional to exp(numeraireSlope · z). */
  numeraireSlope: number;

  // For hit probabilities and for theta.
  riskNeutral: Diffusion;
  shortRate(state: number, t: number): number;

  pde: Pde;

  underlying(state: number, t: number): number;
  /** The first two derivatives of `underlying` in the state, today. */
  underlyingSlopes: readonly [number, number];
  state(price: number, t: number): number;
  /** How fast `state` moves along a price path with the given slope. */
  stateSlope(price: number, priceSlope: number, t: number): number;
}

/** The change in the state that moves the price by about its `size`. */
export const stateUnit = ({ size, underlyingSlopes }: Model): number => size / underlyingSlopes[0];

/** Where a model gets its curves: by field name, checked, and valid up to `horizon`. */
export type CurveSource = (field: string, horizon?: number) => Curve;

/** σ², kept above a level that moves no price by 1e-11 of `size`, so that a vanishing volatility is a plain case. */
export function varianceOf(volatility: Curve, size: number): (t: number) => number {
  const least = (1e-12 * size) ** 2;
  return (t) => {
    const sigma = volatility.value(t);
    return sigma * sigma + least;
  };
}
