// Carr and Itkin, section 2.1: the θ₃ form of an American call's price, corrected, on a given boundary:
//
//     u(x, τ₀) = ∫ u₀ G dz + ∫₀^τ₀ [ (Ψ + ψ y′) G(x, y(s), τ₀ − s) − ψ ∂G/∂z (x, y(s), τ₀ − s) ] ds
//
// with ψ = αy − β and Ψ = α. Unlike the premium formula, it passes an error in the boundary on to the price. So
// `fredholm` prices by the premium formula, on the paper's boundary, and the θ₃ form serves `explain`.
import { americanOnBoundaries } from '../exercise';
import type { GaussianProblem } from '../problem';
import { HeatClock } from './1-heat-transform';
import { StripKernel, payoffIntegrals, untilToday } from './3-theta-kernel';
import { fredholmBoundaries } from './5-american-equation/row';

/** The two integrals, for a problem with one strike and maturity whose spot is below the boundary. */
export function thetaIntegrals(
  problem: GaussianProblem,
  boundary: (t: number) => number,
): { payoff: number; boundary: number } {
  const { model } = problem;
  const [[strike], [maturity]] = [problem.strikes, problem.maturities];
  const clock = new HeatClock(problem, maturity);
  const unit = Math.sqrt(clock.tau0);
  const { g } = clock.atTime(maturity);
  const strip = {
    spot: model.start / unit,
    wallToday: boundary(0) / unit,
    wallAtExpiry: (g * boundary(maturity)) / unit,
  };
  const [payoff] = payoffIntegrals(strip, [(g * strike) / unit], 0);

  const kernel = new StripKernel(strip.wallToday);
  const { times, left, weights } = untilToday(strip.wallToday - strip.spot, 16);
  const wallAt = (t: number): number => (clock.atTime(t).g * boundary(t)) / unit;
  let sum = 0;
  clock.atTaus(times.map((time) => time * clock.tau0)).forEach((instant, n) => {
    const { time, pace } = instant;
    const step = 1e-4 * (maturity - time);
    const earlier = Math.max(0, time - step);
    const slope = ((wallAt(earlier) - wallAt(time + step)) / (time + step - earlier) / pace) * clock.tau0;
    const discount = model.deflator(0, time);
    const [y, flux, value] = [wallAt(time), (discount * unit) / instant.g, discount * (boundary(time) - strike)];
    sum +=
      weights[n] *
      ((flux + value * slope) * kernel.at(strip.spot, y, left[n], 0) -
        value * kernel.sourceSlope(strip.spot, y, left[n]));
  });
  return { payoff: (payoff * model.deflator(0, maturity) * unit) / g, boundary: sum };
}

/**
 * The paper's boundaries, put through the premium formula, which forgives an error in them. Values as [order][strike].
 * Only the strikes that are `wanted` get a boundary; the others are European. `failures` says why any did not converge.
 */
export function americanByFredholm(
  problem: GaussianProblem,
  maturity: number,
  wanted: readonly boolean[],
): { values: number[][]; failures: string[] } {
  let failures: string[] = [];
  const strikes = problem.strikes.filter((_, k) => wanted[k]);
  const values = americanOnBoundaries(problem, maturity, (times) => {
    const boundaries = strikes.length > 0 ? fredholmBoundaries(problem, maturity, strikes, times) : [];
    failures = [...new Set(boundaries.flatMap(({ failure }) => failure ?? []))];
    return wanted.map((has) => (has ? boundaries.shift()!.levels : undefined));
  });
  return { values, failures };
}
