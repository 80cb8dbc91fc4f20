// Regularised Gauss-Newton steps on the paper's equation for one strike's boundary.
//
// The equations are more than the unknowns and all but dependent, so the residual falls along a narrow, curved valley.
// Far from the solution, steps are damped until the residual falls (Levenberg and Marquardt). They can stall anywhere in
// the valley. Only full steps that shrink to nothing count as convergence.
import { Tikhonov } from '../../../numerics/tikhonov';
import { addScaled, dot, mapNumbers, maxAbs, tabulate, zeros } from '../../../numerics/vector';
import { BoundaryEquation } from './index';

// Found by experiment on random smooth calls. Lengths are in units of √τ₀.
/** The cold start: this far beyond the base, in the limit of long times. */
const COLD_START = 2;
/** No step changes a coefficient by more than this. */
const LONGEST_STEP = 2;
const MOST_DAMPED_STEPS = 25;
const MOST_FULL_STEPS = 8;
/** A damped step must leave at most this share of the residual. */
const PROGRESS = 0.999;
/** Damped steps end below this size: with some of the unknowns, and with all. */
const [ROUGH, FINE] = [1e-2, 1e-7];
/** A full step that moves the boundary less than this is the last. */
const TOLERANCE = 1e-4;
/** Past this many e-folds, rounding hides the time near expiry from the equation, and steps only do harm. */
const MOST_IMBALANCE = 36;

/** The equations linearised about some coefficients, each scaled to read as a distance from the boundary. */
export class Linearisation {
  readonly finite: boolean;
  private readonly equation: BoundaryEquation;
  private readonly matrix: number[][];
  private readonly scales: number[];
  private decomposition?: Tikhonov;

  /** About the point at which the equation was last evaluated. */
  constructor(equation: BoundaryEquation, count: number) {
    this.equation = equation;
    this.matrix = equation.jacobian(count);
    this.scales = mapNumbers(this.matrix, (row) => 1 / maxAbs(row));
    this.matrix.forEach((row, i) => {
      for (let k = 0; k < count; k++) row[k] *= this.scales[i];
    });
    this.finite = this.residual().every(Number.isFinite) && this.scales.every((scale) => scale > 0);
  }

  /** Only if `finite`. */
  get svd(): Tikhonov {
    return (this.decomposition ??= new Tikhonov(this.matrix));
  }

  /** Where the equation was last evaluated. */
  residual(): number[] {
    return mapNumbers(this.equation.residual, (value, i) => value * this.scales[i]);
  }

  /** The step from there. It regularises the solution, not the step, so where it ends does not depend on the start. */
  fullStep(series: readonly number[]): number[] {
    const target = mapNumbers(this.residual(), (value, i) => dot(series, this.matrix[i]) - value);
    return addScaled(this.svd.solve(target, this.equation.regularisation), series, -1);
  }
}

const norm = (vector: readonly number[]): number => Math.sqrt(dot(vector, vector));

export interface Iteration {
  /** The coefficients after each step. */
  iterates: number[][];
  /** Present only if the steps converged: the last linearisation, which a nearby strike can use. */
  linear?: Linearisation;
  /** Present only if they did not: the reason, as a clause for a note. */
  failure?: string;
}

/** Full steps from `start`. `linear` may be a nearby strike's. */
export function converge(
  equation: BoundaryEquation,
  strike: number,
  start: number[],
  linear?: Linearisation,
): Iteration {
  const iterates: number[][] = [];
  let series = start;
  for (let count = 0; count <= MOST_FULL_STEPS; count++) {
    if (!equation.evaluate(strike, series))
      return { iterates, failure: 'it reached a boundary on which exercise would lose' };
    // The last Jacobian is good enough to see that there is nothing left to do.
    let step = linear?.fullStep(series);
    if (!step || !(equation.movement(step) < TOLERANCE)) {
      linear = new Linearisation(equation, series.length);
      if (!linear.finite) return { iterates, failure: 'its equation overflows' };
      step = linear.fullStep(series);
    }
    const length = Math.min(1, LONGEST_STEP / maxAbs(step));
    iterates.push((series = addScaled(series.slice(), step, length)));
    if (length === 1 && equation.movement(step) < TOLERANCE) return { iterates, linear };
  }
  return { iterates, failure: 'its steps did not settle' };
}

/** The iterates after `start` by damped steps, until they stall or are shorter than `least`. */
function descend(equation: BoundaryEquation, strike: number, start: number[], least: number): number[][] {
  const iterates: number[][] = [];
  let series = start;
  equation.evaluate(strike, series);
  for (let moved = Infinity; moved >= least && iterates.length < MOST_DAMPED_STEPS;) {
    const linear = new Linearisation(equation, series.length);
    if (!linear.finite) break;
    const residual = linear.residual();
    const { singularValues } = linear.svd;
    moved = 0;
    for (let damping = equation.regularisation; !moved && damping < 100; damping = Math.max(10 * damping, 1e-12)) {
      // Damping below the least singular value would give the first step again.
      if (damping > equation.regularisation && damping * singularValues[0] < singularValues[series.length - 1])
        continue;
      const step = linear.svd.solve(residual, damping);
      const length = Math.min(1, LONGEST_STEP / maxAbs(step));
      const next = addScaled(series.slice(), step, -length);
      if (!equation.evaluate(strike, next) || !(norm(linear.residual()) < PROGRESS * norm(residual))) continue;
      iterates.push((series = next));
      moved = length * maxAbs(step);
    }
  }
  return iterates;
}

/** Tries for convergence up to three times, each after more damped steps. The first iterate is the cold start itself. */
export function iterateFromCold(equation: BoundaryEquation, strike: number): Iteration {
  const { unknowns } = equation;
  const iterates = [[COLD_START]];
  if (equation.imbalance(strike) > MOST_IMBALANCE)
    return { iterates, failure: 'rounding hides the time near expiry from its equation' };
  const latest = (count: number): number[] => iterates.at(-1)!.concat(zeros(count - iterates.at(-1)!.length));
  /** Damped steps with each of these numbers of terms in turn, and then full steps with all. */
  const attempt = (counts: number[], least: number): Iteration => {
    for (const count of counts) iterates.push(...descend(equation, strike, latest(count), least));
    const end = converge(equation, strike, latest(unknowns));
    return { ...end, iterates: end.failure ? iterates : iterates.concat(end.iterates) };
  };

  // Two terms come first: they find the boundary's size, which the full, ill-posed system could not do from cold.
  let end = attempt([2], ROUGH);
  const rising = tabulate(unknowns, (count) => count).filter((count) => count === 3 || (count > 3 && count % 2 === 0));
  if (end.failure) end = attempt(rising, ROUGH);
  if (end.failure) end = attempt([unknowns], FINE);
  return end;
}
