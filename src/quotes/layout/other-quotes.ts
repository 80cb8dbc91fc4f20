// Tables that look like rates, and hold something else.
import { type ImportChoices, isRate } from '../choices';
import { ImportQuestion, quoted } from '../errors';
import type { Reading } from '../reading';
import { type Rows, rowsBetween, sampleOf } from '../tables/rows';
import { readNumber } from '../text/number';

/** MAR 27, or a code with its month's letter, such as SR3H7. */
const CONTRACT =
  /^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ -]?\d\d|^[a-z][a-z\d]{0,3}[fghjkmnquvxz]\d\d?\b/i;
export const POINTS = /\b(?:swap|forward|fwd)[ _-]?(?:points|pts|pips)\b|^(?:points|pts|pips)$/i;

/** Most rows name a contract, and have a price a little under 100. */
export function holdsFutures(rows: Rows): boolean {
  const sample = sampleOf(rows);
  const isPrice = (cell: string): boolean => Math.abs((readNumber(cell)?.value ?? 0) - 91) < 10;
  const futures = sample.filter(({ cells }) => cells.some((cell) => CONTRACT.test(cell)) && cells.some(isPrice));
  return futures.length > 1 && futures.length >= sample.length / 2;
}

/** Where the column that was read, or a title over a lone column, speaks of forward points. */
export function checkNotPoints(rows: Rows, { column, columns }: Reading, { quotes }: ImportChoices): void {
  const titles = rowsBetween(rows, 0, 5).flatMap(({ cells }) => (cells.filter(Boolean).length === 1 ? cells : []));
  const isPlain = columns.length === 0 || /^(bid|ask|mid|offer)$/i.test(column ?? '');
  const said = [column ?? '', ...(isPlain && !/rate|yield|zero|%/i.test(column ?? '') ? titles : [])].find((text) =>
    POINTS.test(text),
  );
  if (said && isRate(quotes))
    throw new ImportQuestion('quotes', `the file says ${quoted(said)}, which are not rates`, ['forward-points']);
}
