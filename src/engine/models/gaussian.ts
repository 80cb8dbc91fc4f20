// The capability that the integral equations need, and that a model may lack: a state that is Gaussian, with closed forms
// for what is paid at one expiry.
import type { Curve } from '../curves/curve';
import { normalDensity, normalTail } from '../numerics/normal';
import type { Gain } from './gain';
import type { Model } from './model';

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

/** The claims that every Gaussian model values, on one side of the strike. */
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

export interface GaussianModel extends Model {
  /** A price is the expectation of payment × deflator, when the state follows this diffusion. */
  pricing: Diffusion;
  deflator(state: number, t: number): number;
  /** `sign` is +1 for the side above the strike. With `absorbed` false, paths pass through the floor. */
  claims(sign: 1 | -1, expiry: number, absorbed?: boolean): Claims;
  gain: Gain;
  /** The numeraire today is proportional to exp(numeraireSlope · z). */
  numeraireSlope: number;
  /** Whether moving the state by ln λ, and the strike by a factor λ, multiplies every value by λ, cash dividends apart. */
  scalesWithStrike: boolean;
  /** The diffusion for the chance of a hit. It differs from `pricing` only if the numeraire is not the bank account. */
  riskNeutral: Diffusion;
}

export const isGaussianModel = (model: Model): model is GaussianModel => 'pricing' in model;

/** What every model has, for one that is built on a Gaussian model but does not keep its law. */
export function withoutGaussianLaw(model: GaussianModel): Model {
  const law: (keyof GaussianModel)[] = [
    'pricing',
    'deflator',
    'claims',
    'gain',
    'numeraireSlope',
    'scalesWithStrike',
    'riskNeutral',
  ];
  const rest: Model = { ...model };
  for (const key of law) Reflect.deleteProperty(rest, key);
  return rest;
}

/** σ², kept above a level that moves no price by 1e-11 of `size`, so that a vanishing volatility is a plain case. */
export function varianceOf(volatility: Curve, size: number): (t: number) => number {
  const least = (1e-12 * size) ** 2;
  return (t) => {
    const sigma = volatility.value(t);
    return sigma * sigma + least;
  };
}
