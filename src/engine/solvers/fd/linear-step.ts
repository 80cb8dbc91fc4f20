// The θ-step for every strike, where there is no early exercise. With A = I − θL and e = (1 − θ)/θ,
//
//     V(earlier) = discount · ((1 + e) A⁻¹ V(later) − e V(later))
//
// so a step is one solve and no product. Thomas's algorithm waits at each node for its last result, so four strikes go
// through it together, in little more than the time of one.
import type { Stepper } from './stepper';
import { Thomas } from '../../numerics/tridiagonal';

const TOGETHER = 4;

export class LinearStep {
  private readonly stepper: Stepper;
  private readonly thomas: Thomas;
  /** The eliminated right-hand sides, interleaved. */
  private readonly work: Float64Array;
  private readonly single: Float64Array;

  constructor(stepper: Stepper) {
    const size = stepper.centre.length;
    this.stepper = stepper;
    this.thomas = new Thomas(size);
    this.work = new Float64Array(TOGETHER * size);
    this.single = new Float64Array(size);
  }

  /** In place, once the stepper is prepared. `low` and `high` are each column's new values at the two ends. */
  apply(columns: readonly Float64Array[], low: Float64Array, high: Float64Array): void {
    const { stepper } = this;
    const { explicit, discount } = stepper;
    const last = stepper.centre.length - 1;
    this.thomas.factor(stepper);
    for (let k = 0; k < columns.length; k++) {
      columns[k][0] = (low[k] / discount + explicit * columns[k][0]) / (1 + explicit);
      columns[k][last] = (high[k] / discount + explicit * columns[k][last]) / (1 + explicit);
    }
    let done = 0;
    for (; done + TOGETHER <= columns.length; done += TOGETHER)
      this.solveFour(columns[done], columns[done + 1], columns[done + 2], columns[done + 3]);
    for (; done < columns.length; done++) this.solveOne(columns[done]);
    for (let k = 0; k < columns.length; k++) {
      columns[k][0] = low[k];
      columns[k][last] = high[k];
    }
  }

  private solveOne(values: Float64Array): void {
    const { single } = this;
    const old = this.stepper.discount * this.stepper.explicit;
    const solved = this.stepper.discount + old;
    this.thomas.solveInto(values, single);
    for (let j = 0; j < values.length; j++) values[j] = solved * single[j] - old * values[j];
  }

  private solveFour(a: Float64Array, b: Float64Array, c: Float64Array, d: Float64Array): void {
    const { work } = this;
    const { inverse, carried, passed } = this.thomas;
    const old = this.stepper.discount * this.stepper.explicit;
    const solved = this.stepper.discount + old;
    let p = 0;
    let q = 0;
    let r = 0;
    let s = 0;
    for (let j = 0, at = 0; j < a.length; j++, at += TOGETHER) {
      const scale = inverse[j];
      const weight = carried[j];
      work[at] = p = a[j] * scale + weight * p;
      work[at + 1] = q = b[j] * scale + weight * q;
      work[at + 2] = r = c[j] * scale + weight * r;
      work[at + 3] = s = d[j] * scale + weight * s;
    }
    for (let j = a.length - 1, at = TOGETHER * j; j >= 0; j--, at -= TOGETHER) {
      const weight = passed[j];
      p = work[at] + weight * p;
      q = work[at + 1] + weight * q;
      r = work[at + 2] + weight * r;
      s = work[at + 3] + weight * s;
      a[j] = solved * p - old * a[j];
      b[j] = solved * q - old * b[j];
      c[j] = solved * r - old * c[j];
      d[j] = solved * s - old * d[j];
    }
  }
}
