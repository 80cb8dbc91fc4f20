import { ScenarioError } from '../engine/inputs';
import { COMPOUNDINGS, DAY_COUNTS, type ImportChoices, QUOTE_KINDS, UNITS, isVolatility } from './choices';
import { quoted } from './errors';
import { DATE_ORDERS } from './text/date';
import { TENOR_UNITS, readTime } from './text/tenor';

/** The values that each choice from a list may take. */
const LISTS = {
  quotes: QUOTE_KINDS,
  unit: UNITS,
  compounding: COMPOUNDINGS,
  dayCount: DAY_COUNTS,
  dateOrder: DATE_ORDERS,
  tenorUnit: TENOR_UNITS,
  decimalMark: ['.', ','],
} as const;

export function checkChoices(choices: ImportChoices): void {
  for (const [field, options] of Object.entries<readonly string[]>(LISTS)) {
    const value = choices[field as keyof typeof LISTS];
    if (value === undefined ? field !== 'quotes' : options.includes(value)) continue;
    throw new ScenarioError(
      field,
      `must be one of ${options.join(' ')}${value === undefined ? '' : `, not ${quoted(String(value))}`}`,
    );
  }
  for (const [label, tenor] of Object.entries(choices.tenors ?? {})) {
    if (typeof tenor === 'string' && readTime(tenor) !== undefined) continue;
    throw new ScenarioError('tenors', `must give ${quoted(label)} a tenor such as 3M, not ${quoted(String(tenor))}`);
  }
  const { omit = [] } = choices;
  if (!Array.isArray(omit) || omit.some((label) => typeof label !== 'string')) {
    throw new ScenarioError('omit', 'must be a list of labels');
  }
  if (isVolatility(choices.quotes) && choices.scenario === undefined) {
    throw new ScenarioError('scenario', 'is needed with volatility quotes, for its spot and rates');
  }
}
