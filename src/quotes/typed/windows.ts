// A list of windows, each a start and an end.
import type { Time } from '../../engine';
import { readTime } from '../text/tenor';
import { entriesOf } from './entries';
import { linesUnderTitles, timesText } from './lists';
import { EMPTY, type Read } from './read';
import { readTimeRows, sortedBy } from './time';

const NOT_A_PAIR = 'a window is two times, its start and its end.';

/** A line needs two times, so what stands between just two is a separator, even in "1,2" or "1Y 6M". */
const parted = (text: string): string =>
  text
    .replace(/ (?:to|-) |[–—→]/g, '\t')
    .replace(/^\s*([^\s,;]+)[ ,]([^\s,;]+)\s*$/, (line, from, to) =>
      /^\s*0,\d+\s*$/.test(line) ? line : `${from}\t${to}`,
    );

/**
 * Reads a list of windows.
 *
 * @param text On each line, a start and an end: years, tenors or dates.
 * @param today The day that dates count from. Without it a date is refused.
 * @returns The windows, earliest first; or a problem that names each wrong line, or a question.
 * @example
 * readWindows('0 to 3M'); // { value: [[0, 0.25]] }
 */
export function readWindows(text: string, today?: string): Read<[Time, Time][]> {
  const lines = linesUnderTitles(text).map((line) => ({ ...line, text: parted(line.text) }));
  if (lines.length === 0) return EMPTY;
  const entries = entriesOf(lines, readTime);
  if ('problem' in entries) return entries;
  const rows = entries.value.map((cells, i) => ({
    line: lines[i].line,
    cells,
    problem: cells.length === 2 ? undefined : NOT_A_PAIR,
  }));
  const read = readTimeRows(rows, today, timesText);
  return 'problem' in read ? read : { value: sortedBy(read.value as [Time, Time][], ([from]) => from, today) };
}
