import type { ImportChoices } from '../choices';

/**
 * How to check a table of prices. All but `tolerance` is read from the file where it can be, and asked where it cannot.
 *
 * @example
 * const options: CheckOptions = { tolerance: 1e-4, column: 'Desk price', dateOrder: 'day-first' };
 */
export interface CheckOptions extends Pick<ImportChoices, 'sheet' | 'dateOrder' | 'decimalMark' | 'roles'> {
  /** The largest absolute gap that passes, in the currency of the spot. */
  tolerance: number;
  /** The heading of the column of prices. */
  column?: string;
  /** Whether each row of a matrix is a strike or a maturity; in a table with no headings, which of them comes first. */
  firstColumn?: 'strike' | 'maturity';
  /** As in `price`. */
  onProgress?: (share: number) => void;
}

/** One price as the table gives it. */
export interface GivenPrice {
  /** In the file or sheet, counted from 1. */
  line: number;
  /** 0 in the table of a touch that lists none. */
  strike: number;
  /** In years. */
  maturity: number;
  /** The maturity as YYYY-MM-DD, if the table gave a date. */
  date?: string;
  theirs: number;
  /** Half a unit in the last digit of `theirs`. */
  rounding: number;
}

/**
 * One price beside ours. Prices, gaps and errors are in the currency of the spot.
 *
 * @example
 * const [worst]: CheckedRow[] = (await checkPrices(scenario, bytes, { tolerance: 0.01 })).rows;
 */
export interface CheckedRow extends GivenPrice {
  ours: number;
  /** The error of `ours`. */
  error: number;
  /** `theirs` less `ours`. */
  gap: number;
  /** Whether the gap is within the tolerance. */
  passes: boolean;
  /** Set if the gap is within our own error, or within that and the rounding of their digits. It excuses no failure. */
  within?: 'error' | 'rounding';
}

/**
 * A row, or a cell of a matrix, that could not be read or priced.
 *
 * @example
 * const row: UncheckedRow = { line: 7, text: '60 | 1Y | n/a', why: 'the price "n/a" is not a number' };
 */
export interface UncheckedRow {
  line: number;
  /** Its cells, cut short. */
  text: string;
  why: string;
}

/**
 * The result of checking a table of prices.
 *
 * @example
 * const { verdict, summary }: PriceCheck = await checkPrices(scenario, bytes, { tolerance: 0.01 });
 */
export interface PriceCheck {
  /** `fail` if any gap is beyond the tolerance; otherwise `incomplete` if any row is unchecked. */
  verdict: 'pass' | 'fail' | 'incomplete';
  /** The verdict in a sentence. */
  summary: string;
  tolerance: number;
  /** The largest gap first. */
  rows: CheckedRow[];
  /** In the table's order. */
  unchecked: UncheckedRow[];
  /** How the table was read, and the notes of the pricing. */
  notes: string[];
}
