// A trade's maturity: which column gives it, what its numbers count, and how a cell is read.
import { LIMITS, ScenarioError, hasTimeOfDay, maturityOf } from '../../engine/inputs';
import { ImportQuestion, fileError, quoted } from '../errors';
import { type DateOrder, type DateStyle, isoDate, orderShownBy, readDate, readSerialDate } from '../text/date';
import { type DecimalMark, readNumber } from '../text/number';
import { TIME_UNITS, inYears, readTime } from '../text/tenor';
import { unitNamedIn } from '../text/tenor-in-text';
import { amountIn } from './amount';

export const MATURITY_UNITS = [...TIME_UNITS, 'business-days', 'hours', 'minutes'] as const;
/**
 * What a maturity that is a bare number counts. A year has 365 days, or 252 business days.
 *
 * @example
 * const tenorUnit: MaturityUnit = 'business-days';
 */
export type MaturityUnit = (typeof MATURITY_UNITS)[number];

export interface MaturityStyle extends DateStyle {
  mark: DecimalMark;
  unit: MaturityUnit;
  today?: string;
}

const MONTH_ALONE = /^\d{4}[M-]\d\d$|^\p{L}+\W*\d{4}$|^\d{4}\W*\p{L}{3,}$/u;
const BUSINESS =
  /\b(trading|business|working|bus|biz|ouvr[ée]s)\b|\b[bt]d(ays|te)?\b|(handels|börsen|arbeits)tage|営業日/i;
const BUSINESS_DAYS = /^(\d+) ?([bt]d|(trading|business) days?)$/i;
/** Words in the place of a unit that are none, but leave no doubt. */
const NO_UNIT = /^(t|ttm|τ|tau|date|tenor|utc|gmt|local|iso|act.*|a\/365.*|[ymd\W]{6,}|yf|year ?frac\w*|\W*)$/i;
const OTHER_UNIT = /\b(quarters?|qtrs?|fortnights?|semesters?|seconds?|secs?|sessions?|steps|periods)\b/i;

const isDate = (cell: string): boolean => (readDate(cell, { latestYear: 2099 }) ?? readSerialDate(cell)) !== undefined;

/**
 * Of several columns, the place of the one to read. A date is exact, where a tenor beside it is a rough label; but a date
 * under a heading such as "Time" is when the row was written.
 */
export function likeliestMaturity(columns: [heading: string, cells: string[]][], hasToday: boolean): number {
  const scores = columns.map(([heading, cells]): number => {
    const share = (test: (cell: string) => unknown): number => cells.filter(test).length / (cells.length || 1);
    if (/\b(bond|underlying|swap|type|style|cycle)\b/i.test(heading.replaceAll('_', ' '))) return 0;
    if (share((cell) => isDate(cell) && !MONTH_ALONE.test(cell)) > 0.5)
      return !hasToday || /^time/i.test(heading) ? 1 : /exp|verfall/i.test(heading) ? 6 : 5;
    if (share((cell) => readNumber(cell)) > 0.5) return /^(time|year|month|day)$/i.test(heading) ? 2 : 4;
    return share(readTime) > 0.5 ? 3 : 0;
  });
  return scores.indexOf(Math.max(...scores));
}

/** Undefined if the heading names a unit that is not known. */
function unitIn(heading: string): MaturityUnit | undefined {
  const text = heading.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ');
  const clock = /\b(hours?|hrs?|stunden|heures)\b|\(h\)/i.test(text)
    ? 'hours'
    : /\bmin(ute)?s?\b/i.test(text) && 'minutes';
  const named = clock || (unitNamedIn(text) as MaturityUnit | undefined);
  // How many hours a market is open in a year is anyone's guess.
  if (BUSINESS.test(text) && named !== 'years') return (named ?? 'days') === 'days' ? 'business-days' : undefined;
  if (named) return named;
  const [, bracketed, after] = /[([](.*?)[)\]]|\bin (\p{L}+)/u.exec(text) ?? [];
  return OTHER_UNIT.test(text) || !NO_UNIT.test((bracketed ?? after ?? '').trim()) ? undefined : 'years';
}

export function unitOf(heading: string, cells: readonly string[]): MaturityUnit {
  const unit = unitIn(heading);
  if (unit || !cells.some((cell) => readNumber(cell) && !isDate(cell))) return unit ?? 'years';
  throw new ImportQuestion('tenorUnit', `the unit of ${quoted(heading.trim())} is not known`, MATURITY_UNITS);
}

export function orderOf(cells: readonly string[], chosen: DateOrder | undefined): DateOrder | undefined {
  const dates = [...new Set(cells)].filter((cell) => readDate(cell, { latestYear: 2099 }));
  const shown = new Set(dates.map(orderShownBy));
  const orders = (['day-first', 'month-first'] as const).filter((order) => shown.has(order));
  if (chosen || !shown.has('either') || orders.length === 1) return chosen ?? orders[0];
  const doubtful = dates.find((cell) => orderShownBy(cell) === 'either')!;
  throw new ImportQuestion('dateOrder', `${quoted(doubtful)} could be day first or month first`, [
    'day-first',
    'month-first',
  ]);
}

/** Exported dates carry times that mean nothing. One counts if `today` has one too, or if it is written in our own form. */
function timeOfDayIn(cell: string, today: string): string {
  const [, hour, minute, half, zone] = /[T ](\d\d?):(\d\d)(?::[\d.,]+)? ?([ap]m)?(.*)$/i.exec(cell) ?? [];
  if (!hour || !(hasTimeOfDay(today) || /^\d{4}-\d\d-\d\dT\d\d:\d\d$/.test(cell))) return '';
  if (zone.trim()) throw fileError(`the maturity ${quoted(cell)} has a time zone; give it on the clock of today`);
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  return `T${String(hours).padStart(2, '0')}:${minute}`;
}

/** Whether a cell has a time of day, other than midnight, that its date was read without. */
export const losesTimeOfDay = (cell: string, date = ''): boolean =>
  !hasTimeOfDay(date) && /[T ](?!0?0:00)\d\d?:\d\d/.test(cell);

function yearsIn(cell: string, { unit, mark }: MaturityStyle): number | undefined {
  if (readNumber(cell)) {
    const { value } = amountIn(cell, 'maturity', mark);
    return unit === 'hours' ? value / 8760 : unit === 'minutes' ? value / 525_600 : inYears(value, unit);
  }
  const businessDays = BUSINESS_DAYS.exec(cell)?.[1];
  if (businessDays) return inYears(Number(businessDays), 'business-days');
  // 1/12 is a month, but 06/2027 and 18/06 are parts of dates.
  const isLabel = /\p{L}/u.test(cell) || /^[1-9]\d{0,3}\/(2|4|12|52|252|360|365)$/.test(cell);
  return isLabel ? readTime(cell) : undefined;
}

export function maturityIn(cell: string, style: MaturityStyle): { maturity: number; date?: string } {
  const day = readDate(cell, style) ?? (style.unit === 'years' ? readSerialDate(cell, style) : undefined);
  if (day !== undefined) {
    if (MONTH_ALONE.test(cell)) throw fileError(`the maturity ${quoted(cell)} names a month, but no day`);
    if (!style.today)
      throw new ScenarioError('today', `is needed in the scenario, since the table has dates such as ${quoted(cell)}`);
    const date = isoDate(day) + timeOfDayIn(cell, style.today);
    return { maturity: maturityOf(date, style.today, 'maturity'), date };
  }
  const years = yearsIn(cell, style);
  if (years === undefined)
    throw fileError(cell ? `the maturity ${quoted(cell)} is not a time or a real date` : 'the maturity is missing');
  if (years >= 0 && years <= LIMITS.maturity) return { maturity: years };
  throw fileError(`the maturity ${quoted(cell)} is outside the limit of 0 to ${LIMITS.maturity} years`);
}
