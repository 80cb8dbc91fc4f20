import { SingularValueDecomposition, WrapperMatrix2D } from 'ml-matrix';
import { NumericalFailure } from './failure';
import { dot, zeros } from './vector';

/**
 * Regularised least squares through the SVD, with Fuhry and Reichel's form of Tikhonov's filter: σ/max(σ², λ²).
 * It leaves the well-determined components untouched. λ is `regularisation` times the largest singular value.
 */
export class Tikhonov {
  readonly singularValues: number[];
  /** Singular vectors, one an entry. */
  private readonly left: number[][];
  private readonly right: number[][];

  constructor(rows: number[][]) {
    // ml-matrix would iterate for ever on a NaN.
    if (!rows.every((row) => row.every(Number.isFinite))) throw new NumericalFailure('its linear system overflows');
    const svd = new SingularValueDecomposition(new WrapperMatrix2D(rows));
    this.singularValues = svd.diagonal;
    const [left, right] = [svd.leftSingularVectors, svd.rightSingularVectors];
    this.left = this.singularValues.map((_, k) => left.getColumn(k));
    this.right = this.singularValues.map((_, k) => right.getColumn(k));
  }

  solve(rightHandSide: readonly number[], regularisation: number): number[] {
    return this.filter(rightHandSide, this.left, this.right, regularisation);
  }

  /** The weights w with w·b = functional·solve(b) for every b: one pass serves all right-hand sides. */
  adjoint(functional: readonly number[], regularisation: number): number[] {
    return this.filter(functional, this.right, this.left, regularisation);
  }

  private filter(vector: readonly number[], from: number[][], to: number[][], regularisation: number): number[] {
    const floor = regularisation * this.singularValues[0];
    const result = zeros(to[0].length);
    this.singularValues.forEach((value, k) => {
      const share = value > 0 ? (dot(vector, from[k]) * value) / Math.max(value, floor) ** 2 : 0;
      for (let i = 0; i < result.length; i++) result[i] += share * to[k][i];
    });
    return result;
  }
}
