// One time step of V_t + ½σ²V_zz + drift·V_z = (short rate)·V on the moving grid, by the θ-scheme:
//
//     (I − θ L) V(earlier) = discount · (I + (1 − θ) L) V(later),     θ = ½, or 1 in a Rannacher step
//
// L is the three-point operator at the middle of the step, times the step. Its first and last rows are zero.
import type { Event } from '../../contracts/timeline';
import type { Model } from '../../models/model';
import { type Coefficients, coefficientsFor } from '../../models/pde';
import type { Problem } from '../problem';
import type { Extent } from './frame';
import { meanVariance } from './mean-variance';
import { RANNACHER_STEPS, type TimeGrid } from './times';

/** A solver's grid in time and space. */
export interface Grid extends TimeGrid {
  frame: Extent[];
  mesh: Float64Array;
  /** Whether it spans close watch dates, which leave a boundary layer at each barrier (close-dates.ts). */
  hasCloseDates: boolean;
  /** By time. */
  events: ReadonlyMap<number, Event>;
}

/** Multiplying by it is several times quicker than dividing, at every node of every step. */
const SIXTH = 1 / 6;

/**
 * The advection with which the differences are right for a price that is exponential in the state, to two more orders.
 * Otherwise a call's error grows with the variance, since its value comes from far above most of the nodes.
 * The spacings are in the price's logarithm.
 */
function fitted(advection: number, spread: number, below: number, above: number): number {
  const uneven = above - below;
  const square = above * above - above * below + below * below;
  // The two differences give an exponential's slope and curvature too high, by these shares.
  const inSlope = 0.5 * uneven + SIXTH * square;
  const inCurvature = 2 * SIXTH * uneven + 0.5 * SIXTH * square;
  return (advection - 0.5 * spread * inCurvature) / (1 + inSlope);
}

export class Stepper {
  /** The off-diagonals of θL, and the diagonal of I − θL. */
  readonly below: Float64Array;
  readonly above: Float64Array;
  readonly centre: Float64Array;
  /** (1 − θ)/θ. */
  explicit = 1;
  /** For the part of the short rate that does not depend on the state. It commutes with L, so it is exact. */
  discount = 1;
  private readonly model: Model;
  private readonly grid: Grid;
  private readonly monotone: boolean;
  /** The nodes' states in the middle of the step, and then the mean's. */
  private readonly states: Float64Array;
  private readonly coefficients: Coefficients;
  private readonly overKinks?: ReturnType<typeof meanVariance>;
  private readonly belowScale: Float64Array;
  private readonly aboveScale: Float64Array;

  constructor({ model, contract }: Problem, grid: Grid) {
    this.model = model;
    // Policy iteration needs weights that are not negative. Elsewhere that would only cost the second order.
    this.monotone = contract.exercisesEarly;
    this.grid = grid;
    const { mesh } = grid;
    this.states = new Float64Array(mesh.length + 1);
    this.coefficients = coefficientsFor(mesh.length + 1);
    this.overKinks = model.kinks && meanVariance(model.pde, mesh.length);
    this.below = new Float64Array(mesh.length);
    this.above = new Float64Array(mesh.length);
    this.centre = new Float64Array(mesh.length).fill(1);
    this.belowScale = mesh.map((x, j) => 1 / ((x - mesh[j - 1]) * (mesh[j + 1] - mesh[j - 1])));
    this.aboveScale = mesh.map((x, j) => 1 / ((mesh[j + 1] - x) * (mesh[j + 1] - mesh[j - 1])));
  }

  /** Sets up the step between times n and n + 1. */
  prepare(n: number): void {
    const { model, states, monotone, below, above, centre, belowScale, aboveScale } = this;
    const { times, implicit, frame, mesh } = this.grid;
    const [early, late] = [frame[n], frame[n + 1]];
    const [step, middle] = [times[n + 1] - times[n], (times[n] + times[n + 1]) / 2];
    const theta = implicit[n] ? 1 : 0.5;
    this.explicit = implicit[n] ? 0 : 1;
    this.discount = Math.exp(model.pde.rate.integral(times[n]) - model.pde.rate.integral(times[n + 1]));

    // At the start a barrier can stretch the grid very fast. An implicit step there takes the grid where it takes the values,
    // which keeps a straight line exact. At the payoff, the middle of the step gives the smaller error.
    const share = implicit[0] && n < 2 * RANNACHER_STEPS ? theta : 0.5;
    const low = share * early.low + (1 - share) * late.low;
    const length = share * early.high + (1 - share) * late.high - low;
    const mean = (early.mean + late.mean) / 2;
    for (let j = 0; j < mesh.length; j++) states[j] = mean + (low + length * mesh[j]);
    states[mesh.length] = mean;
    model.pde.coefficientsInto(middle, states, this.coefficients);
    this.overKinks?.(middle, states, this.coefficients);
    const { drift, variance, extraRate } = this.coefficients;

    // Everything below is in shares of the grid's length. The nodes move with the mean and with the grid's ends, so
    // only the drift relative to them is left.
    const perDrift = (theta * step) / length;
    const perVariance = perDrift / length;
    const driftOfMean = drift[mesh.length];
    const moveOfLow = (theta * (late.low - early.low)) / length;
    const stretch = (theta * (late.high - late.low - (early.high - early.low))) / length;
    const tilt = model.coordinate === 'log-price' ? length : 0;
    const perRate = theta * step;

    for (let j = 1, last = mesh.length - 1, gapAbove = mesh[1] - mesh[0]; j < last; j++) {
      const gapBelow = gapAbove;
      gapAbove = mesh[j + 1] - mesh[j];
      const spread = perVariance * variance[j];
      let advection = perDrift * (drift[j] - driftOfMean) - (moveOfLow + stretch * mesh[j]);
      if (tilt !== 0) advection = fitted(advection, spread * tilt, tilt * gapBelow, tilt * gapAbove);
      // The slope is the chord's between the two neighbours. The parabola's is unstable under a strong drift.
      const up = advection * gapBelow;
      const down = advection * gapAbove;
      // Where drift would make a weight negative, just enough diffusion is added: the difference is then upwind.
      const diffusion = monotone ? Math.max(spread, up, -down) : spread;
      const toBelow = (below[j] = (diffusion - up) * belowScale[j]);
      const toAbove = (above[j] = (diffusion + down) * aboveScale[j]);
      centre[j] = 1 + toBelow + toAbove + perRate * extraRate[j];
    }
  }

  /** The right-hand side for the interior nodes. */
  explicitInto(values: Float64Array, out: Float64Array): void {
    const { below, above, centre, explicit, discount } = this;
    for (let j = 1; j < values.length - 1; j++) {
      const change = below[j] * values[j - 1] + above[j] * values[j + 1] + (1 - centre[j]) * values[j];
      out[j] = discount * (values[j] + explicit * change);
    }
  }
}
