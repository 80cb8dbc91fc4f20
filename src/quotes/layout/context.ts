// What the searches for tenors and for dates share.
import type { DateStyle } from '../text/date';
import type { ImportChoices } from '../choices';
import { type Column, type Shape, TENOR_HEADING, sampleOf } from './columns';
import type { TableRow } from '../tables/table';

export interface Context extends Shape {
  choices: ImportChoices;
  style: DateStyle;
  notes: string[];
}

export type Reader = (row: TableRow) => number | undefined;

const BOOKKEEPING = /^(#|id|no\.?|row|index|unnamed.*|decimals|unit_mult|.*year.?frac.*)$/i;

/** Numbers that are no quotes, such as a data frame's unheaded row numbers. */
export const isBookkeeping = ({ columns }: Shape, { heading, index }: Column): boolean =>
  BOOKKEEPING.test(heading) ||
  (index === 0 &&
    !heading &&
    columns.filter((other) => other.heading).length > 1 &&
    TENOR_HEADING.test(columns[1].heading));

export const cellOf = ({ cells }: TableRow, { index }: Column): string => cells[index] ?? '';
export const ofKind = ({ columns }: Shape, kind: Column['kind']): Column[] =>
  columns.filter((column) => column.kind === kind);
export const varies = ({ body }: Shape, read: Reader): boolean =>
  new Set([...body.slice(0, 100), ...sampleOf(body, 300)].map(read).filter((value) => value !== undefined)).size > 1;

/** Histories repeat their dates and codes, so each is read once. */
export function readerOf(column: Column, read: (cell: string) => number | undefined): Reader {
  const known = new Map<string, number | undefined>();
  return (row) => {
    const cell = cellOf(row, column);
    if (!known.has(cell)) known.set(cell, read(cell));
    return known.get(cell);
  };
}
