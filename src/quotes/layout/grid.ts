// Every layout is a grid of values. A value's date, tenor and series come from its row or from its column.
import { LIMITS } from '../../engine/inputs';
import type { ImportChoices } from '../choices';
import { NoQuotes, TooManyTenors, fileError, quoted } from '../errors';
import { LeftOutList } from '../reading';
import { type Rows, rowAt } from '../tables/rows';
import { type DateStyle, yearOf } from '../text/date';
import { TENOR_HEADING } from '../text/kind';
import { inYears } from '../text/tenor';
import { lastTenorIn } from '../text/tenor-in-text';
import { type Context, type Reader, type Tenor, givenTenor, isBookkeeping } from './context';
import { dateReader, dateRoles, dayIn, valuationDate } from './find-dates';
import { type TenorRow, tenorColumn, tenorsAbove } from './find-tenors';
import { curvesOver } from './groups';
import { type Column, type Shape, cellOf, ofKind } from './shape';
import { checkNoCodesAbove, lackOfTenors } from './unread-tenors';

export interface ValueColumn extends Column {
  date?: number;
  tenor?: Tenor;
  series: string;
}

export interface Grid {
  body: Rows;
  /** The indices in the body of the rows that have their date and tenor. */
  rows: Int32Array;
  /** By index in the body, if rows have them: the date in days since 1970, and the tenor in years. */
  dates?: Float64Array;
  tenors?: Float64Array;
  tenorOf?: Reader<Tenor>;
  /** The column of tenors, or else of dates. */
  key?: Column;
  columns: ValueColumn[];
  leftOut: LeftOutList;
  notes: string[];
  /** Set if the tenors come from maturity dates. */
  dated: boolean;
  /** The date that those count from, if the file does not give it row by row. */
  countsFrom?: number;
}

function valueColumns(context: Context, values: Column[]): ValueColumn[] {
  const isTime = ({ heading }: Column): boolean => /^\w+$/.test(heading) && TENOR_HEADING.test(heading);
  const kept = values.filter((column) => !isBookkeeping(context, column) && !isTime(column));
  const main = kept.filter(({ heading }) => /^obs.?value$/i.test(heading));
  const columns = [main, kept, values].find(({ length }) => length > 0) ?? [];
  return columns.map((column) => {
    const date = column.above.map((cell) => dayIn(cell, context.style)).findLast((day) => day !== undefined);
    const dated = date !== undefined && (columns.length === 1 || dayIn(column.heading, {}) !== undefined);
    const series = columns.length === 1 || dated ? '' : column.heading || `column ${column.index + 1}`;
    return { ...column, date: dated ? date : undefined, series };
  });
}

function tenorColumns(
  { choices, head }: Context,
  values: Column[],
  { line, tenors }: TenorRow,
  leftOut: LeftOutList,
): ValueColumn[] {
  const columns = values.flatMap((column, i) => {
    const [tenor, label] = [tenors[i], column.heading];
    if (tenor) return [{ ...column, tenor }];
    const where = `column ${label ? quoted(label) : column.index + 1}`;
    leftOut.add(() => ({ where, why: 'it names no tenor', ...(label && { label }) }));
    return [];
  });
  const clash = new Set(columns.map(({ tenor }) => tenor.years)).size < columns.length;
  const filled = columns.filter(({ kind }) => kind === 'number').length;
  // No gaps in one row would bring so many within the limit.
  if (!clash && !choices.column && filled > 10 * LIMITS.knots) throw new TooManyTenors(filled);
  const hasCodes = columns.some(({ tenor }) => tenor.rest);
  const curves = hasCodes ? [] : curvesOver(head[head.findIndex((row) => row.line === line) - 1], columns);
  return columns.map((column, i) => ({
    ...column,
    series: curves[i] ?? (clash ? column.tenor.rest || column.heading : ''),
  }));
}

/** Counts from the date in each row, or else from `from`. */
function maturityReader(context: Context, maturity: Column, date?: Reader<number>, from?: number): Reader<Tenor> {
  const start = from ?? context.first.map(({ cells }) => date?.(cells)).find((day) => day !== undefined) ?? 0;
  const end = dateReader(maturity, { ...context.style, latestYear: yearOf(start) + 90 });
  context.notes.push('Tenors are the days to each maturity date, over 365.');
  return (cells) => {
    const [label, days] = [cellOf(cells, maturity), (end(cells) ?? NaN) - (from ?? date?.(cells) ?? NaN)];
    return (
      givenTenor(context.choices, label) ?? (Number.isNaN(days) ? undefined : { years: inYears(days, 'days'), label })
    );
  };
}

/** Rows under a second row of headings would be read with the first one's tenors. */
function checkSameTenors({ body, columns }: Grid, index: number): void {
  const cells = body.cells(index);
  const tenors = columns.map((column) => lastTenorIn(cellOf(cells, column))?.years);
  const differs = columns.some(({ tenor }, i) => tenors[i] !== undefined && tenors[i] !== tenor?.years);
  if (differs && tenors.filter((years) => years !== undefined).length > 1) {
    throw fileError(`starts a second table, with other tenors, on line ${body.line(index)}; keep one table in it`);
  }
}

/** Reads each row's date and tenor, from its first `needed` cells. `headLine` is the row of tenors, if there is one. */
function labelRows(grid: Grid, date: Reader<number> | undefined, needed: number, headLine?: number): void {
  const { body, tenorOf, leftOut, key } = grid;
  const rows = new Int32Array(body.length);
  const [dates, tenors] = [date, tenorOf].map((reader) => reader && new Float64Array(body.length));
  let count = 0;
  for (let index = 0; index < body.length; index++) {
    const cells = body.cells(index, needed);
    const [day, tenor] = [date?.(cells), tenorOf?.(cells)];
    if ((!date || day !== undefined) && (!tenorOf || tenor)) {
      if (dates) dates[index] = day!;
      if (tenors) tenors[index] = tenor!.years;
      rows[count++] = index;
    } else if (body.line(index) !== headLine) {
      if (!tenorOf && count > 0) checkSameTenors(grid, index);
      const lacksDate = date && day === undefined;
      const label = lacksDate || !key ? undefined : cellOf(cells, key);
      leftOut.addRow(() => rowAt(body, index), lacksDate ? 'date' : 'tenor', label);
    }
  }
  Object.assign(grid, { rows: rows.subarray(0, count), dates, tenors });
}

export function gridOf(shape: Shape, choices: ImportChoices, style: DateStyle): Grid {
  const leftOut = new LeftOutList();
  const notes = shape.grouping.map((index) => {
    const heading = shape.columns[index]?.heading;
    return `A blank in column ${heading ? quoted(heading) : index + 1} was read as the label above it.`;
  });
  const context: Context = { ...shape, choices, style, notes };
  const headed = shape.columns.filter(
    ({ kind, heading }) => kind === 'number' || (kind === 'missing' && heading && !/flags?$/i.test(heading)),
  );
  const above = tenorsAbove(context, headed);
  const source = tenorColumn(context, above !== undefined);
  const { observed, maturity } = dateRoles(context, source?.read, above !== undefined);
  const values = ofKind(shape, 'number').filter((column) => column !== source?.column);
  if (values.length === 0) throw new NoQuotes('has tenors but no column of quotes');

  const date = observed && dateReader(observed, style);
  const dated = maturity !== undefined && (date !== undefined || !source);
  if (dated && !date) checkNoCodesAbove(maturity, values, choices);
  const countsFrom = dated && !date ? valuationDate(context, maturity, values) : undefined;
  const tenorOf = dated ? maturityReader(context, maturity, date, countsFrom) : source?.read;
  const columns = tenorOf ? valueColumns(context, values) : above && tenorColumns(context, headed, above, leftOut);
  if (!columns) throw lackOfTenors(shape);
  for (const { line, cell } of shape.strays) {
    leftOut.add(() => ({ where: `${quoted(cell)} on line ${line}`, why: 'it stands alone, under no heading' }));
  }

  const key = (dated ? maturity : source?.column) ?? observed;
  const { body } = shape;
  const grid: Grid = { body, rows: new Int32Array(), tenorOf, key, columns, leftOut, notes, dated, countsFrom };
  // A tenor's unit may be in the next column.
  const needed = Math.max(key?.index ?? 0, observed?.index ?? 0) + (source ? 2 : 1);
  labelRows(grid, date, needed, tenorOf ? undefined : above?.line);
  return grid;
}
