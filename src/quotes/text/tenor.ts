// Lengths of time, in years. A month is 1/12 and a day 1/365.
import { readNumber } from './number';

/** Longest first. */
export const TIME_UNITS = ['years', 'months', 'weeks', 'days'] as const;
/** Some series codes count hundredths of a year. */
export const TENOR_UNITS = [...TIME_UNITS, 'business-days', 'hundredths'] as const;
export const BUSINESS_YEAR = 252;
/**
 * What a bare number, or the digits of a series code, count.
 *
 * @example
 * const tenorUnit: TenorUnit = 'hundredths'; // ZC025YR is a quarter of a year
 */
export type TenorUnit = (typeof TENOR_UNITS)[number];

export const WORDS: Record<(typeof TIME_UNITS)[number], string> = {
  years: 'years?|yrs?|y|jahr(?:en?|\\(e\\))?|j|ans?|a[nñ]os?|ann[oi]|ann[ée]es?|jaar|år|年|년',
  months:
    'months?|mths?|mons?|mos?|m|monat(?:en?|\\(e\\))?|mois|mes(?:es|[ei])?|maand(?:en)?|mån(?:ad(?:er)?)?|[ヶケかカヵ箇个個]月|개월',
  weeks: 'weeks?|wks?|w|wochen?|semaines?|semanas?|settiman[ae]|週間?',
  days: 'days?|d|tage?n?|jours?|d[ií]as?|giorn[oi]|日',
};
const AMOUNT = '\\d{1,5}(?:[.,]\\d{1,19}|/\\d{1,3})?';
export const PART = `(${AMOUNT})(?:[ _-]|\\.(?=mo|yr|month|year))?(?:${TIME_UNITS.map((unit) => `(${WORDS[unit]})`).join('|')})(?![a-z])`;
const PARTS = new RegExp(PART, 'gi');
const LABEL = new RegExp(`^(?:${PART} ?){1,3}[.物債*†]?$`, 'i');
const NAMED_DAYS = new Map(Object.entries({ on: 1, overnight: 1, 翌日物: 1, tn: 2, sn: 3, sw: 7 }));

export function inYears(amount: number, unit: TenorUnit): number {
  return unit === 'weeks'
    ? (7 * amount) / 365
    : amount / { years: 1, months: 12, days: 365, 'business-days': BUSINESS_YEAR, hundredths: 100 }[unit];
}

function fraction(text: string): number | undefined {
  const [top, bottom = 1, ...rest] = text.split('/').map((part) => readNumber(part)?.value ?? NaN);
  return rest.length === 0 && Number.isFinite(top / bottom) ? top / bottom : undefined;
}

/** Undefined unless each unit is shorter than the last: 5Y5Y and 6M1Y name forward periods, not lengths. */
export function sumOfParts(text: string): number | undefined {
  let [years, last] = [0, -1];
  for (const [, amount, ...units] of text.matchAll(PARTS)) {
    const unit = units.findIndex(Boolean);
    if (unit <= last) return undefined;
    years += inYears(fraction(amount) ?? 0, TIME_UNITS[unit]);
    last = unit;
  }
  return years;
}

const COUNTS = new Map([
  ...'one two three four five six seven eight nine ten eleven twelve'
    .split(' ')
    .map((word, i) => [word, i + 1] as const),
  ...Object.entries({ fifteen: 15, eighteen: 18, twenty: 20, thirty: 30, forty: 40, fifty: 50 }),
]);

/** Writes "Three months" and "1 1/2 years" with plain numbers. */
const inDigits = (label: string): string =>
  label
    .replace(/^[a-z]{3,8}(?=[ -](?:day|week|month|year))/i, (word) => String(COUNTS.get(word.toLowerCase()) ?? word))
    // Unicode's normal form spells ½ with a fraction slash, and joins it to the digits before it.
    .replace(/^(\d*)(?: 1[/⁄]|1⁄)2(?!\d)/, (_, whole: string) => `${whole || 0}.5`);

/** A whole label: 18M, 1.5 Month, 1Y6M, O/N. */
export function readTenor(text: string): number | undefined {
  if (text.length > 40) return undefined;
  const label = inDigits(text.trim().replace(/\s+/g, ' '));
  const days = NAMED_DAYS.get(label.toLowerCase().replace(/[/-]/, ''));
  if (days) return inYears(days, 'days');
  return LABEL.test(label) ? sumOfParts(label) : undefined;
}

/**
 * Reads a time as it is typed in a field.
 *
 * @param text A label such as 18M, a number of years, or a fraction such as 1/12.
 * @returns Years, where a month is 1/12 and a day 1/365; undefined if the text is no time.
 * @example
 * readTime('1Y6M'); // 1.5
 */
export const readTime = (text: string): number | undefined => readTenor(text) ?? fraction(text);

/**
 * Writes a tenor in the longest unit that makes it whole.
 *
 * @param years The tenor.
 * @returns A label such as 1W or 18M; failing that, years to four figures.
 * @example
 * tenorLabel(0.25); // '3M'
 */
export function tenorLabel(years: number): string {
  const whole = (amount: number): boolean => amount > 0 && Math.abs(amount - Math.round(amount)) < 1e-9;
  if (whole(years)) return `${Math.round(years)}Y`;
  if (whole(years * 12)) return `${Math.round(years * 12)}M`;
  if (whole((years * 365) / 7) && years < 1) return `${Math.round((years * 365) / 7)}W`;
  return whole(years * 365) && years < 1 ? `${Math.round(years * 365)}D` : `${Number(years.toPrecision(4))}Y`;
}
