// Every layout is a grid of values. A value's date, tenor and series come from its row or from its column.
import { type DateStyle, readDate, readSerialDate, yearOf } from '../text/date';
import { readNumber } from '../text/number';
import { type TenorInText, inYears } from '../text/tenor';
import { type ImportChoices, fileError, quoted } from '../choices';
import { type Column, type Shape, TENOR_HEADING } from './columns';
import { type Context, cellOf, isBookkeeping, ofKind } from './context';
import { dateReader, dateRoles, valuationDate } from './find-dates';
import { lastTenorIn, tenorColumn, tenorsAbove } from './find-tenors';
import type { TableRow } from '../tables/table';

export interface Labels {
  date?: number;
  tenor?: number;
  series: string;
}

export interface Grid {
  rows: (TableRow & Labels)[];
  columns: (Column & Labels)[];
  leftOut: { where: string; why: string }[];
  notes: string[];
  /** Set if the tenors are dates, counted from one that the file does not give row by row. */
  countsFrom?: number;
}

/** Names the rows by as few of their text cells as tell apart those with the same date and tenor. */
function nameSeries(context: Context, rows: Grid['rows'], source?: Column): void {
  const texts = context.columns.filter(({ kind }) => kind === 'text' || kind === 'code' || kind === 'tenor');
  const part = (row: TableRow, column: Column): string => {
    const cell = cellOf(row, column);
    return column === source ? (lastTenorIn(cell)?.rest ?? cell) : cell;
  };
  const telling: Column[] = [];
  const seen = new Map<number, TableRow>();
  for (const row of texts.length > 0 ? rows : []) {
    const key = (row.date ?? 0) * 1000 + (row.tenor ?? 0);
    const twin = seen.get(key);
    seen.set(key, row);
    const differs = (column: Column): boolean => twin !== undefined && part(twin, column) !== part(row, column);
    const column = twin && !telling.some(differs) ? texts.find(differs) : undefined;
    if (column) telling.push(column);
  }
  for (const row of telling.length > 0 ? rows : []) row.series = telling.map((column) => part(row, column)).join(' ');
}

function valueColumns(context: Context, values: Column[]): Grid['columns'] {
  const isTime = ({ heading }: Column): boolean => /^\w+$/.test(heading) && TENOR_HEADING.test(heading);
  const kept = values.filter((column) => !isBookkeeping(context, column) && !isTime(column));
  const main = kept.filter(({ heading }) => /^obs.?value$/i.test(heading));
  const columns = [main, kept, values].find(({ length }) => length > 0) ?? [];
  return columns.map((column) => {
    const date = column.above
      .map((cell) => readDate(cell, context.style) ?? readSerialDate(cell))
      .findLast((day) => day !== undefined);
    const dated =
      date !== undefined &&
      (columns.length === 1 || (readDate(column.heading) ?? readSerialDate(column.heading)) !== undefined);
    const series = columns.length === 1 || dated ? '' : column.heading || `column ${column.index + 1}`;
    return { ...column, date: dated ? date : undefined, series };
  });
}

function tenorColumns(values: Column[], above: (TenorInText | undefined)[], grid: Grid): Grid['columns'] {
  const columns = values.flatMap((column, i) => {
    const found = above[i];
    if (!found) grid.leftOut.push({ where: `column ${quoted(column.heading)}`, why: 'it names no tenor' });
    return found ? [{ ...column, ...found }] : [];
  });
  const assumed = columns.findLast(({ unitAssumed }) => unitAssumed);
  if (assumed) grid.notes.push(`A code with no unit counts years: ${quoted(assumed.heading)} is ${assumed.years}.`);
  const clash = new Set(columns.map(({ years }) => years)).size < columns.length;
  return columns.map((column) => ({
    ...column,
    tenor: column.years,
    series: clash ? column.rest || column.heading : '',
  }));
}

export function gridOf(shape: Shape, choices: ImportChoices, style: DateStyle): Grid {
  const grid: Grid = { rows: [], columns: [], leftOut: [], notes: [] };
  const context = { ...shape, choices, style, notes: grid.notes };
  const headed = shape.columns.filter(
    ({ kind, heading }) => kind === 'number' || (kind === 'missing' && heading && !/flags?$/i.test(heading)),
  );
  const above = tenorsAbove(context, headed);
  const source = tenorColumn(context, above.length > 0);
  const { observed, maturity } = dateRoles(context, source?.read, above.length > 0);
  const values = ofKind(shape, 'number').filter((column) => column !== source?.column);
  if (values.length === 0) throw fileError('has tenors but no column of quotes');

  const date = observed && dateReader(observed, style);
  let tenor = source?.read;
  if (maturity && (date || !tenor)) {
    const from = date ? undefined : (grid.countsFrom = valuationDate(context, maturity, values));
    const latestYear = yearOf(from ?? shape.body.map((row) => date?.(row)).find((day) => day !== undefined) ?? 0) + 90;
    const end = dateReader(maturity, { ...style, latestYear });
    tenor = (row) => inYears((end(row) ?? NaN) - (from ?? date?.(row) ?? NaN), 'days');
    grid.notes.push('Tenors are the days to each maturity date, over 365.');
  }
  if (!tenor && above.length === 0) throw fileError('names no tenors: they must be in a column, or above the columns');
  grid.columns = tenor ? valueColumns(context, values) : tenorColumns(headed, above, grid);

  // A first row whose tenor is misspelt looks like a heading, but has a number where headings have none.
  const stray = source
    ? shape.head.slice(-1).filter((row) => readNumber(cellOf(row, values[0])) && grid.columns[0].date === undefined)
    : [];
  for (const row of [...stray, ...shape.body]) {
    const labels = { date: date?.(row), tenor: tenor?.(row) };
    const lacks = (date && labels.date === undefined && 'date') || (tenor && !Number.isFinite(labels.tenor) && 'tenor');
    if (!lacks)
      grid.rows.push({ line: row.line, cells: row.cells, date: labels.date, tenor: labels.tenor, series: '' });
    else if (grid.leftOut.length < 100) {
      grid.leftOut.push({
        where: `line ${row.line}`,
        why: `no ${lacks} can be read in ${quoted(row.cells.join(' ').trim())}`,
      });
    }
  }
  nameSeries(context, grid.rows, source?.column);
  return grid;
}
