// The matrix of an implicit stage: diagonal − A · advected + K · diffused, with a column's three factors given for each
// node. It is one dense block for each element, and two blocks overlap in one entry, so they are eliminated in turn.
// The diagonal and the stiffness are positive, and steps are short beside the advection, so no pivoting is needed.
import type { Element } from './element';

export class BlockMatrix {
  readonly diagonal: Float64Array;
  readonly advected: Float64Array;
  readonly diffused: Float64Array;
  private readonly element: Element;
  /** Each block's factors L and U, row by row, with the inverses of the pivots on the diagonal. */
  private readonly factors: Float64Array;
  private lastInverse = 0;

  constructor(element: Element, blocks: number) {
    const vector = (): Float64Array => new Float64Array(blocks * element.degree + 1);
    [this.diagonal, this.advected, this.diffused] = [vector(), vector(), vector()];
    this.element = element;
    this.factors = new Float64Array(blocks * (element.degree + 1) ** 2);
  }

  factor(edges: readonly number[]): void {
    const { diagonal, advected, diffused, factors } = this;
    const { degree, advection, stiffness } = this.element;
    const size = degree + 1;
    // What the blocks so far leave on the diagonal at the node that the next one shares.
    let carried = diagonal[0];
    for (let e = 0; e + 1 < edges.length; e++) {
      const block = e * size * size;
      const first = e * degree;
      const perLength = 1 / (edges[e + 1] - edges[e]);
      for (let j = 0; j < size; j++) {
        const ofStiffness = diffused[first + j] * perLength;
        const ofAdvection = advected[first + j];
        for (let at = j; at < size * size; at += size)
          factors[block + at] = ofStiffness * stiffness[at] - ofAdvection * advection[at];
        factors[block + j * size + j] += j === 0 ? carried : diagonal[first + j];
      }
      for (let k = 0; k < degree; k++) {
        const pivot = block + k * size;
        const inverse = (factors[pivot + k] = 1 / factors[pivot + k]);
        for (let row = pivot + size; row < block + size * size; row += size) {
          const multiple = (factors[row + k] *= inverse);
          for (let j = k + 1; j < size; j++) factors[row + j] -= multiple * factors[pivot + j];
        }
      }
      carried = factors[block + size * size - 1];
    }
    this.lastInverse = 1 / carried;
  }

  solveInto(rightHandSide: Float64Array, out: Float64Array): void {
    const { factors } = this;
    const { degree } = this.element;
    const size = degree + 1;
    const last = out.length - 1;
    out[0] = rightHandSide[0];
    for (let first = 0, block = 0; first < last; first += degree, block += size * size) {
      for (let i = 1, row = block + size; i < size; i++, row += size) {
        let sum = rightHandSide[first + i];
        for (let j = 0; j < i; j++) sum -= factors[row + j] * out[first + j];
        out[first + i] = sum;
      }
    }
    out[last] *= this.lastInverse;
    for (let first = last - degree, row = factors.length - size; first >= 0; first -= degree, row -= size) {
      for (let i = degree - 1; i >= 0; i--) {
        row -= size;
        let sum = out[first + i];
        for (let j = degree; j > i; j--) sum -= factors[row + j] * out[first + j];
        out[first + i] = sum * factors[row + i];
      }
    }
  }
}
