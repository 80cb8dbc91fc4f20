// The contracts of an option chain, row by row.
import type { Roles } from '../choices';
import type { LeftOutList } from '../reading';
import { type Rows, rowAt } from '../tables/rows';
import { datesIn, readDate, readSerialDate } from '../text/date';
import { isMissing } from '../text/kind';
import { type DecimalMark, type WrittenNumber, readNumber } from '../text/number';
import { remembering } from '../text/remember';
import { readTenor } from '../text/tenor';
import { type ChainHeadings, chainHeadings, quoteColumns } from './headings';
import { type Columns, type Right, type Side, midColumns, rightNamedIn } from './sides';
import { termsIn } from './symbols';

export interface Chain {
  rows: Rows;
  /** The index of the first row of headings. */
  top: number;
  headings: ChainHeadings;
  mark?: DecimalMark;
  roles?: Roles;
}

/** What a title says of the rows below it. */
export interface Section {
  expiry?: string;
  right?: Right;
  forward?: number;
}

export interface Contract {
  line: number;
  /** As written: a date, a tenor or a number. */
  expiry: string;
  /** The heading of the column that gave the expiry, which may name its unit. */
  expiryHeading: string;
  /** As written, or empty: the days to expiry, the date of the quote, the underlying's name, and the series' root. */
  days: string;
  quoteDate: string;
  underlying: string;
  root: string;
  strike: WrittenNumber;
  right?: Right;
  /** A title's. */
  forward?: number;
  /** Its quotes are read from these only when they are needed. */
  cells: string[];
  side: Side;
  headings: ChainHeadings;
  mark?: DecimalMark;
}

/** Brokers write 0 or 1e-5 for a volatility that they could not find. */
const LEAST = { volatility: 0.001, price: 0 };
/** Or milliseconds, for 2001 to 2065. */
const SECONDS_SINCE_1970 = /^[12]\d{9}(\d{3})?$/;

const expiryIn = remembering((cell: string): string | undefined => {
  if (SECONDS_SINCE_1970.test(cell)) return new Date(1000 * Number(cell.slice(0, 10))).toISOString().slice(0, 10);
  const isPlain = readNumber(cell) ?? readTenor(cell) ?? readDate(cell) ?? readSerialDate(cell);
  return isPlain !== undefined ? cell : datesIn(cell)[0];
});

export const amountIn = (cell = '', mark?: DecimalMark): WrittenNumber | undefined =>
  readNumber(cell.replace(/^[$€£¥]/, ''), mark);

/** A contract's bid, ask or middle. Where the middle is the mean of a bid and an ask, it needs both. */
export function quoteOf(contract: Contract, kind: keyof typeof LEAST, part: keyof Columns): WrittenNumber | undefined {
  const { cells, side, mark } = contract;
  const columns = part === 'mid' ? midColumns(side[kind]) : [side[kind]?.[part] ?? -1];
  const numbers = columns.flatMap((i) => amountIn(cells[i], mark) ?? []).filter(({ value }) => value > LEAST[kind]);
  if (numbers.length < columns.length) return undefined;
  return numbers.length < 2 ? numbers[0] : { ...numbers[0], value: (numbers[0].value + numbers[1].value) / 2 };
}

/** As in "IFwd 250.6" or "Forward: 250.6". */
export function forwardIn(cells: string[], mark?: DecimalMark): number | undefined {
  const text = cells.join(' ').slice(0, 500);
  const found = /\b(?:i|imp)?(?:fwd|forward)(?: price)?[ :=]+(\d(?:[\d.,]*\d)?)(?![\w/%-])/i.exec(text);
  return amountIn(found?.[1], mark)?.value;
}

const RIGHT_ALONE = /^(calls?|puts?|[cp]e?)$/i;
const rightAlone = (cells: string[], type: number): Right | undefined =>
  rightNamedIn([cells[type] ?? '', ...cells].find((cell) => RIGHT_ALONE.test(cell))?.[0] ?? '');

/** A row with no strike may head the rows below it. `first` is what the titles above the table say. */
export function* contractsOf(chain: Chain, first: Section = {}, leftOut?: LeftOutList): Generator<Contract> {
  const { rows, top, mark, roles } = chain;
  let { headings } = chain;
  const section = { ...first };
  const enter = (cells: string[]): boolean => {
    const rights = new Set(cells.map((cell) => /\b(call|put)s?\b/i.exec(cell)?.[1].toLowerCase()).filter(Boolean));
    if (rights.size > 0) section.right = rights.size === 1 ? ([...rights][0] as Right) : undefined;
    return rights.size > 0;
  };
  if (top > 0) enter(rows.cells(top - 1));

  for (let index = top + 1; index < rows.length; index++) {
    const cells = rows.cells(index);
    const symbol = termsIn(cells);
    const strike = headings.strike < 0 ? symbol && { value: symbol.strike } : amountIn(cells[headings.strike], mark);
    if (strike === undefined) {
      const again = chainHeadings(cells, roles);
      headings = again ?? headings;
      const hasQuotes = headings.sides.some((side) => quoteColumns(headings, side).some((i) => amountIn(cells[i])));
      const date = again || hasQuotes ? undefined : cells.flatMap(datesIn)[0];
      if (date) Object.assign(section, { expiry: date, forward: forwardIn(cells, mark) });
      const isTitle = again !== undefined || (!hasQuotes && (enter(cells) || date !== undefined));
      if (!isTitle) leftOut?.addRow(() => rowAt(rows, index), 'strike');
      continue;
    }
    const [written, days] = [cells[headings.expiry] ?? '', cells[headings.days] ?? ''];
    const inColumn = isMissing(written) ? undefined : expiryIn(written);
    // A cell with no year, such as "Mar 18", leaves it to the symbol or the title.
    const expiry = inColumn ?? symbol?.expiry ?? section.expiry ?? days;
    const name = cells[headings.underlying] ?? '';
    for (const side of headings.sides) {
      yield {
        line: rows.line(index),
        expiry: side.expiry ?? expiry,
        expiryHeading: inColumn === undefined ? 'days' : headings.cells[headings.expiry],
        days,
        quoteDate: cells[headings.quoteDate] ?? '',
        underlying: /\d{3}.*\d{2}|\d{5}/.test(name) ? '' : name,
        root: cells[headings.root] ?? symbol?.root ?? '',
        strike,
        right: side.right ?? rightAlone(cells, headings.type) ?? symbol?.right ?? section.right,
        forward: section.forward,
        cells,
        side,
        headings,
        mark,
      };
    }
  }
}
