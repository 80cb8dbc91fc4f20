// One list of the dates on which something happens, from the contract's schedules and the model's dividends. Between two
// of them the price diffuses, and the barriers are either watched throughout or not at all.
import { jumpsOf } from '../curves/check';
import { type Curve, justAfter } from '../curves/curve';
import { type Dividend, followedBy } from '../models/dividend';
import { countBelow } from '../numerics/vector';
import { SAME_DATE, datesUpTo } from '../scenario/schedules';
import type { Contract } from './contract';

/**
 * On one date, in this order: an American holder may exercise; the dividend drops the price; the barriers are looked at;
 * a Bermudan holder may exercise, or the option expires.
 */
export interface Event {
  time: number;
  dividend?: Dividend;
  /** If the barriers are looked at, which is to be tested at this instant: their prices, in the contract's order. */
  levels?: number[];
  isExerciseDate: boolean;
  /** Whether the barriers are watched, which is to be tested at every instant, from here to the next event. */
  isWatched: boolean;
  /** The interval after this event in which no barrier steps. */
  stepFree: [from: number, to: number];
}

/** The first event is today, and none is later than the last maturity. */
export type Timeline = readonly Event[];

interface Mark {
  time: number;
  what: 'today' | 'watch' | 'exercise' | 'step' | 'open' | 'close' | Dividend;
}

interface Sources {
  contract: Contract;
  barriers: readonly Curve[];
  dividends: readonly Dividend[];
  /** Increasing. */
  maturities: readonly number[];
}

function marksOf({ contract: { monitoring, exerciseDates }, barriers, dividends }: Sources, horizon: number): Mark[] {
  const marks: Mark[] = [{ time: 0, what: 'today' }];
  const add = (times: readonly number[], what: Mark['what']): void =>
    times.forEach((time) => marks.push({ time, what }));
  if (exerciseDates) add(datesUpTo(exerciseDates, horizon, 'option.exercise'), 'exercise');
  if (!monitoring) add(barriers.length > 0 ? [0] : [], 'open');
  else if (!('windows' in monitoring)) add(datesUpTo(monitoring, horizon, 'option.monitoring'), 'watch');
  else
    for (const [from, to] of monitoring.windows) marks.push({ time: from, what: 'open' }, { time: to, what: 'close' });
  for (const barrier of barriers) add(jumpsOf(barrier, horizon + SAME_DATE), 'step');
  // However soon a dividend comes, today's price still holds it.
  for (const dividend of dividends) marks.push({ time: Math.max(dividend.time, 2 * SAME_DATE), what: dividend });
  return marks.filter(({ time }) => time <= horizon + SAME_DATE).sort((a, b) => a.time - b.time);
}

function onMaturity(time: number, maturities: readonly number[]): number {
  const nearest = maturities[countBelow(maturities, time - SAME_DATE)];
  return time > 0 && nearest <= time + SAME_DATE ? nearest : time;
}

export function timelineOf(sources: Sources): Timeline {
  const { barriers, maturities } = sources;
  const horizon = maturities[maturities.length - 1];
  const marks = marksOf(sources, horizon);
  const events: Event[] = [];
  for (let next = 0, open = 0; next < marks.length;) {
    const first = marks[next].time;
    const wasWatched = open > 0;
    const together: Mark['what'][] = [];
    for (; next < marks.length && marks[next].time <= first + SAME_DATE; next++) together.push(marks[next].what);
    for (const what of together) open += Number(what === 'open') - Number(what === 'close');
    const drops = together.filter((what) => typeof what === 'object');
    const isLookedAt = wasWatched || together.includes('open') || together.includes('watch');
    const event: Event = {
      time: onMaturity(first, maturities),
      dividend: drops.length > 0 ? drops.reduce(followedBy) : undefined,
      // A stepped barrier still has its old level on the date of a step.
      levels: isLookedAt ? barriers.map((barrier) => barrier.value(first)) : undefined,
      isExerciseDate: together.includes('exercise'),
      isWatched: open > 0,
      stepFree: [justAfter(marks[next - 1].time), Infinity],
    };
    const changesWatch = event.isWatched !== wasWatched || (event.isWatched && together.includes('step'));
    // A date is kept if it acts on the value. One that only shapes what comes later is of no use on the last maturity.
    const acts = event.dividend || (isLookedAt && !wasWatched);
    const shapesLater = event.time < horizon && (changesWatch || event.isExerciseDate);
    if (events.length > 0) events[events.length - 1].stepFree[1] = acts || changesWatch ? first : Infinity;
    if (events.length === 0 || acts || shapesLater) events.push(event);
  }
  return events;
}

/** The events that an option of this maturity lives to see. One within rounding of it is moved onto it. */
export function eventsUpTo(timeline: Timeline, maturity: number): Event[] {
  return timeline
    .filter(({ time }) => time <= maturity + SAME_DATE)
    .map((event) => (event.time > 0 && event.time >= maturity - SAME_DATE ? { ...event, time: maturity } : event));
}

/** The timeline of the same option with no barrier. It keeps the dates on which anything else happens. */
export const withoutBarriers = (timeline: Timeline): Timeline =>
  timeline
    .filter(({ time, dividend, isExerciseDate }) => time === 0 || dividend || isExerciseDate)
    .map((event) => ({ ...event, levels: undefined, isWatched: false }));

export function isWatchedAt(timeline: Timeline, time: number): boolean {
  const last = timeline.findLast((event) => event.time <= time + SAME_DATE)!;
  return last.time >= time - SAME_DATE ? last.levels !== undefined : last.isWatched;
}

export const dividendsUpTo = (timeline: Timeline, maturity: number): Dividend[] =>
  timeline.length === 1
    ? []
    : eventsUpTo(timeline, maturity).flatMap(({ time, dividend }) => (dividend ? { ...dividend, time } : []));
