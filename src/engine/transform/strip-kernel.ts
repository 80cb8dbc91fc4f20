import { type Order, thetaByDecay } from '../numerics/theta';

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
