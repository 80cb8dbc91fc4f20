// Text that is split by commas, semicolons, tabs or bars.
import { tidyCell } from './cell';
import { QUOTE, SPACE, closingQuote, isLineEnd } from './quoting';
import { RowIndex } from './row-index';
import type { Rows } from './rows';

/** One pass finds where each row starts and ends. */
function indexRows(text: string, delimiter: string): RowIndex {
  const separator = delimiter.charCodeAt(0);
  const index = new RowIndex(text);
  for (let at = 0; at < text.length;) {
    const start = at;
    let column = 0;
    let breaks = 0;
    let filled = false;
    let atCellStart = true;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === separator) {
        index.checkWidth(++column + 1);
        atCellStart = true;
      } else if (isLineEnd(code)) break;
      else if (code > SPACE) {
        const close = code === QUOTE && atCellStart ? closingQuote(text, at, delimiter, column) : -1;
        filled ||= close !== at + 1;
        for (; at < close; at++) if (text[at] === '\n') breaks++;
        atCellStart = false;
      }
    }
    at = index.add(start, at, column + 1, filled, breaks);
  }
  return index;
}

export function delimitedRows(text: string, delimiter: string): Rows {
  const separator = delimiter.charCodeAt(0);
  const { starts, ends, lines, length, width } = indexRows(text, delimiter);
  return {
    length,
    width,
    line: (index) => lines[index],
    cells(index, count = Infinity) {
      const cells: string[] = [];
      const end = ends[index];
      for (let at = starts[index]; at <= end && cells.length < count; at++) {
        while (at < end && text.charCodeAt(at) <= SPACE && text.charCodeAt(at) !== separator) at++;
        const start = at;
        const close = at < end && text.charCodeAt(at) === QUOTE ? closingQuote(text, at, delimiter, cells.length) : -1;
        at = Math.max(at, close);
        while (at < end && text.charCodeAt(at) !== separator) at++;
        cells.push(tidyCell(close < 0 ? text.slice(start, at) : text.slice(start + 1, close).replaceAll('""', '"')));
      }
      return cells;
    },
  };
}
