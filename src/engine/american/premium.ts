// The early-exercise premium: V = European + ∫₀ᵀ D(s) E[gain(Sₛ, s); Sₛ beyond the boundary] ds.
// The expectation is Gaussian. Under the floor it has an image term, which for a put includes the mass at zero.
import { signOf } from '../markets/market';
import { REACH, normalDensity, normalTail } from '../numerics/normal';
import { zeros } from '../numerics/vector';
import type { Problem } from '../problem/problem';
import { type Point, type Stretch, pointsFrom } from './mesh';

/** The premium at the spot and its derivatives there, given the boundary at each point. */
export function premiumOf(
  problem: Problem,
  strike: number,
  points: readonly Point[],
  boundaryAt: (point: Point) => number,
): number[] {
  const { start, floor } = problem.market;
  const sign = signOf(problem.right);
  const premium = zeros(3);
  for (const point of points) {
    const { weight, growth, inverse, yield: payout } = point;
    const boundary = boundaryAt(point);
    const mean = growth * start + point.shift;
    const cost = point.push + point.rate * strike;
    const atBoundary = (payout * boundary - cost) * inverse;
    // The image is a path from the mirrored mean, which counts only above the boundary, and counts against.
    for (let mirror = 1; mirror >= (floor ? -1 : 1); mirror -= 2) {
      const side = mirror > 0 ? sign : 1;
      const u = side * (boundary - mirror * mean) * inverse;
      if (u > REACH) continue;
      const [tail, density] = [normalTail(u), normalDensity(u)];
      premium[0] += weight * mirror * (side * (payout * mirror * mean - cost) * tail + (payout * density) / inverse);
      premium[1] += weight * growth * (payout * side * tail + atBoundary * density);
      premium[2] += weight * mirror * growth * growth * inverse * density * (payout + atBoundary * side * u);
    }
  }
  return premium;
}

/** Rules for the premium, graded towards today as far as the spot's distance from the boundary calls for. */
export class PremiumRules {
  private readonly rules: Point[][] = [];
  private readonly problem: Problem;
  private readonly stretches: readonly Stretch[];
  private readonly degree: number;
  private readonly variance: number;

  constructor(problem: Problem, stretches: readonly Stretch[], degree: number) {
    this.problem = problem;
    this.stretches = stretches;
    this.degree = degree;
    const { length } = stretches[stretches.length - 1];
    this.variance = problem.flow.between(0, length * 1e-3).variance * 1e3;
  }

  at(distance: number): Point[] {
    const { stretches } = this;
    const last = stretches.length - 1;
    // Each level divides the shortest lag by 16. No path reaches the boundary within a fortieth of distance².
    const depth = Math.min(14, Math.max(1, Math.ceil(Math.log((40 * this.variance) / distance ** 2) / Math.log(16))));
    const view = { stretch: last, position: 1, finest: (3 * stretches[last].length) / 16 ** depth };
    return (this.rules[depth] ??= pointsFrom(this.problem, stretches, view, this.degree));
  }
}
