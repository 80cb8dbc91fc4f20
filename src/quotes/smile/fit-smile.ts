// A file of option quotes to a table of local volatility: bytes → tables → quotes → fit.
import { ScenarioError } from '../../engine/inputs';
import { listingOf } from '../chain/listing';
import { checkChoices } from '../check-choices';
import { type ImportChoices, type SmileChoices, isVolatility } from '../choices';
import { hiddenNotes } from '../tables/hidden';
import { readTables } from '../tables/read-tables';
import type { Table } from '../tables/rows';
import { fitByDelta } from './by-delta';
import { fitByStrike } from './by-strike';
import { findQuotes } from './find-quotes';
import { quoteLabel } from './labels';
import { marketOf } from './market';
import { withFit } from './record';
import type { FittedExpiry, FittedSmile, SmileQuote, SmileReading } from './types';

export function checkedChoices(given: SmileChoices): SmileChoices & ImportChoices {
  if (given?.scenario === undefined) throw new ScenarioError('scenario', 'is needed, for its spot and rates');
  const choices = checkChoices({ ...given, quotes: given.quotes ?? 'lognormal-vol' });
  if (!isVolatility(choices.quotes))
    throw new ScenarioError('quotes', 'must be lognormal-vol or normal-vol, for a smile');
  return choices;
}

export const quotesOf = (expiry: FittedExpiry): SmileQuote[] =>
  expiry.quotes.map((quote) => {
    const { strike, volatility, bid, ask, doubt } = quote;
    const fitted = expiry.impliedAt(strike);
    const label = quoteLabel(expiry, quote);
    return {
      maturity: expiry.maturity,
      strike,
      volatility,
      fitted,
      ...(ask !== undefined && { bid, ask }),
      label,
      ...(doubt && { doubt }),
    };
  });

/** A fit, and all that a preview of it needs. */
export interface WorkedFit extends Omit<FittedSmile, 'quotes'>, SmileReading {
  expiries: FittedExpiry[];
  sheet?: string;
  sheets: string[];
}

export function fitTables(tables: readonly Table[], given: SmileChoices): WorkedFit {
  const [choices, notes] = [checkedChoices(given), [] as string[]];
  const market = marketOf(choices.scenario, notes);
  const found = findQuotes(tables, choices);
  const [fit, report, reading] =
    'chain' in found
      ? fitByStrike(market, listingOf(found.chain, choices), choices)
      : fitByDelta(market, found.byDelta, choices);
  const scenario = withFit(
    choices.scenario,
    fit,
    fit.model.yield !== market.yield,
    'chain' in found ? {} : { delta: choices.delta },
  );
  choices.onProgress?.(1);
  const { sheet, sheets } = found;
  return {
    ...reading,
    sheet,
    sheets,
    scenario,
    expiries: fit.expiries,
    leftOut: report.leftOut.entries(),
    notes: [...notes, ...report.notes, ...hiddenNotes(tables, sheet)],
  };
}

/**
 * Fits a smile to an option chain, a table of volatilities by strike or moneyness, or an FX table by delta. The smile is a
 * table of local volatility, so it holds no arbitrage, and the same file always gives the same one.
 *
 * @param data The bytes of a text file or an .xlsx workbook, or text; up to 50 MB.
 * @param choices The scenario, how its options are quoted, and answers to any questions about the file.
 * @returns The scenario with the smile, each quote beside its fitted volatility, and what was left out and assumed.
 * @throws {ImportQuestion} If the file can be read in several ways. Its `field` is the choice that settles it.
 * @throws {ScenarioError} If a choice is not valid, the file has no usable quotes, or they are far from the scenario's spot.
 * @example
 * const fit = await fitSmile('Expiry,Strike,IV\n1Y,50,0.24\n1Y,60,0.2\n1Y,70,0.18', { scenario });
 * const surface = price(fit.scenario);
 */
export async function fitSmile(data: Uint8Array | string, choices: SmileChoices): Promise<FittedSmile> {
  checkedChoices(choices);
  const { scenario, expiries, leftOut, notes } = fitTables(await readTables(data), choices);
  return { scenario, quotes: expiries.flatMap(quotesOf), leftOut, notes };
}
