// The reference element [0, 1], with polynomials through its Gauss-Lobatto nodes. Integrals are taken by the rule on
// those same nodes, so the mass matrix is diagonal.
import { Lagrange } from '../../numerics/lagrange';
import { byOrder } from '../../numerics/memo';
import { tabulate } from '../../numerics/vector';

export interface Element {
  degree: number;
  polynomials: Lagrange;
  weights: number[];
  /** Row by row: entry (i, j) is ∫ φᵢ′ φⱼ, and ∫ φᵢ′ φⱼ′. */
  advection: Float64Array;
  stiffness: Float64Array;
}

/** The ends, and the turning points of the Legendre polynomial P. All are roots of x P(x) less the polynomial before. */
function lobattoNodes(degree: number): number[] {
  return tabulate(degree + 1, (i) => {
    let x = -Math.cos((Math.PI * i) / degree);
    for (let pass = 0; pass < 8; pass++) {
      let [value, before] = [1, 0];
      for (let n = 1; n <= degree; n++) [value, before] = [((2 * n - 1) * x * value - (n - 1) * before) / n, value];
      x -= (x * value - before) / ((degree + 1) * value);
    }
    return (1 + x) / 2;
  });
}

export const elementOf = byOrder((degree): Element => {
  const polynomials = new Lagrange(lobattoNodes(degree));
  const weights = polynomials.integralWeights(1);
  // slopes[q][i] is the slope of polynomial i at node q.
  const slopes = polynomials.nodes.map((node) => polynomials.derivativeWeights(polynomials.basis(node)));
  const size = degree + 1;
  const matrix = (entry: (i: number, j: number) => number): Float64Array =>
    Float64Array.from({ length: size * size }, (_, at) => entry(Math.floor(at / size), at % size));
  return {
    degree,
    polynomials,
    weights,
    advection: matrix((i, j) => weights[j] * slopes[j][i]),
    stiffness: matrix((i, j) => weights.reduce((sum, weight, q) => sum + weight * slopes[q][i] * slopes[q][j], 0)),
  };
});
