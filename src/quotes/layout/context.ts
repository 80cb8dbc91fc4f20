// What the searches for tenors and for dates share.
import type { ImportChoices } from '../choices';
import type { DateStyle } from '../text/date';
import { TENOR_HEADING } from '../text/kind';
import { remembering } from '../text/remember';
import { type TenorUnit, readTime } from '../text/tenor';
import type { TenorInText } from '../text/tenor-in-text';
import { type Column, type Shape, cellOf } from './shape';

export interface Context extends Shape {
  choices: ImportChoices;
  style: DateStyle;
  notes: string[];
}

export interface Tenor extends Partial<TenorInText> {
  years: number;
  /** The cell that gave it. */
  label: string;
  /** The unit that a bare number was read in. */
  unit?: TenorUnit;
  /** Set if the user gave it. */
  isGiven?: boolean;
}

/** Reads one thing from a row's cells. */
export type Reader<Value> = (cells: string[]) => Value | undefined;

const BOOKKEEPING = /^(#|id|no\.?|row|index|unnamed.*|decimals|unit_mult|strike( price)?|.*year.?frac.*)$/i;

/** Numbers that are no quotes, such as a data frame's unheaded row numbers. */
export const isBookkeeping = ({ columns }: Shape, { heading, index }: Column): boolean =>
  BOOKKEEPING.test(heading) ||
  (index === 0 &&
    !heading &&
    columns.filter((other) => other.heading).length > 1 &&
    TENOR_HEADING.test(columns[1].heading));

export const varies = ({ first, sample }: Shape, read: Reader<Tenor>): boolean =>
  new Set([...first, ...sample].flatMap(({ cells }) => read(cells)?.years ?? [])).size > 1;

export function readerOf<Value>(column: Column, read: (cell: string) => Value | undefined): Reader<Value> {
  const known = remembering(read);
  return (cells) => known(cellOf(cells, column));
}

/** The tenor that the user gives a label. */
export function givenTenor({ tenors }: ImportChoices, label: string): Tenor | undefined {
  const years = tenors && Object.hasOwn(tenors, label) ? readTime(tenors[label]) : undefined;
  return years === undefined ? undefined : { years, label, isGiven: true };
}
