// Which lines of a pasted page are the dividends. A line that may be a mistyped one is kept, so that it is refused.
import { linesOf } from '../read';
import { type Row, amountIn, isDateLike, rowOf } from './cells';

export interface DividendTable {
  /** One for each column; none if the list has no heading that lines up with its rows. */
  headings: string[];
  /** All that stands above the rows. */
  titles: string;
  rows: Row[];
}

const HEADING = /dat[eu]|fecha|\bex|time|tenor|years|amount|dividend|cash|betrag|montant|yield|record|pay/i;

export const isYear = (cell: string): boolean => /^(FY ?)?(19|20|21)\d\d$/.test(cell);
const isSize = (cell: string): boolean => amountIn(cell) !== undefined && !isYear(cell);
const filled = ({ cells }: Row): string[] => cells.filter(Boolean);

/** With a number in it, a line needs so many words to be a sentence, and not a dividend whose time is mistyped. */
const SENTENCE_WORDS = 6;

/** A title or a footnote, whatever numbers it holds: "(1) Includes a special dividend of $0.50". */
function isProse(row: Row): boolean {
  const cells = filled(row);
  if (isDateLike(cells[0] ?? '') || /^\d+[^\s\d).]|^\d+\.\d/.test(cells[0] ?? '')) return false;
  if (row.text.includes('\t') && cells.length > 1) return false;
  if (/^\s*(?:[*†‡#]|[([]\d[)\]]|(?:source|note|as of|updated)s?\b)/i.test(row.text)) return true;
  const words = row.text.match(/\p{L}+/gu)?.length ?? 0;
  const sizes = cells.filter(isSize).length;
  if (sizes === 0) return words >= 3;
  if (!row.isSpaced || cells.some(isDateLike)) return false;
  // As in "S&P 500 dividend history".
  const hasNameOnly = sizes === 1 && !isSize(cells.at(-1)!) && !/\d[.,]\d/.test(row.text);
  return hasNameOnly ? words >= 3 : words >= SENTENCE_WORDS && !isSize(cells[1]);
}

function isDividend(row: Row): boolean {
  const sizes = row.cells.filter(isSize).length;
  return !isProse(row) && sizes > 0 && sizes + row.cells.filter(isDateLike).length > 1;
}

/** A mistyped row may say "Cash" too, but it starts with a digit, or has a date or a decimal somewhere. */
const isHeading = (row: Row): boolean =>
  filled(row).length > 1 &&
  HEADING.test(row.text) &&
  !/^\W*\d|\d[/.,-]\d/.test(row.text) &&
  !row.cells.some((cell) => isSize(cell) || isDateLike(cell));

const isTotal = (row: Row): boolean => /^(\d{4} )?(total|sum)/i.test(filled(row)[0] ?? '');

/** Whether a line above or below the dividends has enough of their shape to be one. */
function mayBeDividend(row: Row, model: Row): boolean {
  const [first = ''] = filled(row);
  if (isProse(row)) return false;
  const hasDateInPlace = row.cells.some((cell, i) => isDateLike(cell) && isDateLike(model.cells[i] ?? ''));
  const startsAsTime = isDateLike(first) || (/^\d/.test(first) && !/^(19|20)\d\d( |$)/.test(first));
  const hasDigitsInPlace = row.cells.filter((cell) => /\d/.test(cell) && !isYear(cell)).length > 1;
  return hasDateInPlace || startsAsTime || row.cells.some(isSize) || (hasDigitsInPlace && !row.isSpaced);
}

/** Yahoo Finance lists dividends among the days' prices, and writes "Dividend" after each. */
function withoutPrices(rows: Row[]): Row[] | undefined {
  const isMarked = ({ cells }: Row): boolean => cells.some((cell) => /dividend/i.test(cell) && isSize(cell));
  const isPrices = (row: Row): boolean =>
    row.cells.filter(isSize).length >= 4 || /\d:\d+ +(stock )?split/i.test(row.text);
  return rows.some(isMarked) ? rows.filter((row) => isMarked(row) || !isPrices(row)) : undefined;
}

/** Without the rows that plainly lack a time, so that a mistyped line is refused and raises no question of columns. */
export function soundPart(table: DividendTable): DividendTable {
  const rows = table.rows.filter((row) => row.cells.some(isDateLike) || filled(row).slice(0, 2).every(amountIn));
  return rows.length > 0 ? { ...table, rows } : table;
}

export function tableOf(text: string): DividendTable {
  const all = linesOf(text).map(rowOf);
  const first = all.findIndex((row) => isDividend(row) && !isTotal(row));
  if (first < 0) {
    const rows = all.filter((row) => /\d/.test(row.text));
    return { headings: [], titles: '', rows: rows.length > 0 ? rows : all };
  }
  const model = all[first];
  const at = all.slice(0, first).findLastIndex(isHeading);
  const heading = all[at] as Row | undefined;
  // Above the heading are titles, and figures such as the annual dividend, unless another heading starts a table there.
  const top = all.findIndex(isHeading);
  const isData = (row: Row, i: number): boolean =>
    (i > at || (i > top && isDateLike(row.cells[0]))) && !isTotal(row) && mayBeDividend(row, model);
  const start = Math.min(first, ...all.slice(0, first).flatMap((row, i) => (isData(row, i) ? i : [])));
  const end = Math.max(first, all.findLastIndex(isData));
  // Investor pages part their years by a total, the year, and the heading again.
  const isDivider = (row: Row): boolean =>
    isTotal(row) || row.text === heading?.text || isYear(filled(row).join()) || /^[\s|:+=-]+$/.test(row.text);
  const rows = all.slice(start, end + 1).filter((row) => !isDivider(row));
  const marked = withoutPrices(rows);
  const linesUp =
    heading && !marked && (!(heading.isSpaced || model.isSpaced) || heading.cells.length === model.cells.length);
  const titles = all.slice(0, start).map((row) => row.text);
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  // A selection that starts at the first heading leaves out an empty corner, and so shifts every heading.
  const isShort = heading && heading.cells.length < width && rows.every(({ cells }) => cells[width - 1]);
  return { headings: linesUp && !isShort ? heading.cells : [], titles: titles.join('\n'), rows: marked ?? rows };
}
