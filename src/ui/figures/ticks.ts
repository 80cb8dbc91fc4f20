// Ticks are chosen here and not by Plotly, so that the stand-ins draw the same ones, and the margins can fit them.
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
const dateOn = (day: number, today: string): Date => new Date(Date.parse(today) + day * DAY);

/** "4 Jan", with the year once that is no longer the next 4 January. */
export function dayLabel(day: number, today: string): string {
  const date = dateOn(day, today);
  const label = `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
  return day >= 0 && day < 365 ? label : `${label} ${shortYear(date.getUTCFullYear())}`;
}

/** The model has no hours, so between two dates a tick gives its share of the day. */
function dayTicks(range: Range, most: number, today: string): Ticks {
  const days = range.map((years) => 365 * years);
  const whole = multiplesOf(1, days);
  const { ticks } = whole.length >= 2 && whole.length <= most ? { ticks: whole } : ticksIn(days, most);
  const labels = ticks.map((tick) => {
    const day = Math.floor(tick + 1e-9);
    const share = Number((tick - day).toFixed(Math.max(0, -powerOf(ticks[1] - ticks[0]) + 1)));
    return `${dayLabel(day, today)}${share ? ` +${share} d` : ''}`;
  });
  return { ticks: ticks.map((day) => day / 365), labels };
}

/** For an axis in years from today. With `today` they are the firsts of months, or days if the range is short. */
export function timeTicks(range: Range, most: number, today?: string): Ticks {
  if (!today) return ticksIn(range, most);
  // Dates are wider than numbers.
  const count = Math.max(2, Math.min(most - 1, 5));
  const span = range[1] - range[0];
  if (365 * span < 75) return dayTicks(range, count, today);
  const monthOn = (day: number): number => 12 * dateOn(day, today).getUTCFullYear() + dateOn(day, today).getUTCMonth();
  // The months whose firsts are within the range.
  const months = [monthOn(Math.ceil(365 * range[0] - 1e-9) - 1) + 1, monthOn(Math.floor(365 * range[1] + 1e-9))];
  const steps = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000];
  const fitting = steps.findIndex((step) => (12 * span) / step <= count);
  if (fitting < 0) return { ticks: [], labels: [] };
  const step = steps.slice(0, fitting + 1).findLast((each) => multiplesOf(each, months).length >= 2) ?? 1;
  const firsts = multiplesOf(step, months).map((month) => [Math.floor(month / 12), month % 12]);
  return {
    ticks: firsts.map(([year, month]) => (Date.UTC(year, month) - Date.parse(today)) / (365 * DAY)),
    labels: firsts.map(([year, month]) => (step < 12 ? `${MONTHS[month]} ${shortYear(year)}` : String(year))),
  };
}
