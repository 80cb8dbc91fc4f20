// Time is cut into periods, and each has one mesh. A period ends where a barrier jumps, is switched on or off or crosses
// a kink of the variance, and where the kinks change. It is halved until little moves within it.
import type { Event } from '../../contracts/timeline';
import { cumDividend, exDividend } from '../../models/dividend';
import type { Model } from '../../models/model';
import type { Interval } from '../../numerics/interval';
import { bisect } from '../../numerics/roots';
import { clamp, countBelow, sortedUnique } from '../../numerics/vector';
import type { Bulk } from './paths';
import type { Schedule } from './schedule';

/** A barrier that is watched throughout a period, as a price. */
export interface Boundary {
  side: 1 | -1;
  at(t: number): number;
  speed(t: number): number;
}

/** Between these prices the solution may change within `width`, or within as much more as the volatility is higher there. */
export interface Feature {
  low: number;
  high: number;
  width: number;
}

export interface Period {
  from: number;
  to: number;
  bulks: Bulk[];
  /** The paths count as having this much variance at least, since they will by the time that it matters. */
  leastVariance: number;
  /** A price among the paths, and their standard deviation about it. Widths are for the volatility at this price. */
  centre: number;
  width: number;
  /** The speed of a mesh that follows the paths. Otherwise it is zero. */
  speed: number;
  /** Those within reach, the lower one first. They end the mesh, unless the option lives on beyond them. */
  boundaries: Boundary[];
  endsAtBoundaries: boolean;
  kinks: readonly number[];
  features: Feature[];
}

/** Within a period, in widths: how far the paths' centre or a date's barrier may move, and how far a watched barrier. */
const MOST_TRAVEL = { centre: 4, boundary: 2 };
/** A period with dates inside it is cut at one if the paths widen by more than this factor. */
const MOST_WIDENING = 4;
/** As a share of the pass. Where a period this short still moves too much, the error estimate says what that costs. */
const SHORTEST = 2 ** -11;

/** As a share of the variance so far. */
const SOON = 0.1;

/** What a mesh must put edges on, if it reaches them. */
interface Lines {
  watched: Boundary[];
  kinks: readonly number[];
}

const spanOf = (values: readonly number[]): Interval => [
  values.reduce((least, value) => Math.min(least, value)),
  values.reduce((most, value) => Math.max(most, value)),
];
const lengthOf = ([low, high]: Interval): number => high - low;

/** The prices that paths reach during a period, as its mesh sees them at the start. */
export function reachIn({ paths }: Schedule, period: Period, deviations: number): Interval {
  const { from, bulks, leastVariance, speed } = period;
  let [low, high] = [Infinity, -Infinity];
  for (const bulk of bulks) {
    const reach = paths.reachOf(bulk, deviations, leastVariance);
    low = Math.min(low, reach[0] - speed * (bulk.time - from));
    high = Math.max(high, reach[1] - speed * (bulk.time - from));
  }
  return [low, high];
}

/** The jumps and kinks that the dates in and beside a period leave: at each barrier, and a dividend away from it. */
function featuresOfDates(schedule: Schedule, { from, to, centre }: Period): Feature[] {
  const { model, walls } = schedule.problem;
  const slope = model.underlyingSlopes(centre, from)[0];
  const features: Feature[] = [];
  const add = (index: number, price: number, width: number): void => {
    const { low, high, width: least } = features[index] ?? { low: price, high: price, width };
    features[index] = { low: Math.min(low, price), high: Math.max(high, price), width: Math.min(least, width) };
  };
  for (let n = Math.max(1, schedule.roughUpTo(from)); n < schedule.rough.length; n++) {
    const { time, levels = [], dividend } = schedule.rough[n];
    // The forward pass meets a date's jump after the date, and the backward pass before it.
    const { isBackward } = schedule;
    if (isBackward ? time <= from : time >= to) {
      if (isBackward) continue;
      break;
    }
    const noise = isBackward
      ? schedule.noiseBetween(Math.min(Math.max(schedule.rough[n - 1].time, schedule.readBefore(time)), to), time)
      : schedule.noiseBetween(time, Math.max(schedule.cutAfter(time), from));
    const width = slope * Math.sqrt(noise);
    [...levels, ...(dividend && model.floor ? [0] : [])].forEach((level, i) => {
      const index = 2 * (i < levels.length ? i : walls.length);
      add(index, level, width);
      if (dividend)
        add(index + 1, isBackward ? cumDividend(dividend, level) : exDividend(model, dividend, level), width);
    });
    if (time >= to) break;
  }
  return features.flat();
}

/** A period on a mesh that stands still, and how many times too much moves within it. */
function stillPeriod(schedule: Schedule, from: number, to: number, { watched, kinks }: Lines): [Period, number] {
  const { paths, problem } = schedule;
  const { model, contract } = problem;
  const bulks = paths.between(from, to);
  const cut = paths.at(schedule.cutAfter(from));
  const byCut = cut.variance * Math.min(1, (bulks[0].growth / cut.growth) ** 2 || 1);
  const leastVariance = Math.max(byCut, schedule.view.leastVariance);
  const endsAtBoundaries = !contract.knockIn;
  const widthAt = (price: number, bulk: Bulk): number =>
    model.underlyingSlopes(price, bulk.time)[0] * paths.deviationOf(bulk, leastVariance);
  const reaches =
    watched.length > 0 ? bulks.map((bulk) => paths.reachOf(bulk, schedule.view.deviations, leastVariance)) : [];
  const boundaries = watched.filter(({ side, at }) =>
    reaches.some((reach, n) => side * (reach[(side + 1) / 2] - at(bulks[n].time)) > 0),
  );
  // Once the centre has crossed a barrier, the paths that are left stay next to it.
  const centres = bulks.map((bulk) =>
    (endsAtBoundaries ? boundaries : []).reduce(
      (price, { side, at }) => side * Math.min(side * price, side * at(bulk.time)),
      paths.centreOf(bulk),
    ),
  );
  const centre = centres[centres.length >> 1];
  const [least, most] = spanOf(bulks.map((bulk) => widthAt(centre, bulk)));
  const [low, high] = spanOf(centres);
  const inWidths = ([lowest, highest]: Interval): number =>
    (highest - lowest) / (least * (model.coordinate === 'price' ? 1 : (lowest + highest) / (2 * centre)));
  const excess = Math.max(
    inWidths([low, high]) / MOST_TRAVEL.centre,
    ...boundaries.map(({ at }) => inWidths(spanOf(bulks.map(({ time }) => at(time)))) / MOST_TRAVEL.boundary),
  );
  const width = least * Math.max(1, excess);
  const period = { from, to, bulks, leastVariance, centre, width, speed: 0, boundaries, endsAtBoundaries, kinks };
  const dates = featuresOfDates(schedule, { ...period, features: [] });
  const hasDates = schedule.cutAfter(from) < to;
  const forDates = dates.map(
    (date) => (inWidths([date.low, date.high]) * (least / date.width)) / MOST_TRAVEL.centre || 0,
  );
  return [
    { ...period, features: [{ low, high, width }, ...dates] },
    hasDates ? Math.max(excess, most / least / MOST_WIDENING, ...forDates) : excess,
  ];
}

/** The same period on a mesh that follows the paths, if they move evenly and meet nothing that stands still. */
function following(schedule: Schedule, still: Period): Period | undefined {
  const { paths, problem } = schedule;
  const { from, to, bulks, boundaries, kinks, features, leastVariance } = still;
  const [start, end] = [paths.centreOf(bulks[0]), paths.centreOf(bulks[bulks.length - 1])];
  const speed = (end - start) / (to - from);
  const [low, high] = spanOf(bulks.map((bulk) => paths.centreOf(bulk) - speed * (bulk.time - from)));
  const width = problem.model.underlyingSlopes(start, from)[0] * paths.deviationOf(bulks[0], leastVariance);
  const [lowest, highest] = reachIn(schedule, still, schedule.view.deviations);
  const period = { ...still, centre: start, width, speed, kinks: [], features: [{ low, high, width }] };
  const isClear =
    boundaries.length === 0 &&
    kinks.every((kink) => kink < lowest || kink > highest) &&
    features.slice(1).every((date) => date.high < lowest || date.low > highest) &&
    (!problem.model.positiveBecause ||
      reachIn(schedule, period, schedule.view.deviations)[0] + Math.min(0, end - start) > 0);
  return isClear && high - low <= MOST_TRAVEL.boundary * width ? period : undefined;
}

/** A time at which a barrier crosses a kink, if it does. */
function crossingIn({ from, to, bulks, boundaries, kinks }: Period): number | undefined {
  // The period may begin or end on a crossing.
  const inset = 1e-6 * (to - from);
  const times = kinks.length > 0 ? bulks.map(({ time }) => clamp(time, from + inset, to - inset)) : [];
  for (const { at } of boundaries) {
    const isAsFirst = (t: number): boolean => countBelow(kinks, at(t)) === countBelow(kinks, at(times[0]));
    const beyond = times.find((t) => !isAsFirst(t));
    if (beyond !== undefined) return bisect(isAsFirst, times[0], beyond, 44);
  }
  return undefined;
}

function periodsBetween(schedule: Schedule, from: number, to: number, lines: Lines): Period[] {
  const [period, excess] = stillPeriod(schedule, from, to, lines);
  const middle = (from + to) / 2;
  const cutAt = (time: number): Period[] => [
    ...periodsBetween(schedule, from, time, lines),
    ...periodsBetween(schedule, time, to, lines),
  ];
  const date = [schedule.cutAfter(middle), schedule.cutAfter(from)].find((time) => time < to);
  const mayHalve = to - from > SHORTEST * schedule.end;
  if (excess > 1) {
    const moving = schedule.view.spots ? undefined : following(schedule, period);
    if (moving && date === undefined) return [moving];
    if (date !== undefined || mayHalve) return cutAt(date ?? middle);
  }
  const crossing = mayHalve ? crossingIn(period) : undefined;
  return crossing === undefined ? [period] : cutAt(crossing);
}

/** The model's kinks. The density takes a while to lose those of the slice before, so they stay until a cut that comes soon. */
function kinksOf(schedule: Schedule): NonNullable<Model['kinks']> {
  const { model } = schedule.problem;
  const all = model.kinks ?? [{ until: Infinity, prices: [] }];
  return all.flatMap((own, i) => {
    const { until: change, prices } = all[i - 1] ?? { until: Infinity, prices: [] };
    if (change >= schedule.end || schedule.isBackward) return [own];
    const cut = schedule.cutAfter(change);
    if (cut > own.until || schedule.noiseBetween(change, cut) > SOON * schedule.noiseBetween(0, cut)) return [own];
    return [{ until: cut, prices: sortedUnique([...prices, ...own.prices]) }, own];
  });
}

export function periodsOf(schedule: Schedule): Period[] {
  const { events, end, problem } = schedule;
  const walls = problem.walls.toSorted((a, b) => a.side - b.side);
  const jumps = ({ isWatched, levels, stepFree: [after] }: Event): boolean =>
    isWatched && problem.walls.some(({ barrier }, i) => Math.abs(barrier.value(after) / levels![i] - 1) > 1e-11);
  const firsts = events.flatMap((event, n) =>
    n === 0 || (event.time < end && (event.isWatched !== events[n - 1].isWatched || jumps(event))) ? n : [],
  );
  const kinks = kinksOf(schedule);
  return firsts.flatMap((first, n) => {
    const [{ time: from, isWatched, stepFree }, next] = [events[first], firsts[n + 1] ?? events.length];
    const to = n + 1 < firsts.length ? events[next].time : end;
    const last = events.slice(first, next).findLast(({ time }) => time < to)!;
    const within = (t: number): number => clamp(t, stepFree[0], last.stepFree[1]);
    const watched = (isWatched ? walls : []).map(({ side, barrier }) => ({
      side,
      at: (t: number) => barrier.value(within(t)),
      speed: (t: number) => barrier.slope(within(t)),
    }));
    return kinks.flatMap(({ until, prices }, i) => {
      const [start, stop] = [Math.max(from, kinks[i - 1]?.until ?? 0), Math.min(to, until)];
      return start < stop ? periodsBetween(schedule, start, stop, { watched, kinks: prices }) : [];
    });
  });
}

/** How far the paths and the barriers move across the mesh between two times, in widths. */
export function travelIn({ paths, problem }: Schedule, period: Period, from: number, to: number): number {
  const { speed, boundaries, centre, width, features } = period;
  const [start, end] = [paths.centreOf(paths.after(from)), paths.centreOf(paths.at(to))];
  const scale = (price: number): number => width * (problem.model.coordinate === 'price' ? 1 : price / centre);
  const ofCentre = Math.min(Math.abs(end - start - speed * (to - from)), lengthOf([features[0].low, features[0].high]));
  return boundaries.reduce(
    (sum, { at }) => sum + Math.abs(at(to) - at(from)) / scale(Math.max(at(to), at(from))),
    ofCentre / scale(Math.max(start, end)),
  );
}
