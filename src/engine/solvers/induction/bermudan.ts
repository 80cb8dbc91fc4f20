// A Bermudan option, backward from expiry. The value on each date is a table, in today's money, whose pieces end at the
// edges of that date's exercise region.
import { amountOf, paidAt } from '../../contracts/payoff';
import { type Event, eventsUpTo } from '../../contracts/timeline';
import { type Dividend, exDividend } from '../../models/dividend';
import { stateUnit } from '../../models/model';
import type { Interval } from '../../numerics/interval';
import { Piece, nodesOn } from '../../numerics/piece';
import { type Feature, Piecewise, essential, fitPiecewise } from '../../numerics/piecewise';
import { positiveParts } from '../../numerics/roots';
import { linspace, mapNumbers } from '../../numerics/vector';
import { toleranceOf } from '../accuracy';
import { featuresBefore, lowestState, stateAfter } from '../dividend-map';
import { type Bands, Envelope } from '../envelope';
import { type GaussianProblem, type Row, scalesUpTo } from '../problem';
import { inParts } from '../progress';
import { ROUNDING, emptyRow, intrinsicRow, timesNumeraire } from '../rows';
import { ValueTable } from '../value-table';
import { inShortPeriods } from './periods';

const NODES = 24;
/** About how many pieces of a table come near their tolerance. */
const PIECES = 6;
/** A table reaches this share of the spot beyond the paths, so that it has a width even with no volatility. */
const LEAST_SPAN = 1e-4;
/** In the logarithm of the price, a piece is at most this wide: 24 nodes then fit an exponential to rounding. */
const WIDEST_PIECE = 6;
/** The exercise region is sought this many deviations beyond the spot and the strike, for the plots. */
const REGION_MARGIN = 4;

class BermudanInduction {
  /** Each exercise date with the states in which to exercise, from the last back. */
  readonly regions: { time: number; spans: Interval[] }[] = [];
  private readonly problem: GaussianProblem;
  private readonly strike: number;
  private readonly envelope: Envelope;
  private readonly events: Event[];
  private readonly tolerance: number;
  private time: number;
  private value!: ValueTable;
  private features: Feature[];
  /** The value at a price of zero. */
  private atZero: number;
  /** The error in today's value, and in its two derivatives in the state. */
  private readonly error = [0, 0, 0];

  constructor(problem: GaussianProblem, maturity: number, strike: number, envelope: Envelope) {
    const { model, contract } = problem;
    this.problem = problem;
    this.strike = strike;
    this.envelope = envelope;
    this.events = eventsUpTo(inShortPeriods({ ...problem, maturities: [maturity] }), maturity);
    this.tolerance = toleranceOf(problem, 'barrier') / (PIECES * (this.events.length + model.dividends.length + 1));
    this.time = maturity;
    this.features = [{ at: model.state(strike, maturity), scale: 0 }];
    this.atZero = this.paidAtZero();
    this.tabulate(
      envelope.after(maturity),
      (state) => paidAt(contract.payoff, model.underlying(state, maturity), strike) * model.deflator(state, maturity),
    );
    for (let i = this.events.length - 1; i > 0; i--) {
      const { time, dividend, isExerciseDate } = this.events[i];
      problem.progress?.(1 - i / this.events.length);
      if (time < this.time) this.stepBack(time);
      if (isExerciseDate && time < maturity) this.exercise();
      if (dividend) this.crossDividend({ ...dividend, time });
    }
  }

  /** The value of holding today from a state, or a derivative in that state. */
  today(start: number, order: number): { value: number; error: number } {
    const { growth, shift, variance } = this.problem.transitions.between(0, this.time);
    const value = growth ** order * this.value.expectation(growth * start + shift, Math.sqrt(variance), order);
    const rounding =
      10 * ROUNDING * (this.problem.size + Math.abs(this.value.at(start))) * (growth / Math.sqrt(variance)) ** order;
    return { value, error: this.error[order] + rounding };
  }

  /** Adds today's exercise region. It uses up the last period, so `today` cannot be called afterwards. */
  exerciseToday(): void {
    this.stepBack(0);
    this.exercise();
  }

  private paidAtZero(): number {
    const { model, contract } = this.problem;
    return paidAt(contract.payoff, 0, this.strike) * model.deflator(model.start, this.time);
  }

  private setValue(table: Piecewise): void {
    const { floor, tilt } = this.problem.model;
    this.value =
      floor && table.from === 0
        ? new ValueTable(table, tilt, 'floor', 'level', this.atZero)
        : new ValueTable(table, tilt, 'level', 'level');
  }

  private tabulate(bands: Bands, valueAt: (state: number) => number): void {
    const { model, transitions } = this.problem;
    const pad = LEAST_SPAN * stateUnit(model);
    const { fitted, error } = fitPiecewise({
      from: Math.max(bands.range[0] - pad, lowestState(model, this.time)),
      to: bands.range[1] + pad,
      size: NODES,
      features: this.features,
      widest: WIDEST_PIECE / model.tilt,
      valuesInto: (states, [out]) => states.forEach((state, j) => (out[j] = valueAt(state))),
      weight: (from, to) => bands.chance(from, to),
      tolerance: [this.tolerance],
    });
    this.setValue(fitted);
    // An error in the table reaches a Greek through the density's slope in today's state: about two over its deviation.
    const steepness = (2 * transitions.between(0, this.time).growth) / bands.deviation;
    for (let order = 0; order < 3; order++) this.error[order] += error[0] * steepness ** order;
  }

  private stepBack(time: number): void {
    const { growth, shift, variance } = this.problem.transitions.between(time, this.time - time);
    const [later, deviation] = [this.value, Math.sqrt(variance)];
    this.features = essential(
      this.features.map(({ at, scale }) => ({
        at: (at - shift) / growth,
        scale: Math.hypot(scale, deviation) / growth,
      })),
    );
    this.time = time;
    this.tabulate(
      this.envelope.after(time),
      (state) => later.expectations(growth * state + shift, deviation, false)[0],
    );
  }

  private exercise(): void {
    const { model, contract } = this.problem;
    const { time, strike } = this;
    const { table } = this.value;
    const payoff = (state: number): number =>
      amountOf(contract.payoff, model.underlying(state, time), strike) * model.deflator(state, time);
    // Exercise must gain more than the table's error, or noise would make many tiny regions where the two values tie.
    const advantage = (state: number): number =>
      payoff(state) * (1 - 100 * ROUNDING) - table.at(state) - this.tolerance;
    const spans = positiveParts(advantage, [table.from, ...table.pieces.flatMap((piece) => piece.points()), table.to]);
    const pieces: Piece[] = [];
    let done = table.from;
    for (const [low, high] of spans) {
      pieces.push(...table.between(done, low).pieces);
      const ends = linspace(low, high, 1 + Math.max(1, Math.ceil(((high - low) * model.tilt) / WIDEST_PIECE)));
      for (let n = 1; n < ends.length; n++)
        pieces.push(new Piece(ends[n - 1], ends[n], [mapNumbers(nodesOn(ends[n - 1], ends[n], NODES), payoff)]));
      done = high;
    }
    const edges = spans.flat().filter((edge) => edge > table.from && edge < table.to);
    const isHeld = ({ at }: Feature): boolean => !spans.some(([low, high]) => low < at && at < high);
    this.features = [...this.features.filter(isHeld), ...edges.map((at) => ({ at, scale: 0 }))];
    this.atZero = Math.max(this.atZero, this.paidAtZero());
    this.error[0] += this.tolerance;
    this.setValue(new Piecewise([...pieces, ...table.between(done, table.to).pieces], 1));
    const open = (edge: number): number => (edge === table.to ? Infinity : edge === table.from ? -Infinity : edge);
    this.regions.push({ time, spans: spans.map(([low, high]) => [open(low), open(high)]) });
  }

  /** From just after a dividend to just before it. */
  private crossDividend(dividend: Dividend): void {
    const { model } = this.problem;
    const { time, value: after } = this;
    this.features = featuresBefore(model, dividend, this.features);
    this.tabulate(this.envelope.before(time), (state) =>
      model.positiveBecause && exDividend(model, dividend, model.underlying(state, time)) === 0
        ? this.atZero
        : after.at(stateAfter(model, dividend, state)),
    );
  }
}

export function bermudanRow(problem: GaussianProblem, maturity: number): Row {
  const { model, strikes, orders, timeline } = problem;
  const row = emptyRow(problem);
  const highest = strikes[strikes.length - 1];
  const scales = scalesUpTo(problem, maturity);
  // If prices scale, a lower strike is the highest strike with a higher spot, so the table must reach those spots.
  const envelope = new Envelope(problem, maturity, [0, scales ? Math.log(highest / strikes[0]) : 0]);
  const shared = scales ? new BermudanInduction(problem, maturity, highest, envelope) : undefined;
  inParts(problem, strikes, (part, strike, k) => {
    const solved = shared ?? new BermudanInduction(part, maturity, strike, envelope);
    const ratio = shared ? strike / highest : 1;
    for (let order = 0; order < orders; order++) {
      const { value, error } = solved.today(model.start - Math.log(ratio), order);
      row.value[order][k] = ratio * value;
      row.error[order][k] = ratio * error;
    }
  });
  timesNumeraire(row, model, model.start);
  const intrinsic = intrinsicRow(problem).value;
  strikes.forEach((_, k) => {
    if (!timeline[0].isExerciseDate || intrinsic[0][k] <= Math.max(row.value[0][k], 0)) return;
    for (let order = 0; order < orders; order++) row.value[order][k] = intrinsic[order][k];
  });
  return row;
}

/** For a problem with one strike and maturity: each exercise date before expiry, with the states in which to exercise. */
export function bermudanEdges(problem: GaussianProblem): BermudanInduction['regions'] {
  const { model, transitions } = problem;
  const [[strike], [maturity]] = [problem.strikes, problem.maturities];
  // An edge is wanted also where no path from the spot goes.
  const offset = model.state(strike, maturity) - model.start;
  const room = REGION_MARGIN * Math.sqrt(transitions.between(0, maturity).variance);
  const envelope = new Envelope(problem, maturity, [Math.min(offset, 0) - room, Math.max(offset, 0) + room]);
  const induction = new BermudanInduction(problem, maturity, strike, envelope);
  if (problem.timeline[0].isExerciseDate) induction.exerciseToday();
  return induction.regions.toReversed();
}
