// How much of a year's interest a quote accrues. The curve's own time is actual days over 365.
import type { DayCount } from '../choices';

export interface Accruals {
  /** For each tenor, its year fraction under the day count, over its time on the curve. */
  ratios: number[];
  /** Set if every whole coupon period accrues the same, however many days it has. */
  evenPeriods: boolean;
}

const DAY = 86_400_000;
const SHORTEST_MONTH = 28;

/** The bond basis: 2006 ISDA Definitions, section 4.16(f). */
function thirty360(start: Date, end: Date): number {
  const first = Math.min(start.getUTCDate(), 30);
  const last = first === 30 ? Math.min(end.getUTCDate(), 30) : end.getUTCDate();
  const months = 12 * (end.getUTCFullYear() - start.getUTCFullYear()) + end.getUTCMonth() - start.getUTCMonth();
  return (30 * months + last - first) / 360;
}

/** `start` is the ISO date that the times count from, if they came from dates. */
export function accrualsOf(times: readonly number[], dayCount: DayCount, start?: string): Accruals {
  const ratios = times.map((time) => {
    if (dayCount !== '30/360') return dayCount === 'act/360' ? 365 / 360 : 1;
    const days = Math.round(time * 365);
    const fraction = start ? thirty360(new Date(start), new Date(Date.parse(start) + days * DAY)) : 0;
    // With no dates, a month is a twelfth of a year under both counts, and only shorter tenors are in days.
    return fraction > 0 ? fraction / time : days < SHORTEST_MONTH ? 365 / 360 : 1;
  });
  return { ratios, evenPeriods: dayCount === '30/360' };
}
