// Lengths of time, in years. A month is 1/12 and a day 1/365.
import { readNumber } from './number';

export const TENOR_UNITS = ['years', 'months', 'weeks', 'days'] as const;
export type TenorUnit = (typeof TENOR_UNITS)[number];

const WORDS: Record<TenorUnit, string> = {
  years: 'years?|yrs?|y|jahr(?:en?|\\(e\\))?|j|ans?|a[nñ]os?',
  months: 'months?|mths?|mons?|mos?|m|monat(?:en?|\\(e\\))?|mois|mes(?:es)?',
  weeks: 'weeks?|wks?|w|wochen?',
  days: 'days?|d|tage?n?|jours?',
};
const AMOUNT = '\\d{1,5}(?:[.,]\\d{1,9}|/\\d{1,3})?';
const PART = `(${AMOUNT})[ _-]?(?:${TENOR_UNITS.map((unit) => `(${WORDS[unit]})`).join('|')})(?![a-z])`;
const PARTS = new RegExp(PART, 'gi');
const LABEL = new RegExp(`^(?:${PART} ?){1,3}\\.?$`, 'i');
const INSIDE = new RegExp(`(?<!\\d|\\d[.,])${PART}(?:${PART})?`, 'gi');
const NAMED_DAYS = new Map(Object.entries({ on: 1, overnight: 1, tn: 2, sn: 3, sw: 7 }));

export function inYears(amount: number, unit: TenorUnit): number {
  return unit === 'weeks' ? (7 * amount) / 365 : amount / { years: 1, months: 12, days: 365 }[unit];
}

function fraction(text: string): number | undefined {
  const [top, bottom = 1, ...rest] = text.split('/').map((part) => readNumber(part)?.value ?? NaN);
  return rest.length === 0 && Number.isFinite(top / bottom) ? top / bottom : undefined;
}

function sumOfParts(text: string): number {
  let years = 0;
  for (const [, amount, ...units] of text.matchAll(PARTS)) {
    years += inYears(fraction(amount) ?? 0, TENOR_UNITS[units.findIndex(Boolean)]);
  }
  return years;
}

/** A whole label: 18M, 1.5 Month, 1Y6M, O/N. */
export function readTenor(text: string): number | undefined {
  if (text.length > 40) return undefined;
  const label = text.trim().replace(/\s+/g, ' ');
  const days = NAMED_DAYS.get(label.toLowerCase().replace(/[/-]/, ''));
  if (days) return inYears(days, 'days');
  return LABEL.test(label) ? sumOfParts(label) : undefined;
}

/** A time as typed in a field: a label, a number of years, or a fraction such as 1/12. */
export const readTime = (text: string): number | undefined => readTenor(text) ?? fraction(text);

export interface TenorInText {
  years: number;
  /** The text without the tenor: the name of the family of series. */
  rest: string;
  /** Set if no unit was written, as in DGS10. */
  unitAssumed?: boolean;
}

const without = (text: string, { index, 0: found }: RegExpExecArray): string =>
  `${text.slice(0, index)} ${text.slice(index + found.length)}`.replace(/\s+/g, ' ').trim();

/** Every tenor inside a series code or a description: SR_5Y, DGS3MO, "residual maturity of 0.5 years". */
export function tenorsIn(text: string): TenorInText[] {
  if (text.length > 1000) return [];
  const whole = readTenor(text);
  if (whole !== undefined) return [{ years: whole, rest: '' }];
  const found = [...text.matchAll(INSIDE)].map((match) => ({
    years: sumOfParts(match[0]),
    rest: without(text, match),
  }));
  if (found.length > 0) return found;
  const overnight = /(?<![a-z])(ON|[Oo]\/[Nn]|[Oo]vernight)(?![a-z])(?! [A-Z]{2})/.exec(text);
  return overnight && !/[A-Z]ON|ON[A-Z]/.test(text)
    ? [{ years: inYears(1, 'days'), rest: without(text, overnight) }]
    : [];
}

/** A count of years with no unit, at the end of a code (DGS10) or padded inside one (.R02XX., .R005X.). */
export function yearsInCode(text: string): TenorInText | undefined {
  const padded = /(?<=\.R)(\d\d)(\d|X)X(?=\.)/i.exec(text);
  if (padded)
    return { years: Number(`${padded[1]}.${Number(padded[2]) || 0}`), rest: without(text, padded), unitAssumed: true };
  if (text.length > 40 || /^(col(umn)?|curve|series|value|field|rate|v|x)_?\d+$/i.test(text)) return undefined;
  const ending = /(?<=^[a-z_]{2,})\d{1,2}$/i.exec(text);
  return ending ? { years: Number(ending[0]), rest: without(text, ending), unitAssumed: true } : undefined;
}

/** The unit that a heading such as "Maturity (months)" names. */
export function unitNamedIn(heading: string): TenorUnit | undefined {
  const words = heading.toLowerCase().match(/\p{L}+/gu) ?? [];
  return TENOR_UNITS.find((unit) => {
    const pattern = new RegExp(`^(${WORDS[unit]})$`);
    return words.some((word) => word !== 'an' && pattern.test(word));
  });
}

/** A tenor for a message: 1W, 18M, 2.5Y. */
export function tenorLabel(years: number): string {
  const whole = (amount: number): boolean => amount > 0 && Math.abs(amount - Math.round(amount)) < 1e-9;
  if (whole(years)) return `${Math.round(years)}Y`;
  if (whole(years * 12)) return `${Math.round(years * 12)}M`;
  if (whole((years * 365) / 7) && years < 1) return `${Math.round((years * 365) / 7)}W`;
  return whole(years * 365) && years < 1 ? `${Math.round(years * 365)}D` : `${Number(years.toPrecision(4))}Y`;
}
