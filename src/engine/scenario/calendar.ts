// Calendar dates as times: actual days over 365, counted in UTC, so that no clock or time zone plays a part.
import { ScenarioError } from './error';

const DAY = 86_400_000;
const DAYS_A_YEAR = 365;

const isoDate = (time: number): string => new Date(time).toISOString().slice(0, 10);

function dayOf(date: string, field: string): number {
  const time = /^\d{4}-\d\d-\d\d$/.test(date) ? Date.parse(date) : NaN;
  // Some engines roll 30 February over into March.
  if (!Number.isNaN(time) && isoDate(time) === date) return time / DAY;
  throw new ScenarioError(field, `must be a real date written YYYY-MM-DD, not "${String(date).slice(0, 40)}"`);
}

/**
 * The time from one date to another.
 *
 * @param today A date written YYYY-MM-DD.
 * @param date Another.
 * @param field What a refusal calls `date`.
 * @returns Years, as actual days over 365: negative if `date` has passed.
 * @throws {ScenarioError} If either is not a real date in that form.
 * @example
 * yearsBetween('2026-12-21', '2027-03-04'); // 0.2
 */
export function yearsBetween(today: string, date: string, field = 'date'): number {
  return (dayOf(date, field) - dayOf(today, 'today')) / DAYS_A_YEAR;
}

/**
 * The date nearest to a time.
 *
 * @param today A date written YYYY-MM-DD.
 * @param years The time from it, as actual days over 365.
 * @returns A date written YYYY-MM-DD.
 * @throws {ScenarioError} If `today` is not a real date in that form, or the result is outside the years 0 to 9999.
 * @example
 * dateAfter('2026-12-21', 0.2); // '2027-03-04'
 */
export function dateAfter(today: string, years: number): string {
  const time = (dayOf(today, 'today') + Math.round(years * DAYS_A_YEAR)) * DAY;
  const year = new Date(time).getUTCFullYear();
  if (year >= 0 && year <= 9999) return isoDate(time);
  throw new ScenarioError('years', `must lead to a date in the years 0 to 9999, which ${years} does not`);
}

/** A time in years, whichever way it is written. */
export function yearsOf(time: number | string, today: string | undefined, field: string): number {
  if (typeof time !== 'string') return time;
  if (today !== undefined) return yearsBetween(today, time, field);
  dayOf(time, field);
  throw new ScenarioError(field, `is the date ${time}, so the scenario needs "today" to count from`);
}

/** A copy of any part of a scenario, with each of its dates replaced. `today` stays, and so do a formula's text and a leg's id. */
export function withDatesAs<Part>(part: Part, replace: (date: string, field: string) => number, field = ''): Part {
  if (typeof part === 'string') return (/^\d{4}-\d\d-\d\d$/.test(part) ? replace(part, field) : part) as Part;
  if (typeof part !== 'object' || part === null) return part;
  if (Array.isArray(part)) return part.map((each, i) => withDatesAs(each, replace, `${field}[${i}]`)) as Part;
  const entries = Object.entries(part).map(([key, each]) => [
    key,
    ['today', 'text', 'id'].includes(key) ? each : withDatesAs(each, replace, field ? `${field}.${key}` : key),
  ]);
  return Object.fromEntries(entries) as Part;
}
