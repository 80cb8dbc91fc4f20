// The spots and times at which a position is drawn.
import { contractOf } from '../../contracts/contract';
import { sampleCurve } from '../../curves/sample';
import type { Interval } from '../../numerics/interval';
import { roundStep } from '../../numerics/round';
import { clamp, linspace, sortedUnique, tabulate } from '../../numerics/vector';
import type { Book } from '../../position/book';
import { buildProblem } from '../../pricing/build-problem';
import { reportingFailure } from '../../pricing/failure';
import { modelUpTo, scenarioOfLeg } from '../../pricing/legs';
import { hasFloor } from '../../scenario/dynamics';
import { isOptionLeg } from '../../scenario/position';
import { SAME_DATE, datesUpTo } from '../../scenario/schedules';
import type { OptionLeg } from '../../scenario/types';
import { quantilesByElements } from '../../solvers/fem';

/** About how many steps there are in time and across the range of prices. */
const STEPS = { times: 50, spots: 70 };
/** A sketch must keep up with a drag, so its options share this many steps in time. */
const IN_SKETCH = { all: 80, fewest: 10 };
/** The fan's lines: the median, and the bands that hold half and nine tenths of the paths. */
const FAN_CHANCES = [0.05, 0.25, 0.5, 0.75, 0.95];
/** As shares of the range: the room beyond the fan or a strike, and how far out a strike or barrier is still shown. */
const [MARGIN, IN_SIGHT] = [0.12, 1];
/** A value may jump at a barrier or a strike, so it is also taken this share of the range to each side of one. */
const BESIDE = 1e-9;
/** Distances beyond the range, as multiples of it, at which the value is taken to see where it is heading. */
const BEYOND = [0.1, 0.25, 0.5, 1, 2];
/** Only so many legs have their own dates and levels among the times and spots. */
const MOST_LEGS = 24;
/** More watch dates or dividends than this are left to fall between the times. */
const MOST_DATES = 24;
const DAY = 1 / 365;

/** Without the rounding that a multiple of a round step picks up. */
const tidy = (value: number): number => Number(value.toPrecision(12));

export const expiriesOf = ({ legs }: Book): number[] =>
  sortedUnique(legs.flatMap((leg) => ('maturity' in leg ? leg.maturity : [])));

/** The last expiry; a year if nothing expires; and never as late as a bond's own maturity. */
export function horizonOf(book: Book): number {
  const { model } = book.scenario;
  const last = Math.max(expiriesOf(book).at(-1) ?? 1, 0) || DAY;
  return model.kind === 'hull-white' && last >= model.bondMaturity ? 0.9 * model.bondMaturity : last;
}

/** Those of all the legs, if there are few. */
function watchDatesOf({ legs }: Book): number[] {
  const dates = legs.filter(isOptionLeg).flatMap(({ option, maturity }) => {
    const { monitoring } = contractOf(option);
    return monitoring && !('windows' in monitoring) ? datesUpTo(monitoring, maturity, '').slice(0, MOST_DATES + 1) : [];
  });
  const distinct = sortedUnique(dates);
  return distinct.length <= MOST_DATES ? distinct : [];
}

/** Round steps, or whole days if the scenario has dates; and every expiry, dividend and watch date. */
export function timesOf(book: Book, horizon: number, isSketch: boolean): number[] {
  const { scenario, legs } = book;
  const steps = isSketch
    ? clamp(IN_SKETCH.all / legs.filter(isOptionLeg).length, IN_SKETCH.fewest, STEPS.times)
    : STEPS.times;
  const inDays = scenario.today && horizon >= (steps / 2) * DAY;
  const step = inDays ? Math.max(1, Math.round(horizon / DAY / steps)) * DAY : roundStep(horizon / (0.7 * steps));
  const even = tabulate(Math.ceil(horizon / step - 0.25), (n) => (inDays ? n * step : tidy(n * step)));
  const expiries = expiriesOf(book)
    .filter((time) => time < horizon)
    .slice(0, MOST_LEGS);
  const dividends = modelUpTo(scenario, horizon)
    .dividends.map(({ time }) => time)
    .filter((time) => time < horizon);
  // A value changes fastest just before its expiry.
  const leads = [0.5, 0.2].map((share) => (inDays ? Math.round((share * step) / DAY) * DAY : share * step));
  const lastDays = leads.map((lead) => (inDays ? horizon - lead : tidy(horizon - lead)));
  const looks = watchDatesOf(book).filter((time) => time > 0 && time < horizon - SAME_DATE);
  const jumps = [
    ...expiries,
    ...looks.filter((time) => expiries.every((expiry) => Math.abs(expiry - time) > SAME_DATE)),
  ];
  const dates = [...jumps, horizon, ...(dividends.length <= MOST_DATES ? dividends : [])];
  const isClear = (time: number): boolean => time === 0 || dates.every((date) => Math.abs(date - time) > step / 20);
  // The value jumps just after an expiry or a watch date, and a picture must not blur that over a whole step.
  return sortedUnique([
    0,
    ...[...even.filter((time) => time < lastDays[0] - step / 20), ...lastDays].filter(isClear),
    ...dates,
    ...jumps.map((time) => time + 4 * SAME_DATE),
  ]);
}

/** As [time][chance], with no barrier. */
export function fanOf({ scenario }: Book, times: readonly number[]): number[][] {
  const maturities = times.filter((time) => time > 0);
  const { spot, size } = modelUpTo(scenario, 0);
  const leg: OptionLeg = { quantity: 1, option: { kind: 'european', right: 'call' }, strike: size, maturity: 0 };
  const problem = buildProblem({ ...scenarioOfLeg(scenario, leg), maturities });
  return [FAN_CHANCES.map(() => spot), ...reportingFailure('fem', () => quantilesByElements(problem, FAN_CHANCES))];
}

/** A leg's strike, and its barriers today and at its expiry. */
function levelsOf({ option, strike, maturity }: OptionLeg): number[] {
  const barriers = contractOf(option).barriers.flatMap(({ level }) => sampleCurve(level, [0, maturity]));
  return option.kind === 'touch' ? barriers : [strike!, ...barriers];
}

/** The furthest barrier on one side, if every leg ends at one there. Nothing is left to see beyond it. */
function endOn({ legs }: Book, side: 1 | -1): number {
  const ends = legs.map((leg) => {
    if (!isOptionLeg(leg)) return leg.asset === 'cash' ? -Infinity : Infinity;
    const { barriers, monitoring, knockIn, payoff } = contractOf(leg.option);
    const own = barriers.find((barrier) => barrier.side === side);
    const isEnded = own && !monitoring && (!knockIn || !payoff.hasStrike);
    return isEnded
      ? Math.max(...sampleCurve(own.level, linspace(0, leg.maturity, 9)).map((level) => side * level))
      : Infinity;
  });
  const furthest = Math.max(...ends);
  return side * (Number.isFinite(furthest) ? furthest : Infinity);
}

/** It holds the fan, and the strikes and barriers that are near it. Its ends are round, so that it seldom changes. */
export function rangeOf(book: Book, fan: readonly number[][]): Interval {
  const { spot, size, positiveBecause } = modelUpTo(book.scenario, 0);
  const outer = fan.flatMap((prices) => [prices[0], prices[prices.length - 1]]);
  const least = 1e-3 * size;
  const [fanLow, fanHigh] = [Math.min(...outer, spot - least), Math.max(...outer, spot + least)];
  const reach = IN_SIGHT * Math.max(fanHigh - fanLow, 0.1 * size);
  const levels = book.legs
    .filter(isOptionLeg)
    .flatMap(levelsOf)
    .filter((level) => level > fanLow - reach && level < fanHigh + reach);
  const low = Math.min(spot, ...levels, Math.max(fanLow, endOn(book, -1)));
  const high = Math.max(spot, ...levels, Math.min(fanHigh, endOn(book, 1)), low + least);
  const [margin, step] = [MARGIN * (high - low), roundStep((high - low) / 12)];
  const round = (value: number, way: (steps: number) => number): number => tidy(way(value / step) * step);
  const bottom = round(low - margin, Math.floor);
  const floor = hasFloor(book.scenario.model) ? 0 : roundStep(Math.min(step, spot / 2));
  return [positiveBecause ? Math.max(bottom, floor) : bottom, round(high + margin, Math.ceil)];
}

/** Round steps across the range, today's spot, and each level with a point to either side. */
export function spotsOf(book: Book, [low, high]: Interval): { spots: number[]; levels: number[] } {
  const step = roundStep((high - low) / STEPS.spots);
  const first = Math.ceil(low / step);
  const even = tabulate(Math.floor(high / step) - first + 1, (i) => tidy((first + i) * step));
  const isInside = (price: number): boolean => price > low && price < high;
  const levels = sortedUnique(book.legs.filter(isOptionLeg).slice(0, MOST_LEGS).flatMap(levelsOf).filter(isInside));
  const beside = levels.flatMap((level) => [-1, 0, 1].map((side) => level + side * BESIDE * (high - low)));
  const spot = clamp(modelUpTo(book.scenario, 0).spot, low, high);
  return { spots: sortedUnique([low, ...even.filter(isInside), ...beside, spot, high]), levels };
}

/** Spots beyond the range, down to zero if the price stays above it. */
export function spotsBeyond({ scenario }: Book, [low, high]: Interval): number[] {
  const { positiveBecause, size } = modelUpTo(scenario, 0);
  const lowest = hasFloor(scenario.model) ? 0 : Math.min(BESIDE * size, low);
  const [below, above] = [low, high].map((end, side) =>
    BEYOND.map((distance) => end + (2 * side - 1) * distance * (high - low)),
  );
  // A bond's price is nowhere near zero at any rate that the model gives a chance.
  if (!positiveBecause || scenario.model.kind === 'hull-white')
    return [...below.filter((price) => !positiveBecause || price > low / 2), ...above];
  return [lowest, ...below.filter((price) => price > lowest), ...above];
}
