// Dates in any common spelling, as days since 1970. Date libraries want the format first; files do not give it.
export const DATE_ORDERS = ['day-first', 'month-first'] as const;
/**
 * How to read a date that could go both ways.
 *
 * @example
 * const dateOrder: DateOrder = 'day-first'; // 01/02/2024 is 1 February
 */
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface DateStyle {
  order?: DateOrder;
  /** A two-digit year is the latest that is not after this one. */
  latestYear?: number;
  /** Set for a workbook that counts its days from 1904, not 1900. */
  from1904?: boolean;
}

const DAY = 86_400_000;
/** How each month's name starts in English, German, French, Spanish, Italian and Dutch. */
const MONTHS = [
  /^(jan|jän|ene|gen)/,
  /^f[eé][bv]/,
  /^(m[aä]r(?!k)|mrz|maa|mrt)/,
  /^(apr|avr|abr)/,
  /^(ma[yig]|mei)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|ao[uû]|ago)/,
  /^se[pt]/,
  /^o[ckt]t/,
  /^nov/,
  /^(d[eé][cz](?!i[m])|dic)/,
];
const TIME = /(T|,?\s+)\d{1,2}:\d\d(:\d\d([.,]\d+)?)?\s*([ap]m)?\s*(uhr|z|utc|[a-z]{1,3}t|[+-]\d\d:?\d\d)?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+| ?\([月火水木金土日]\)$/i;
const NUMERIC = /^(\d{1,2})([/.-]) ?(\d{1,2})\2 ?(\d{4}|\d\d)$/;

/** The year before each Japanese era's first, by its initial and its name. */
const ERAS: Record<string, number> = { R: 2018, 令和: 2018, H: 1988, 平成: 1988, S: 1925, 昭和: 1925 };
const ERA_DATE = /^([RHS]|令和|平成|昭和)\.? ?(\d{1,2}|元)[/.年-] ?(\d{1,2})[/.月-] ?(\d{1,2})日?$/;

export const isoDate = (day: number): string => new Date(day * DAY).toISOString().slice(0, 10);
export const yearOf = (day: number): number => new Date(day * DAY).getUTCFullYear();

function dayOf(yearText: string, month: number, day: number, { latestYear }: DateStyle): number | undefined {
  let year = Number(yearText);
  if (yearText.length === 2) {
    const latest = latestYear ?? new Date().getUTCFullYear() + 1;
    year = latest - ((latest - year) % 100);
  }
  const date = new Date(Date.UTC(year, month - 1, day));
  const real = year >= 1800 && year < 2300 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return real ? date.getTime() / DAY : undefined;
}

function withMonthName(text: string, style: DateStyle): number | undefined {
  const parts = text
    .toLowerCase()
    .replace(/(?<=\d)(st|nd|rd|th|er)\b|\b(de|of)\b/g, '')
    .match(/\p{L}+|\d+/gu);
  const names = parts?.filter((part) => !/\d/.test(part)) ?? [];
  const numbers = parts?.filter((part) => /\d/.test(part)) ?? [];
  const month = names.length === 1 ? MONTHS.findIndex((start) => start.test(names[0])) + 1 : 0;
  if (month === 0) return undefined;
  if (numbers.length === 1 && numbers[0].length === 4) return dayOf(numbers[0], month, 1, style);
  if (numbers.length !== 2) return undefined;
  const [day, year] = numbers[0].length === 4 ? numbers.reverse() : numbers;
  return dayOf(year, month, Number(day), style);
}

const bare = (text: string): string => text.trim().replace(TIME, '').replace(WEEKDAY, '');

/** Without an order, 01/02/2024 reads month first if it can; `orderShownBy` tells whether that was a guess. */
export function readDate(written: string, style: DateStyle = {}): number | undefined {
  if (written.length < 6 || written.length > 50 || /^\D*$|^-?\d+\.\d+$/.test(written)) return undefined;
  const text = bare(written);
  const iso = /^(\d{4})(?:[/.年-] ?(\d{1,2})[/.月-] ?(\d{1,2})日?|(\d\d)(\d\d)|[M-](\d\d))$/.exec(text);
  if (iso) return dayOf(iso[1], Number(iso[2] ?? iso[4] ?? iso[6]), Number(iso[3] ?? iso[5] ?? 1), style);
  const era = ERA_DATE.exec(text);
  if (era) return dayOf(String(ERAS[era[1]] + (Number(era[2]) || 1)), Number(era[3]), Number(era[4]), style);
  const numeric = NUMERIC.exec(text);
  if (!numeric) return withMonthName(text, style);
  const [first, second] = [Number(numeric[1]), Number(numeric[3])];
  const shown = orderShownBy(text);
  const dayFirst = (shown === 'either' ? style.order : shown) === 'day-first';
  return dayFirst ? dayOf(numeric[4], second, first, style) : dayOf(numeric[4], first, second, style);
}

/** The order that a date proves, "either" if it reads both ways, or undefined if the order plays no part. */
export function orderShownBy(text: string): DateOrder | 'either' | undefined {
  const numeric = text.length <= 50 && !/^\d{3}/.test(text) && NUMERIC.exec(bare(text));
  if (!numeric) return undefined;
  const [first, second] = [Number(numeric[1]), Number(numeric[3])];
  if (second > 12) return 'month-first';
  if (first > 12 || numeric[2] === '.') return 'day-first';
  return first === second ? undefined : 'either';
}

export const fromSerial = (serial: number, { from1904 }: DateStyle): number => serial - (from1904 ? 24_107 : 25_569);

/** A spreadsheet's count of days, for 1954 to 2119. */
export function readSerialDate(text: string, style: DateStyle = {}): number | undefined {
  return /^[2-7]\d{4}([.,]\d+)?$/.test(text) ? fromSerial(parseInt(text), style) : undefined;
}

const DATES_IN_TEXT = new RegExp(
  [
    /(?:\d{4}|(?:令和|平成|昭和|\b[RHS])(?:\d{1,2}|元))[/.年-]\d{1,2}[/.月-]\d{1,2}日?/u,
    /\d{1,2}[/.]\d{1,2}[/.]\d{2,4}|\d{1,2}-\d{1,2}-\d{4}/u,
    /\d{1,2}[ -]\p{L}{3,9}[ -](?:\d{4}|\d\d)(?![\d:])/u,
    /\b\d{1,2}[A-Za-z]{3}(?:\d{4}|\d\d)\b/u,
    /\p{L}{3,9}\.? \d{1,2}(?:st|nd|rd|th)?,? \d{4}/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

/** The dates inside a title such as "Yield curve as of 2024-01-02", as they are written. */
export function datesIn(text: string): string[] {
  if (readDate(text) !== undefined) return [text];
  return (
    text
      .slice(0, 200)
      .match(DATES_IN_TEXT)
      ?.filter((each) => readDate(each) !== undefined) ?? []
  );
}
