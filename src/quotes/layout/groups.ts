// A label that is written once for a group of columns or of rows, as merged cells are when they are copied as text.
import type { Row, Rows } from '../tables/rows';

/**
 * Where headings repeat, as Bid, Ask, Bid, Ask, the row above names their groups. Gives the group of each column, or
 * nothing if the headings tell the columns apart by themselves.
 */
export function groupsOver(headings: readonly string[], above: readonly string[] = []): string[] {
  const lastPlace = new Map(headings.map((heading, i) => [heading, i]));
  const first = headings.findIndex((heading, i) => heading !== '' && lastPlace.get(heading) !== i);
  if (first < 0 || above.slice(first).filter(Boolean).length < 2) return [];
  let group = '';
  return headings.map((heading, i) => {
    group = above[i] || group;
    return i >= first && heading && heading !== group ? group : '';
  });
}

/** Whether a column names each group of rows on its first row alone. */
export function labelsGroups(first: readonly Row[], index: number): boolean {
  const cells = first.map(({ cells }) => cells[index] ?? '');
  return cells[0] !== '' && cells.includes('') && cells.every((cell, i) => !cell || cell !== cells[i - 1]);
}

/** With each blank in those columns taken from the row above. */
export function withLabelsRepeated(rows: Rows, columns: readonly number[]): Rows {
  if (columns.length === 0) return rows;
  const labels = columns.map((column) => {
    let label = '';
    return Array.from({ length: rows.length }, (_, index) => (label = rows.cells(index, column + 1)[column] || label));
  });
  return {
    ...rows,
    cells(index, count) {
      const cells = [...rows.cells(index, count)];
      columns.forEach((column, i) => (cells[column] = labels[i][index]));
      return Array.from(cells, (cell) => cell ?? '');
    },
  };
}
