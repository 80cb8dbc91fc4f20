// A merged cell is saved as its top left corner alone, though it reads as one value for all that it covers.
import { isData } from '../cell';
import { checkTableSize } from '../rows';
import { type SparseRows, cellsAt, columnOf, usedColumns } from './sparse';

const RANGE = /^([a-z]{1,3})(\d+):([a-z]{1,3})(\d+)$/i;

/**
 * Repeats each merged cell down its rows. A number or a date is repeated across its columns too. Words across columns
 * are a title or a group's heading, which readers know by the blanks beside it, as they do in a text file.
 * `ranges` are written as A2:A4. No row or column is added.
 */
export function withMergedCells(sparse: SparseRows, ranges: readonly string[]): SparseRows {
  if (ranges.length === 0) return sparse;
  const { lines } = sparse;
  const indexOfLine = new Map(lines.map((line, index) => [line, index]));
  const used = usedColumns(sparse);
  const placeOfColumn = new Map(used.map((column, place) => [column, place]));
  const touched = new Map<number, Map<number, string>>();
  const rowAt = (index: number): Map<number, string> =>
    touched.get(index) ?? touched.set(index, cellsAt(sparse, index)).get(index)!;
  let count = sparse.columns.length;

  for (const range of ranges) {
    const [, first = '', top, last = '', bottom] = RANGE.exec(range.replaceAll('$', '')) ?? [];
    const [start, left, right] = [indexOfLine.get(Number(top)), columnOf(first), columnOf(last)];
    const text = start === undefined ? undefined : rowAt(start).get(left);
    if (start === undefined || text === undefined) continue;
    const spreads = isData(text) && rowAt(start).size > 1;
    const columns = [left];
    for (let place = placeOfColumn.get(left)! + 1; spreads && used[place] <= right; place++) columns.push(used[place]);
    for (let index = start; lines[index] <= Number(bottom); index++) {
      checkTableSize(0, 0, (count += columns.length));
      for (const column of columns) rowAt(index).set(column, text);
    }
  }

  const filled: SparseRows = { texts: [...sparse.texts], lines, ends: [], columns: [] };
  sparse.ends.forEach((end, index) => {
    const cells = touched.has(index) ? [...rowAt(index)].sort(([a], [b]) => a - b) : undefined;
    if (cells) filled.texts[index] = cells.map(([, text]) => text).join('\t');
    const columns = cells?.map(([column]) => column) ?? sparse.columns.slice(sparse.ends[index - 1] ?? 0, end);
    filled.ends.push(filled.columns.push(...columns));
  });
  return filled;
}
