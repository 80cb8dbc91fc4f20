// A worksheet's cells. Only those with content are kept, so a far one costs no more than a near one.
import { sortedUnique } from '../../../engine/numerics';
import { type Rows, checkTableSize } from '../rows';

/** Each row's cells joined by tabs, and the column of every cell in turn. */
export interface SparseRows {
  texts: string[];
  lines: number[];
  /** Where each row ends in `columns`. */
  ends: number[];
  columns: number[];
}

/** A longer run of empty columns is closed up to this many. */
const WIDEST_GAP = 26;

/** From 0, for an address such as CV12. */
export function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) > 64; at++) column = 26 * column + (address.charCodeAt(at) & 31);
  return column - 1;
}

export const columnName = (column: number): string =>
  (column < 26 ? '' : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

export const usedColumns = ({ columns }: SparseRows): number[] => sortedUnique(columns);

/** A row's texts by column. */
export const cellsAt = ({ texts, ends, columns }: SparseRows, index: number): Map<number, string> =>
  new Map(texts[index].split('\t').map((text, i) => [columns[(ends[index - 1] ?? 0) + i], text]));

/** With the empty cells put back. `shown` gives a cell's final text. */
export function expanded(sparse: SparseRows, shown: (text: string) => string): Rows {
  const { texts, lines, ends, columns } = sparse;
  const places: number[] = [];
  let [width, last] = [0, -1];
  for (const column of usedColumns(sparse)) {
    width += Math.min(column - last, WIDEST_GAP);
    places[column] = width - 1;
    last = column;
  }
  checkTableSize(
    texts.length,
    width,
    ends.reduce((sum, end) => sum + places[columns[end - 1]], 0),
  );
  return {
    length: texts.length,
    width,
    line: (index) => lines[index],
    cells(index, count) {
      const cells: string[] = [];
      texts[index].split('\t', count).forEach((text, i) => {
        const place = places[columns[(ends[index - 1] ?? 0) + i]];
        while (cells.length < place) cells.push('');
        cells[place] = shown(text);
      });
      return cells;
    },
  };
}
