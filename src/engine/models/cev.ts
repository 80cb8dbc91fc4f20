// Constant elasticity of variance: dS = (r − q) S dt + σ(t) (S/S₀)^(β − 1) S dW, absorbed at zero.
// Where zero can be reached, the state is the price itself. Nearer to Black-Scholes it is the logarithm, since a grid in the
// price could not span the long upper tail.
import { linspace } from '../numerics/vector';
import { carryAt, inLogarithm, varianceAt } from './local-volatility';
import type { EquityCurves, Model } from './model';
import type { Coefficients, Pde } from './pde';

/** The noise is never taken at a price below this share of S₀, where a negative β would overflow it. */
const LOWEST_PRICE = 1e-12;
/** Up to this β the upper tail is short enough for a grid in the price. */
const LEAST_LOGARITHMIC = 0.6;
/** A logarithm's reach stops where S^(1 − β) has lost this share. */
const NEARLY_ALL = 0.9;

function cevPde(curves: EquityCurves, beta: number, anchor: number): Pde {
  const shapeAt = (price: number): number => anchor ** 2 * Math.max(price / anchor, LOWEST_PRICE) ** (2 * beta);
  const scaledInto = (t: number, prices: Float64Array, shapes: Float64Array, out: Coefficients): void => {
    const [carry, variance] = [carryAt(curves, t), varianceAt(curves, t)];
    for (let j = 0; j < prices.length; j++) {
      out.drift[j] = carry * prices[j];
      out.variance[j] = variance * shapes[j];
      out.extraRate[j] = 0;
    }
  };
  return {
    rate: curves.rate,
    coefficientsInto(t, prices, out) {
      for (let j = 0; j < prices.length; j++) out.variance[j] = shapeAt(prices[j]);
      scaledInto(t, prices, out.variance, out);
    },
    atFixed(prices) {
      const shapes = prices.map(shapeAt);
      return (t, out) => scaledInto(t, prices, shapes, out);
    },
    momentsAfter({ mean, variance, growth }, from, to) {
      const middle = (from + to) / 2;
      const factor = Math.exp(carryAt(curves, middle) * (to - from));
      const added = varianceAt(curves, middle) * shapeAt(mean * Math.sqrt(factor)) * (to - from);
      return { mean: factor * mean, variance: factor * (factor * variance + added), growth: factor * growth };
    },
    reach({ mean, variance }, deviations) {
      // The power S^(1 − β) has a noise that does not depend on the price, so it is nearly Gaussian.
      const power = 1 - beta;
      const spread = Math.sqrt(variance) / mean;
      const distance = deviations * spread + Math.max(1, -beta / 2) * spread ** 2;
      const above = Math.expm1(Math.log1p(power * distance) / power);
      // With a negative β that price plunges to zero, so a line that stays under it is taken instead.
      const below = power < 1 ? 1 - Math.max(0, 1 - power * distance) ** (1 / power) : power * distance;
      return [mean * below, mean * above];
    },
  };
}

/** In z = ln(S/spot). `offset` is ln(spot/S₀). */
function logarithmicPde(curves: EquityCurves, beta: number, offset: number): Pde {
  const power = 1 - beta;
  return {
    ...inLogarithm(curves, (_, states, out) => {
      for (let j = 0; j < states.length; j++) out[j] = Math.exp(-2 * power * (states[j] + offset));
    }),
    reach({ variance }, deviations) {
      const distance = deviations * Math.sqrt(variance);
      const below = -Math.log1p(-Math.min(power * distance, NEARLY_ALL)) / power;
      return [below, Math.log1p(power * (distance + variance)) / power];
    },
  };
}

/** Whether the chance of reaching zero is under about 1e-11. It is the tail of a gamma law. */
function avoidsZero(
  { rate, payout, volatility }: EquityCurves,
  power: number,
  start: number,
  horizon: number,
): boolean {
  const times = linspace(0, horizon, 17);
  const variance = times.slice(1).reduce((sum, t, n) => {
    const forward = start * Math.exp(rate.integral(t) - payout.integral(t));
    return sum + (t - times[n]) * (volatility.bounds(times[n], t)[1] / forward ** power) ** 2;
  }, 0);
  const shape = 1 / (2 * power);
  return shape / (power * variance) > shape + 7 * Math.sqrt(shape) + 25;
}

/** `lognormal` is the model without its smile, and `anchor` is S₀. β must be below 1. */
export function cevModel(lognormal: Model, curves: EquityCurves, beta: number, anchor: number, horizon: number): Model {
  const start = lognormal.spot / anchor;
  const paid = lognormal.dividends.reduce((left, { kept, amount }) => left * kept - amount / anchor, start);
  if (beta > LEAST_LOGARITHMIC && paid > 0 && avoidsZero(curves, 1 - beta, paid, horizon))
    return { ...lognormal, pde: logarithmicPde(curves, beta, Math.log(start)) };
  return {
    ...lognormal,
    start: lognormal.spot,
    coordinate: 'price',
    floor: true,
    tilt: 0,
    pde: cevPde(curves, beta, anchor),
    underlying: (state) => state,
    underlyingSlopes: () => [1, 0],
    state: (price) => price,
    stateSlope: (_, priceSlope) => priceSlope,
  };
}
