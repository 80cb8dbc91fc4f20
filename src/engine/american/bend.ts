// A boundary that ends a small gap beyond the strike bends sharply at gap²/σ² before expiry. Degrees too low to see the
// bend agree with each other, and are all wrong by the same amount.
import { justBefore } from '../curves/curve';
import { signOf } from '../markets/market';
import { normalDensity } from '../numerics/normal';
import type { Problem } from '../problem/problem';
import type { Stretch } from './mesh';
import { anchorOf, carryAt } from './regime';

/** A bend at ξ is resolved once ξ · degree² is past this: Chebyshev nodes crowd at an end as 1/degree². */
const RESOLVED = 12;
/** The size below is only an order of magnitude. */
const MARGIN = 3;

/** About what the bend adds to the price and a boundary of a given degree misses. `last` is the stretch at expiry. */
export function missedBend(problem: Problem, strike: number, last: Stretch): (degree: number) => number {
  const { market, flow } = problem;
  const expiry = justBefore(last.end);
  const carry = carryAt(market, expiry);
  const gap = Math.abs(anchorOf(carry, strike, signOf(problem.right)) - strike);
  if (gap === 0) return () => 0;
  const duration = Math.min(last.length, (gap * gap) / market.riskNeutral.variance(expiry));
  const { growth, shift, variance } = flow.between(0, last.end);
  const deviation = Math.sqrt(variance);
  const density = normalDensity((strike - growth * market.start - shift) / deviation) / deviation;
  // The paths within the gap gain about yield · gap a year, for as long as the bend lasts.
  const worth = Math.exp(-market.rate.integral(expiry)) * density * gap * carry.yield * gap * duration;
  return (degree) => MARGIN * worth * Math.exp((-duration / last.length) * (degree ** 2 / RESOLVED) ** 2);
}
