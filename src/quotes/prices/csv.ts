import { asCsvText } from '../../engine/inputs';
import type { PriceCheck } from './types';

const NUMBERS = ['line', 'strike', 'maturity', 'date', 'theirs', 'ours', 'gap', 'error', 'rounding'] as const;

/**
 * Writes a check as CSV. Text from the user's table stays text in a spreadsheet. It never throws.
 *
 * @param check A result of `checkPrices`.
 * @returns A heading, the rows with the largest gap first, and then those that could not be checked.
 * @example
 * console.log(checkToCsv(await checkPrices(scenario, bytes, { tolerance: 0.01 })));
 */
export function checkToCsv({ rows, unchecked }: PriceCheck): string {
  const blanks = NUMBERS.slice(1).map(() => '');
  return [
    [...NUMBERS, 'result', 'within', 'text', 'why'],
    ...rows.map((row) => [...NUMBERS.map((key) => row[key]), row.passes ? 'pass' : 'fail', row.within, '', '']),
    ...unchecked.map(({ line, text, why }) => [line, ...blanks, 'unchecked', '', asCsvText(text), asCsvText(why)]),
  ]
    .map((cells) => `${cells.join(',')}\n`)
    .join('');
}
