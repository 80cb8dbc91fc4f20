// Quoted cells, as in RFC 4180. CSV libraries let a stray quotation mark run on over later rows, or give up at it.
// Here a mark that opens no proper cell is plain text, so it can harm only its own cell.
import { isData, tidyCell } from './cell';

export const LINE_FEED = 10;
export const RETURN = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const isLineEnd = (code: number): boolean => code === LINE_FEED || code === RETURN;

/** Marks that are not doubled, as in "the "old" quote", are passed over up to this many times in a cell. */
const MOST_INNER_MARKS = 8;
/** Only so many characters are searched for rows that a pair of marks would swallow. */
const SEARCHED = 4000;

/** Whether the marks at `open` and `close`, on different lines, have rows of data between them. */
function swallowsRows(text: string, open: number, close: number, delimiter: string, column: number): boolean {
  const lines = text.slice(open + 1, Math.min(close, open + SEARCHED)).split(/[\r\n]+/);
  const pattern = (line: string): string =>
    line
      .split(delimiter)
      .map((cell) => (isData(tidyCell(cell)) ? 'x' : ' '))
      .join('');
  const isRow = (cells: string): boolean => cells.length > column && /x.*x/.test(cells);
  if (lines.slice(1).some((line) => isRow(pattern(line)))) return true;
  // Marks in a middle column leave part of each row outside them.
  let [start, end] = [open, close];
  while (start > Math.max(0, open - SEARCHED) && !isLineEnd(text.charCodeAt(start - 1))) start--;
  while (end < Math.min(text.length, close + SEARCHED) && !isLineEnd(text.charCodeAt(end))) end++;
  const first = pattern(text.slice(start, open) + lines[0]);
  return isRow(first) && first === pattern(lines[lines.length - 1] + text.slice(close + 1, end));
}

/** Where the cell that the mark at `open` starts is closed, or −1 if that mark is stray. `column` counts from 0. */
export function closingQuote(text: string, open: number, delimiter: string, column: number): number {
  const separator = delimiter.charCodeAt(0);
  let spansLines = false;
  for (let at = open + 1, inner = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (isLineEnd(code)) {
      if (inner > 0) break;
      spansLines = true;
    }
    if (code !== QUOTE) continue;
    let next = at + 1;
    if (text.charCodeAt(next) === QUOTE) {
      at++;
      continue;
    }
    while (text.charCodeAt(next) === SPACE) next++;
    if (next === text.length || text.charCodeAt(next) === separator || isLineEnd(text.charCodeAt(next))) {
      return spansLines && swallowsRows(text, open, at, delimiter, column) ? -1 : at;
    }
    const opensAnother = text.charCodeAt(at - 1) === separator;
    if (spansLines || opensAnother || ++inner > MOST_INNER_MARKS) break;
  }
  return -1;
}
