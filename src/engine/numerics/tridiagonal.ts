/** Row j reads −below[j]·u[j − 1] + centre[j]·u[j] − above[j]·u[j + 1]. */
export interface Tridiagonal {
  below: Float64Array;
  centre: Float64Array;
  above: Float64Array;
}

/** Thomas's algorithm, factored once for many right-hand sides. It eliminates in `direction` and substitutes back. */
export class Thomas {
  private readonly direction: 1 | -1;
  /** The factors: each pivot's inverse, and the weights of the last node in the elimination and in the substitution. */
  readonly inverse: Float64Array;
  readonly carried: Float64Array;
  readonly passed: Float64Array;

  constructor(size: number, direction: 1 | -1 = 1) {
    this.direction = direction;
    this.inverse = new Float64Array(size);
    this.carried = new Float64Array(size);
    this.passed = new Float64Array(size);
  }

  /** Rows flagged in `fixed` are replaced by the identity's. */
  factor({ below, centre, above }: Tridiagonal, fixed?: Uint8Array): void {
    const { direction, inverse, carried, passed } = this;
    const [behind, ahead] = direction > 0 ? [below, above] : [above, below];
    let last = 0;
    for (let count = 0, j = direction > 0 ? 0 : centre.length - 1; count < centre.length; count++, j += direction) {
      if (fixed?.[j]) {
        inverse[j] = 1;
        carried[j] = passed[j] = last = 0;
        continue;
      }
      inverse[j] = 1 / (centre[j] - behind[j] * last);
      carried[j] = behind[j] * inverse[j];
      passed[j] = last = ahead[j] * inverse[j];
    }
  }

  /** With `least`, each value is raised to it as the substitution passes: Brennan and Schwartz's sweep. */
  solveInto(rightHandSide: Float64Array, out: Float64Array, least?: Float64Array): void {
    const { direction, inverse, carried, passed } = this;
    const size = out.length;
    let j = direction > 0 ? 0 : size - 1;
    let last = 0;
    for (let count = 0; count < size; count++, j += direction)
      out[j] = last = rightHandSide[j] * inverse[j] + carried[j] * last;
    for (let count = 0; count < size; count++) {
      j -= direction;
      last = out[j] + passed[j] * last;
      if (least !== undefined && last < least[j]) last = least[j];
      out[j] = last;
    }
  }
}
