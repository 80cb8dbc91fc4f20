// Where a march starts: at expiry with the payoff, or at any time with a value that is given as a function.
// All values are deflated, and the time value is the value less the payoff ε (S − K), which may be negative.
import { PiecewiseHalfLine } from '../../numerics/half-line';
import type { Interval } from '../../numerics/interval';
import { normalDensity, normalTail } from '../../numerics/normal';
import type { Problem } from '../problem';

/** An expectation over a Gaussian state at the terminal time, or a derivative of it in the mean. */
export type Expectation = (mean: number, deviation: number, order: number) => number;

export interface Terminal {
  time: number;
  /** The edges of the exercise region there: nearest the strike, and farthest. The far one is absent if infinite. */
  near: number;
  far?: number;
  /** The value, with the floor if the model has one. */
  value: Expectation;
  /** The time value on the holding side of an edge. Above an edge, paths pass through the floor. */
  timeValue(side: number): Expectation;
  /** A bound on the error in the above, as far as they have been used. */
  error(): number;
}

export const NOTHING: Expectation = () => 0;

export function terminalPayoff({ model, contract }: Problem, maturity: number, strike: number): Terminal {
  const level = model.state(strike, maturity);
  const { sign } = contract.payoff;
  const own = model.claims(sign, maturity).vanilla;
  // By parity, the time value is the opposite option's payoff.
  const opposite = model.claims(sign > 0 ? -1 : 1, maturity, model.floor && sign > 0).vanilla;
  return {
    time: maturity,
    near: level,
    value: (mean, deviation, order) => own.value(mean, deviation, level, order),
    timeValue: (side) =>
      side === sign ? NOTHING : (mean, deviation, order) => opposite.value(mean, deviation, level, order),
    error: () => 0,
  };
}

export interface GivenValue extends Pick<Terminal, 'time' | 'near' | 'far'> {
  /** It is called outside the exercise region only, and must be continuous there. */
  timeValue(state: number): number;
  /** A length in the state over which the time value changes, and the error allowed in tabulating it. */
  scale: number;
  tolerance: number;
}

/** Tabulates the time value on each side of the region, as far out as expectations come to need it. */
export function terminalTable({ model }: Problem, strike: number, sign: number, given: GivenValue): Terminal {
  const { time, near, far, timeValue, scale, tolerance } = given;
  const floor = model.floor ? 0 : -Infinity;
  const [lower, upper]: Interval = sign > 0 ? [near, far ?? Infinity] : [far ?? floor, near];
  const below = lower > floor ? new PiecewiseHalfLine(timeValue, lower, floor, scale, tolerance) : undefined;
  const above = upper < Infinity ? new PiecewiseHalfLine(timeValue, upper, Infinity, scale, tolerance) : undefined;
  const atFloor = below && model.floor ? timeValue(0) : 0;

  const free = (table?: PiecewiseHalfLine): Expectation => (table ? table.expectation.bind(table) : NOTHING);
  const absorbed = (table: PiecewiseHalfLine | undefined, atZero: number): Expectation => {
    if (!table || !model.floor) return free(table);
    return (mean, deviation, order) => {
      const distance = mean / deviation;
      // Twice the tail is the chance of having been absorbed.
      const tail = order
        ? (normalDensity(distance) * (order === 1 ? -1 : distance)) / deviation ** order
        : normalTail(distance);
      const image = (order === 1 ? -1 : 1) * table.expectation(-mean, deviation, order);
      return table.expectation(mean, deviation, order) - image + 2 * atZero * tail;
    };
  };
  const [lowerPart, upperPart] = [absorbed(below, atFloor), absorbed(above, 0)];
  const level = model.state(strike, time);
  const [call, put] = [model.claims(1, time).vanilla, model.claims(-1, time).vanilla];
  return {
    time,
    near,
    far,
    value: (mean, deviation, order) =>
      sign * (call.value(mean, deviation, level, order) - put.value(mean, deviation, level, order)) +
      lowerPart(mean, deviation, order) +
      upperPart(mean, deviation, order),
    timeValue: (side) => (side > 0 ? free(above) : lowerPart),
    error: () => Math.max(below?.error ?? 0, above?.error ?? 0),
  };
}
