// A model as a partial differential equation in its state z:
//
//     V_t + ½ variance(z, t) V_zz + drift(z, t) V_z = (rate(t) + extraRate(z, t)) V
//
// Finite differences, finite elements and Monte Carlo use nothing else of a model's dynamics. They check the integral
// equations, so a model writes this straight from its stochastic equation, and not from its Gaussian law.
import { type Curve, decayIntegral } from '../curves/curve';
import type { Interval } from '../numerics/interval';

/** The equation's coefficients at one time, with one entry for each state. */
export interface Coefficients {
  /** Under the risk-neutral measure. */
  drift: Float64Array;
  variance: Float64Array;
  /** The part of the short rate that depends on the state. */
  extraRate: Float64Array;
}

/** Where the bulk of the paths lies at one time. A model whose state is not Gaussian may give rough figures. */
export interface Moments {
  /** The centre of the paths. It must move at the drift that holds there, since a grid follows it to remove that drift. */
  mean: number;
  variance: number;
  /** The factor by which the drift has stretched a distance between two paths. */
  growth: number;
}

export interface Pde {
  /** The part of the short rate that is the same in every state. */
  rate: Curve;
  coefficientsInto(t: number, states: Float64Array, out: Coefficients): void;
  /** Optional, for speed alone: the same for states that are asked about at many times, and do not change. */
  atFixed?(states: Float64Array): (t: number, out: Coefficients) => void;
  /** The moments after one step of time, over which the curves are smooth. Good to second order in the step. */
  momentsAfter(moments: Moments, from: number, to: number): Moments;
  /** How far below and above their mean paths can be at a time and still add to a value, if so many deviations count as never. */
  reach(moments: Moments, deviations: number, t: number): Interval;
}

export const coefficientsFor = (count: number): Coefficients => ({
  drift: new Float64Array(count),
  variance: new Float64Array(count),
  extraRate: new Float64Array(count),
});

const ONE = { state: new Float64Array(1), coefficients: coefficientsFor(1) };

/** The coefficients at a single state, with the whole of the short rate. */
export function coefficientsAt(pde: Pde, t: number, state: number): { drift: number; variance: number; rate: number } {
  const { drift, variance, extraRate } = ONE.coefficients;
  pde.coefficientsInto(t, ONE.state.fill(state), ONE.coefficients);
  return { drift: drift[0], variance: variance[0], rate: pde.rate.value(t) + extraRate[0] };
}

/** dz = (driftAtZero + driftSlope · z) dt + σ dW, with a short rate of rate + rateSlope · z. */
export interface LinearTerms {
  driftAtZero(t: number): number;
  driftSlope(t: number): number;
  volatility: Curve;
  rate: Curve;
  rateSlope?: number;
}

/** The volatility is never taken below this share of a model's unit of state, so that a grid always has some width. */
export const LEAST_VOLATILITY = 1e-12;

function lineInto(atZero: number, slope: number, states: Float64Array, out: Float64Array): void {
  for (let j = 0; j < states.length; j++) out[j] = atZero + slope * states[j];
}

/** `unit` is the change in the state that about doubles the price, and `tilt` is the model's. */
export function linearPde(terms: LinearTerms, unit: number, tilt: number): Pde {
  const { driftAtZero, driftSlope, volatility, rate, rateSlope = 0 } = terms;
  const varianceAt = (t: number): number => volatility.value(t) ** 2 + (LEAST_VOLATILITY * unit) ** 2;
  return {
    rate,
    coefficientsInto(t, states, { drift, variance, extraRate }) {
      lineInto(driftAtZero(t), driftSlope(t), states, drift);
      variance.fill(varianceAt(t));
      if (rateSlope === 0) extraRate.fill(0);
      else lineInto(0, rateSlope, states, extraRate);
    },
    momentsAfter({ mean, variance, growth }, from, to) {
      const [step, middle] = [to - from, (from + to) / 2];
      const slope = driftSlope(middle);
      const factor = Math.exp(slope * step);
      return {
        mean: factor * mean + driftAtZero(middle) * decayIntegral(-slope, step),
        variance: factor * factor * variance + varianceAt(middle) * decayIntegral(-2 * slope, step),
        growth: factor * growth,
      };
    },
    reach({ variance }, deviations) {
      // Weighting a Gaussian by exp(tilt · z) moves its mean by tilt · variance.
      const distance = deviations * Math.sqrt(variance) + tilt * variance;
      return [distance, distance];
    },
  };
}
