// One step of the model's stochastic equation for many paths, by Platen's explicit scheme of weak order two, with the
// coefficients of the middle of the step. Where the variance is the same in every state, it is Heun's method.
//
// Source: P. E. Kloeden and E. Platen, "Numerical Solution of Stochastic Differential Equations" (Springer, 1992), 15.1.
import type { Model } from '../../models/model';
import { type Coefficients, coefficientsAt, coefficientsFor } from '../../models/pde';
import { bisect } from '../../numerics/roots';

/** The scheme expands the volatility about a path. Where that changes by this factor within a step, Euler's step is safer. */
const MOST_CHANGE = 2;

/** A state is near the floor if a step's deviation is more than this share of it. None under 1e-9 of the start is looked at. */
const NEAR_FLOOR = { share: 0.5, logLowest: Math.log(1e-9), bits: 30 };

export const isSingularAtFloor = ({ floor, pde, start }: Model): boolean =>
  floor && coefficientsAt(pde, 0, start).variance !== coefficientsAt(pde, 0, start / 2).variance;

/**
 * A volatility may explode or vanish at the floor, faster than any step can follow. But paths cross the states next to it
 * in about a step, whatever it is there. So below the state that this returns, it is held as it is at that state.
 */
function lowestFor(model: Model, time: number, step: number): number {
  if (!isSingularAtFloor(model)) return -Infinity;
  const { pde, start } = model;
  const varianceAt = (state: number): number => coefficientsAt(pde, time, state).variance;
  const stateAt = (log: number): number => start * Math.exp(log);
  const isNear = (log: number): boolean => varianceAt(stateAt(log)) * step > (NEAR_FLOOR.share * stateAt(log)) ** 2;
  return stateAt(bisect(isNear, NEAR_FLOOR.logLowest, 0, NEAR_FLOOR.bits));
}

export class Scheme {
  /** The coefficients where the last step began, and about where it ended. */
  readonly atStart: Coefficients;
  readonly atEnd: Coefficients;
  /** Whether the variance differed between the two on any path. */
  varianceVaries = false;
  private readonly model: Model;
  private lowest = -Infinity;
  private readonly raised: Float64Array;
  /** A deviation below and above where the drift leads, and the coefficients there. */
  private readonly sides: Float64Array[];
  private readonly atSides: Coefficients[];

  constructor(model: Model, count: number) {
    this.model = model;
    this.raised = new Float64Array(count);
    [this.atStart, this.atEnd, ...this.atSides] = [0, 1, 2, 3].map(() => coefficientsFor(count));
    this.sides = [new Float64Array(count), new Float64Array(count)];
  }

  /** `draws` are standard normal. */
  stepInto(from: number, to: number, states: Float64Array, draws: Float64Array, out: Float64Array): void {
    const { atStart, atEnd } = this;
    const { drift, variance } = atStart;
    const [middle, step] = [(from + to) / 2, to - from];
    this.lowest = lowestFor(this.model, middle, step);
    this.coefficientsInto(middle, states, atStart);
    for (let j = 0; j < out.length; j++)
      out[j] = states[j] + drift[j] * step + Math.sqrt(variance[j] * step) * draws[j];
    this.coefficientsInto(middle, out, atEnd);
    let varies = false;
    for (let j = 0; j < out.length && !varies; j++) varies = atEnd.variance[j] !== variance[j];
    this.varianceVaries = varies;
    if (varies) return this.correct(middle, step, states, draws, out);
    const later = atEnd.drift;
    for (let j = 0; j < out.length; j++) out[j] += 0.5 * step * (later[j] - drift[j]);
  }

  private coefficientsInto(time: number, states: Float64Array, out: Coefficients): void {
    const { model, lowest, raised } = this;
    if (lowest === -Infinity) return model.pde.coefficientsInto(time, states, out);
    for (let j = 0; j < states.length; j++) raised[j] = Math.max(states[j], lowest);
    model.pde.coefficientsInto(time, raised, out);
  }

  private correct(time: number, step: number, states: Float64Array, draws: Float64Array, out: Float64Array): void {
    const { atEnd, sides, atSides } = this;
    const { drift, variance } = this.atStart;
    for (let j = 0; j < out.length; j++) {
      const deviation = Math.sqrt(variance[j] * step);
      sides[0][j] = states[j] + drift[j] * step - deviation;
      sides[1][j] = sides[0][j] + 2 * deviation;
    }
    sides.forEach((side, n) => this.coefficientsInto(time, side, atSides[n]));
    for (let j = 0; j < out.length; j++) {
      const own = Math.sqrt(variance[j] * step);
      const below = Math.sqrt(atSides[0].variance[j] * step);
      const above = Math.sqrt(atSides[1].variance[j] * step);
      if (Math.max(below, above) > MOST_CHANGE * own || MOST_CHANGE * Math.min(below, above) < own) continue;
      const ofNoise = (above + below - 2 * own) * draws[j] + (above - below) * (draws[j] * draws[j] - 1);
      out[j] += 0.5 * step * (atEnd.drift[j] - drift[j]) + ofNoise / 4;
    }
  }
}
