// Regular patterns of dates, and lists of them as they are typed or pasted from a spreadsheet.
import type { Time } from '../engine';
import { type Dated, type DividendSpec, LIMITS, dateAfter } from '../engine/inputs';
import { orderOf, readDateOrTime, readNumber } from '../quotes';
import { yearsTo } from './dates';

/** Years from one date to the next. A year has 252 business days. */
export const PATTERNS = { daily: 1 / 252, weekly: 1 / 52, monthly: 1 / 12, quarterly: 1 / 4 };
export type Pattern = keyof typeof PATTERNS;

export const patternOf = (every: number): Pattern | undefined =>
  (Object.keys(PATTERNS) as Pattern[]).find((name) => Math.abs(PATTERNS[name] / every - 1) < 1e-6);

export type Dividend = Dated<DividendSpec>;
export type Read<Value> = { value: Value } | { problem: string };

/** From `first` to the horizon, and at least two. They are dates if it is one. */
export function regularDividends(first: Dividend, every: number, horizon: number, today?: string): Dividend[] {
  const start = yearsTo(first.time, today);
  const count = Math.min(LIMITS.dividends, Math.max(2, Math.floor((horizon - start) / every + 1e-9) + 1));
  const written = (years: number): Time =>
    today && typeof first.time === 'string' ? dateAfter(today, years) : Number(years.toPrecision(12));
  return Array.from({ length: count }, (_, i) => ({ ...first, time: written(start + i * every) }));
}

export function patternOfDividends(dividends: Dividend[], today?: string): Pattern | undefined {
  const [first] = dividends;
  const slack = typeof first?.time === 'string' ? 0.51 / 365 : 1e-9;
  const follows = (name: Pattern): boolean =>
    dividends.every(
      ({ time, amount, share }, i) =>
        amount === first.amount &&
        share === first.share &&
        Math.abs(yearsTo(time, today) - yearsTo(first.time, today) - i * PATTERNS[name]) <= slack,
    );
  if (dividends.length < 2 || (first.amount !== undefined && first.share !== undefined)) return undefined;
  return (Object.keys(PATTERNS) as Pattern[]).find(follows);
}

/** A spreadsheet parts cells with tabs. In typed text a comma between digits is a decimal one, if anything else parts them. */
function cellsOf(line: string, today: string | undefined): string[] {
  const isOne = (text: string): boolean => /\p{L}/u.test(text) && 'time' in readDateOrTime(text, today, 'day-first');
  const text = line.replaceAll('"', '').trim();
  const parted = (separator: RegExp): string[] =>
    text
      .split(separator)
      .map((cell) => cell.trim())
      .filter(Boolean);
  if (/[\t;]/.test(text)) return parted(/[\t;]/);
  if (isOne(text)) return [text];
  // A date in words has spaces of its own.
  const [, words, last] = /^(.*?),?\s+(\S+)$/.exec(text) ?? [];
  if (words && isOne(words)) return [words, last];
  if (/\s/.test(text.replace(/\s+%/g, ''))) return parted(/,?\s+(?![\s%])/);
  return /^\d+,\d+$/.test(text) ? [text] : parted(/,/);
}

/** The lines that hold something, less a first one that has no digit: a heading. */
function rowsOf(text: string, today: string | undefined): { line: number; cells: string[] }[] {
  const rows = text.split(/\r\n?|\n/).map((line, i) => ({ line: i + 1, cells: cellsOf(line, today) }));
  const filled = rows.filter(({ cells }) => cells.length > 0);
  return filled.length > 1 && !/\d/.test(filled[0].cells.join()) ? filled.slice(1) : filled;
}

class Unread extends Error {}

function readRows<Entry>(
  text: string,
  today: string | undefined,
  read: (cells: string[], time: (cell: string) => Time) => Entry[],
): Read<Entry[]> {
  const rows = rowsOf(text, today);
  const order = orderOf(rows.flatMap(({ cells }) => cells));
  const time = (cell: string): Time => {
    const found = readTimeFrom(cell, today, order);
    if ('problem' in found) throw new Unread(found.problem);
    return found.value;
  };
  const entries: Entry[] = [];
  for (const { line, cells } of rows) {
    try {
      entries.push(...read(cells, time));
    } catch (error) {
      if (!(error instanceof Unread)) throw error;
      return { problem: `Line ${line}: ${error.message}` };
    }
  }
  return entries.length > 0 ? { value: entries } : { problem: 'The list is empty.' };
}

export function readTimeFrom(text: string, today: string | undefined, order?: ReturnType<typeof orderOf>): Read<Time> {
  const read = readDateOrTime(text, today, order);
  if ('problem' in read) return read;
  return typeof read.time === 'string' && !today
    ? { problem: `“${text.trim()}” is a date, and needs a day to count from: choose “Use dates” under Market.` }
    : { value: read.time };
}

export const readTimes = (text: string, today?: string): Read<Time[]> =>
  readRows(text, today, (cells, time) => cells.map(time));

export const readWindows = (text: string, today?: string): Read<[Time, Time][]> =>
  readRows(text.replace(/ to /g, '\t'), today, (cells, time): [Time, Time][] => {
    if (cells.length !== 2) throw new Unread('a window is two times, its start and its end.');
    return [[time(cells[0]), time(cells[1])]];
  });

/** A time, then an amount in cash, a share with %, or one of each. */
export const readDividends = (text: string, today?: string): Read<Dividend[]> =>
  readRows(text, today, ([first, ...sizes], time) => {
    const dividend: Dividend = { time: time(first) };
    if (sizes.length === 0) throw new Unread('give a time, then an amount such as 0.6 or 1.5%.');
    for (const size of sizes) {
      const number = readNumber(size.replace(/^[$€£¥]\s*|\s*[$€£¥]$/, ''));
      if (!number) throw new Unread(`“${size.slice(0, 40)}” is not an amount.`);
      const key = number.suffix ? 'share' : 'amount';
      if (key in dividend) throw new Unread('it has more than one amount. Paste only the dates and the amounts.');
      dividend[key] = number.value;
    }
    return [dividend];
  });
