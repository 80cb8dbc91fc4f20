// Constant elasticity of variance: dS = (r − q) S dt + σ(t) (S/S₀)^(β − 1) S dW, absorbed at zero.
// Zero can be reached, so the state is the price itself and not its logarithm.
import type { EquityCurves, Model } from './model';
import { type Coefficients, LEAST_VOLATILITY, type Pde } from './pde';

/** The noise is never taken at a price below this share of S₀, where a negative β would overflow it. */
const LOWEST_PRICE = 1e-12;

function cevPde({ rate, payout, volatility }: EquityCurves, beta: number, anchor: number): Pde {
  const carryAt = (t: number): number => rate.value(t) - payout.value(t);
  const varianceAt = (t: number): number => volatility.value(t) ** 2 + LEAST_VOLATILITY ** 2;
  const shapeAt = (price: number): number => anchor ** 2 * Math.max(price / anchor, LOWEST_PRICE) ** (2 * beta);
  const scaledInto = (t: number, prices: Float64Array, shapes: Float64Array, out: Coefficients): void => {
    const [carry, variance] = [carryAt(t), varianceAt(t)];
    for (let j = 0; j < prices.length; j++) {
      out.drift[j] = carry * prices[j];
      out.variance[j] = variance * shapes[j];
      out.extraRate[j] = 0;
    }
  };
  return {
    rate,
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
      const factor = Math.exp(carryAt(middle) * (to - from));
      const added = varianceAt(middle) * shapeAt(mean * Math.sqrt(factor)) * (to - from);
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

/** `lognormal` is the model without its smile, and `anchor` is S₀. β must be below 1. */
export function cevModel(lognormal: Model, curves: EquityCurves, beta: number, anchor: number): Model {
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
