// A label that is written once for a group of columns or of rows, as merged cells are when they are copied as text.
import { isData } from '../tables/cell';
import type { Row, Rows } from '../tables/rows';
import { readNumber } from '../text/number';
import { readTenor } from '../text/tenor';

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

/** The label that stands over each column, where a row has two or more words with blanks after them. */
function spansOf({ cells }: Row, from: number): string[] {
  const labels = cells.slice(from).filter(Boolean);
  if (!cells[from] || labels.length < 2 || labels.some(isData)) return [];
  let label = '';
  return cells.map((cell, i) => (i < from ? '' : (label = cell || label)));
}

const labelAt = (spans: string[], index: number): string => spans[Math.min(index, spans.length - 1)] ?? '';

/** "Months" over 1, 3, 6 and "Years" over 2, 5: the rows with those numbers written as tenors. */
export function withUnitsOfGroups(rows: Rows, head: readonly Row[]): Rows {
  for (const [index, { cells }] of head.entries()) {
    const spans =
      index > 0
        ? spansOf(
            head[index - 1],
            cells.findIndex((cell) => readNumber(cell)),
          )
        : [];
    const tenors = cells.map((cell, i) => (readNumber(cell) ? `${cell} ${labelAt(spans, i)}` : cell));
    if (spans.length === 0 || tenors.some((tenor, i) => tenor !== cells[i] && readTenor(tenor) === undefined)) continue;
    return { ...rows, cells: (row, count) => (row === index ? tenors : rows.cells(row, count)) };
  }
  return rows;
}

/**
 * The curve that each column of tenors belongs to, where a row above names several. Groups whose tenors only rise, such as
 * deposits and then swaps, are parts of one curve.
 */
export function curvesOver(
  above: Row | undefined,
  columns: readonly { index: number; tenor: { years: number } }[],
): string[] {
  const rises = columns.every(({ tenor }, i) => i === 0 || tenor.years > columns[i - 1].tenor.years);
  const spans = above && !rises ? spansOf(above, columns[0].index) : [];
  const names = columns.map(({ index }) => labelAt(spans, index));
  const places = new Set(columns.map(({ tenor }, i) => `${tenor.years} ${names[i]}`));
  const isUnits = names.some((name) => readTenor(`1 ${name}`) !== undefined);
  return spans.length > 0 && !isUnits && places.size === columns.length && new Set(names).size <= columns.length / 2
    ? names
    : [];
}

/** Whether a column names each group of rows on its first row alone. */
export function labelsGroups(first: readonly Row[], index: number): boolean {
  const cells = first.map(({ cells }) => cells[index] ?? '');
  return cells[0] !== '' && cells.includes('') && cells.every((cell, i) => !cell || cell !== cells[i - 1]);
}

/** Whether tenors do so, with each of their rows told from the next by its text. A footer or two does not. */
export function keyLabelsGroups(first: readonly Row[], key: number, text: number): boolean {
  const blanks = first.filter(({ cells }) => !cells[key]);
  return labelsGroups(first, key) && blanks.length >= first.length / 2 && first.every(({ cells }) => cells[text]);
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
