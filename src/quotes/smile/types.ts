import type { DatedScenario, Scenario } from '../../engine';
import type { Expiry, Target } from '../../engine/inspect';
import type { Right } from '../chain/sides';
import type { LeftOut, LeftOutList, Reading } from '../reading';

/**
 * One quote beside the fit. All its volatilities are Black's, as decimals.
 *
 * @example
 * const worst: SmileQuote = quotes.reduce((a, b) => (Math.abs(a.fitted - a.volatility) > Math.abs(b.fitted - b.volatility) ? a : b));
 */
export interface SmileQuote {
  /** In years. */
  maturity: number;
  strike: number;
  /** The market's: the middle of the bid and the ask, less any premium for early exercise. */
  volatility: number;
  /** The fitted model's. */
  fitted: number;
  /** Volatilities, if it had a bid and an ask. A bid that is all intrinsic value is 0. */
  bid?: number;
  ask?: number;
  /** Its expiry's label and its own, by which the choice `omit` leaves it out. */
  label: string;
  /** Why no smile can meet it, if it is in arbitrage by too little to be left out. */
  doubt?: string;
}

/**
 * A scenario that reprices a file of option quotes, and how the file was read.
 *
 * @example
 * const { scenario: fitted, quotes, leftOut }: FittedSmile = await fitSmile(bytes, { scenario });
 */
export interface FittedSmile {
  /** Lognormal, with its volatility and smile fitted, and its yield too if the quotes imply other forwards. */
  scenario: DatedScenario;
  /** By maturity, and then by strike. */
  quotes: SmileQuote[];
  leftOut: LeftOut[];
  /** What was assumed, and anything surprising. */
  notes: string[];
}

/** Of the price's logarithm. Past it a call is worth all but the whole forward, whatever its volatility. */
export const MOST_DEVIATION = 5;

export type Market = Extract<Scenario['model'], { kind: 'equity' | 'fx' }>;

export interface Quote extends Target, Pick<SmileQuote, 'bid' | 'ask' | 'doubt'> {
  right?: Right;
  line?: number;
  /** Where its strike is not what the file calls it: 25D put. */
  name?: string;
}

export interface QuotedExpiry extends Pick<Expiry, 'maturity' | 'forward' | 'discount'> {
  label: string;
  /** By strike, with none twice. */
  quotes: Quote[];
  /** As the engine's. Quotes that come this way are few, and none is dropped. */
  revise?(impliedAt: (strike: number) => number): Quote[] | undefined;
}

export interface FittedExpiry extends QuotedExpiry {
  impliedAt(strike: number): number;
}

export interface Fit {
  model: Market;
  expiries: FittedExpiry[];
}

/** What a fit has to say, as it goes. */
export interface Report {
  leftOut: LeftOutList;
  notes: string[];
}

/** What was decided in reading a file, which the page lets the user change. */
export interface SmileReading
  extends Partial<Pick<Reading, 'unit' | 'unitInCells' | 'date' | 'column'>>, Pick<Reading, 'dates' | 'columns'> {
  /** What was fitted. */
  source: 'prices' | 'volatilities' | 'deltas' | 'butterflies';
  /** The spot that the quotes show, if the scenario's is somewhat off. */
  spot?: number;
}
