// A table is kept as its text and the places where its rows start. Cells are cut out only when they are asked for, so
// memory stays near the size of the file, and a refusal need not wait for every row.
import { LIMITS } from '../../engine/inputs';
import { fileError } from '../errors';

export interface Row {
  /** In the file or sheet, counted from 1. */
  line: number;
  cells: string[];
}

/** Without the empty rows, and with each cell trimmed. */
export interface Rows {
  length: number;
  /** About as many cells as the longest row has. */
  width: number;
  line(index: number): number;
  /** The row's cells; with `count`, at least the first so many. */
  cells(index: number, count?: number): string[];
}

/**
 * A text file or one worksheet, before anything is made of its cells.
 *
 * @example
 * const sheets = (await readTables(bytes)).map((table: Table) => table.sheet);
 */
export interface Table {
  rows: Rows;
  /** Of text. */
  delimiter?: string;
  sheet?: string;
  /** Set if the workbook counts its days from 1904. */
  from1904?: boolean;
  /** The sheet's formulas that were never calculated, and the address of the first. */
  unsaved?: { count: number; first: string };
  /** The numbers of the rows, and the letters of the columns, that have content and are hidden. */
  hidden?: { rows: number[]; columns: string[] };
  /** Why the sheet could not be read. It then has no rows. */
  fault?: string;
}

export const rowAt = (rows: Rows, index: number): Row => ({ line: rows.line(index), cells: rows.cells(index) });

export const rowsBetween = (rows: Rows, from: number, to: number): Row[] =>
  Array.from({ length: Math.max(0, Math.min(to, rows.length) - from) }, (_, i) => rowAt(rows, from + i));

export const listedRows = (list: readonly Row[]): Rows => ({
  length: list.length,
  width: list.reduce((most, { cells }) => Math.max(most, cells.length), 0),
  line: (index) => list[index].line,
  cells: (index) => list[index].cells,
});

/** A view of `length` rows, where `place` gives each one's index in `rows`. */
export const viewOf = (rows: Rows, length: number, place: (index: number) => number): Rows => ({
  length,
  width: rows.width,
  line: (index) => rows.line(place(index)),
  cells: (index, count) => rows.cells(place(index), count),
});

/** Up to `count` whole numbers below `length`, evenly spread, with both ends. */
export const spreadOver = (length: number, count: number): number[] =>
  Array.from({ length: Math.min(length, count) }, (_, i) =>
    length <= count ? i : Math.round((i * (length - 1)) / (count - 1)),
  );

/** How many rows a sample may have: 300, or fewer of a wide table. */
export const sampleSize = ({ width }: Rows): number => Math.max(3, Math.min(300, Math.floor(30_000 / width)));

export const sampleOf = (rows: Rows): Row[] =>
  spreadOver(rows.length, sampleSize(rows)).map((index) => rowAt(rows, index));

/** Readers call this as they go, so that they stop at the first limit passed. */
export function checkTableSize(rows: number, columns: number, cells: number): void {
  if (columns > LIMITS.tableColumns)
    throw fileError(`has a row of more than the limit of ${LIMITS.tableColumns} columns`);
  if (rows > LIMITS.tableRows) throw fileError(`has more than the limit of ${LIMITS.tableRows} rows`);
  if (cells > LIMITS.tableCells) throw fileError(`has more than the limit of ${LIMITS.tableCells} cells`);
}
