// Which columns of a dividend list hold the time and the amount. More than one answer means a question.
import { amountIn, isDateLike, isShare } from './cells';
import { type DividendTable, isYear } from './table';

const EX_DATE = /(?<![a-z])ex(?![a-z])|\bex-?(?:div|date|tag)|d[ée]tachement|権利落/i;
/** The price drops on none of these days. */
export const OTHER_DATE = /declar|announc|record|pay|paid|zahl|paiement/i;
const TIME = /time|tenor|years|dat[eu]|^t$/i;
const AMOUNT = /amount|amt|dividend|\bdiv\b|cash|per share|dps|distribution|betrag|montant|importe|配当/i;
const PROPORTION = /^share|proportion|of (?:the )?(?:spot|price)/i;
const YIELD = /yield|\byld|rendite|rendement|利回/i;
const NOT_AMOUNT =
  /growth|change|increase|ratio\b|cover|frank|\btax\b|price|close|volume|frequency|^(?:fiscal )?(?:year|quarter|period)$|^(?:no\.?|#)$/i;

export const isShareHeading = (heading = ''): boolean => /%|percent/i.test(heading);

function columnsWith({ rows }: DividendTable, holds: (cell: string) => unknown): number[] {
  const columns = new Set(rows.flatMap(({ cells }) => cells.flatMap((cell, i) => (holds(cell) ? i : []))));
  return [...columns].sort((a, b) => a - b);
}

/** The columns that pass the test, or all of them if none does. */
function preferring(columns: number[], test: (column: number) => boolean): number[] {
  return columns.some(test) ? columns.filter(test) : columns;
}

export function timeColumns(table: DividendTable): number[] {
  const heading = (column: number): string => table.headings[column] ?? '';
  const dated = columnsWith(table, isDateLike);
  const numeric = columnsWith(table, (cell) => /\d/.test(cell));
  const isTime = (column: number): boolean => TIME.test(heading(column)) && !OTHER_DATE.test(heading(column));
  const exDates = columnsWith(table, Boolean).filter(
    (column) =>
      EX_DATE.test(heading(column)) && (dated.includes(column) || !/price|close|amount/i.test(heading(column))),
  );
  if (exDates.length > 0) return preferring(exDates, (column) => dated.includes(column));
  if (dated.length > 0) return [...new Set([...numeric.filter(isTime), ...dated])];
  return numeric.some(isTime) ? numeric.filter(isTime) : [numeric[0] ?? 0];
}

/** Each answer is a column, or a column of cash and one of shares. None means that the list has only yields. */
export function amountColumns(table: DividendTable, times: number[]): number[][] {
  const { headings, titles, rows } = table;
  const heading = (column: number): string => headings[column] ?? '';
  const cash = columnsWith(table, (cell) => amountIn(cell) && !isShare(cell));
  const isShares = (column: number): boolean => !cash.includes(column) || isShareHeading(heading(column));
  const isYield = (column: number): boolean =>
    headings.length > 0 ? YIELD.test(heading(column)) : isShares(column) && YIELD.test(titles);
  // A slip such as 1.5x makes its column count, so that it is not passed over as a remark.
  const numeric = columnsWith(table, (cell) => !isDateLike(cell) && (amountIn(cell) ?? /^[\d.,]+\S{1,2}$/.test(cell)));
  const sizes = preferring(
    numeric.filter((column) => !times.includes(column)),
    (column) => !rows.every(({ cells }) => isYear(cells[column] ?? '')),
  );
  if (sizes.length === 0) return [[times[0] + 1]];
  const isProportion = (column: number): boolean => PROPORTION.test(heading(column));
  const allowed = sizes.filter(
    (column) => !isYield(column) && (isProportion(column) || !NOT_AMOUNT.test(heading(column))),
  );
  const columns = preferring(allowed, (column) => AMOUNT.test(heading(column)) || isProportion(column));
  const [amounts, shares] = [columns.filter((column) => !isShares(column)), columns.filter(isShares)];
  if (amounts.length !== 1 || shares.length !== 1) return columns.map((column) => [column]);
  const both = [amounts[0], shares[0]];
  const isOwnFormat = headings.length === 0 && rows.every(({ cells }) => cells.filter(Boolean).length <= 3);
  return isOwnFormat || isProportion(shares[0]) ? [both] : [amounts, shares, both];
}
