// A time as someone types or pastes it: a date, a tenor or years.
import type { Time } from '../../engine';
import { type DateOrder, isoDate, orderShownBy, readDate, readSerialDate } from './date';
import { readTime } from './tenor';

/** Two-digit years reach this far past today's. */
const YEARS_AHEAD = 79;

/** The one order that a list's dates prove, if they do. */
export function orderOf(texts: readonly string[]): DateOrder | undefined {
  const shown = new Set(texts.map(orderShownBy).filter((order) => order !== undefined && order !== 'either'));
  return shown.size === 1 ? [...shown][0] : undefined;
}

/** Only this spelling of a time of day is meant for us. Others come with exported dates, and are passed over. */
const WITH_TIME_OF_DAY = /^\d{4}-\d\d-\d\d[T ](\d\d?:\d\d)$/;

/** Dates come back as YYYY-MM-DD, or YYYY-MM-DDTHH:MM. `problem` is a sentence that names the text. */
export function readDateOrTime(text: string, today?: string, order?: DateOrder): { time: Time } | { problem: string } {
  const named = `“${text.trim().slice(0, 40)}”`;
  const latestYear = Number(today?.slice(0, 4) ?? 2000) + YEARS_AHEAD;
  const day = readDate(text, { order, latestYear }) ?? readSerialDate(text.trim());
  if (day === undefined) {
    if (/\d[/.-]\d+[/.-]\d/.test(text)) return { problem: `${named} is not a day of the calendar.` };
    const time = readTime(text);
    return time === undefined ? { problem: `${named} is not a time. Try 0.5, 6M or 2027-06-18.` } : { time };
  }
  if (orderShownBy(text) === 'either' && !order)
    return { problem: `${named} could have the day or the month first. Write it as YYYY-MM-DD.` };
  // A month alone, such as 2027-06, would silently become its first day.
  if (/^\d{4}[M-]\d\d$|^\D+\d{4}$/.test(text.trim())) return { problem: `${named} needs its day.` };
  const clock = WITH_TIME_OF_DAY.exec(text.trim())?.[1].padStart(5, '0');
  if (!clock) return { time: isoDate(day) };
  return /^([01]\d|2[0-3]):[0-5]/.test(clock)
    ? { time: `${isoDate(day)}T${clock}` }
    : { problem: `${named} has no real time of day. It runs from 00:00 to 23:59.` };
}
