// One date's quotes of one series, picked from a table of any layout.
import { LIMITS } from '../../engine/inputs';
import type { ImportChoices } from '../choices';
import { type Candidate, collect, whyNoNumber } from '../collect';
import { pickDate, readInDateOrder } from '../dates';
import { TooManyTenors } from '../errors';
import type { Reading } from '../reading';
import { type Row, type Table, rowAt, spreadOver } from '../tables/rows';
import { type DateStyle, datesIn, isoDate } from '../text/date';
import { isMissing, isNumber } from '../text/kind';
import { readNumber } from '../text/number';
import { tenorLabel } from '../text/tenor';
import { decimalMarkOf } from '../units/decimal-mark';
import { scaleOf } from '../units/unit';
import { settleCodes } from './code-tenors';
import { titlesOf, unitInRow, unitOfColumn } from './declared-unit';
import { type Grid, gridOf } from './grid';
import { pickSeries } from './series';
import { type Shape, cellOf, ofKind, shapeOf } from './shape';
import { chosenTable } from './side-by-side';
import { turnedIfSideways } from './sideways';

/** Gaps and repeats are dropped later, but nothing with more cells or numbers than this on one date is a curve. */
const [MOST_CANDIDATES, MOST_NUMBERS] = [100 * LIMITS.knots, 20 * LIMITS.knots];
/** About so many numbers, from all dates, show the unit. */
const SAMPLED_NUMBERS = 5000;

interface Layout extends Shape {
  table: Table;
  /** The rows over a table that was turned. */
  above: Row[];
}

/** Latest first. */
function datesWithValues({ body, rows, dates, columns }: Grid): number[] {
  const found = new Set<number>();
  const [first] = columns;
  let waiting = dates ? columns : columns.filter(({ date }) => date !== undefined);
  for (let i = 0; i < rows.length && waiting.length > 0; i++) {
    if (dates && found.has(dates[rows[i]])) continue;
    // Most rows are settled by their first value.
    const isSettled = dates && readNumber(cellOf(body.cells(rows[i], first.index + 1), first));
    const cells = isSettled ? [] : body.cells(rows[i]);
    const hasValue = (column: Grid['columns'][number]): boolean => readNumber(cellOf(cells, column)) !== undefined;
    if (!dates) {
      waiting.filter(hasValue).forEach(({ date }) => found.add(date!));
      waiting = waiting.filter(({ date }) => !found.has(date!));
    } else if (isSettled || columns.some(hasValue)) found.add(dates[rows[i]]);
  }
  return [...found].sort((a, b) => b - a);
}

/** A later date is passed over in silence only if its values are plainly missing. */
function listUnreadableDates({ body, rows, dates, columns, leftOut }: Grid, taken: number): void {
  const later = dates ? columns : columns.filter(({ date }) => date !== undefined && date > taken);
  for (const index of later.length > 0 ? rows.filter((row) => !dates || dates[row] > taken) : []) {
    const cells = body.cells(index);
    const column = later.find((each) => !isMissing(cellOf(cells, each)));
    if (!column) continue;
    const where = `${isoDate(dates?.[index] ?? column.date!)} on line ${body.line(index)}`;
    leftOut.add(() => ({ where, why: whyNoNumber(cellOf(cells, column)) }));
  }
}

/** Between commas, an unquoted 4,31 is two cells, and pushes the row past its headings. */
function flawOf({ table, head, headings }: Layout, { cells }: Row): string | undefined {
  const width = headings ? Math.max(...head.map((row) => row.cells.length)) : 0;
  const overflows = table.delimiter === ',' && width > 1 && cells.slice(width).some(isNumber);
  const isSplit = (cell: string, i: number): boolean => /^-?\d+$/.test(cell) && /^\d+ ?%?$/.test(cells[i + 1] ?? '');
  return overflows && cells.some(isSplit)
    ? 'it has more cells than headings; a comma may have split a number'
    : undefined;
}

function readWithStyle(layout: Layout, choices: ImportChoices, style: DateStyle): Reading {
  const { grid, column, columns: names } = pickSeries(layout, gridOf(layout, choices, style), choices);
  const { body, leftOut, notes } = grid;
  const dates = grid.countsFrom === undefined ? datesWithValues(grid) : [];
  const date = pickDate(dates, choices, style.order);
  const indices = grid.rows.filter((index) => !grid.dates || grid.dates[index] === date);
  const columns = grid.columns.filter((each) => grid.dates || each.date === undefined || each.date === date);
  if (indices.length * columns.length > MOST_CANDIDATES) throw new TooManyTenors(indices.length * columns.length);
  if (choices.date === undefined) listUnreadableDates(grid, date ?? -Infinity);
  for (const row of layout.above.filter(({ cells }) => cells.filter(isNumber).length > 1))
    leftOut.addRow(() => row, 'tenor');

  const rowUnit = unitInRow(layout);
  const columnUnits = columns.map((each) => unitOfColumn(layout, each));
  const rows = Array.from(indices, (index) => rowAt(body, index));
  const entries = rows.flatMap((row) => {
    const [tenor, unit, flaw] = [grid.tenorOf?.(row.cells), rowUnit(row.cells), flawOf(layout, row)];
    return columns.map((each, i) => ({
      tenor: (tenor ?? each.tenor)!,
      cell: cellOf(row.cells, each),
      declared: unit ?? columnUnits[i],
      line: row.line,
      flaw,
    }));
  });
  const filled = entries.filter(({ cell }) => isNumber(cell));
  if (filled.length > MOST_NUMBERS) throw new TooManyTenors(filled.length);
  const codes = settleCodes(
    entries.map(({ tenor }) => tenor),
    choices,
    notes,
  );
  const sampled = spreadOver(
    grid.rows.length,
    Math.ceil(SAMPLED_NUMBERS / Math.max(grid.columns.length, body.width / 50)) + 1,
  )
    .map((i) => body.cells(grid.rows[i]))
    .flatMap((cells) => grid.columns.map((each) => cellOf(cells, each)));
  const cells = [...entries.map(({ cell }) => cell), ...sampled];
  const mark = decimalMarkOf(cells, choices);
  const titles = [...titlesOf(layout, grid, rows[0]?.cells ?? []), ...layout.above.flatMap((row) => row.cells)];
  const numbers = cells.flatMap((cell) => readNumber(cell, mark) ?? []);
  const declared = filled.map((entry) => entry.declared);
  const { asDecimal, ...unit } = scaleOf(choices, { numbers, declared, titles }, notes);

  const candidates = entries.map((entry, i): Candidate => {
    const number = readNumber(entry.cell, mark);
    const value = number && asDecimal(number, entry.declared);
    return { ...entry, tenor: codes.years[i], label: entry.tenor.label, value };
  });
  const collected = collect(candidates, choices, leftOut, notes);
  const { times } = collected.quotes;
  if (times.length === 1) {
    const what = dates.length > 1 ? "is one tenor's history" : 'has one tenor';
    notes.push(`The file ${what} (${tenorLabel(times[0])}), so the curve is flat.`);
  }
  for (const label of Object.keys(choices.tenors ?? {})) {
    if (!candidates.some((each) => each.label === label)) notes.push(`No quote is labelled ${JSON.stringify(label)}.`);
  }
  const taken = date ?? grid.countsFrom;
  return {
    ...collected,
    ...unit,
    tenorUnit: codes.unit ?? entries.find(({ tenor }) => tenor.unit)?.tenor.unit,
    dated: grid.dated,
    date: taken === undefined ? undefined : isoDate(taken),
    dates: dates.map(isoDate),
    column,
    columns: names,
    leftOut: leftOut.entries(),
    notes: [...new Set(notes)],
  };
}

function* writtenDates(shape: Shape): Generator<string> {
  for (const { cells } of shape.head) yield* cells.flatMap(datesIn);
  const columns = ofKind(shape, 'date').slice(0, 20);
  const needed = (columns.at(-1)?.index ?? -1) + 1;
  for (let index = 0; needed > 0 && index < shape.body.length; index++) {
    const cells = shape.body.cells(index, needed);
    for (const column of columns) yield cellOf(cells, column);
  }
}

export function readGrid(table: Table, choices: ImportChoices): Reading {
  const { rows, above } = turnedIfSideways(table.rows);
  const layout = { ...shapeOf(rows), table, above };
  const one = chosenTable(rows, layout, choices);
  if (one) {
    const reading = readGrid({ ...table, rows: one.rows }, { ...choices, column: undefined });
    return { ...reading, column: one.name, columns: one.names };
  }
  return readInDateOrder(
    writtenDates(layout),
    choices,
    (order) => readWithStyle(layout, choices, { order, from1904: table.from1904 }),
    ({ quotes }) => quotes,
  );
}
