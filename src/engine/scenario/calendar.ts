// Dates and tenors as times. A date counts actual minutes over 525,600, in UTC, so that no time zone plays a part.
import { ScenarioError } from './error';

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const YEAR = 365 * DAY;

/** YYYY-MM-DD, which is its midnight, or YYYY-MM-DDTHH:MM. */
export const DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d)?$/;
/** Years, months, weeks and days, in that order: 6M, 1.5Y or 1Y6M. */
export const TENOR = /^(?=\d)(?:(\d+\.?\d*)[Yy])?(?:(\d+\.?\d*)[Mm])?(?:(\d+\.?\d*)[Ww])?(?:(\d+\.?\d*)[Dd])?$/;

export const hasTimeOfDay = (date: string): boolean => date.includes('T');

/** Milliseconds since 1970. */
export function instantOf(date: string, field = 'date'): number {
  // Without the Z, a time of day would be taken as local.
  const instant = DATE.test(date) ? Date.parse(hasTimeOfDay(date) ? `${date}Z` : date) : NaN;
  // Some engines roll 30 February over into March.
  if (!Number.isNaN(instant) && new Date(instant).toISOString().startsWith(date)) return instant;
  const given = String(date).slice(0, 40);
  throw new ScenarioError(field, `must be a real date written YYYY-MM-DD or YYYY-MM-DDTHH:MM, not "${given}"`);
}

/**
 * The time from one date to another.
 *
 * @param today A date written YYYY-MM-DD, which is its midnight, or YYYY-MM-DDTHH:MM.
 * @param date Another.
 * @param field What a refusal calls `date`.
 * @returns Years of 365 days: negative if `date` has passed.
 * @throws {ScenarioError} If either is not a real date in that form.
 * @example
 * yearsBetween('2026-12-21', '2027-03-04'); // 0.2
 */
export function yearsBetween(today: string, date: string, field = 'date'): number {
  return (instantOf(date, field) - instantOf(today, 'today')) / YEAR;
}

/**
 * The date nearest to a time.
 *
 * @param today A date written YYYY-MM-DD or YYYY-MM-DDTHH:MM.
 * @param years The time from it, in years of 365 days.
 * @returns A date in the form of `today`: so the nearest minute, if that has a time of day.
 * @throws {ScenarioError} If `today` is not a real date in that form, or the result is outside the years 0 to 9999.
 * @example
 * dateAfter('2026-12-21', 0.2); // '2027-03-04'
 */
export function dateAfter(today: string, years: number): string {
  const start = instantOf(today, 'today');
  const step = hasTimeOfDay(today) ? MINUTE : DAY;
  const date = new Date(start + Math.round(years * (YEAR / step)) * step);
  const year = date.getUTCFullYear();
  if (year >= 0 && year <= 9999) return date.toISOString().slice(0, today.length);
  throw new ScenarioError('years', `must lead to a date in the years 0 to 9999, which ${years} does not`);
}

/** A month is a twelfth of a year, whatever the date, so that a tenor does not age. Undefined for other text. */
export function tenorInYears(text: string): number | undefined {
  const [years, months, weeks, days] =
    TENOR.exec(text)
      ?.slice(1)
      .map((amount) => Number(amount ?? 0)) ?? [];
  return years === undefined ? undefined : years + months / 12 + (7 * weeks + days) / 365;
}

/** A time in years, whichever way it is written. */
export function yearsOf(time: number | string, today: string | undefined, field: string): number {
  if (typeof time !== 'string') return time;
  const tenor = tenorInYears(time);
  if (tenor !== undefined) return tenor;
  if (today !== undefined) return yearsBetween(today, time, field);
  instantOf(time, field);
  throw new ScenarioError(field, `is the date ${time}, so the scenario needs "today" to count from`);
}

/** These hold no time to be counted, whatever their text looks like. */
const NOT_TIMES = ['today', 'text', 'id', 'view', '$schema'];

type Replace = (text: string, field: string) => number | string;

function withTimesAs<Part>(part: Part, replace: Replace, field = ''): Part {
  if (typeof part === 'string') return replace(part, field) as Part;
  if (typeof part !== 'object' || part === null) return part;
  if (Array.isArray(part)) return part.map((each, i) => withTimesAs(each, replace, `${field}[${i}]`)) as Part;
  const entries = Object.entries(part).map(([key, each]) => [
    key,
    NOT_TIMES.includes(key) ? each : withTimesAs(each, replace, field ? `${field}.${key}` : key),
  ]);
  return Object.fromEntries(entries) as Part;
}

/** A copy of any part of a scenario, with each of its dates replaced. `today` stays. */
export const withDatesAs = <Part>(part: Part, replace: (date: string, field: string) => number): Part =>
  withTimesAs(part, (text, field) => (DATE.test(text) ? replace(text, field) : text));

/** A copy of any part of a scenario, with each tenor as the years that it stands for. */
export const withoutTenors = <Part>(part: Part): Part => withTimesAs(part, (text) => tenorInYears(text) ?? text);
