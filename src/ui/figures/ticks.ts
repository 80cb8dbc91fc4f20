// Ticks are chosen here and not by Plotly, so that the stand-ins draw the same ones, and the margins can fit them.
import { hasTimeOfDay, instantOf } from '../../engine/inputs';
import { linspace, roundStep } from '../../engine/numerics';

export interface Ticks {
  ticks: number[];
  labels: string[];
}

type Range = readonly number[];

const powerOf = (value: number): number => Math.floor(Math.log10(Math.abs(value)) + 1e-9);
const counted = (first: number, last: number): number[] =>
  last < first ? [] : linspace(first, last, last - first + 1).map(Math.round);

const multiplesOf = (step: number, [low, high]: Range): number[] =>
  counted(Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)).map((count) => count * step);

/** All in one notation, and down to the digit of `step` alone, so that no rounding error shows. */
function labelsOf(ticks: number[], step: number): string[] {
  const largest = Math.max(...ticks.map(Math.abs));
  const isPlain = largest >= 1e-4 && largest < 1e7 && !(largest < 1e-3 && step < 1e-4);
  return ticks.map((tick) => {
    if (tick === 0) return '0';
    const round = Number(tick.toPrecision(Math.max(1, powerOf(tick) - powerOf(step) + 1)));
    return (isPlain ? String(round) : round.toExponential()).replaceAll('-', '−').replace('+', '');
  });
}

/** Round numbers, about `most` steps of them at most, but never fewer than two. */
export function ticksIn(range: Range, most: number): Ticks {
  const span = range[1] - range[0];
  // Numbers any closer than this could not be told apart.
  if (!(Number.isFinite(span) && span > Math.max(1e-14 * Math.abs(range[0]), 1e-300))) return { ticks: [], labels: [] };
  const finer = roundStep(span / most);
  const coarser = roundStep(2.6 * finer);
  const step = span / finer <= most || multiplesOf(coarser, range).length < 2 ? finer : coarser;
  const ticks = multiplesOf(step, range);
  return { ticks, labels: labelsOf(ticks, step) };
}

export function percentTicks(range: Range, most: number): Ticks {
  const { ticks, labels } = ticksIn([100 * range[0], 100 * range[1]], most);
  return { ticks: ticks.map((tick) => tick / 100), labels: labels.map((label) => `${label}%`) };
}

/** `range` is in powers of ten. Decades if there are many, then 1, 2 and 5, and within those, even steps. */
export function logTicks(range: Range, most: number): Ticks {
  const [low, high] = range.map((power) => 10 ** power);
  const span = range[1] - range[0];
  if (span < 1) return ticksIn([low, high], Math.min(most, 5));
  if (3 * span > most && span >= 2) {
    const powers = multiplesOf(Math.min(Math.ceil(span / most), Math.floor(span / 2)), range);
    const isPlain = powers.every((power) => Math.abs(power) <= 3);
    return {
      ticks: powers.map((power) => 10 ** power),
      labels: powers.map((power) =>
        isPlain ? String(Number(`1e${power}`)) : `10<sup>${power}</sup>`.replace('-', '−'),
      ),
    };
  }
  const ticks = counted(Math.floor(range[0]), Math.floor(range[1]))
    .flatMap((power) => [1, 2, 5].map((digit) => Number(`${digit}e${power}`)))
    .filter((tick) => tick >= low && tick <= high);
  return { ticks, labels: labelsOf(ticks, ticks[0]) };
}

export const asPlotlyTicks = ({ ticks, labels }: Ticks): { tickvals: number[]; ticktext: string[] } => ({
  tickvals: ticks,
  ticktext: labels,
});

/** In pixels, at the size of a tick's label. Measuring would force a layout, and the print has another font anyway. */
export function widthOf(labels: readonly string[]): number {
  const widths = labels.map((label) =>
    [...label.replace(/<[^>]*>/g, '')].reduce(
      (sum, char) => sum + (/[ .’]/.test(char) ? 3 : char === '%' ? 10 : 6.3),
      0,
    ),
  );
  return Math.ceil(Math.max(0, ...widths));
}

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const DAY = 86_400_000;

const shortYear = (year: number): string => `’${String(year).slice(-2)}`;
/** Days count from the midnight with which today began, and this is the share of today that has passed. */
const startOf = (today: string): number => (instantOf(today) % DAY) / DAY;
const dateOn = (day: number, today: string): Date => new Date(instantOf(today.slice(0, 10)) + day * DAY);

/** "4 Jan", with the year once that is no longer the next 4 January. */
function dayLabel(day: number, today: string): string {
  const date = dateOn(day, today);
  const label = `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
  return day >= 0 && day < 365 ? label : `${label} ${shortYear(date.getUTCFullYear())}`;
}

const MINUTES_A_DAY = 1440;
const STEPS_IN_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, MINUTES_A_DAY];

/** "4 Jan 16:00", or at midnight the day alone. */
function minuteLabel(minutes: number, today: string): string {
  const day = Math.floor(minutes / MINUTES_A_DAY);
  const clock = new Date(minutes * 60_000).toISOString().slice(11, 16);
  return clock === '00:00' ? dayLabel(day, today) : `${dayLabel(day, today)} ${clock}`;
}

/** For an axis that has just this one time. */
export const timeLabel = (years: number, today: string): string =>
  hasTimeOfDay(today)
    ? minuteLabel(Math.round((365 * years + startOf(today)) * MINUTES_A_DAY), today)
    : dayLabel(Math.round(365 * years), today);

/** The longest of `steps` that gives two ticks, of those up to the first that gives no more than `most`. */
function stepOf(steps: number[], range: Range, most: number): number | undefined {
  const fitting = steps.findIndex((step) => (range[1] - range[0]) / step <= most);
  return steps.slice(0, fitting + 1).findLast((step) => multiplesOf(step, range).length >= 2);
}

/** On midnights; on times of day if the range holds too few; and within a few minutes, on seconds. */
function dayTicks(range: Range, most: number, today: string): Ticks {
  const inUnitsOf = (minutes: number): number[] =>
    range.map((years) => ((365 * years + startOf(today)) * MINUTES_A_DAY) / minutes);
  const midnights = multiplesOf(1, inUnitsOf(MINUTES_A_DAY)).length;
  const step = midnights >= 2 ? MINUTES_A_DAY : stepOf(STEPS_IN_MINUTES, inUnitsOf(1), most);
  // Minutes in a unit of the ticks.
  const scale = step ?? 1 / 60;
  const ticks = step && midnights <= most ? multiplesOf(1, inUnitsOf(step)) : ticksIn(inUnitsOf(scale), most).ticks;
  const labels = ticks.map((tick) => {
    const minute = Math.floor(scale * tick + 1e-9);
    const seconds = Number((60 * (scale * tick - minute)).toFixed(Math.max(0, 1 - powerOf(ticks[1] - ticks[0]))));
    return `${minuteLabel(minute, today)}${seconds ? ` +${seconds} s` : ''}`;
  });
  return { ticks: ticks.map((tick) => ((scale * tick) / MINUTES_A_DAY - startOf(today)) / 365), labels };
}

/** For an axis in years from today. With `today` they are the firsts of months, or days if the range is short. */
export function timeTicks(range: Range, most: number, today?: string): Ticks {
  if (!today) return ticksIn(range, most);
  // Dates are wider than numbers.
  const count = Math.max(2, Math.min(most - 1, 5));
  const span = range[1] - range[0];
  if (365 * span < 75) return dayTicks(range, count, today);
  const monthOn = (day: number): number => 12 * dateOn(day, today).getUTCFullYear() + dateOn(day, today).getUTCMonth();
  const [first, last] = range.map((years) => 365 * years + startOf(today));
  // The months whose firsts are within the range.
  const months = [monthOn(Math.ceil(first - 1e-9) - 1) + 1, monthOn(Math.floor(last + 1e-9))];
  const steps = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000];
  const fitting = steps.findIndex((step) => (12 * span) / step <= count);
  if (fitting < 0) return { ticks: [], labels: [] };
  const step = steps.slice(0, fitting + 1).findLast((each) => multiplesOf(each, months).length >= 2) ?? 1;
  const firsts = multiplesOf(step, months).map((month) => [Math.floor(month / 12), month % 12]);
  return {
    ticks: firsts.map(([year, month]) => (Date.UTC(year, month) - instantOf(today)) / (365 * DAY)),
    labels: firsts.map(([year, month]) => (step < 12 ? `${MONTHS[month]} ${shortYear(year)}` : String(year))),
  };
}
