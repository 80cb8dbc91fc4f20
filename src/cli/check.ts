import { LIMITS } from '../engine';
import { type CheckOptions, checkPrices, checkToCsv } from '../quotes';
import { UsageError, asUsageError, numberIn, pairsIn, readArguments, required } from './arguments';
import { readInput, readScenario } from './input';
import { print, printJson, printNotes, remark } from './output';
import { withProgressAsync } from './progress';

/** The flag for each choice about the table. */
const CHOICES = {
  column: 'column',
  sheet: 'sheet',
  dateOrder: 'date-order',
  decimalMark: 'decimal-mark',
  firstColumn: 'first-column',
};
/** A row that could not be checked is bad input. */
const STATUS = { pass: 0, fail: 1, incomplete: 2 };
/** Standard output lists them all. */
const SHOWN_UNCHECKED = 10;

export async function checkCommand(args: string[]): Promise<void> {
  const word = { type: 'string' } as const;
  const words = Object.fromEntries(Object.values(CHOICES).map((flag) => [flag, word]));
  const { values, positionals } = readArguments(
    args,
    { ...words, tolerance: word, role: { type: 'string', multiple: true }, csv: { type: 'boolean' } },
    'file or link',
    'table of prices',
  );
  if (positionals.every((path) => path === '-'))
    throw new UsageError('only one of the two files can be standard input');
  const options: CheckOptions = {
    ...Object.fromEntries(
      Object.entries(CHOICES).map(([choice, flag]) => [choice, (values as Record<string, unknown>)[flag]]),
    ),
    roles: pairsIn('role', values.role),
    tolerance: numberIn('tolerance', required('tolerance', values.tolerance)),
  };
  const scenario = await readScenario(positionals[0]);
  const table = await readInput(positionals[1], LIMITS.curveFileBytes);
  const check = await withProgressAsync((onProgress) => checkPrices(scenario, table, { ...options, onProgress })).catch(
    (error: unknown) => {
      throw asUsageError(error, { ...CHOICES, tolerance: 'tolerance', roles: 'role ROLE=HEADING' });
    },
  );
  process.exitCode = STATUS[check.verdict];
  // CSV has no place for the notes.
  if (values.csv) printNotes(check.notes);
  check.unchecked.slice(0, SHOWN_UNCHECKED).forEach(({ line, why }) => remark(`line ${line}: ${why}`));
  remark(check.summary);
  await (values.csv ? print(checkToCsv(check)) : printJson(check));
}
