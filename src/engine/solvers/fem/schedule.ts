// The times that matter to a pass from today to its last maturity.
import { isExercisable } from '../../contracts/contract';
import { type Event, eventsUpTo } from '../../contracts/timeline';
import { justAfter, justBefore } from '../../curves/curve';
import type { Interval } from '../../numerics/interval';
import { countBelow, sortedUnique } from '../../numerics/vector';
import type { Problem } from '../problem';
import { Paths, PathsFromRange } from './paths';

/** How far from the paths' mean the solution is wanted: so many deviations, of a variance that is never below this. */
export interface View {
  deviations: number;
  leastVariance: number;
  /** Increasing times that a backward pass must stop at. To give them is to ask for that pass, whatever the contract. */
  times?: readonly number[];
  /** The range of prices over which the value is read at those times. */
  spots?: Interval;
}

/** A barrier further away than this is never hit, to rounding. */
export const FROM_THE_SPOT: View = { deviations: 7.5, leastVariance: 0 };

export class Schedule {
  readonly problem: Problem;
  readonly view: View;
  readonly end: number;
  readonly isBackward: boolean;
  /** In order, from today's; and by time. */
  readonly events: Event[];
  readonly eventAt: ReadonlyMap<number, Event>;
  /** The times that steps must land on, from today to the end. */
  readonly stops: number[];
  /** The events that leave a jump or a kink, with today's, when all the paths are at one price. */
  readonly rough: Event[];
  readonly paths: Paths;
  private readonly roughTimes: number[];
  private readonly cuts: number[];

  constructor(problem: Problem, view = FROM_THE_SPOT) {
    const { model, contract, maturities, breaks } = problem;
    this.problem = problem;
    this.view = view;
    this.end = maturities[maturities.length - 1];
    this.events = eventsUpTo(problem.timeline, this.end);
    this.eventAt = new Map(this.events.map((event) => [event.time, event]));
    this.isBackward = isExercisable(contract) || view.times !== undefined;
    const inside = [...breaks, ...(view.times ?? [])].filter((t) => t < this.end);
    this.stops = sortedUnique([...this.eventAt.keys(), ...maturities, ...inside]);
    // A dividend makes a put worth more, so nobody exercises one just before it. It leaves a kink at zero, though.
    const dropIsRough = isExercisable(contract) ? contract.exercisesEarly && contract.payoff.sign > 0 : model.floor;
    this.rough = this.events.filter(
      ({ time, levels, dividend, isExerciseDate }) =>
        time === 0 || levels || isExerciseDate || (dividend && dropIsRough),
    );
    this.roughTimes = this.rough.map(({ time }) => time);
    this.cuts = sortedUnique([...this.roughTimes, ...maturities]);
    const upToEnd = { ...problem, timeline: this.events };
    this.paths = view.spots ? new PathsFromRange(upToEnd, this.stops, view.spots) : new Paths(upToEnd, this.stops);
  }

  /** The last time before another at which the value is read. That is today, unless it is read over a range of prices. */
  readBefore(time: number): number {
    const { spots, times = [] } = this.view;
    return (spots && times[countBelow(times, time) - 1]) || 0;
  }

  /** The first maturity or rough event after a time. The solution must be resolved by then, and need not be before. */
  cutAfter(time: number): number {
    const next = countBelow(this.cuts, time);
    return this.cuts[this.cuts[next] === time ? next + 1 : next] ?? this.end;
  }

  /** The place in `rough` of the last such event at or before a time. */
  roughUpTo(time: number): number {
    const next = countBelow(this.roughTimes, time);
    return this.roughTimes[next] === time ? next : next - 1;
  }

  /** Two times, and the stops between them. */
  stopsBetween(from: number, to: number): number[] {
    const inside = this.stops.slice(countBelow(this.stops, from), countBelow(this.stops, to));
    return inside[0] === from ? [...inside, to] : [from, ...inside, to];
  }

  /** Whether the equation stays the same from one stop to the next, so that even steps can share a matrix. */
  isSteady(from: number, to: number): boolean {
    const { coordinate, curves } = this.problem.model;
    const isFlat = ([low, high]: Interval): boolean => low === high;
    return coordinate !== 'rate' && curves.every(({ bounds }) => isFlat(bounds(justAfter(from), justBefore(to))));
  }

  /** The variance of the noise between two times. */
  noiseBetween(from: number, to: number): number {
    return Math.max(this.paths.at(to).clock - this.paths.at(from).clock, Number.MIN_VALUE);
  }
}
