// Lists of numbers and of times, on one line or on many.
import type { Time } from '../../engine';
import type { WrittenNumber } from '../text/number';
import { readTime } from '../text/tenor';
import { entriesOf } from './entries';
import { MARKS, doubtfulIn, markOf, markQuestion, numberText, numberWith } from './number';
import { EMPTY, type Line, type Read, firstFew, linesOf, named, onLine, refusal } from './read';
import { readTimeRows, sortedBy } from './time';

/**
 * Reads a list of numbers. One entry that proves the decimal mark settles the others.
 *
 * @param text Numbers parted by commas, semicolons, spaces, tabs or line ends.
 * @returns The numbers in the order given, or a problem that names each wrong entry, or a question.
 * @example
 * readNumberList('4,400; 4,500.5'); // { value: [{ value: 4400 }, { value: 4500.5 }] }
 */
export function readNumberList(text: string): Read<WrittenNumber[]> {
  const lines = linesOf(text);
  const rows = entriesOf(lines, (entry) => numberWith(entry, '.')?.value);
  if ('problem' in rows) return rows;
  const problems = rows.value.flatMap((row, i) =>
    row.flatMap((entry) => (numberWith(entry, '.') ? [] : onLine(lines[i].line, `${named(entry)} is not a number.`))),
  );
  if (problems.length > 0) return refusal(problems);
  const entries = rows.value.flat();
  if (entries.length === 0) return EMPTY;
  const mark = markOf(entries);
  if (mark) return { value: entries.map((entry) => numberWith(entry, mark)!) };
  const readings = MARKS.map((each) => entries.map((entry) => numberText(numberWith(entry, each)!)));
  return {
    problem: markQuestion(doubtfulIn(entries)!),
    readings: readings.map((numbers) => ({ label: firstFew(numbers), text: numbers.join(', ') })),
  };
}

/** The lines of a list of times, less those at its top that have no digit and are no time: its titles. */
export function linesUnderTitles(text: string): Line[] {
  const lines = linesOf(text);
  const first = lines.findIndex((line) => /\d/.test(line.text) || readTime(line.text) !== undefined);
  return lines.slice(Math.max(0, first));
}

export const timesText = (rows: string[][]): string => rows.map((cells) => cells.join('; ')).join('\n');

/**
 * Reads a list of times. One date that proves the order of day and month settles the others.
 *
 * @param text Years, tenors or dates, on one line or on many, under any heading.
 * @param today The day that dates count from. Without it a date is refused.
 * @returns The times: those of one line as typed, and a column earliest first. Or else a problem, or a question.
 * @example
 * readTimes('1Y\n6M'); // { value: [0.5, 1] }
 */
export function readTimes(text: string, today?: string): Read<Time[]> {
  const lines = linesUnderTitles(text);
  const entries = entriesOf(lines, readTime);
  if ('problem' in entries) return entries;
  const rows = entries.value.map((cells, i) => ({ line: lines[i].line, cells }));
  const read = readTimeRows(rows, today, timesText);
  if ('problem' in read) return read;
  const times = read.value.flat();
  if (times.length === 0) return EMPTY;
  return { value: lines.length > 1 ? sortedBy(times, (time) => time, today) : times };
}
