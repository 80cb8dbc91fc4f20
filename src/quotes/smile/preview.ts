// A fit as the page shows it before it is applied.
import { linspace, sortedUnique } from '../../engine/numerics';
import type { SmileChoices } from '../choices';
import type { Table } from '../tables/rows';
import { type WorkedFit, fitTables, quotesOf } from './fit-smile';
import { errorOf } from './record';
import { fitSummary } from './summary';
import type { FittedExpiry, SmileQuote } from './types';

export interface PreviewedExpiry {
  label: string;
  maturity: number;
  quotes: SmileQuote[];
  /** The weighted root mean square of the misses. */
  error: number;
  /** The fitted Black volatility, from the first strike to the last. */
  curve: { strikes: number[]; volatilities: number[] };
}

export interface SmilePreview extends Omit<WorkedFit, 'expiries'> {
  expiries: PreviewedExpiry[];
  summary: string;
}

const CURVE_POINTS = 60;

function previewOf(expiry: FittedExpiry): PreviewedExpiry {
  const { label, maturity, impliedAt } = expiry;
  const quotes = quotesOf(expiry);
  const quoted = quotes.map(({ strike }) => strike);
  const strikes = sortedUnique([...quoted, ...linspace(quoted[0], quoted[quoted.length - 1], CURVE_POINTS)]);
  return {
    label,
    maturity,
    quotes,
    error: errorOf(expiry),
    curve: { strikes, volatilities: strikes.map((strike) => impliedAt(strike)) },
  };
}

export function previewSmile(tables: readonly Table[], choices: SmileChoices): SmilePreview {
  const fit = fitTables(tables, choices);
  const expiries = fit.expiries.map(previewOf);
  return { ...fit, expiries, summary: fitSummary(expiries.flatMap(({ quotes }) => quotes)) };
}
