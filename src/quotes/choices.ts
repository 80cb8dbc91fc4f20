import type { DELTAS } from '../engine/inputs';
import type { DateOrder } from './text/date';
import type { DecimalMark } from './text/number';
import type { TenorUnit } from './text/tenor';

// The values that each choice may take, for menus and for checking.
export const QUOTE_KINDS = [
  'zero',
  'forward',
  'par',
  'discount',
  'normal-vol',
  'lognormal-vol',
  'forward-points',
] as const;
export const UNITS = ['percent', 'decimal', 'bp'] as const;
export const COMPOUNDINGS = ['continuous', 'annual', 'semiannual', 'quarterly', 'monthly', 'simple'] as const;
export const DAY_COUNTS = ['act/365', 'act/360', '30/360'] as const;
export const EXERCISES = ['european', 'american'] as const;
export const BUTTERFLIES = ['smile', 'market'] as const;

/**
 * What the numbers in a table are: zero rates, instantaneous forward rates, par yields or swap rates, discount factors,
 * implied volatilities at the money forward, or FX forward points, which give the foreign rate. A normal volatility is in units of price a root year.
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

const QUOTED = ['volatility', 'bid', 'ask', 'price'] as const;
const ofRight = <Right extends string>(right: Right): `${Right}-${(typeof QUOTED)[number]}`[] =>
  QUOTED.map((role) => `${right}-${role}` as const);

export const DELTA_ROLES = ['atm', 'rr25', 'bf25', 'rr10', 'bf10'] as const;
export const ROLES = [
  ...(['strike', 'moneyness', 'maturity', 'date', 'type', 'underlying', 'forward', 'points'] as const),
  ...QUOTED,
  ...ofRight('call'),
  ...ofRight('put'),
  ...DELTA_ROLES,
];

/**
 * What a column holds. `date` is the date of the quote, `type` says call or put, and `points` are forward points.
 *
 * @example
 * const role: Role = 'call-bid';
 */
export type Role = (typeof ROLES)[number];

/**
 * For each role, its column's heading or its number, counted from 1. An empty one says that no column has the role.
 *
 * @example
 * const roles: Roles = { maturity: 'Vencimento', volatility: '5' };
 */
export type Roles = Partial<Record<Role, string>>;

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
  /** The tenor that a label stands for: `{ '1Q': '3M' }`. For a chain that names no expiry, `expiry` may be a date. */
  tenors?: Record<string, string>;
  /** The quotes to leave out, each by its label in the file or by its tenor. */
  omit?: readonly string[];
  /** Of rates. The default is `semiannual` for par yields, and otherwise `continuous`. */
  compounding?: Compounding;
  /** Of rates. The default is `act/365`. */
  dayCount?: DayCount;
  /** The scenario whose spot and rates implied volatilities and forward points are quoted against. */
  scenario?: unknown;
  /** Which column is which, where the headings do not say or are misread. */
  roles?: Roles;
}

/**
 * What the user says about a file of option quotes. `omit` takes an expiry, or one quote as `EXPIRY @ STRIKE`.
 *
 * @example
 * const choices: SmileChoices = { scenario, exercise: 'american', omit: ['2027-03-19 @ 250'] };
 */
export interface SmileChoices extends Omit<ImportChoices, 'quotes' | 'scenario'> {
  /** The scenario whose volatility and smile are fitted. It gives the spot, the rate and the dividends. */
  scenario: unknown;
  /** What quoted volatilities are. The default is `lognormal-vol`. */
  quotes?: QuoteKind;
  /** How options whose prices are quoted may be exercised. The default is `european`, with a note. */
  exercise?: (typeof EXERCISES)[number];
  /** For a table by delta: a spot or a forward delta, and whether it is adjusted for the premium. */
  delta?: (typeof DELTAS)[number];
  /** For a table of butterflies: whether they quote the smile's strangle, or the market's. */
  butterfly?: (typeof BUTTERFLIES)[number];
  /** Called with the share that is done. To stop the job, throw from it. */
  onProgress?: (share: number) => void;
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
