import type { ImportChoices, Role } from '../choices';
import type { MaturityUnit } from './maturity';
import type { TradeRole } from './roles';

/** Answers to the questions that a table of trades may raise. */
export interface TradeChoices extends Pick<ImportChoices, 'sheet' | 'dateOrder' | 'decimalMark'> {
  /** For each role, its column's heading or number. An empty one says that no column has the role. */
  roles?: Partial<Record<Role | TradeRole, string>>;
  /** What maturities that are bare numbers count. By default their heading says, or else they are years. */
  tenorUnit?: MaturityUnit;
}

/** What the caller wants of a table, and what the scenario tells about it. */
export interface Hints extends TradeChoices {
  roles?: Partial<Record<TradeRole, string>>;
  wants: 'prices' | 'position';
  /** False for a touch. */
  needsStrike: boolean;
  spot: number;
  isFx?: boolean;
  today?: string;
  column?: string;
  firstColumn?: 'strike' | 'maturity';
  inputsByRow?: boolean;
  greeks?: boolean;
}

/**
 * A row, or a cell of a matrix, that could not be read or priced.
 *
 * @example
 * const row: UncheckedRow = { line: 7, text: '60 | 1Y | n/a', why: 'the price "n/a" is not a number' };
 */
export interface UncheckedRow {
  line: number;
  /** The trade's ID, if the table gives one. */
  id?: string;
  /** Its cells, cut short. */
  text: string;
  why: string;
}
