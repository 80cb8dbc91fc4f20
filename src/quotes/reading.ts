// The quotes that were read from a table, and an account of how.
import type { Unit } from './choices';
import { quoted } from './errors';
import type { Row } from './tables/rows';
import type { TenorUnit } from './text/tenor';

/**
 * Market quotes by tenor.
 *
 * @example
 * const quotes: Quotes = { times: [0.5, 2], values: [0.031, 0.034] }; // 3.1% for six months, 3.4% for two years
 */
export interface Quotes {
  /** In years: increasing, and above zero but for a forward rate's. */
  times: number[];
  /** Rates and lognormal volatilities as decimals; discount factors; normal volatilities and forward points in units of price. */
  values: number[];
}

/**
 * A row, column or quote that is not in the curve or the smile.
 *
 * @example
 * const entry: LeftOut = { where: 'line 2', why: 'no tenor can be read in "1Q 4.3"', label: '1Q' };
 */
export interface LeftOut {
  /** Its place in the file, in words. */
  where: string;
  /** The reason, as a clause. */
  why: string;
  /** What the file calls it. Set if the choice `tenors` or `omit` can bring it back. */
  label?: string;
  /** Set if the choice `omit` left it out: the name that it has there, and its tenor in years. */
  omitted?: { name: string; tenor: number };
}

/** One curve's quotes, and what was decided in reading them. */
export interface Reading {
  /** In years and decimals, by tenor. */
  quotes: Quotes;
  /** What the file calls each quote's tenor. The choices `tenors` and `omit` go by these. */
  labels: string[];
  /** The unit of the numbers in the file. */
  unit: Unit;
  /** Set if every number carries its own % or bp, so that the choice `unit` has no effect. */
  unitInCells: boolean;
  /** Set if the tenors are bare numbers, or the digits of series codes. */
  tenorUnit?: TenorUnit;
  /** Set if the tenors are the days from `date` to maturity dates, over 365. */
  dated: boolean;
  /** The date that was taken, as YYYY-MM-DD. */
  date?: string;
  /** All the dates that have values, latest first. */
  dates: string[];
  /** The series that was taken. */
  column?: string;
  /** All the series, where there are several. */
  columns: string[];
  /** The first thousand, and then a count of the rest. Other dates and other series are not listed. */
  leftOut: LeftOut[];
  /** What was assumed, and anything surprising. */
  notes: string[];
}

const MOST_LISTED = 1000;

/** Gathers what is left out. Past the most that are listed, it only counts. */
export class LeftOutList {
  private readonly listed: LeftOut[] = [];
  private unlisted = 0;

  add(describe: () => LeftOut): void {
    if (this.listed.length < MOST_LISTED) this.listed.push(describe());
    else this.unlisted++;
  }

  /** For what the user chose to leave out, which has to be listed if it is to be brought back. */
  addFirst(entry: LeftOut): void {
    this.listed.unshift(entry);
  }

  /** `lacks` is what the row would need in order to be read. */
  addRow(row: () => Row, lacks: string, label?: string): void {
    this.add(() => {
      const { line, cells } = row();
      const why = `no ${lacks} can be read in ${quoted(cells.filter(Boolean).join(' '))}`;
      return { where: `line ${line}`, why, ...(label && { label }) };
    });
  }

  entries(): LeftOut[] {
    const rest = { where: `${this.unlisted} more`, why: `only the first ${MOST_LISTED} are listed` };
    return this.unlisted > 0 ? [...this.listed, rest] : [...this.listed];
  }
}
