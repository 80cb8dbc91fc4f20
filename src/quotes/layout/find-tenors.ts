import { readNumber } from '../text/number';
import { TENOR_UNITS, type TenorInText, inYears, readTenor, tenorsIn, unitNamedIn, yearsInCode } from '../text/tenor';
import { ImportQuestion } from '../choices';
import { type Column, TENOR_HEADING, isAboutFormat, sampleOf } from './columns';
import { type Context, type Reader, cellOf, isBookkeeping, ofKind, readerOf, varies } from './context';

const LONGEST_TENOR = 100;

export const lastTenorIn = (cell: string): TenorInText | undefined => tenorsIn(cell).at(-1) ?? yearsInCode(cell);

/** 1, 3, 6, 12, 24 is no list of years. */
const looksLikeMonths = (amounts: number[]): boolean =>
  amounts.includes(12) &&
  amounts.every((amount) => amount < 12 || amount % 6 === 0) &&
  amounts.length < Math.max(...amounts);

/** Reads labels, and bare numbers in the unit that the user or the heading gives. */
function plainTenors(
  { choices, notes }: Context,
  heading: string,
  cells: string[],
): (cell: string) => number | undefined {
  const amounts = cells.flatMap((cell) => readNumber(cell)?.value ?? []);
  const unit = choices.tenorUnit ?? unitNamedIn(heading);
  if (!unit && amounts.length > 0) {
    if (looksLikeMonths(amounts) || amounts.some((amount) => amount > LONGEST_TENOR)) {
      throw new ImportQuestion('tenorUnit', `the tenors run to ${Math.max(...amounts)} and have no unit`, TENOR_UNITS);
    }
    notes.push('Tenors with no unit are read as years.');
  }
  return (cell) => {
    const [top, bottom] = /^\d+\/\d+$/.test(cell) ? cell.split('/').map(Number) : [readNumber(cell)?.value, 1];
    return readTenor(cell) ?? (top === undefined ? undefined : inYears(top / bottom, unit ?? 'years'));
  };
}

/** A key may hold several tenors, as in EUR/6M/10Y. The one that changes from row to row is meant, or else the last. */
function codeReader(context: Context, column: Column): Reader {
  const earlier = [-2, -3].map((place) => readerOf(column, (cell) => tenorsIn(cell).at(place)?.years));
  const last = readerOf(column, (cell) => lastTenorIn(cell)?.years);
  return [last, ...earlier].find((read) => varies(context, read)) ?? last;
}

/** With no heading to go by, tenors are the first of several columns of numbers. */
function firstNumbers(context: Context): Column | undefined {
  const rest = ofKind(context, 'number').filter((column) => !isBookkeeping(context, column));
  const couldBeHistory = ofKind(context, 'date').length > 0 && (context.head.length > 0 || rest.length > 2);
  return rest.length > 1 && !couldBeHistory && ofKind(context, 'tenor').length === 0 ? rest[0] : undefined;
}

/** The column that gives each row its tenor, if one does. */
export function tenorColumn(context: Context, hasTenorsAbove: boolean): { column: Column; read: Reader } | undefined {
  const plain = (column: Column): { column: Column; read: Reader } => {
    const cells = sampleOf(context.body, 300).map((row) => cellOf(row, column));
    return { column, read: readerOf(column, plainTenors(context, column.heading, cells)) };
  };
  const labelled = [
    ...ofKind(context, 'tenor').map(plain),
    ...ofKind(context, 'code').map((column) => ({ column, read: codeReader(context, column) })),
  ].filter(({ column }) => !isAboutFormat(column.heading));
  const varying = labelled.filter(({ read }) => varies(context, read));
  if (varying.length > 0) return varying.find(({ column }) => TENOR_HEADING.test(column.heading)) ?? varying[0];

  const numbers = ofKind(context, 'number');
  const headed = numbers.find(({ heading }) => TENOR_HEADING.test(heading) && tenorsIn(heading).length === 0);
  if (headed && numbers.length > 1) return plain(headed);
  if (hasTenorsAbove && ofKind(context, 'date').length > 0) return undefined;
  const first = firstNumbers(context);
  return first ? plain(first) : labelled[0];
}

/** Each column's tenor, from the row above the data that names the most. Empty if none names any. */
export function tenorsAbove(context: Context, columns: Column[]): (TenorInText | undefined)[] {
  let best: (TenorInText | undefined)[] = [];
  const score = (found: typeof best): number =>
    new Set(found.flatMap((tenor) => tenor?.years ?? [])).size - (found.some((tenor) => tenor?.unitAssumed) ? 0.5 : 0);
  for (const row of context.head.filter(({ cells }) => !isAboutFormat(cells[0]))) {
    const cells = columns.map((column) => cellOf(row, column));
    const amounts = cells.flatMap((cell) => readNumber(cell)?.value ?? []);
    const isScale = amounts.length > 1 && new Set(amounts).size === amounts.length;
    const plain = isScale && ofKind(context, 'date').length > 0 ? plainTenors(context, row.cells[0], cells) : undefined;
    const found = cells.map((cell) => {
      const years = plain?.(cell);
      return years === undefined ? lastTenorIn(cell) : { years, rest: '' };
    });
    if (score(found) > score(best)) best = found;
  }
  return best;
}
