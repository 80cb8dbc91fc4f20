// What each column of a table holds, and where its headings end.
import { readDate, readSerialDate } from '../text/date';
import { readNumber } from '../text/number';
import { readTenor, tenorsIn, yearsInCode } from '../text/tenor';
import { fileError } from '../choices';
import type { TableRow } from '../tables/table';

/** A `code` is text with a tenor inside it. */
export type Kind = 'date' | 'tenor' | 'code' | 'number' | 'text' | 'missing';

export interface Column {
  index: number;
  kind: Kind;
  /** The cell that names it, and all the cells above its data. */
  heading: string;
  above: string[];
}

export interface Shape {
  columns: Column[];
  /** Titles, metadata and headings. */
  head: TableRow[];
  body: TableRow[];
}

const MISSING = /^([.…:\-–—]*|#?n\/?[adv]!?|n\.\s?[ad]\.|nan|null|none|nil|#n\/a.*)$/i;
export const isMissing = (cell = ''): boolean => MISSING.test(cell);

export const TENOR_HEADING =
  /tenor|matur|expir|laufzeit|[ée]ch[ée]ance|(^|[^a-z])(terms?|t|ttm|time|years?|yrs?|months?|weeks?|days?|jahre)($|[^a-z])/i;
const DATE_HEADING = /(?<!up)date|datum|period|^day$/i;

/** Statistical offices state a series' frequency as P1D, which is no tenor. */
export const isAboutFormat = (heading: string): boolean => /format|freq/i.test(heading);

export function kindOf(cell = ''): Kind {
  if (isMissing(cell)) return 'missing';
  if (readDate(cell) !== undefined) return 'date';
  if (readNumber(cell)) return 'number';
  if (readTenor(cell) !== undefined) return 'tenor';
  return tenorsIn(cell).length > 0 || yearsInCode(cell) ? 'code' : 'text';
}

/** Up to `count` entries, evenly spread, with both ends. */
export function sampleOf<Entry>(entries: readonly Entry[], count: number): readonly Entry[] {
  if (entries.length <= count) return entries;
  return Array.from({ length: count }, (_, i) => entries[Math.round((i * (entries.length - 1)) / (count - 1))]);
}

/** A few metadata rows must not outvote a few rows of data. */
const WEIGHTS: Record<Kind, number> = { date: 4, tenor: 4, code: 2, number: 1.5, text: 1, missing: 0 };

function commonKind(kinds: readonly Kind[]): Kind {
  const votes = new Map<Kind, number>([['missing', 0]]);
  for (const kind of kinds) votes.set(kind, (votes.get(kind) ?? 0) + WEIGHTS[kind]);
  return [...votes].sort((a, b) => b[1] - a[1])[0][0];
}

function kindsIn(rows: readonly TableRow[]): Kind[] {
  const widest = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const sample = sampleOf(rows, Math.max(3, Math.min(300, Math.floor(30_000 / widest))))
    .map(({ cells }) => cells.map(kindOf))
    .filter((kinds) => kinds.includes('number'));
  return Array.from({ length: widest }, (_, index) => commonKind(sample.map((kinds) => kinds[index] ?? 'missing')));
}

/** A test for rows of data: they have a number, and what the table's key column holds. */
function dataTest(kinds: Kind[]): (row: TableRow) => boolean {
  const key =
    (['tenor', 'date', 'code', 'number'] as const).map((kind) => kinds.indexOf(kind)).find((i) => i >= 0) ?? 0;
  return ({ cells }) => {
    const kind = kindOf(cells[key]);
    const keyed =
      kind === kinds[key] || (['tenor', 'number'].includes(kind) && ['tenor', 'number'].includes(kinds[key]));
    return keyed && cells.some((cell, i) => i !== key && kinds[i] === 'number' && readNumber(cell));
  };
}

/** Where the data starts. Rows that have a date or a tenor but no value yet belong to it. */
function dataStart(rows: readonly TableRow[]): number {
  let start = rows.findIndex(dataTest(kindsIn(rows)));
  if (start < 0) throw fileError('holds no table of quotes: no row has both a tenor or a date, and a number');
  const key = kindOf(rows[start].cells[0]);
  const isBlank = ({ cells }: TableRow): boolean => kindOf(cells[0]) === key && cells.length > 1 && isMissing(cells[1]);
  while (start > 0 && (key === 'date' || key === 'tenor') && isBlank(rows[start - 1])) start--;
  return start;
}

/** The fullest row above the data. Of equals, the first, unless a later one names the dates or the tenors. */
function headingRow(head: readonly TableRow[]): TableRow | undefined {
  const score = ({ cells }: TableRow): number => {
    const namesKey = cells.some((cell) => TENOR_HEADING.test(cell) || DATE_HEADING.test(cell));
    return cells.filter(Boolean).length + (namesKey && !isAboutFormat(cells[0]) ? 0.5 : 0);
  };
  return head.toSorted((a, b) => score(b) - score(a))[0];
}

function holdsSerialDates(body: readonly TableRow[], index: number): boolean {
  return sampleOf(body, 20).every(
    ({ cells }) => !readNumber(cells[index] ?? '') || readSerialDate(cells[index]) !== undefined,
  );
}

export function shapeOf(rows: readonly TableRow[]): Shape {
  if (rows.length === 0) throw fileError('is empty');
  const start = dataStart(rows);
  const [head, body] = [rows.slice(Math.max(0, start - 200), start), rows.slice(start)];
  const headings = headingRow(head);
  const columns = kindsIn(body).map((kind, index): Column => {
    const heading = (headings?.cells[index] ?? '').replace(/^#\s*(?=.)/, '');
    const serial = kind === 'number' && (DATE_HEADING.test(heading) || index === 0) && holdsSerialDates(body, index);
    return { index, kind: serial ? 'date' : kind, heading, above: head.map(({ cells }) => cells[index] ?? '') };
  });
  return { columns, head, body };
}
