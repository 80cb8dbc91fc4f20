// Text whose columns are set apart by spaces.
import { readNumber } from '../text/number';
import { lastTenorIn } from '../text/tenor-in-text';
import { tidyCell } from './cell';
import { SPACE, isLineEnd } from './quoting';
import { RowIndex } from './row-index';
import { type Rows, rowsBetween, sampleSize } from './rows';

/** Between spaces, these hold together: quoted text, "Rate (bp)", "6 Sep 2004", "Sep 6, 2004", a date's time, and "1 Mo" or "4.2 %". */
const CELL =
  /"[^"]*"|\p{L}+ \([\p{L}% ]{1,20}\)(?!\S)|\d{1,2}\.? \p{L}{3,9}\.? \d{4}(?!\S)|\p{L}{3,9} \d{1,2}, \d{4}|\S+ \d\d?:\d\d\S*|[^\s\p{L}]+ (%|bps?|d|w|m|y|mos?|yrs?|wks?|days?|weeks?|months?|years?)(?!\S)|\S+/giu;

function indexRows(text: string): RowIndex {
  const index = new RowIndex(text);
  for (let at = 0; at < text.length;) {
    const start = at;
    let words = 0;
    for (let inWord = false; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (isLineEnd(code)) break;
      if (code > SPACE && !inWord) index.checkWidth(++words);
      inWord = code > SPACE;
    }
    at = index.add(start, at, words, words > 0);
  }
  return index;
}

/** How many cells a row has, how many up to its last number, and how many numbers. */
type Measures = [width: number, filled: number, numbers: number];

function measuresOf(cells: string[]): Measures {
  const isNumber = cells.map((cell) => readNumber(cell) !== undefined);
  return [cells.length, isNumber.lastIndexOf(true) + 1, isNumber.filter(Boolean).length];
}

/** The commonest, and of equals the largest. */
function usualOf(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** Follows each cell that cannot be placed in a column, so that it is not read as a number. */
export const SHORT_ROW = ' (in a short row)';

/** Spaces leave no trace of an empty cell. A heading is taken to end with the data; a short row cannot be placed. */
function aligned(cells: string[], [width, filled, numbers]: Measures): string[] {
  const extra = cells.length - width;
  if (extra === 0 || cells.length < 2) return cells;
  if (cells.some((cell) => readNumber(cell))) {
    // A row may lack the notes that follow the numbers.
    return cells.length >= Math.min(width, filled) ? cells : cells.map((cell, i) => (i > 0 ? cell + SHORT_ROW : cell));
  }
  if (extra > 0) return [cells.slice(0, extra + 1).join(' '), ...cells.slice(extra + 1)];
  const headsNumbers = extra === -1 || cells.filter(lastTenorIn).length === numbers;
  return headsNumbers ? [...Array<string>(-extra).fill(''), ...cells] : cells;
}

const NUMBER_AND_LETTER = /^\S+ [a-z]$/i;

/** "4.5 Y" is a value and a flag, not a tenor, if the row already has its tenor, or is a cell short of its heading. */
function withFlagApart(cells: string[], headingWidth: number): string[] {
  const joined = cells.filter((cell, i) => i > 0 && NUMBER_AND_LETTER.test(cell));
  if (joined.length !== 1) return cells;
  const [cell] = joined;
  const isFlag = (lastTenorIn(cells[0]) && /[.,]/.test(cell)) || cells.length + 1 === headingWidth;
  return isFlag ? cells.flatMap((each, i) => (i > 0 && each === cell ? cell.split(' ') : each)) : cells;
}

export function spacedRows(text: string): Rows {
  const { starts, ends, lines, length, width } = indexRows(text);
  const words = (index: number): string[] => text.slice(starts[index], ends[index]).match(CELL)?.map(tidyCell) ?? [];
  const heading = length > 0 ? words(0) : [];
  const headingWidth = heading.some((cell) => /\d/.test(cell)) ? 0 : heading.length;
  const split = (index: number): string[] => withFlagApart(words(index), headingWidth);
  const rows: Rows = { length, width, line: (index) => lines[index], cells: split };
  const measured = rowsBetween(rows, 0, 2 * sampleSize(rows))
    .map(({ cells }) => measuresOf(cells))
    .filter(([, filled]) => filled > 0);
  const usual = [0, 1, 2].map((i) => usualOf(measured.map((measures) => measures[i]))) as Measures;
  return { ...rows, cells: (index) => aligned(split(index), usual) };
}
