// A file of quotes to one of the model's curves: bytes → tables → quotes → curve.
import type { CurveSpec } from '../engine';
import { parseShape, smileOf } from '../engine/inputs';
import { accrualsOf } from './bootstrap/day-count';
import { forwardsFromDiscounts, forwardsFromPars, forwardsFromZeros, instantaneous } from './bootstrap/rates';
import { steppedVolatility } from './bootstrap/volatility';
import { yieldFromPoints } from './bootstrap/yield';
import { checkChoices } from './check-choices';
import { type Compounding, type DayCount, type ImportChoices, isRate } from './choices';
import { type SheetReading, readQuotes } from './read-quotes';
import type { Quotes } from './reading';
import { readTables } from './tables/read-tables';
import type { Table } from './tables/rows';

/**
 * A curve, the quotes that it reprices, and how the file was read.
 *
 * @example
 * const { curve, quotes, date, leftOut } = await importCurve(bytes, { quotes: 'par' });
 * for (const { where, why } of leftOut) console.warn(`Left out ${where}: ${why}`);
 */
export interface ImportedCurve extends SheetReading {
  /** For a scenario: an instantaneous, continuously compounded rate as a decimal, or the model's volatility. */
  curve: CurveSpec;
  /** Set for quotes that are rates. */
  compounding?: Compounding;
  /** Set for quotes that are rates. */
  dayCount?: DayCount;
}

const conventionsOf = ({ quotes, compounding, dayCount }: ImportChoices): [Compounding, DayCount] => [
  compounding ?? (quotes === 'par' ? 'semiannual' : 'continuous'),
  dayCount ?? 'act/365',
];

/** `start` is the date that the tenors count from, if they came from maturity dates. */
function bootstrap(quotes: Quotes, choices: ImportChoices, start?: string): CurveSpec {
  const [compounding, dayCount] = conventionsOf(choices);
  const accrual = { compounding, ...accrualsOf(quotes.times, dayCount, start) };
  const values = {
    zero: () => forwardsFromZeros(quotes, accrual),
    forward: () => instantaneous(quotes, accrual),
    par: () => forwardsFromPars(quotes, accrual),
    discount: () => forwardsFromDiscounts(quotes),
    'normal-vol': () => steppedVolatility(quotes, false, choices.scenario),
    'lognormal-vol': () => steppedVolatility(quotes, true, choices.scenario),
    'forward-points': () => yieldFromPoints(quotes, choices.scenario),
  }[choices.quotes]();
  if (values.length === 1) return values[0];
  return {
    kind: 'points',
    times: [...quotes.times],
    values,
    interpolation: choices.quotes === 'forward' ? 'linear' : 'step',
  };
}

/**
 * Bootstraps the instantaneous curve that gives the quotes back.
 *
 * @param quotes Times in years, and values as decimals.
 * @param choices The kind of quote; for rates, their `compounding` and `dayCount`; for volatilities, the `scenario`.
 * @returns A curve for a scenario: steps, or straight lines through forward rates. One quote gives a number.
 * @throws {ScenarioError} If a choice is not valid, or if no curve gives the quotes, as when total variance falls.
 * @example
 * const rate = curveFromQuotes({ times: [1, 2], values: [0.02, 0.03] }, { quotes: 'zero' }); // 2%, then 4%
 */
export function curveFromQuotes(quotes: Quotes, choices: ImportChoices): CurveSpec {
  checkChoices(choices);
  return bootstrap(quotes, choices);
}

/**
 * As `importCurve`, for tables that are already read, so that a preview can try other choices at little cost.
 *
 * @param tables What `readTables` gave.
 * @param given The kind of quote, and answers to any questions about the file.
 * @returns The curve, the quotes in years and decimals, and what was decided and left out.
 * @throws {ImportQuestion} If the tables can be read in several ways.
 * @throws {ScenarioError} If a choice is not valid, or there are no usable quotes.
 * @example
 * const tables = await readTables(bytes);
 * const [latest, earlier] = [undefined, '2024-01-02'].map((date) => importFromTables(tables, { quotes: 'par', date }));
 */
export function importFromTables(tables: readonly Table[], given: ImportChoices): ImportedCurve {
  const choices = checkChoices(given);
  const reading = readQuotes(tables, choices);
  const curve = bootstrap(reading.quotes, choices, reading.dated ? reading.date : undefined);
  const [compounding, dayCount] = isRate(choices.quotes) ? conventionsOf(choices) : [];
  if (choices.dayCount && !dayCount) reading.notes.push('The day count has no effect, since the quotes are not rates.');
  if (choices.quotes.endsWith('-vol') && smileOf(parseShape(choices.scenario).model))
    reading.notes.push('The curve gives the quotes back without the smile. The smile stays, and multiplies it.');
  return { ...reading, curve, compounding, dayCount };
}

/**
 * Reads a table of quotes or an option chain, and bootstraps the curve that reprices it.
 *
 * @param data The bytes of a text file or an .xlsx workbook, or text; up to 50 MB.
 * @param choices The kind of quote, and answers to any questions about the file.
 * @returns The curve, the quotes in years and decimals, and what was decided and left out.
 * @throws {ImportQuestion} If the file can be read in several ways. Its `field` is the choice that settles it.
 * @throws {ScenarioError} If a choice is not valid, or the file is past a limit, damaged, or has no usable quotes.
 * @example
 * const { curve } = await importCurve('Tenor,Zero (%)\n6M,3.1\n2Y,3.4', { quotes: 'zero' });
 * const surface = price({ ...scenario, model: { ...scenario.model, rate: curve } });
 */
export async function importCurve(data: Uint8Array | string, choices: ImportChoices): Promise<ImportedCurve> {
  checkChoices(choices);
  return importFromTables(await readTables(data), choices);
}
