// Where a march starts: at expiry with the payoff, or at any time with a value that is given as a function.
// All values are deflated, and the time value is the value less sign · (S − K), the payoff with no floor at zero.
import type { Interval } from '../../numerics/interval';
import { type Feature, Piecewise, fitPiecewise } from '../../numerics/piecewise';
import type { GaussianProblem } from '../problem';
import { ValueTable } from '../value-table';
import type { Context } from './context';

/** An expectation over a Gaussian state at the terminal time, or a derivative in its mean. `alone` skips the others. */
export type TerminalExpectation = (mean: number, deviation: number, order: number, alone?: boolean) => number;

export interface Terminal {
  time: number;
  /** The region's edges, nearest the strike and farthest. The far one is absent if infinite, and both with no region. */
  near?: number;
  far?: number;
  /** The value, with the floor if the model has one. */
  value: TerminalExpectation;
  /** The time value on the holding side of an edge. Above an edge it ignores the floor, which lies below the edge. */
  timeValue(side: number): TerminalExpectation;
  /** Where the value bends. */
  features: readonly Feature[];
  /** A bound on the error in the above; and whether they are the plain payoff's. */
  error: number;
  isPayoff: boolean;
}

/** The part of a terminal value that the premium formula needs. */
export type TerminalValue = Pick<Terminal, 'time' | 'value' | 'isPayoff'>;

export const ZERO_EXPECTATION: TerminalExpectation = () => 0;

export function terminalPayoff({ model, contract }: GaussianProblem, maturity: number, strike: number): Terminal {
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
      side === sign ? ZERO_EXPECTATION : (mean, deviation, order) => opposite.value(mean, deviation, level, order),
    features: [{ at: level, scale: 0 }],
    error: 0,
    isPayoff: true,
  };
}

export interface GivenValue extends Pick<Terminal, 'time' | 'near' | 'far'> {
  /** It is called outside the exercise region only, and must be continuous there. */
  timeValue(state: number): number;
  /** Where it bends, besides at the region's edges; and the length over which it does so there. */
  features: readonly Feature[];
  scale: number;
}

/**
 * A table's pieces, chosen and not derived: their Chebyshev nodes, the most that the logarithm of the price changes over
 * one, and their tolerance in negligible amounts.
 */
const PIECES = { nodes: 16, widest: 4, tolerance: 3 };

/** Tabulates the time value on each side of the region, as far out as paths from the spot or from an edge can go. */
export function terminalTable(context: Context, strike: number, given: GivenValue): Terminal {
  const { model, sign, negligible } = context;
  const { time, near, far, timeValue, scale } = given;
  const { range, weight } = context.tableAt(time, strike);
  // With no region, one table spans the line, and counts as lying on the side of the strike.
  const nothing = sign * Infinity;
  const [lower, upper]: Interval = sign > 0 ? [near ?? nothing, far ?? nothing] : [far ?? nothing, near ?? nothing];
  const features = [...given.features, ...[lower, upper].filter(Number.isFinite).map((at) => ({ at, scale }))];
  let error = 0;
  const tabulate = (from: number, to: number): Piecewise | undefined => {
    if (!(from < to)) return undefined;
    const table = fitPiecewise({
      from,
      to,
      size: PIECES.nodes,
      features,
      widest: PIECES.widest / model.tilt,
      valuesInto: (states, [out]) => states.forEach((state, j) => (out[j] = timeValue(state))),
      weight,
      tolerance: [PIECES.tolerance * negligible],
    }).fitted;
    for (const piece of table.pieces) error = Math.max(error, piece.error(0) * weight(piece.from, piece.to));
    return table;
  };
  const [below, above] = [tabulate(range[0], Math.min(lower, range[1])), tabulate(Math.max(upper, range[0]), range[1])];

  const expectationOf = (table: Piecewise | undefined, absorbed: boolean): TerminalExpectation => {
    if (!table) return ZERO_EXPECTATION;
    const isLowest = table.from === range[0];
    const low = absorbed && range[0] === 0 ? 'floor' : isLowest ? 'level' : 'nothing';
    const high = table.to === range[1] ? 'level' : 'nothing';
    const values = new ValueTable(table, model.tilt, low, high, isLowest ? undefined : 0);
    return (mean, deviation, order, alone) =>
      alone && order === 0
        ? values.expectations(mean, deviation, false)[0]
        : values.expectation(mean, deviation, order);
  };
  const [lowerPart, upperPart] = [expectationOf(below, model.floor), expectationOf(above, model.floor)];
  const freeAbove = expectationOf(above, false);
  const level = model.state(strike, time);
  const [call, put] = [model.claims(1, time).vanilla, model.claims(-1, time).vanilla];
  return {
    time,
    near,
    far,
    value: (mean, deviation, order, alone) =>
      sign * (call.value(mean, deviation, level, order) - put.value(mean, deviation, level, order)) +
      lowerPart(mean, deviation, order, alone) +
      upperPart(mean, deviation, order, alone),
    timeValue: (side) => (side > 0 ? freeAbove : lowerPart),
    // A table is constant past its end. An earlier dividend can move that kink between two nodes, unless it is listed.
    features: context.dropsFar ? [...features, { at: range[0], scale: 0 }] : features,
    error,
    isPayoff: false,
  };
}
