import { ImportQuestion, quoted } from '../errors';
import type { Row } from '../tables/rows';
import { DATE_HEADING, TENOR_HEADING, isAboutFormat } from '../text/kind';
import { readNumber } from '../text/number';
import { remembering } from '../text/remember';
import { BUSINESS_YEAR, TIME_UNITS, inYears, readTenor } from '../text/tenor';
import { type TenorInText, lastTenorIn, pointRestorer, tenorsIn, unitNamedIn } from '../text/tenor-in-text';
import { LONGEST_TENOR, looksLikeMonths } from './code-tenors';
import { type Context, type Reader, type Tenor, givenTenor, isBookkeeping, readerOf, varies } from './context';
import { type Column, cellOf, labelOf, ofKind } from './shape';

type CellReader = (cell: string) => Tenor | undefined;

export interface TenorSource {
  column: Column;
  read: Reader<Tenor>;
}

const QUOTE_HEADING = /(^|[^a-z])(rates?|yields?|zero|bid|ask|mid|price|value|open|close|high|low|vol\w*)($|[^a-z])/i;
const BUSINESS_DAYS = /(business|trading|working).?days|[úu]teis|営業日/i;

/** Reads labels, and bare numbers in the unit that the user or the heading gives. */
function plainTenors({ choices, notes, columns }: Context, heading: string, cells: string[]): CellReader {
  const amounts = cells.flatMap((cell) => (givenTenor(choices, cell) ? [] : (readNumber(cell)?.value ?? [])));
  const unit = choices.tenorUnit ?? unitNamedIn(heading);
  const isBusinessDays = unit === 'business-days' || (unit === 'days' && BUSINESS_DAYS.test(heading));
  if (isBusinessDays) notes.push(`A year has ${BUSINESS_YEAR} business days.`);
  if (!unit && amounts.length > 0) {
    // Between spaces, the heading "Months" may have ended up over the wrong column.
    const isMisplaced = columns.some((each) => each.kind === 'text' && /\b(months|weeks|days)\b/i.test(each.heading));
    if (isMisplaced || looksLikeMonths(amounts) || amounts.some((amount) => amount > LONGEST_TENOR)) {
      const units = amounts.includes(BUSINESS_YEAR) ? [...TIME_UNITS, 'business-days'] : TIME_UNITS;
      throw new ImportQuestion('tenorUnit', `the tenors run to ${Math.max(...amounts)} and have no unit`, units);
    }
    notes.push('Tenors with no unit are read as years.');
  }
  const amountIn = (cell: string): number | undefined => {
    if (/^\d+\/[1-9]\d*$/.test(cell)) return Number(cell.split('/')[0]) / Number(cell.split('/')[1]);
    // Days are whole, so 1,095 is three years.
    return readNumber(unit?.endsWith('days') ? cell.replace(/^([1-9]\d?)[.,](?!000)(\d{3})$/, '$1$2') : cell)?.value;
  };
  return (label) => {
    const given = givenTenor(choices, label);
    if (given) return given;
    const amount = amountIn(label);
    if (amount !== undefined && isBusinessDays) return { years: amount / BUSINESS_YEAR, label, unit };
    if (amount !== undefined) return { years: inYears(amount, unit ?? 'years'), label, unit: unit ?? 'years' };
    const years = readTenor(label);
    return years === undefined ? undefined : { years, label };
  };
}

/** A key may hold several tenors, as in EUR/6M/10Y. These read the last, and each of the two before it. */
function codeReaders({ choices }: Context, neighbours: string[]): CellReader[] {
  const withPoint = pointRestorer(neighbours);
  return [-1, -2, -3].map((place) => (label) => {
    const code = withPoint(label);
    const found: TenorInText | undefined = place === -1 ? lastTenorIn(code) : tenorsIn(code).at(place);
    return givenTenor(choices, label) ?? (found && { ...found, label });
  });
}

/** Of a key's tenors, the one that changes from row to row is meant, or else the last. */
function codeSource(context: Context, column: Column): TenorSource {
  const codes = context.sample.map(({ cells }) => cellOf(cells, column));
  const readers = codeReaders(context, codes).map((read) => readerOf(column, read));
  return { column, read: readers.find((read) => varies(context, read)) ?? readers[0] };
}

/** With no heading to go by, tenors are the first of several columns of numbers, unless those look like quotes. */
function firstNumbers(context: Context): Column | undefined {
  const rest = ofKind(context, 'number').filter((column) => !isBookkeeping(context, column));
  const couldBeHistory = ofKind(context, 'date').length > 0 && (context.headings !== undefined || rest.length > 2);
  const [column] = rest;
  if (rest.length < 2 || couldBeHistory || ofKind(context, 'tenor').length > 0) return undefined;
  if (/^\d/.test(column.heading) || tenorsIn(column.heading).length > 0) return undefined;
  const cells = context.sample.map((row) => cellOf(row.cells, column));
  const odd = cells.find((cell) => {
    const months = 12 * (readNumber(cell)?.value ?? 0);
    return Math.abs(months - Math.round(months)) > 0.05;
  });
  const followsLabels = context.columns.some(({ kind, index }) => kind === 'text' && index < column.index);
  const steps = context.first.map((row) => readNumber(cellOf(row.cells, column))?.value).filter((x) => x !== undefined);
  const isSorted = [1, -1].some((way) => steps.every((x, i) => i === 0 || way * (x - steps[i - 1]) > 0));
  // Quotes lie close together, where tenors run from short to long.
  const isSpread = steps.length > 2 && Math.max(...steps) > 3 * Math.min(...steps);
  const isHeadedAsQuotes = QUOTE_HEADING.test(column.heading) && rest[1].heading !== '';
  const isDoubtful =
    odd === undefined
      ? isHeadedAsQuotes && !isSpread && !steps.every(Number.isInteger)
      : isHeadedAsQuotes || (!isSpread && (followsLabels || !isSorted));
  if (isDoubtful && !context.choices.tenorUnit) {
    const name = column.heading ? quoted(column.heading) : `column ${column.index + 1}`;
    const problem = `no tenors were found, unless ${name} holds them, with values like ${odd ?? cells[0]}`;
    throw new ImportQuestion('tenorUnit', problem, TIME_UNITS);
  }
  return column;
}

/** Terminals put a tenor's number in one column and its unit in the next: 18, MO. */
function splitSource({ choices, columns, sample }: Context): TenorSource | undefined {
  const isUnit = (cell: string): boolean => /^\p{L}/u.test(cell) && readTenor(`1${cell}`) !== undefined;
  const numbers = columns.filter(({ kind }) => kind === 'number');
  const amounts = numbers.find(({ heading }) => TENOR_HEADING.test(heading)) ?? numbers[0];
  const units = amounts && columns[amounts.index + 1];
  if (numbers.length < 2 || units?.kind !== 'text' || isAboutFormat(units.heading)) return undefined;
  if (QUOTE_HEADING.test(amounts.heading)) return undefined;
  const rows = sample.filter(({ cells }) => isUnit(cellOf(cells, units)));
  const isWhole = rows.every(({ cells }) => /^\d+([.,]5)?$/.test(cellOf(cells, amounts)));
  if (!isWhole || rows.length <= sample.length / 2) return undefined;
  const tenorOf = remembering((label): Tenor | undefined => {
    const years = readTenor(label);
    return givenTenor(choices, label) ?? (years === undefined ? undefined : { years, label });
  });
  return { column: amounts, read: (cells) => tenorOf(`${cellOf(cells, amounts)} ${cellOf(cells, units)}`.trim()) };
}

/** The column that gives each row its tenor, if one does. */
export function tenorColumn(context: Context, hasTenorsAbove: boolean): TenorSource | undefined {
  const plain = (column: Column): TenorSource => {
    const cells = context.sample.map((row) => cellOf(row.cells, column));
    return { column, read: readerOf(column, plainTenors(context, column.heading, cells)) };
  };
  const isGiven = (column: Column): boolean =>
    context.first.some(({ cells }) => givenTenor(context.choices, cellOf(cells, column)));
  const split = splitSource(context);
  const labelled = [
    ...(split ? [split] : []),
    ...ofKind(context, 'tenor').map(plain),
    ...ofKind(context, 'code').map((column) => codeSource(context, column)),
    ...ofKind(context, 'text')
      .filter(isGiven)
      .map((column) => codeSource(context, column)),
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

export interface TenorRow {
  line: number;
  /** For each of the columns. */
  tenors: (Tenor | undefined)[];
}

/** The row above the data that names the most tenors, if any names one. */
export function tenorsAbove(context: Context, columns: Column[]): TenorRow | undefined {
  let best: TenorRow | undefined;
  let bestScore = 0;
  const consider = ({ line }: Row, tenors: TenorRow['tenors']): void => {
    const count = new Set(tenors.flatMap((tenor) => tenor?.years ?? [])).size;
    const score = count - (tenors.some((tenor) => tenor?.unitAssumed) ? 0.5 : 0);
    if (score > bestScore) [best, bestScore] = [{ line, tenors }, score];
  };
  const isHistory = ofKind(context, 'date').length > 0;
  for (const row of columns.length > 0 ? context.head.filter(({ cells }) => !isAboutFormat(cells[0])) : []) {
    const cells = columns.map((column) => cellOf(row.cells, column));
    const [last, ...earlier] = codeReaders(context, cells);
    const amounts = cells.flatMap((cell) => readNumber(cell)?.value ?? []);
    const label = labelOf(row, columns[0]);
    // Under a row that names tenors, numbers are quotes whose date cannot be read.
    const couldBeScale = !/^\d/.test(label) && (!best || TENOR_HEADING.test(label) || DATE_HEADING.test(label));
    if (isHistory && couldBeScale && amounts.length > 1 && new Set(amounts).size === amounts.length) {
      const plain = plainTenors(context, label, cells);
      consider(
        row,
        cells.map((cell) => plain(cell) ?? last(cell)),
      );
      continue;
    }
    const tenors = cells.map(last);
    consider(row, tenors);
    const found = tenors.flatMap((tenor) => tenor?.years ?? []);
    if (found.length > 1 && new Set(found).size === 1) earlier.forEach((read) => consider(row, cells.map(read)));
  }
  return best;
}
