// A file of quotes to one of the model's curves: bytes → table → grid → quotes → curve.
import { ScenarioError } from '../engine/scenario/error';
import type { CurveSpec } from '../engine/scenario/types';
import { DATE_ORDERS } from './text/date';
import { TENOR_UNITS } from './text/tenor';
import {
  COMPOUNDINGS,
  type Compounding,
  type ImportChoices,
  ImportQuestion,
  QUOTE_KINDS,
  UNITS,
  quoted,
} from './choices';
import { type Quotes, type Reading, readQuotes } from './read-quotes';
import { forwardsFromDiscounts, forwardsFromPars, forwardsFromZeros, instantaneous } from './bootstrap/rates';
import { type Table, readTables } from './tables/table';
import { steppedVolatility } from './bootstrap/volatility';

export interface ImportedCurve extends Reading {
  curve: CurveSpec;
  /** Set for quotes that are rates. */
  compounding?: Compounding;
  /** The sheet that was read, and all that hold quotes, for a workbook. */
  sheet?: string;
  sheets: string[];
}

/** The values that each choice from a list may take. */
const IMPORT_OPTIONS = {
  quotes: QUOTE_KINDS,
  unit: UNITS,
  compounding: COMPOUNDINGS,
  dateOrder: DATE_ORDERS,
  tenorUnit: TENOR_UNITS,
  decimalMark: ['.', ','],
} as const;

function checkChoices(choices: ImportChoices): void {
  for (const [field, options] of Object.entries<readonly string[]>(IMPORT_OPTIONS)) {
    const value = choices[field as keyof typeof IMPORT_OPTIONS];
    if (value === undefined ? field !== 'quotes' : options.includes(value)) continue;
    throw new ScenarioError(
      field,
      `must be one of ${options.join(' ')}${value === undefined ? '' : `, not ${quoted(String(value))}`}`,
    );
  }
  if (choices.quotes.endsWith('vol') && choices.scenario === undefined) {
    throw new ScenarioError('scenario', 'is needed with volatility quotes, for its spot and rates');
  }
}

function compoundingOf({ quotes, compounding }: ImportChoices): Compounding | undefined {
  if (quotes === 'par') return compounding ?? 'semiannual';
  return quotes === 'zero' || quotes === 'forward' ? (compounding ?? 'continuous') : undefined;
}

/** The instantaneous curve that gives the quotes back. One quote gives a flat curve. */
export function curveFromQuotes(quotes: Quotes, choices: ImportChoices): CurveSpec {
  checkChoices(choices);
  const compounding = compoundingOf(choices) ?? 'continuous';
  const values = {
    zero: () => forwardsFromZeros(quotes, compounding),
    forward: () => instantaneous(quotes, compounding),
    par: () => forwardsFromPars(quotes, compounding),
    discount: () => forwardsFromDiscounts(quotes),
    'normal-vol': () => steppedVolatility(quotes, false, choices.scenario),
    'lognormal-vol': () => steppedVolatility(quotes, true, choices.scenario),
  }[choices.quotes]();
  if (values.length === 1) return values[0];
  return {
    kind: 'points',
    times: [...quotes.times],
    values,
    interpolation: choices.quotes === 'forward' ? 'linear' : 'step',
  };
}

function holdsQuotes(table: Table, choices: ImportChoices): boolean {
  try {
    return readQuotes(table, choices).quotes.times.length > 0;
  } catch (error) {
    return error instanceof ImportQuestion;
  }
}

/** As `importCurve`, for tables that are already read, so that a preview can try other choices at little cost. */
export function importFromTables(tables: readonly Table[], choices: ImportChoices): ImportedCurve {
  checkChoices(choices);
  const usable = tables.length > 1 ? tables.filter((table) => holdsQuotes(table, choices)) : tables;
  const sheets = usable.flatMap(({ sheet }) => sheet ?? []);
  const named = tables.find(({ sheet }) => sheet !== undefined && sheet.toLowerCase() === choices.sheet?.toLowerCase());
  if (!named && (sheets.length > 1 || (choices.sheet !== undefined && sheets.length > 0))) {
    const problem =
      choices.sheet === undefined ? 'several sheets hold quotes' : `there is none named ${quoted(choices.sheet)}`;
    throw new ImportQuestion('sheet', problem, sheets);
  }
  const table = named ?? usable[0] ?? tables[0] ?? { rows: [] };
  const reading = readQuotes(table, choices);
  return {
    ...reading,
    curve: curveFromQuotes(reading.quotes, choices),
    compounding: compoundingOf(choices),
    sheet: table.sheet,
    sheets,
  };
}

/** Reads delimited text or an .xlsx workbook. Throws `ImportQuestion` where it can be read in several ways. */
export async function importCurve(data: Uint8Array | string, choices: ImportChoices): Promise<ImportedCurve> {
  checkChoices(choices);
  return importFromTables(await readTables(data), choices);
}
