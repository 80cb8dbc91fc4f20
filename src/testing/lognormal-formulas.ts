// Closed forms under flat lognormal curves, for expected values.
import { cdf } from './tables';

/** The value of (S − K) paid at expiry if S then lies between `low` and `high`. */
function between({ spot, rate, yield: payout, volatility }, strike, maturity, low, high) {
  if (!(low < high)) return 0;
  const [forward, deviation] = [spot * Math.exp((rate - payout) * maturity), volatility * Math.sqrt(maturity)];
  const chance = (tilt) => {
    const [from, to] = [low, high].map((level) => Math.log(level / forward) / deviation - tilt * deviation);
    return from > 0 ? cdf(-from) - cdf(-to) : cdf(to) - cdf(from);
  };
  return Math.exp(-rate * maturity) * (forward * chance(0.5) - strike * chance(-0.5));
}

/** Black-Scholes, paid only between two levels if they are given. */
export const blackScholes = (model, right, strike, maturity, lower = 0, upper = Infinity) =>
  right === 'call'
    ? between(model, strike, maturity, Math.max(strike, lower), upper)
    : -between(model, strike, maturity, lower, Math.min(strike, upper));

const driftOf = ({ rate, yield: payout, volatility }) => (rate - payout) / volatility ** 2 - 0.5;

/** Reiner and Rubinstein (1991): a knock-out is the payoff less its image, plus the rebate paid at the hit. */
export function reinerRubinstein(model, { right, lower, upper, rebate = 0 }, strike, maturity) {
  const [barrier, side] = lower ? [lower, 1] : [upper, -1];
  const [ratio, drift, deviation] = [barrier / model.spot, driftOf(model), model.volatility * Math.sqrt(maturity)];
  const from = (spot) => blackScholes({ ...model, spot }, right, strike, maturity, lower, upper);
  const root = Math.sqrt(drift ** 2 + (2 * model.rate) / model.volatility ** 2);
  const hit = (signed) => ratio ** (drift + signed) * cdf(side * (Math.log(ratio) / deviation + signed * deviation));
  return from(model.spot) - ratio ** (2 * drift) * from(barrier * ratio) + rebate * (hit(root) + hit(-root));
}

/** Kunitomo and Ikeda (1992), for two flat barriers: a series of images. */
export function kunitomoIkeda(model, { right, lower, upper }, strike, maturity) {
  const image = (spot) =>
    (spot / model.spot) ** driftOf(model) * blackScholes({ ...model, spot }, right, strike, maturity, lower, upper);
  let sum = 0;
  // Images further than ten deviations from the spot count for nothing.
  const count = 1 + Math.ceil((5 * model.volatility * Math.sqrt(maturity)) / Math.log(upper / lower));
  for (let n = -count; n <= count; n++) {
    const shift = (upper / lower) ** (2 * n);
    sum += image(model.spot * shift) - image((lower ** 2 / model.spot) * shift);
  }
  return sum;
}
