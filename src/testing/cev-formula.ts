// Schroder's formula for a European call under CEV: "Computing the constant elasticity of variance option pricing
// formula", Journal of Finance 44 (1989).

/** By Stirling's series, after moving up to where it holds to rounding. */
function logGamma(x) {
  if (x < 20) return logGamma(x + 1) - Math.log(x);
  const series = 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5) - 1 / (1680 * x ** 7);
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}

const poisson = (count, mean) => Math.exp(count * Math.log(mean) - mean - logGamma(count + 1));

/** The regularised lower incomplete gamma function. */
function lowerGamma(shape, x) {
  let sum = 0;
  for (let n = 0; n < x + 12 * Math.sqrt(x) + 40; n++) sum += poisson(shape + n, x);
  return sum;
}

/** The distribution function of a noncentral chi-square. */
function chiSquare(x, degrees, centre) {
  let sum = 0;
  for (let n = 0; n < centre / 2 + 9 * Math.sqrt(centre) + 40; n++)
    sum += poisson(n, centre / 2) * lowerGamma(degrees / 2 + n, x / 2);
  return sum;
}

/** For flat curves with r ≠ q, and β below 1. */
export function schroderCall({ spot, rate, yield: payout, volatility, smile: { beta } }, strike, maturity) {
  const [power, carry] = [1 - beta, rate - payout];
  const variance = (volatility ** 2 * -Math.expm1(-2 * carry * power * maturity)) / (2 * carry * power);
  const ofSpot = 1 / (power ** 2 * variance);
  const ofStrike = ofSpot * ((strike / spot) * Math.exp(-carry * maturity)) ** (2 * power);
  return (
    spot * Math.exp(-payout * maturity) * (1 - chiSquare(ofStrike, 1 / power + 2, ofSpot)) -
    strike * Math.exp(-rate * maturity) * chiSquare(ofSpot, 1 / power, ofStrike)
  );
}
