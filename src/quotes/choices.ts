import type { DateOrder } from './text/date';
import type { DecimalMark } from './text/number';
import type { TenorUnit } from './text/tenor';

// The values that each choice may take, for menus and for checking.
export const QUOTE_KINDS = ['zero', 'forward', 'par', 'discount', 'normal-vol', 'lognormal-vol'] as const;
export const UNITS = ['percent', 'decimal', 'bp'] as const;
export const COMPOUNDINGS = ['continuous', 'annual', 'semiannual', 'quarterly', 'monthly', 'simple'] as const;
export const DAY_COUNTS = ['act/365', 'act/360', '30/360'] as const;

/**
 * What the numbers in a table are: zero rates, instantaneous forward rates, par yields or swap rates, discount factors,
 * or implied volatilities at the money forward. A normal volatility is in units of price a root year.
 *
 * @example
 * const quotes: QuoteKind = 'par';
 */
export type QuoteKind = (typeof QUOTE_KINDS)[number];

/**
 * The unit of a table's numbers: 4.2 percent, 420 basis points and the decimal 0.042 are one rate.
 *
 * @example
 * const unit: Unit = 'bp';
 */
export type Unit = (typeof UNITS)[number];

/**
 * How often a quoted rate compounds. For par yields it is also how often the coupon is paid.
 *
 * @example
 * const compounding: Compounding = 'annual'; // 1 grows to (1 + r)^t
 */
export type Compounding = (typeof COMPOUNDINGS)[number];

/**
 * How a quoted rate accrues. The curve's own time is always actual days over 365.
 *
 * @example
 * const dayCount: DayCount = 'act/360'; // a year of 365 days accrues 365/360 of the rate
 */
export type DayCount = (typeof DAY_COUNTS)[number];

/**
 * What the user says about a file. All but `quotes` is read from the file where it can be, and asked where it cannot.
 *
 * @example
 * const choices: ImportChoices = { quotes: 'par', compounding: 'annual', dayCount: 'act/360', omit: ['1W'] };
 */
export interface ImportChoices {
  /** What the numbers are. */
  quotes: QuoteKind;
  /** The unit of numbers that carry no % or bp of their own. */
  unit?: Unit;
  /** The date to take from a history, or the date that maturity dates count from, such as `2025-09-26`. */
  date?: string;
  /** A column's heading, a curve's name, or an option chain's underlying. */
  column?: string;
  /** A workbook's sheet, by name. */
  sheet?: string;
  /** For dates such as 01/02/2024. */
  dateOrder?: DateOrder;
  /** For numbers such as 1,234. */
  decimalMark?: DecimalMark;
  /** For tenors given as bare numbers, or as the digits of a series code. */
  tenorUnit?: TenorUnit;
  /** The tenor that a row's or column's label stands for, as a label or in years: `{ '1Q': '3M' }`. */
  tenors?: Record<string, string>;
  /** The quotes to leave out, each by its label in the file or by its tenor. */
  omit?: readonly string[];
  /** Of rates. The default is `semiannual` for par yields, and otherwise `continuous`. */
  compounding?: Compounding;
  /** Of rates. The default is `act/365`. */
  dayCount?: DayCount;
  /** The scenario whose spot and rates implied volatilities are quoted against. */
  scenario?: unknown;
}

export const isVolatility = (kind: QuoteKind): boolean => kind.endsWith('vol');
/**
 * Whether a kind of quote is a rate, and so has a compounding and a day count.
 *
 * @param kind The kind of quote.
 * @returns True for zero, forward and par rates.
 * @example
 * isRate('discount'); // false
 */
export const isRate = (kind: QuoteKind): boolean => kind === 'zero' || kind === 'forward' || kind === 'par';
