import type { AnyGreek } from '../../engine';
import type { Unit } from '../choices';
import type { TradeChoices, UncheckedRow } from '../trades/types';

/**
 * What another pricer's Greek is per: a `unit`, `1%` or `bp` of its input, or for theta a `year`, `day` or
 * `business-day`. A delta may be in `percent`.
 *
 * @example
 * const unit: GreekUnit = '1%';
 */
export type GreekUnit = 'unit' | 'percent' | '1%' | 'bp' | 'year' | 'day' | 'business-day';

/**
 * How to check a table of prices. All but `tolerance` is read from the file where it can be, and asked where it cannot.
 *
 * @example
 * const options: CheckOptions = { tolerance: 1e-4, column: 'Desk price', dateOrder: 'day-first' };
 */
export interface CheckOptions extends TradeChoices {
  /** The largest absolute gap that passes, in the currency of the spot. */
  tolerance: number;
  /** Makes the tolerance a share of our price: 0.001 is then 0.1%. */
  relative?: boolean;
  /** Takes the spot, volatility, rate and yield from the rows that give them. */
  inputsByRow?: boolean;
  /** Of those rates and yields, where neither their headings nor their sizes show it. */
  unit?: Unit;
  /** Checks the table's Greeks too, each to the tolerance in its own unit. */
  greeks?: boolean;
  /** Of the Greeks whose headings do not give one. */
  greekUnits?: Partial<Record<AnyGreek, GreekUnit>>;
  /** The heading of the column of prices. */
  column?: string;
  /** Whether each row of a matrix is a strike or a maturity; in a table with no headings, which of them comes first. */
  firstColumn?: 'strike' | 'maturity';
  /** As in `price`. */
  onProgress?: (share: number) => void;
}

/** What a row puts in place of the scenario's inputs. Rates and a lognormal volatility are decimals. */
export type RowInputs = Partial<Record<'spot' | 'volatility' | 'rate' | 'yield', number>>;

/** One of their numbers beside ours, both in their unit. */
export interface Comparison {
  theirs: number;
  /** Half a unit in the last digit of `theirs`. */
  rounding: number;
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
 * One price beside ours. Prices, gaps and errors are in the currency of the spot.
 *
 * @example
 * const [worst]: CheckedRow[] = (await checkPrices(scenario, bytes, { tolerance: 0.01 })).rows;
 */
export interface CheckedRow extends Comparison {
  /** In the file or sheet, counted from 1. */
  line: number;
  /** The trade's ID, if the table gives one. */
  id?: string;
  /** What the row was priced as, if the table gives terms. */
  contract?: string;
  /** 0 in the table of a touch that lists none. */
  strike: number;
  /** In years. */
  maturity: number;
  /** The maturity as YYYY-MM-DD, with any time of day, if the table gave a date. */
  date?: string;
  /** Under `inputsByRow`. */
  inputs?: RowInputs;
  /** Under `greeks`. `passes` of the row itself is about its price alone. */
  greeks?: Partial<Record<AnyGreek, Comparison & { unit: GreekUnit }>>;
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
  /** Set if the tolerance is a share of our price. */
  relative?: boolean;
  /** The largest gap first, but rows that fail on a Greek before those that pass. */
  rows: CheckedRow[];
  /** In the table's order. */
  unchecked: UncheckedRow[];
  /** What else the table has columns for, and did not use. */
  unused?: ('inputs' | 'greeks' | 'quantities')[];
  /** How the table was read, and the notes of the pricing. */
  notes: string[];
}
