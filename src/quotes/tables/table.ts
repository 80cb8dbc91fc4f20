// From a file's bytes, or pasted text, to rows of cells.
import Papa from 'papaparse';
import { LIMITS } from '../../engine/scenario/limits';
import { readDate } from '../text/date';
import { decodeText } from '../../engine/scenario/decode';
import { readNumber } from '../text/number';
import { readTenor } from '../text/tenor';
import { fileError } from '../choices';

export interface TableRow {
  /** Counted from 1. */
  line: number;
  cells: string[];
}

/** Without its empty rows, and with each cell trimmed. */
export interface Table {
  sheet?: string;
  rows: TableRow[];
}

const LONGEST_CELL = 2000;
const SPACES = ' ';
const DELIMITERS = ['\t', ';', '|', ',', SPACES];
/** Between spaces, these hold together: quoted text, "6 Sep 2004", "Sep 6, 2004", a date's time, and "1 Mo" or "4.2 %". */
const SPACED_CELL =
  /"[^"]*"|\d{1,2}\.? \p{L}{3,9}\.? \d{4}(?!\S)|\p{L}{3,9} \d{1,2}, \d{4}|\S+ \d\d?:\d\d\S*|[^\s\p{L}]+ (%|bps?|d|w|m|y|mos?|yrs?|wks?|days?|weeks?|months?|years?)(?!\S)|\S+/giu;

/** Also undoes a spreadsheet's ="…" and leading apostrophe, and drops invisible characters. */
const tidyCell = (cell: string): string =>
  /^[\w.-]*$/.test(cell)
    ? cell
    : cell
        .slice(0, LONGEST_CELL)
        .normalize('NFKC')
        .replace(/[\u200b-\u200f\ufeff]/g, '')
        .trim()
        .replace(/^=?"(.*)"$|^'([^']*)'?$/s, '$1$2')
        .replace(/\s+/g, ' ')
        .trim();

/** Spaces leave no trace of an empty cell. A heading is taken to end with the data; a short row cannot be placed. */
function alignSpaced(rows: TableRow[]): void {
  const hasNumber = ({ cells }: TableRow): boolean => cells.some((cell) => readNumber(cell));
  const counts = new Map<number, number>();
  for (const { cells } of rows.slice(0, 500).filter(hasNumber))
    counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0];
  for (const row of rows) {
    const { cells } = row;
    const extra = cells.length - width;
    if (extra === 0 || cells.length < 2) continue;
    const isHeading = !hasNumber(row);
    if (isHeading && extra > 0) row.cells = [cells.slice(0, extra + 1).join(' '), ...cells.slice(extra + 1)];
    else if (isHeading && extra === -1) row.cells = ['', ...cells];
    else if (!isHeading && extra < 0)
      row.cells = [cells[0], ...cells.slice(1).map((cell) => `${cell} (in a short row)`)];
  }
}

function split(text: string, delimiter: string): TableRow[] {
  const rows: TableRow[] = [];
  let line = 0;
  const add = (raw: string[]): void => {
    if (raw.length > LIMITS.tableColumns)
      throw fileError(`has a row of more than the limit of ${LIMITS.tableColumns} columns`);
    const cells = raw.map(tidyCell);
    line++;
    if (cells.some(Boolean)) rows.push({ line, cells });
  };
  if (delimiter !== SPACES) {
    Papa.parse<string[]>(text, { delimiter, newline: '\n', fastMode: false, step: ({ data }) => add(data) });
    return rows;
  }
  for (const each of text.split('\n'))
    add(
      each
        .slice(0, 20 * LIMITS.tableColumns)
        .replace(/\S{1000,}/g, '…')
        .match(SPACED_CELL) ?? [],
    );
  alignSpaced(rows);
  return rows;
}

/** The delimiter that leaves the most digits in cells that make sense. */
function delimiterOf(text: string): string {
  const sample = text.slice(0, LIMITS.tableColumns - 1);
  const understood = (cell: string): boolean => (readNumber(cell) ?? readTenor(cell) ?? readDate(cell)) !== undefined;
  const scores = DELIMITERS.map(
    (delimiter) =>
      split(sample, delimiter)
        .flatMap(({ cells }) => (cells.length > 1 ? cells.filter(understood) : []))
        .join('')
        .replace(/\D/g, '').length,
  );
  // Words in titles and codes can make spaces look a little better than the true delimiter.
  scores[DELIMITERS.indexOf(SPACES)] *= 0.9;
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

function count(text: string, character: string): number {
  let found = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) found++;
  return found;
}

function textTable(raw: string): Table {
  const text = raw.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
  if (text.slice(0, 4000).includes('\0')) throw fileError('is neither text nor an .xlsx workbook');
  if (/^\s*<(!doctype|html|\?xml)/i.test(text.slice(0, 200))) throw fileError('is a web page or XML, not a table');
  const delimiter = /^"?sep=([^"\n])"?\n/i.exec(text)?.[1] ?? delimiterOf(text);
  if (count(text, '\n') > LIMITS.tableRows || count(text, delimiter) > LIMITS.tableCells) {
    throw fileError(`has more than the limit of ${LIMITS.tableRows} rows or ${LIMITS.tableCells} cells`);
  }
  return { rows: split(text, delimiter) };
}

export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.curveFileBytes) throw fileError('is larger than the limit of 50 MB');
}

/** One table for text, and one for each sheet of a workbook. */
export async function readTables(data: Uint8Array | string): Promise<Table[]> {
  checkFileSize(data.length);
  if (typeof data === 'string') return [textTable(data)];
  const starts = (...bytes: number[]): boolean => bytes.every((byte, i) => data[i] === byte);
  if (starts(0xd0, 0xcf, 0x11, 0xe0)) throw fileError('is an old or locked Excel workbook; save it as .xlsx or .csv');
  if (!starts(0x50, 0x4b, 3, 4)) return [textTable(decodeText(data))];
  const { workbookSheets } = await import('./workbook');
  const sheets = await workbookSheets(data).catch((error: Error) => {
    throw fileError(`is not a workbook that can be read: ${error.message}`);
  });
  return sheets.map(({ sheet, rows }) => ({
    sheet,
    rows: rows
      .map((cells, i) => ({ line: i + 1, cells: cells.map(tidyCell) }))
      .filter(({ cells }) => cells.some(Boolean)),
  }));
}
