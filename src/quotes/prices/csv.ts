import { ALL_GREEKS, asCsvText } from '../../engine/inputs';
import type { CheckedRow, PriceCheck } from './types';
import { passesWhole, relativeGap } from './verdict';

type Cell = string | number | undefined;

const NUMBERS = ['line', 'strike', 'maturity', 'date', 'theirs', 'ours', 'gap', 'error', 'rounding'] as const;

const OF_GREEK = ['theirs', 'ours', 'gap', 'error', 'unit'] as const;

/** The columns that only some checks have. They come last, so that the others keep their places. */
function furtherColumns({ rows, unchecked, relative }: PriceCheck): [string, (row: Partial<CheckedRow>) => Cell][] {
  const columns: ReturnType<typeof furtherColumns> = [];
  for (const key of ['id', 'contract'] as const)
    if ([...rows, ...unchecked].some((row) => key in row))
      columns.push([key, (row) => row[key] && asCsvText(row[key])]);
  if (relative) columns.push(['relative_gap', ({ gap, ours }) => gap && relativeGap({ gap, ours: ours! })]);
  for (const greek of ALL_GREEKS.filter((name) => rows.some(({ greeks }) => greeks?.[name]))) {
    for (const key of OF_GREEK) columns.push([`${greek}_${key}`, ({ greeks }) => greeks?.[greek]?.[key]]);
    columns.push([`${greek}_result`, ({ greeks }) => greeks?.[greek] && (greeks[greek].passes ? 'pass' : 'fail')]);
  }
  return columns;
}

/**
 * Writes a check as CSV. Text from the user's table stays text in a spreadsheet. It never throws.
 *
 * @param check A result of `checkPrices`.
 * @returns A heading, the rows with the largest gap first, and then those that could not be checked.
 * @example
 * console.log(checkToCsv(await checkPrices(scenario, bytes, { tolerance: 0.01 })));
 */
export function checkToCsv(check: PriceCheck): string {
  const [blanks, further] = [NUMBERS.slice(1).map(() => ''), furtherColumns(check)];
  const rest = (row: Partial<CheckedRow>): Cell[] => further.map(([, cellOf]) => cellOf(row));
  return [
    [...NUMBERS, 'result', 'within', 'text', 'why', ...further.map(([heading]) => heading)],
    ...check.rows.map((row) => [
      ...NUMBERS.map((key) => row[key]),
      passesWhole(row) ? 'pass' : 'fail',
      row.within,
      '',
      '',
      ...rest(row),
    ]),
    ...check.unchecked.map((row) => [
      row.line,
      ...blanks,
      'unchecked',
      '',
      asCsvText(row.text),
      asCsvText(row.why),
      ...rest(row),
    ]),
  ]
    .map((cells) => `${cells.join(',')}\n`)
    .join('');
}
