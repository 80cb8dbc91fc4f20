// A solve's grids. Time is cut into stretches at each dividend, and wherever the watching of a barrier begins, ends or
// steps. Each stretch has a grid of its own, since its ends jump there. So has a run of close dates (close-dates.ts).
import { type Event, eventsUpTo } from '../../contracts/timeline';
import { countBelow, sortedUnique } from '../../numerics/vector';
import { SAME_DATE } from '../../scenario/schedules';
import { type Problem, wallsAfter } from '../problem';
import { isCloseDate, boundaryLayersAtDates } from './close-dates';
import { type Start, frameOn, isNextToBarrier, startAfter, startToday } from './frame';
import { boundaryLayersOf } from './boundary-layers';
import { clustersOf, layerClusters, meshOf } from './mesh';
import type { Grid } from './stepper';
import { type Schedule, between, scaled, timeGrid } from './times';

/** The grid of each stretch in turn, with the given number of intervals, and `refinement` times the schedule's steps. */
export type GridFamily = (intervals: number, refinement: number) => Grid[];

/** Steps between two events, at least: each leaves a jump or a kink to be smoothed. */
const STEPS_PER_PERIOD = 8;

interface Options {
  /** The end of the schedule at which the solution is rough. */
  rough: 'start' | 'end';
  firstMaturity: number;
  room?: Start['room'];
}

/** Grids that differ only in their resolution, so that their results can be compared and extrapolated. */
export function gridFamily(problem: Problem, plan: Schedule, { rough, firstMaturity, room }: Options): GridFamily {
  const { model } = problem;
  const graded = problem.contract.exercisesEarly;
  const end = plan.stops[plan.stops.length - 1];
  const all = eventsUpTo(problem.timeline, end);
  const events = new Map(all.map((event) => [event.time, event]));
  const isClose = (i: number): boolean => isCloseDate(all, i, end);
  const changesGrid = ({ dividend, isWatched }: Event, i: number): boolean =>
    dividend !== undefined || isWatched || all[i - 1].isWatched || isClose(i) !== isClose(i + 1);
  const isFirst = (event: Event, i: number): boolean => i === 0 || (event.time < end && changesGrid(event, i));
  const closeDates = all.filter((_, i) => isClose(i));
  const firsts = all.filter(isFirst);
  const timing = { graded, events: new Set(events.keys()) };
  let start = startToday(model, timeGrid(plan, { rough, graded }).times, firstMaturity, room);

  const stretches = firsts.map((first, i) => {
    const [own, walls, from] = [
      between(plan, first.time, firsts[i + 1]?.time ?? end),
      wallsAfter(problem, first),
      start,
    ];
    const { times } = timeGrid(own, { rough, ...timing });
    const outline = frameOn(model, times, walls, from);
    const broad = clustersOf(outline, times);
    const dates = closeDates.filter(({ time }) => time > first.time && time <= times[times.length - 1]);
    const layers = [...boundaryLayersOf(model, outline, times), ...boundaryLayersAtDates(model, outline, times, dates)];
    const thin = layerClusters(layers, broad);
    // The tiny intervals in a boundary layer or next to a barrier ring after each turn of a curve, and the spot may lie among them.
    const mayRing = thin.length > 0 || (i === 0 && isNextToBarrier(outline[0]));
    start = startAfter(model, times, from, firsts[i + 1]?.dividend);
    return (intervals: number, refinement: number): Grid => {
      const time = timeGrid(scaled(own, refinement), { rough: mayRing ? 'both' : rough, ...timing });
      return {
        ...time,
        events,
        hasCloseDates: dates.length > 0,
        frame: frameOn(model, time.times, walls, from),
        mesh: meshOf([...broad, ...thin], intervals),
      };
    };
  });
  return (intervals, refinement) => stretches.map((grid) => grid(intervals, refinement));
}

/** The times that steps must land on. A knot within rounding of an event gives way to it. */
export function stopsUpTo({ breaks, timeline }: Problem, maturity: number): number[] {
  const dates = eventsUpTo(timeline, maturity).map(({ time }) => time);
  const isApart = (t: number): boolean => !(dates[Math.max(1, countBelow(dates, t - SAME_DATE))] <= t + SAME_DATE);
  return sortedUnique([...breaks.filter((t) => t < maturity && isApart(t)), ...dates.slice(1), maturity]);
}

/** The fewest steps between two stops that give each period before an event, and the last, its share. */
export function stepsForEvents({ timeline }: Problem, maturity: number): (from: number, to: number) => number {
  const ends = sortedUnique([...eventsUpTo(timeline, maturity).map(({ time }) => time), maturity]);
  return (from, to) => {
    const period = countBelow(ends, to);
    return ends.length > 2 ? (STEPS_PER_PERIOD * (to - from)) / (ends[period] - ends[period - 1]) : 0;
  };
}
