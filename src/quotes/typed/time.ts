// Typed times, alone or in rows: years, tenors or dates.
import type { Time } from '../../engine';
import { instantOf, yearsOf } from '../../engine/inputs';
import { DATE_ORDERS, type DateOrder, orderShownBy } from '../text/date';
import { orderOf, readDateOrTime } from '../text/time';
import { markQuestion } from './number';
import { type Read, named, onLine, refusal } from './read';

/** A line of a list, in cells. `problem` is set if it is already known to be wrong. */
export interface TimeRow {
  line?: number;
  cells: string[];
  problem?: string;
}

/** 1,095 days may be three years. A bare 1,095 cannot be a thousand years, so it is in no doubt. */
const GROUPED_OR_NOT = /^[1-9]\d{0,2},\d{3} ?[dw]/i;

export function timeWith(text: string, today: string | undefined, order?: DateOrder): Read<Time> {
  const read = readDateOrTime(text, today, order);
  if ('problem' in read) return read;
  return typeof read.time === 'string' && !today
    ? { problem: `${named(text)} is a date, and needs a day to count from: choose “Use dates” under Market.` }
    : { value: read.time };
}

/** Earliest first, and otherwise in the order given. */
export const sortedBy = <Entry>(entries: Entry[], timeOf: (entry: Entry) => Time, today?: string): Entry[] =>
  entries
    .map((entry) => ({ entry, years: yearsOf(timeOf(entry), today, 'time') }))
    .sort((a, b) => a.years - b.years)
    .map(({ entry }) => entry);

const inWords = (date: string): string => new Date(instantOf(date)).toUTCString().slice(5, 16).replace(/^0/, '');

/**
 * Reads every cell as a time, with one order of day and month for them all. Faults come before questions.
 * `write` gives the whole text with other cells, for a reading.
 */
export function readTimeRows(
  rows: readonly TimeRow[],
  today: string | undefined,
  write: (cells: string[][]) => string,
  order = orderOf(rows.flatMap(({ cells }) => cells)),
): Read<Time[][]> {
  const problems: string[] = [];
  const value = rows.map(({ line, cells, problem }) => {
    const reads = cells.map((cell) => timeWith(cell, today, order ?? 'day-first'));
    const faults = reads.flatMap((read) => ('problem' in read ? read.problem : []));
    const fault = faults.length > 0 || !problem ? faults : [problem];
    problems.push(...fault.map((each) => onLine(line, each)));
    return reads.flatMap((read) => ('value' in read ? read.value : []));
  });
  if (problems.length > 0) return refusal(problems);

  const ask = (
    isOpen: (cell: string) => boolean,
    question: (cell: string) => string,
    ways: ((cell: string) => string)[],
    label = (text: string): string => text,
  ): Read<never> | undefined => {
    const row = rows.find(({ cells }) => cells.some(isOpen));
    const first = row?.cells.find(isOpen);
    if (!row || !first) return undefined;
    const readings = ways.map((way) => ({
      label: label(way(first)),
      text: write(rows.map(({ cells }) => cells.map((cell) => (isOpen(cell) ? way(cell) : cell)))),
    }));
    return { problem: onLine(row.line, question(first)), readings };
  };
  return (
    ask(
      (cell) => !order && orderShownBy(cell) === 'either',
      (cell) => `${named(cell)} could have the day or the month first.`,
      DATE_ORDERS.map((each) => (cell) => (timeWith(cell, today, each) as { value: string }).value),
      inWords,
    ) ??
    ask(
      (cell) => GROUPED_OR_NOT.test(cell),
      markQuestion,
      ['', '.'].map((mark) => (cell) => cell.replace(',', mark)),
    ) ?? { value }
  );
}

/**
 * Reads a field that holds one time.
 *
 * @param text Years, a tenor or a date.
 * @param today The day that dates count from. Without it a date is refused.
 * @returns Years, or a date as YYYY-MM-DD; or else a problem, with both readings of a date such as 04/05/2027.
 * @example
 * readTypedTime('6M'); // { value: 0.5 }
 */
export function readTypedTime(text: string, today?: string): Read<Time> {
  const read = readTimeRows([{ cells: [text.trim()] }], today, String);
  return 'value' in read ? { value: read.value[0][0] } : read;
}
