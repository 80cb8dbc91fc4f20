// Carr and Itkin, section 1.3, equations (30) and (31): the heat kernel G between the floor and today's wall, and the
// quadratures against it that the price (32) needs.
import { compositeGauss, gauss } from '../../numerics/quadrature';
import { type Order, thetaByDecay } from '../../numerics/theta';
import { zeros } from '../../numerics/vector';

/** The heat kernel of the strip (0, width), with its x-derivatives: the paper's difference of two θ₃ functions. */
export class StripKernel {
  private readonly width: number;
  private readonly angle: number;

  constructor(width: number) {
    this.width = width;
    this.angle = Math.PI / (2 * width);
  }

  /** ∂ⁿG/∂xⁿ (x, z, τ), where G = [θ₃(π(x − z)/2l, ω) − θ₃(π(x + z)/2l, ω)]/2l and ω = exp(−π²τ/l²). */
  at(x: number, z: number, tau: number, order: Order): number {
    return this.combine(x, z, tau, order, -1);
  }

  /** ∂G/∂z. */
  sourceSlope(x: number, z: number, tau: number): number {
    return -this.combine(x, z, tau, 1, 1);
  }

  private combine(x: number, z: number, tau: number, order: Order, imageSign: number): number {
    const { angle } = this;
    const decay = 4 * angle * angle * tau;
    const sum = thetaByDecay(angle * (x - z), decay, order) + imageSign * thetaByDecay(angle * (x + z), decay, order);
    return ((order === 0 ? 1 : order === 1 ? angle : angle * angle) * sum) / (2 * this.width);
  }
}

// Quadratures against the strip's kernel G, with τ₀ as the unit of time and √τ₀ as the unit of length.

/** The spot, and the wall today and at expiry. */
export interface Domain {
  spot: number;
  wallToday: number;
  wallAtExpiry: number;
}

/** G(x, z, τ₀) is below 1e-18 this far from x and from all its images. */
export const KERNEL_REACH = 13;

/** ∫ u₀(z) G(x, z, τ₀) dz, for a payoff of slope 1 from each of the increasing strikes up to the wall at expiry. */
export function payoffIntegrals(strip: Domain, strikes: readonly number[], order: Order): number[] {
  const { spot, wallToday, wallAtExpiry } = strip;
  const kernel = new StripKernel(wallToday);
  const result = zeros(strikes.length);
  // Beyond today's wall lie the images of the spot; short of it, only the spot itself counts.
  let z =
    wallAtExpiry + KERNEL_REACH < 2 * wallToday - spot ? Math.min(wallAtExpiry, spot + KERNEL_REACH) : wallAtExpiry;
  // Sweeping down from the wall, ∫G and ∫(z′ − z)G above z serve one strike after another.
  let [mass, moment] = [0, 0];
  // G's deviation is √2, so these steps and Gauss rules resolve it. The cap of 2000 steps only bounds the work.
  const stride = Math.max(1.5, (z - strikes[0]) / 2000);
  for (let k = strikes.length - 1; k >= 0; k--) {
    for (const stop = Math.max(strikes[k], spot - KERNEL_REACH); z > stop;) {
      const length = Math.min(z - stop, stride);
      const { nodes, weights } = gauss(length < 0.1 ? 4 : length < 0.6 ? 6 : 8);
      z = length < stride ? stop : z - length;
      moment += length * mass;
      for (let m = 0; m < nodes.length; m++) {
        const share = length * weights[m] * kernel.at(spot, z + length * nodes[m], 1, order);
        mass += share;
        moment += share * length * nodes[m];
      }
    }
    result[k] = moment + (z - strikes[k]) * mass;
  }
  return result;
}

/** Nodes for ∫₀¹ ds, with the time left 1 − s kept exact. Graded to expiry, and to today if the wall is near the spot. */
export function untilToday(distance: number, points = 10): { times: number[]; left: number[]; weights: number[] } {
  // The variable is √s up to s = 0.49, and then √(1 − s), in panels that shrink until they resolve the spot's distance.
  const early = compositeGauss([0, 0.03, 0.15, 0.4, 0.7], points);
  const edges = [Math.sqrt(0.51)];
  while (edges[0] > distance / 9 && edges.length < 24) edges.unshift(edges[0] / 2.5);
  const late = compositeGauss([0, ...edges], points);
  const roots = [...early.nodes, ...late.nodes.toReversed()];
  const isEarly = (n: number): boolean => n < early.nodes.length;
  return {
    times: roots.map((root, n) => (isEarly(n) ? root * root : 1 - root * root)),
    left: roots.map((root, n) => (isEarly(n) ? 1 - root * root : root * root)),
    weights: [...early.weights, ...late.weights.toReversed()].map((weight, n) => 2 * roots[n] * weight),
  };
}
