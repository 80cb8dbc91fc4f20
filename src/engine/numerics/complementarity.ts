// The American step, min(A u − b, u − exercise value) = 0, solved exactly by policy iteration.
import { NumericalFailure } from './failure';
import { Thomas, type Tridiagonal } from './tridiagonal';

export class Complementarity {
  /** The policy: which interior nodes the last solve exercised. */
  readonly exercised: Uint8Array;
  private readonly matrix: Tridiagonal;
  private readonly unconstrained: Thomas;
  private readonly underPolicy: Thomas;
  private readonly mixed: Float64Array;

  /** `side` is +1 if exercise usually pays at the top of the grid, −1 at the bottom. It affects only the speed. */
  constructor(matrix: Tridiagonal, side: 1 | -1) {
    const size = matrix.centre.length;
    this.matrix = matrix;
    this.exercised = new Uint8Array(size);
    this.unconstrained = new Thomas(size, side);
    this.underPolicy = new Thomas(size, side);
    this.mixed = new Float64Array(size);
  }

  /** Call when the matrix has changed. */
  factor(): void {
    this.unconstrained.factor(this.matrix);
  }

  solveInto(rightHandSide: Float64Array, exercise: Float64Array, out: Float64Array): void {
    const { exercised, mixed } = this;
    // The sweep is only a first policy. It is the solution when the region is one run at the expected end.
    this.unconstrained.solveInto(rightHandSide, out, exercise);
    // On an M-matrix each policy improves on the last, so no more rounds than nodes are needed.
    for (let round = 0; !this.improvePolicy(rightHandSide, exercise, out, round === 0); round++) {
      if (round === out.length) throw new NumericalFailure('policy iteration did not converge');
      for (let j = 0; j < out.length; j++) mixed[j] = exercised[j] ? exercise[j] : rightHandSide[j];
      this.underPolicy.factor(this.matrix, exercised);
      this.underPolicy.solveInto(mixed, out);
    }
  }

  /** Picks the tighter condition at each node. Returns whether `values` already meets them all, to rounding. */
  private improvePolicy(
    rightHandSide: Float64Array,
    exercise: Float64Array,
    values: Float64Array,
    isFirst: boolean,
  ): boolean {
    const { below, centre, above } = this.matrix;
    const { exercised } = this;
    let solved = true;
    for (let j = 1; j < values.length - 1; j++) {
      const own = centre[j] * values[j];
      const residual = own - below[j] * values[j - 1] - above[j] * values[j + 1] - rightHandSide[j];
      const slack = values[j] - exercise[j];
      const noise = 4e-15 * (Math.abs(own) + Math.abs(exercise[j]) + Math.abs(rightHandSide[j]));
      const exercises = slack < residual;
      const isMet = !(Math.abs(exercises ? slack : residual) > noise);
      // A node that changed sides on rounding alone could change back for ever.
      if (isFirst || !isMet) exercised[j] = exercises ? 1 : 0;
      solved &&= isMet;
    }
    return solved;
  }
}
