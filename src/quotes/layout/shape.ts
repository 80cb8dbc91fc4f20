// What each column of a table holds, and where its headings end.
import { NoQuotes } from '../errors';
import { type Row, type Rows, rowAt, rowsBetween, sampleOf, sampleSize, spreadOver, viewOf } from '../tables/rows';
import { readSerialDate } from '../text/date';
import { DATE_HEADING, type Kind, TENOR_HEADING, isAboutFormat, isMissing, isNumber, kindOf } from '../text/kind';
import { readNumber } from '../text/number';
import { remembering } from '../text/remember';
import { isUnitLabel } from '../units/wording';
import { groupsOver, keyLabelsGroups, labelsGroups, withLabelsRepeated, withUnitsOfGroups } from './groups';

export interface Column {
  index: number;
  kind: Kind;
  /** The cell that names it, and its cell in each row of the head. */
  heading: string;
  above: string[];
}

export interface Shape {
  columns: Column[];
  /** The rows above the first that can be read: titles, metadata and headings. */
  head: Row[];
  headings?: Row;
  /** The rows of data, those among the head included. */
  body: Rows;
  /** Rows that can be read: the first ones, and some from all over. */
  first: Row[];
  sample: Row[];
  /** Cells that stand alone in a column with no heading. */
  strays: { line: number; cell: string }[];
  /** The columns whose blanks were taken to repeat the label above them. */
  grouping: number[];
}

/** Only so many rows above the data are searched for headings. */
const LONGEST_HEAD = 200;
/** Headings of two rows are looked for among so many. */
const TITLE_ROWS = 10;
/** A few metadata rows must not outvote a few rows of data. */
const WEIGHTS: Record<Kind, number> = { date: 4, tenor: 4, code: 2, number: 1.5, text: 1, missing: 0 };
const METADATA = /^(decimals|dezimalstellen|(unit.)?mult\w*|scale)\b/i;

export const cellOf = (cells: string[], { index }: Column): string => cells[index] ?? '';
export const ofKind = ({ columns }: Shape, kind: Kind): Column[] => columns.filter((column) => column.kind === kind);
/** The text that a row starts with, which says what the row is. */
export function labelOf({ cells }: Row, { index }: Column): string {
  const first = cells.findIndex(Boolean);
  return first >= 0 && first < index ? cells[first] : '';
}

function commonKind(kinds: readonly Kind[]): Kind {
  if (kinds.every((kind) => kind === kinds[0])) return kinds[0] ?? 'missing';
  const votes = new Map<Kind, number>();
  for (const kind of kinds) votes.set(kind, (votes.get(kind) ?? 0) + WEIGHTS[kind]);
  return [...votes].sort((a, b) => b[1] - a[1])[0][0];
}

/** Each column's kind, and in how many rows it is filled, among the rows that have numbers. */
function survey(sample: readonly Row[]): { kinds: Kind[]; filled: number[] } {
  const kindIn = remembering(kindOf);
  const rows = sample.map(({ cells }) => cells.map((cell) => kindIn(cell))).filter((kinds) => kinds.includes('number'));
  const width = sample.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const columns = Array.from({ length: width }, (_, index) =>
    rows.map((kinds) => kinds[index] ?? 'missing').filter((kind) => kind !== 'missing'),
  );
  return { kinds: columns.map(commonKind), filled: columns.map(({ length }) => length) };
}

/** The column that tells rows of data from the rest. A lone date or tenor off to one side is not it. */
function keyOf({ kinds, filled }: ReturnType<typeof survey>): number {
  const isLone = (i: number): boolean => filled[i] === 1 && filled.filter((count) => count > 2).length > 1;
  const places = (['tenor', 'date', 'code', 'number'] as const).map((kind) =>
    kinds.findIndex((each, i) => each === kind && !isLone(i)),
  );
  const key = places.find((index) => index >= 0) ?? 0;
  // One column of numbers is the quotes, and words beside it stand for their tenors.
  const isOnlyNumbers = kinds[key] === 'number' && kinds.lastIndexOf('number') === key;
  return isOnlyNumbers && kinds.includes('text') ? kinds.indexOf('text') : key;
}

const isLike = (kind: Kind, key: Kind): boolean =>
  kind === key || ([kind, key].includes('tenor') && [kind, key].includes('number'));

/** The first row that has a number, and what the key column holds. */
function dataStart(rows: Rows, kinds: Kind[], key: number): number {
  const isData = (index: number): boolean =>
    isLike(kindOf(rows.cells(index, key + 1)[key]), kinds[key]) &&
    rows.cells(index).some((cell, i) => i !== key && kinds[i] === 'number' && isNumber(cell));
  // A long text is searched to its end only if a sample shows that there is something to find.
  const end = spreadOver(rows.length, sampleSize(rows)).find(isData) ?? Math.min(rows.length, 10 * sampleSize(rows));
  for (let index = 0; index <= end && index < rows.length; index++) if (isData(index)) return index;
  throw new NoQuotes('holds no table of quotes: no row has both a tenor or a date, and a number');
}

/** Rows that have a date or a tenor but no value yet belong to the data. */
function withBlankRows(rows: Rows, start: number): number {
  const key = kindOf(rows.cells(start, 1)[0]);
  const isBlank = (cells: string[]): boolean => kindOf(cells[0]) === key && cells.length > 1 && isMissing(cells[1]);
  while (start > 0 && (key === 'date' || key === 'tenor') && isBlank(rows.cells(start - 1, 2))) start--;
  return start;
}

const namesKey = (cell = ''): boolean => !/^\d/.test(cell) && (TENOR_HEADING.test(cell) || DATE_HEADING.test(cell));

/** Whether a row above the first readable one is data too, with a misspelt tenor, date or value. */
function looksLikeData({ cells }: Row, kinds: Kind[], key: number): boolean {
  const values = cells.filter((cell, i) => i !== key && kinds[i] === 'number' && !isMissing(cell));
  const keyKind = kindOf(cells[key]);
  const isHeading = (cell: string): boolean =>
    ['tenor', 'code', 'date'].includes(kindOf(cell)) || readSerialDate(cell) !== undefined;
  if (values.some(isHeading) || namesKey(cells[key]) || METADATA.test(cells[key] ?? '')) return false;
  if (values.some((cell) => isNumber(cell) || /^[-+(]?\d/.test(cell))) return true;
  return keyKind === 'tenor'
    ? cells.length > 1
    : keyKind !== 'code' && isLike(keyKind, kinds[key]) && values.length > 0;
}

/** The fullest row. Of equals, the one that names the dates or the tenors, or else the first. */
function headingRow(head: readonly Row[], key: number): Row | undefined {
  const score = ({ cells }: Row): number => {
    const named = cells.some((cell) => TENOR_HEADING.test(cell) || DATE_HEADING.test(cell));
    return cells.filter(Boolean).length + (named && !isAboutFormat(cells[0]) ? 0.5 : 0);
  };
  const scores = head.map(score);
  const best = Math.max(...scores);
  const equals = head.filter((_, i) => scores[i] === best);
  // Over a narrow table, titles and metadata such as "Source, the desk" are as full as the headings, and come first.
  const isNarrow = best <= 2 && equals[0]?.cells[key];
  const isHeading = ({ cells }: Row): boolean => !isUnitLabel(cells[key] ?? '') && !METADATA.test(cells[key] ?? '');
  return (isNarrow && equals.findLast(isHeading)) || equals[0];
}

const holdsSerialDates = (sample: readonly Row[], index: number): boolean =>
  sample.every(({ cells }) => !readNumber(cells[index] ?? '') || readSerialDate(cells[index]) !== undefined) &&
  sample.some(({ cells }) => readSerialDate(cells[index] ?? '') !== undefined);

export function shapeOf(table: Rows): Shape {
  if (table.length === 0) throw new NoQuotes('is empty');
  const rows = withUnitsOfGroups(table, rowsBetween(table, 0, Math.min(TITLE_ROWS, sampleSize(table))));
  const whole = survey(sampleOf(rows));
  const key = keyOf(whole);
  const start = withBlankRows(rows, dataStart(rows, whole.kinds, key));
  const written = viewOf(rows, rows.length - start, (index) => start + index);
  const opening = rowsBetween(written, 0, sampleSize(rows));
  const grouping = whole.kinds.flatMap((kind, index) =>
    index < key && (kind === 'text' || kind === 'date') && labelsGroups(opening, index) ? index : [],
  );
  if (whole.kinds[key] === 'tenor' && keyLabelsGroups(opening, key, whole.kinds.indexOf('text', key)))
    grouping.push(key);
  const readable = withLabelsRepeated(written, grouping);
  const sample = sampleOf(readable);
  const { kinds, filled } = survey(sample);

  const early: number[] = [];
  for (let index = 0; index < start; index++) if (looksLikeData(rowAt(rows, index), kinds, key)) early.push(index);
  const [headStart, isEarly] = [Math.max(0, start - LONGEST_HEAD), new Set(early)];
  const head = rowsBetween(rows, headStart, start);
  // Columns may be headed by numbers, beside an empty corner.
  const headings = headingRow(
    head.filter(({ cells }, i) => !isEarly.has(headStart + i) || (i === 0 && !cells[key])),
    key,
  );
  const extra = early.filter((index) => rows.line(index) !== headings?.line);

  const strays: Shape['strays'] = [];
  const fullColumns = filled.filter((count) => count > 1).length;
  const groupRow = headings && head[head.indexOf(headings) - 1];
  const groups = groupsOver(headings?.cells ?? [], groupRow?.cells);
  const columns = kinds.map((kind, index): Column => {
    const own = (headings?.cells[index] ?? '').replace(/^#\s*(?=.)/, '');
    const heading = groups[index] ? `${groups[index]} ${own}` : own;
    const above = head.map((row) => (row === groupRow && groups[index]) || (row.cells[index] ?? ''));
    if (!heading && filled[index] === 1 && fullColumns > 1 && above.every((cell) => !cell)) {
      const { line, cells } = sample.find((row) => !isMissing(row.cells[index]))!;
      // A row with no key is listed whole.
      if (kind !== 'text' && !isMissing(cells[key])) strays.push({ line, cell: cells[index] });
      return { index, kind: kind === 'text' ? kind : 'missing', heading, above };
    }
    const leads = kinds.findIndex((each) => each !== 'missing') === index;
    const serial = kind === 'number' && (leads || DATE_HEADING.test(heading)) && holdsSerialDates(sample, index);
    return { index, kind: serial ? 'date' : kind, heading, above };
  });
  const body: Rows = {
    ...viewOf(rows, extra.length + readable.length, (index) => extra[index] ?? start + index - extra.length),
    cells: (index, count) =>
      index < extra.length ? rows.cells(extra[index], count) : readable.cells(index - extra.length, count),
  };
  return { columns, head, headings, body, first: rowsBetween(readable, 0, sampleSize(rows)), sample, strays, grouping };
}
