// The contracts of an option chain, row by row.
import type { LeftOutList } from '../reading';
import { type Rows, rowAt } from '../tables/rows';
import { datesIn, readDate, readSerialDate } from '../text/date';
import { isMissing } from '../text/kind';
import { type DecimalMark, type WrittenNumber, readNumber } from '../text/number';
import { remembering } from '../text/remember';
import { readTenor } from '../text/tenor';
import { type ChainHeadings, type Right, chainHeadings, rightNamedIn } from './headings';
import { termsIn } from './symbols';

export interface Chain {
  rows: Rows;
  /** The index of the first row of headings. */
  top: number;
  headings: ChainHeadings;
  mark: DecimalMark;
}

export interface Contract {
  line: number;
  /** As written: a date, a tenor or a number. */
  expiry: string;
  /** The heading of the column that gave the expiry, which may name its unit. */
  expiryHeading: string;
  /** As written, or empty: the days to expiry, the date of the quote, and the underlying's name. */
  days: string;
  quoteDate: string;
  underlying: string;
  strike: number;
  right?: Right;
  /** An implied volatility or a price. */
  quote?: WrittenNumber;
}

/** Brokers write 0 or 1e-5 for a volatility that they could not find. */
const LEAST_VOLATILITY = 0.001;
/** Or milliseconds, for 2001 to 2065. */
const SECONDS_SINCE_1970 = /^[12]\d{9}(\d{3})?$/;

const expiryIn = remembering((cell: string): string | undefined => {
  if (SECONDS_SINCE_1970.test(cell)) return new Date(1000 * Number(cell.slice(0, 10))).toISOString().slice(0, 10);
  const isPlain = readNumber(cell) ?? readTenor(cell) ?? readDate(cell) ?? readSerialDate(cell);
  return isPlain !== undefined ? cell : datesIn(cell)[0];
});

const amountIn = (cell = '', mark: DecimalMark): WrittenNumber | undefined =>
  readNumber(cell.replace(/^[$€£¥]/, ''), mark);

/** The mean of a bid and an ask needs both. */
function quoteIn(cells: string[], columns: number[], least: number, mark: DecimalMark): WrittenNumber | undefined {
  const numbers = columns.flatMap((index) => amountIn(cells[index], mark) ?? []).filter(({ value }) => value > least);
  if (numbers.length < columns.length) return undefined;
  return { ...numbers[0], value: numbers.reduce((sum, { value }) => sum + value, 0) / numbers.length };
}

/** A row with no strike may head the rows below it, with their expiry or their right. `first` is such a title. */
export function* contractsOf(chain: Chain, first?: string, leftOut?: LeftOutList): Generator<Contract> {
  const { rows, top, mark } = chain;
  let { headings } = chain;
  const section: { expiry?: string; right?: Right } = { expiry: first };
  const rightAlone = (cells: string[]): Right | undefined =>
    rightNamedIn(cells.find((cell) => /^(calls?|puts?|[cp])$/i.test(cell)) ?? '');
  const enter = (cells: string[]): boolean => {
    const rights = new Set(cells.map((cell) => /\b(call|put)s?\b/i.exec(cell)?.[1].toLowerCase()).filter(Boolean));
    if (rights.size > 0) section.right = rights.size === 1 ? ([...rights][0] as Right) : undefined;
    return rights.size > 0;
  };
  if (top > 0) enter(rows.cells(top - 1));

  for (let index = top + 1; index < rows.length; index++) {
    const cells = rows.cells(index);
    const symbol = termsIn(cells);
    const strike = headings.strike < 0 ? symbol?.strike : amountIn(cells[headings.strike], mark)?.value;
    if (strike === undefined) {
      const again = chainHeadings(cells);
      headings = again ?? headings;
      const hasQuotes = headings.sides.some(({ columns }) => columns.some((i) => readNumber(cells[i] ?? '')));
      const date = again || hasQuotes ? undefined : cells.flatMap(datesIn)[0];
      section.expiry = date ?? section.expiry;
      const isTitle = again !== undefined || (!hasQuotes && (enter(cells) || date !== undefined));
      if (!isTitle) leftOut?.addRow(() => rowAt(rows, index), 'strike');
      continue;
    }
    const [written, days] = [cells[headings.expiry] ?? '', cells[headings.days] ?? ''];
    const inColumn = isMissing(written) ? undefined : expiryIn(written);
    // A cell with no year, such as "Mar 18", leaves it to the symbol or the title.
    const expiry = inColumn ?? symbol?.expiry ?? section.expiry ?? days;
    const name = cells[headings.underlying] ?? '';
    for (const { right, columns, expiry: above } of headings.sides) {
      yield {
        line: rows.line(index),
        expiry: above ?? expiry,
        expiryHeading: inColumn === undefined ? 'days' : headings.cells[headings.expiry],
        days,
        quoteDate: cells[headings.quoteDate] ?? '',
        underlying: /\d{3}.*\d{2}|\d{5}/.test(name) ? '' : name,
        strike,
        right: right ?? rightAlone(cells) ?? symbol?.right ?? section.right,
        quote: quoteIn(cells, columns, headings.hasVolatilities ? LEAST_VOLATILITY : 0, mark),
      };
    }
  }
}
