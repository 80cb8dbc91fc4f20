import { zeros } from './vector';

/**
 * Gaussian elimination with partial pivoting, in place on a flat row-major matrix.
 * The solvers factor hundreds of small systems a surface; ml-matrix's LU spends most of that time copying.
 */
export class Lu {
  private readonly matrix: number[];
  private readonly size: number;
  private readonly swaps: number[];

  constructor(matrix: number[], size: number) {
    this.matrix = matrix;
    this.size = size;
    this.swaps = zeros(size);
    for (let k = 0; k < size; k++) {
      let pivot = k;
      for (let i = k + 1; i < size; i++) {
        if (Math.abs(matrix[i * size + k]) > Math.abs(matrix[pivot * size + k])) pivot = i;
      }
      this.swaps[k] = pivot;
      for (let j = 0; pivot !== k && j < size; j++) {
        const held = matrix[k * size + j];
        matrix[k * size + j] = matrix[pivot * size + j];
        matrix[pivot * size + j] = held;
      }
      const inverse = 1 / matrix[k * size + k];
      for (let i = k + 1; i < size; i++) {
        const factor = (matrix[i * size + k] *= inverse);
        for (let j = k + 1; j < size; j++) matrix[i * size + j] -= factor * matrix[k * size + j];
      }
    }
  }

  /** Overwrites the right-hand side with the solution. */
  solve(vector: number[]): number[] {
    const { matrix, size, swaps } = this;
    for (let i = 0; i < size; i++) {
      const from = swaps[i] | 0;
      let sum = vector[from];
      vector[from] = vector[i];
      for (let j = 0; j < i; j++) sum -= matrix[i * size + j] * vector[j];
      vector[i] = sum;
    }
    for (let i = size - 1; i >= 0; i--) {
      let sum = vector[i];
      for (let j = i + 1; j < size; j++) sum -= matrix[i * size + j] * vector[j];
      vector[i] = sum / matrix[i * size + i];
    }
    return vector;
  }
}
