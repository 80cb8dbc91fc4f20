// Finds the strike, the maturity and the price of each entry in a table: in named columns, in three bare columns, or
// around a matrix. The cells stay text here.
import { ScenarioError } from '../../engine/inputs';
import { NoQuotes, fileError, quoted } from '../errors';
import { groupsOver } from '../layout/groups';
import { askRoles, headingsFor } from '../roles';
import { isData } from '../tables/cell';
import { type Row, type Rows, rowsBetween } from '../tables/rows';
import { SHORT_ROW } from '../tables/spaced';
import { readNumber } from '../text/number';
import { type Columns, columnsUnder } from './columns';
import { type Role, isUnit, roleOf } from './headings';
import { TRADE_ROLES } from './roles';
import type { Hints } from './types';

/** A price table is checked in memory, cell by cell. */
export const MOST_PRICES = 200_000;
/** Titles and notes may take this many rows before the table starts. */
const PREAMBLE = 100;

export type Entry = Record<Role, string> & { line: number; text: string; cells: string[]; fault?: string };

export interface Layout {
  entries: Entry[];
  /** The text that may name the unit of maturities. */
  maturityHeading: string;
  /** Unset unless the table has named columns. */
  columns?: Columns;
  notes: string[];
}

interface Shape extends Omit<Layout, 'entries'> {
  /** The index of the first row of prices, and the number of cells that a row may fill. */
  start: number;
  width: number;
  entriesOf(cells: string[]): Record<Role, string>[];
}

/** What parts the names of a matrix's two sides, in its corner. */
const AXES = /[\\/|]| by | vs /i;

const filled = (cells: string[]): string[] => cells.filter(Boolean);
const widthOf = (cells: string[]): number => cells.findLastIndex(Boolean) + 1;
const textOf = (cells: string[]): string => filled(cells).join(' | ').slice(0, 200);

/** The headings that start on a row, and how many rows they take: a second may hold units, or divide a group's columns. */
function headingsAt(head: Row[], index: number): [headings: string[], height: number] {
  const [above, cells, below = []] = [-1, 0, 1].map((step) => head[index + step]?.cells);
  const at = cells.findIndex((cell) => roleOf(cell) === 'maturity');
  const isDivided = [undefined, '', cells[at]].includes(below[at]) && !below.some(isData) && below.some(roleOf);
  if (filled(below).length > 0 && filled(below).every(isUnit)) {
    const bracketed = (unit = ''): string => (/^[([]|^$/.test(unit) ? unit : `(${unit})`);
    return [cells.map((cell, i) => (cell && below[i] !== '-' ? `${cell} ${bracketed(below[i])}`.trim() : cell)), 2];
  }
  const [groups, own] = isDivided ? [cells, below] : [above, cells];
  const named = groupsOver(own, groups);
  const headings = Array.from({ length: Math.max(cells.length, own.length) }, (_, i) =>
    own[i] ? `${named[i] ?? ''} ${own[i]}`.trim() : (cells[i] ?? ''),
  );
  return [headings, isDivided ? 2 : 1];
}

function namedColumns(head: Row[], index: number, hints: Hints): Shape | undefined {
  const [headings, height] = headingsAt(head, index);
  const sample = head.slice(index + height).map(({ cells }) => cells);
  // The user names a column as it is written, without its unit.
  const isAsWritten = (name = ''): boolean => head[index].cells.includes(name) && !headings.includes(name);
  const renamed = (name: string): string => (isAsWritten(name) ? headings[head[index].cells.indexOf(name)] : name);
  const roles =
    hints.roles && Object.fromEntries(Object.entries(hints.roles).map(([role, name]) => [role, renamed(name)]));
  const columns = columnsUnder(headings, sample, { ...hints, roles, column: hints.column && renamed(hints.column) });
  if (!columns) return undefined;
  const used = TRADE_ROLES.flatMap(columns.of);
  const others = filled(headings.filter((_, i) => !used.includes(i)));
  const unused = others.length ? `; ${others.slice(0, 12).map(quoted).join(', ')} played no part` : '';
  const [[strike], [maturity], [unit], [price]] = (['strike', 'maturity', 'unit', 'price'] as const).map(columns.of);
  const timeIn = ({ [maturity]: time = '', [unit]: word }: string[]): string =>
    unit !== undefined && readNumber(time) ? `${time} ${word || '(no unit)'}` : time;
  return {
    start: index + height,
    width: widthOf(headings),
    columns,
    maturityHeading: headings[maturity],
    notes: [`read the columns ${used.map((i) => quoted(headings[i])).join(', ')}${unused}`],
    entriesOf: (row) => [{ strike: row[strike] ?? '', maturity: timeIn(row), price: row[price] ?? '' }],
  };
}

/** Which of two lists holds the strikes: by tenors and dates, by a label, or else by which lies near the spot. */
function startsWithStrikes(first: string[], second: string[], label: Role | undefined, hints: Hints): boolean {
  if (hints.firstColumn) return hints.firstColumn === 'strike';
  const hasTimes = (cells: string[]): boolean =>
    cells.filter((cell) => isData(cell) && !readNumber(cell)).length > cells.length / 2;
  if (hasTimes(first) !== hasTimes(second)) return hasTimes(second);
  if (label) return label === 'strike';
  const isNearSpot = (cells: string[]): boolean =>
    cells.filter((cell) => Math.abs(Math.log((readNumber(cell)?.value ?? NaN) / hints.spot)) < 1).length >
    cells.length / 2;
  if (isNearSpot(first) !== isNearSpot(second) && hints.spot > 10) return isNearSpot(first);
  throw new ScenarioError(
    'firstColumn',
    'is needed, as the table does not show whether it holds strikes or maturities; give strike or maturity',
  );
}

function matrix(head: Row[], index: number, hints: Hints): Shape | undefined {
  const cells = head[index].cells.map((cell) => cell.replace(SHORT_ROW, ''));
  const body = head.slice(index + 1);
  if (body.length === 0) return undefined;
  // The prices start one column after the labels of the rows.
  const side = Math.min(...body.slice(0, 3).map((row) => Math.max(0, row.cells.findIndex(Boolean))));
  // Text split at spaces, and R's tables, have no cell for an empty corner.
  const lacksCorner =
    filled(cells).every(isData) &&
    cells[side] !== '' &&
    body.slice(0, 3).every((row) => widthOf(row.cells) === widthOf(cells) + 1);
  const [corner = '', ...labels] = [...(lacksCorner ? [''] : []), ...cells.slice(side, widthOf(cells))];
  if (/\d/.test(corner) || labels.filter(isData).length <= labels.length / 2) return undefined;
  // A title such as "As of, 2026-12-21" is no matrix.
  if (!isData(body[0].cells[side] ?? '') || (labels.length === 1 && widthOf(body[0].cells) !== side + 2))
    return undefined;
  const named = corner
    .split(AXES)
    .map(roleOf)
    .find((role) => role && role !== 'price');
  const byStrike = startsWithStrikes(
    body.map((row) => row.cells[side] ?? ''),
    labels,
    named,
    hints,
  );
  const isOfMaturity = (text: string): boolean => roleOf(text) === 'maturity';
  const inCorner = corner.split(AXES).find(isOfMaturity) ?? corner.replace(/strike *[([].*?[)\]]/i, '');
  const inTitle = head[index - 1]?.cells.find((cell) => cell.length < 25 && isOfMaturity(cell)) ?? '';
  return {
    start: index + 1,
    width: side + 1 + labels.length,
    maturityHeading: `${inCorner} ${inTitle}`,
    notes: [`read a matrix with a ${byStrike ? 'strike' : 'maturity'} on each row`],
    entriesOf: (row) =>
      labels.flatMap((label, i) => {
        const [own, price] = [row[side] ?? '', row[side + 1 + i] ?? ''];
        return label || price ? { strike: byStrike ? own : label, maturity: byStrike ? label : own, price } : [];
      }),
  };
}

function bareColumns(head: Row[], index: number, hints: Hints): Shape | undefined {
  const { cells } = head[index];
  if (widthOf(cells) !== 3 || !cells.slice(0, 3).every(isData)) return undefined;
  const [first, second] = [0, 1].map((i) => head.slice(index).map((row) => row.cells[i] ?? ''));
  const [strike, maturity] = startsWithStrikes(first, second, undefined, hints) ? [0, 1] : [1, 0];
  // With no heading to mark the start, a damaged first row must not pass for a title.
  while (index > 0 && head[index - 1].cells.some((cell) => readNumber(cell))) index--;
  const above = head[index - 1]?.cells ?? [];
  const hasHeadings = filled(above).length === 3;
  return {
    start: index,
    width: 3,
    maturityHeading: hasHeadings ? above[maturity] : '',
    notes: [
      `the table has no headings${hasHeadings ? ' that are understood' : ''}: read its columns as ${strike ? 'maturity, strike' : 'strike, maturity'} and price`,
    ],
    entriesOf: (row) => [{ strike: row[strike] ?? '', maturity: row[maturity] ?? '', price: row[2] ?? '' }],
  };
}

function shapeOf(rows: Rows, hints: Hints): Shape {
  const head = rowsBetween(rows, 0, PREAMBLE);
  const first = (read: (index: number) => Shape | undefined): Shape | undefined =>
    head.reduce<Shape | undefined>((found, _, index) => found ?? read(index), undefined);
  // Only the first row that is mostly numbers can start a table without named columns.
  const opening = head.findIndex(({ cells }) => cells.filter(isData).length > 1);
  const isEarly = (index: number): boolean => opening < 0 || index <= opening;
  const named = first((index) => namedColumns(head, index, hints));
  if (hints.wants === 'position' && !named?.columns?.of('quantity').length)
    throw new NoQuotes('holds no position: it needs columns headed quantity, strike and maturity');
  if (!named && hints.roles)
    throw askRoles(headingsFor(rows, hints.roles).cells, 'the table needs a strike, a maturity and a price');
  const shape =
    named ??
    first((index) => (isEarly(index) ? matrix(head, index, hints) : undefined)) ??
    first((index) => (head[index + 1]?.cells[3] ? undefined : bareColumns(head, index, hints)));
  if (shape) return shape;
  throw new NoQuotes(
    'holds no prices: it needs columns headed strike, maturity and price, or a matrix with strikes along one side and maturities along the other. Columns with other headings can be given those roles',
  );
}

export function layoutOf(rows: Rows, hints: Hints): Layout {
  const { start, width, notes, entriesOf, ...layout } = shapeOf(rows, hints);
  const heading = start > 0 ? textOf(rows.cells(start - 1)) : undefined;
  const isRemark = (cells: string[]): boolean =>
    !cells.some((cell) => readNumber(cell)) &&
    /^\D/.test(textOf(cells)) &&
    cells.filter((cell) => /\d/.test(cell)).length < 2;
  let end = rows.length;
  while (end > start && isRemark(rows.cells(end - 1)) && filled(rows.cells(end - 1)).length < Math.min(3, width)) end--;
  const passedOver: string[] = [];
  const entries: Entry[] = [];
  for (let index = 0; index < rows.length; index++) {
    const [line, cells] = [rows.line(index), rows.cells(index)];
    const text = textOf(cells);
    // A repeated heading, or a rule under one.
    if (text === heading || /^[-=:+| ]*$/.test(text)) continue;
    if (index < start || index >= end || (text.startsWith('#') && isRemark(cells))) {
      passedOver.push(`${line} ${quoted(text)}`);
      continue;
    }
    const found = entriesOf(cells);
    // Most often a decimal comma in a file that is split by commas, which shifts every later cell.
    if (widthOf(cells) > width)
      entries.push({ ...found[0], line, text, cells, fault: `it has ${widthOf(cells)} cells for ${width} columns` });
    else
      for (const entry of found)
        entries.push({
          ...entry,
          line,
          cells,
          text: found.length > 1 ? textOf([entry.strike, entry.maturity, entry.price]) : text,
        });
    if (entries.length > MOST_PRICES) throw fileError(`has more than the limit of ${MOST_PRICES} prices`);
  }
  if (passedOver.length)
    notes.push(`taken as titles or remarks: line ${passedOver.slice(0, PREAMBLE).join('; line ')}`);
  return { ...layout, entries, notes };
}
