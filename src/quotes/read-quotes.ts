// One date's quotes of one series, picked from a table, with an account of how it was read.
import { ScenarioError } from '../engine/scenario/error';
import { LIMITS } from '../engine/scenario/limits';
import { DATE_ORDERS, type DateOrder, isoDate, orderShownBy, readDate } from './text/date';
import { type DecimalMark, markShownBy, readNumber, timesPowerOfTen } from './text/number';
import { tenorLabel } from './text/tenor';
import { type ImportChoices, ImportQuestion, type Unit, fileError, quoted } from './choices';
import { type Shape, isMissing, sampleOf, shapeOf } from './layout/columns';
import { type Grid, gridOf } from './layout/layout';
import { pickSeries } from './layout/series';
import { turnedIfSideways } from './layout/sideways';
import type { Table } from './tables/table';
import { POWERS, unitOf } from './unit';

/** Increasing times in years, and values as decimals. */
export interface Quotes {
  times: number[];
  values: number[];
}

export interface Reading {
  quotes: Quotes;
  unit: Unit;
  /** The date that was taken, and all those that have values, latest first. */
  date?: string;
  dates: string[];
  /** The series that was taken, and all of them, where there are several. */
  column?: string;
  columns: string[];
  leftOut: Grid['leftOut'];
  notes: string[];
}

interface Entry {
  tenor: number;
  cell: string;
  line: number;
}

const tooMany = (count: number): Error => fileError(`has ${count} tenors; the limit is ${LIMITS.knots}`);

function datesWithValues({ rows, columns }: Grid): number[] {
  const dates = new Set<number>();
  for (const row of rows) {
    for (const column of columns) {
      const date = row.date ?? column.date;
      if (date !== undefined && !dates.has(date) && readNumber(row.cells[column.index] ?? '')) dates.add(date);
    }
  }
  return [...dates].sort((a, b) => b - a);
}

function pickDate(dates: number[], { date }: ImportChoices, order?: DateOrder): number | undefined {
  if (date === undefined) return dates[0];
  const wanted = readDate(date, { order });
  if (wanted === undefined || (!order && orderShownBy(date) === 'either')) {
    throw new ScenarioError('date', `must be a date such as 2025-09-26, not ${quoted(date)}`);
  }
  if (dates.length === 0 || dates.includes(wanted)) return dates.length > 0 ? wanted : undefined;
  const nearest = dates.toSorted((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted)).slice(0, 3);
  throw new ImportQuestion('date', `the file has no values on ${isoDate(wanted)}`, nearest.map(isoDate));
}

function decimalMarkOf(cells: string[], choices: ImportChoices): DecimalMark | undefined {
  const shown = new Set(cells.flatMap((cell) => (readNumber(cell) && markShownBy(cell)) || []));
  // Only a normal volatility can be as large as 1,234.
  if (choices.quotes !== 'normal-vol') return undefined;
  const doubtful = cells.find((cell) => /^[1-9]\d{0,2},\d{3}$/.test(cell));
  if (!choices.decimalMark && doubtful && shown.size !== 1) {
    throw new ImportQuestion('decimalMark', `${quoted(doubtful)} could have a decimal comma or a thousands separator`, [
      ',',
      '.',
    ]);
  }
  return choices.decimalMark ?? (shown.size === 1 ? [...shown][0] : undefined);
}

function collect(
  entries: Entry[],
  read: (cell: string) => number | undefined,
  { quotes }: ImportChoices,
  leftOut: Grid['leftOut'],
): Quotes {
  const kept: (Entry & { value: number })[] = [];
  for (const entry of entries.toSorted((a, b) => a.tenor - b.tenor)) {
    const { tenor, cell, line } = entry;
    const [value, last] = [read(cell), kept.at(-1)];
    const skip = (why: string): unknown =>
      leftOut.length < 100 && leftOut.push({ where: `${tenorLabel(tenor)} on line ${line}`, why });
    if (value === undefined) skip(isMissing(cell) ? 'it has no value' : `${quoted(cell)} is not a number`);
    else if (tenor < 0 || (tenor === 0 && quotes !== 'forward')) skip('it is not in the future');
    else if (tenor > 2 * LIMITS.maturity) skip(`it is beyond ${2 * LIMITS.maturity} years`);
    else if (last?.tenor !== tenor) kept.push({ ...entry, value });
    else if (last.value === value) skip('it is a repeat');
    else {
      throw fileError(
        `gives ${tenorLabel(tenor)} twice: ${quoted(last.cell)} on line ${last.line} and ${quoted(cell)} on line ${line}`,
      );
    }
  }
  if (kept.length === 0)
    throw fileError(`has no usable quote${leftOut.length > 0 ? ` (${leftOut[0].where}: ${leftOut[0].why})` : ''}`);
  if (kept.length > LIMITS.knots) throw tooMany(kept.length);
  return { times: kept.map(({ tenor }) => tenor), values: kept.map(({ value }) => value) };
}

function readWithOrder(shape: Shape, choices: ImportChoices, order?: DateOrder): Reading {
  const { grid, column, columns } = pickSeries(gridOf(shape, choices, { order }), choices);
  const dates = grid.countsFrom === undefined ? datesWithValues(grid) : [];
  const date = pickDate(dates, choices, order);
  const cellsOf = (rows: readonly Grid['rows'][number][], only?: number): Entry[] =>
    rows.flatMap((row) =>
      grid.columns
        .filter((each) => only === undefined || (row.date ?? each.date) === only)
        .map((each) => ({ tenor: row.tenor ?? each.tenor ?? NaN, cell: row.cells[each.index] ?? '', line: row.line })),
    );
  const rows = grid.rows.filter((row) => row.date === undefined || row.date === date);
  const perRow = grid.columns.filter((each) => each.date === undefined || each.date === date).length;
  // Repeats and gaps are dropped later, but nothing this long is a curve.
  if (rows.length * perRow > 100 * LIMITS.knots) throw tooMany(rows.length * perRow);
  const entries = cellsOf(rows, date);
  const cells = [...entries, ...cellsOf(sampleOf(grid.rows, Math.ceil(5000 / grid.columns.length) + 1))].map(
    ({ cell }) => cell,
  );
  const mark = decimalMarkOf(cells, choices);
  const isValue = new Set(shape.columns.filter(({ kind }) => kind === 'number').map(({ index }) => index));
  const { unit, note } = unitOf(choices, {
    numbers: cells.flatMap((cell) => readNumber(cell, mark) ?? []),
    texts: [
      grid.columns.flatMap(({ above }) => above),
      rows[0]?.cells.filter((_, index) => !isValue.has(index)) ?? [],
      shape.head.flatMap((row) => row.cells.filter((_, index) => !isValue.has(index) || index === 0)),
    ],
  });
  const asDecimal = (cell: string): number | undefined => {
    const number = readNumber(cell, mark);
    return number && (number.suffix ? number.value : timesPowerOfTen(number.value, POWERS[unit]));
  };
  const quotes = collect(entries, asDecimal, choices, grid.leftOut);
  const notes = [...new Set(grid.notes), ...(note ? [note] : [])];
  if (quotes.times.length === 1) {
    const what = dates.length > 1 ? "is one tenor's history" : 'has one tenor';
    notes.push(`The file ${what} (${tenorLabel(quotes.times[0])}), so the curve is flat.`);
  }
  const taken = date ?? grid.countsFrom;
  return {
    quotes,
    unit,
    date: taken === undefined ? undefined : isoDate(taken),
    dates: dates.map(isoDate),
    column,
    columns,
    leftOut: grid.leftOut,
    notes,
  };
}

/** Dates such as 01/02/2024 are read both ways, and asked about only if that changes the quotes. */
function readEitherWay(shape: Shape, choices: ImportChoices, example: string): Reading {
  const [first, second] = DATE_ORDERS.map((order) => {
    try {
      return readWithOrder(shape, choices, order);
    } catch (error) {
      if (error instanceof ScenarioError) return error;
      throw error;
    }
  });
  if (first instanceof Error && second instanceof Error) throw first;
  if (
    first instanceof Error ||
    second instanceof Error ||
    JSON.stringify(first.quotes) !== JSON.stringify(second.quotes)
  ) {
    throw new ImportQuestion('dateOrder', `${quoted(example)} could have the day or the month first`, DATE_ORDERS);
  }
  if (first.date !== second.date)
    second.notes.push(`The date is ${second.date} or ${first.date}; the quotes are the same.`);
  return second;
}

export function readQuotes({ rows }: Table, choices: ImportChoices): Reading {
  const shape = shapeOf(turnedIfSideways(rows));
  const dated = shape.columns.filter(({ kind }) => kind === 'date');
  const examples = new Map<ReturnType<typeof orderShownBy>, string>();
  const see = (cell = ''): unknown => examples.set(orderShownBy(cell), cell);
  for (const { cells } of shape.head) cells.forEach((cell) => see(cell));
  for (const { index } of dated) new Set(shape.body.map(({ cells }) => cells[index])).forEach((cell) => see(cell));
  const shown = DATE_ORDERS.filter((order) => examples.has(order));
  const order = choices.dateOrder ?? (shown.length === 1 ? shown[0] : undefined);
  const doubtful = examples.get('either');
  return !order && doubtful ? readEitherWay(shape, choices, doubtful) : readWithOrder(shape, choices, order);
}
