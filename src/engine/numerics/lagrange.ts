import { gauss } from './quadrature';
import { dot, tabulate, zeros } from './vector';

/** Polynomial interpolation through fixed nodes in [0, 1], in barycentric form. */
export class Lagrange {
  readonly nodes: readonly number[];
  private readonly weights: number[];

  constructor(nodes: readonly number[]) {
    this.nodes = nodes;
    // The factor 4 is the reciprocal of the interval's capacity: it keeps the products near 1.
    this.weights = tabulate(
      nodes.length,
      (j) => 1 / nodes.reduce((p, x, k) => (k === j ? p : p * 4 * (nodes[j] - x)), 1),
    );
  }

  /** Writes every basis polynomial's value at x into `out`, from `offset` on. */
  basisInto(x: number, out: number[], offset = 0): number[] {
    const { nodes, weights } = this;
    let sum = 0;
    for (let j = 0; j < nodes.length; j++) {
      const term = weights[j] / (x === nodes[j] ? 1e-200 : x - nodes[j]);
      out[offset + j] = term;
      sum += term;
    }
    const scale = 1 / sum;
    for (let j = 0; j < nodes.length; j++) out[offset + j] *= scale;
    return out;
  }

  basis(x: number): number[] {
    return this.basisInto(x, zeros(this.nodes.length));
  }

  at(values: readonly number[], x: number): number {
    return dot(values, this.basis(x));
  }

  /** Given weights that apply some functional to the interpolant, those that apply it to the derivative. */
  derivativeWeights(functional: readonly number[]): number[] {
    const { nodes, weights } = this;
    const result = zeros(nodes.length);
    for (let i = 0; i < nodes.length; i++) {
      for (let j = 0; j < nodes.length; j++) {
        const entry = i === j ? 0 : (functional[i] * weights[j]) / weights[i] / (nodes[i] - nodes[j]);
        result[j] += entry;
        result[i] -= entry;
      }
    }
    return result;
  }

  /** Weights that integrate the interpolant from 0 to x. */
  integralWeights(x: number): number[] {
    const rule = gauss(this.nodes.length);
    const weights = zeros(this.nodes.length);
    rule.nodes.forEach((node, k) => this.basis(x * node).forEach((b, j) => (weights[j] += x * rule.weights[k] * b)));
    return weights;
  }

  /** Weights that give the interpolant's Chebyshev coefficient of one degree. */
  chebyshevWeights(degree: number): number[] {
    const count = this.nodes.length;
    const weights = zeros(count);
    for (let k = 0; k < count; k++) {
      const angle = (Math.PI * (k + 0.5)) / count;
      const share = ((degree ? 2 : 1) * Math.cos(degree * angle)) / count;
      this.basis((1 + Math.cos(angle)) / 2).forEach((b, j) => (weights[j] += share * b));
    }
    return weights;
  }
}
