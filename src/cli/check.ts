import { LIMITS } from '../engine';
import { type CheckOptions, checkPrices, checkToCsv, timesPowerOfTen } from '../quotes';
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
  tenorUnit: 'tenor-unit',
  unit: 'unit',
};
const OTHER_FLAGS = {
  tolerance: 'tolerance',
  roles: 'role ROLE=HEADING',
  inputsByRow: 'inputs-by-row',
  greeks: 'greeks',
  greekUnits: 'greek-unit',
};
const HINTS = {
  inputs: "the table has inputs of the market, which --inputs-by-row takes in place of the scenario's",
  greeks: 'the table has Greeks, which --greeks checks',
};
/** A row that could not be checked is bad input. */
const STATUS = { pass: 0, fail: 1, incomplete: 2 };
/** Standard output lists them all. */
const SHOWN_UNCHECKED = 10;

function toleranceIn(text: string): Pick<CheckOptions, 'tolerance' | 'relative'> {
  const percent = /^(.*?) ?%$/.exec(text.trim())?.[1];
  return percent === undefined
    ? { tolerance: numberIn('tolerance', text) }
    : { tolerance: timesPowerOfTen(numberIn('tolerance', percent), -2), relative: true };
}

export async function checkCommand(args: string[]): Promise<void> {
  const [word, list, flag] = [{ type: 'string' }, { type: 'string', multiple: true }, { type: 'boolean' }] as const;
  const words = Object.fromEntries(Object.values(CHOICES).map((name) => [name, word]));
  const { values, positionals } = readArguments(
    args,
    { ...words, tolerance: word, role: list, csv: flag, 'inputs-by-row': flag, greeks: flag, 'greek-unit': list },
    'file or link',
    'table of prices',
  );
  if (positionals.every((path) => path === '-'))
    throw new UsageError('only one of the two files can be standard input');
  const options: CheckOptions = {
    ...Object.fromEntries(
      Object.entries(CHOICES).map(([choice, name]) => [choice, (values as Record<string, unknown>)[name]]),
    ),
    roles: pairsIn('role', values.role),
    inputsByRow: values['inputs-by-row'],
    greeks: values.greeks ?? values['greek-unit'] !== undefined,
    greekUnits: pairsIn('greek-unit', values['greek-unit']),
    ...toleranceIn(required('tolerance', values.tolerance)),
  };
  const scenario = await readScenario(positionals[0]);
  const table = await readInput(positionals[1], LIMITS.curveFileBytes);
  const check = await withProgressAsync((onProgress) => checkPrices(scenario, table, { ...options, onProgress })).catch(
    (error: unknown) => {
      throw asUsageError(error, { ...CHOICES, ...OTHER_FLAGS });
    },
  );
  process.exitCode = STATUS[check.verdict];
  // CSV has no place for the notes.
  if (values.csv) printNotes(check.notes);
  printNotes((check.unused ?? []).flatMap((part) => (part === 'quantities' ? [] : HINTS[part])));
  if (check.unchecked.some(({ why }) => why.includes('not understood')))
    printNotes([
      'a column that holds no terms can be set aside by its role, as in --role type= or --role description=',
    ]);
  for (const { line, id, why } of check.unchecked.slice(0, SHOWN_UNCHECKED))
    remark(`line ${line}${id ? ` (${id.slice(0, 60)})` : ''}: ${why}`);
  remark(check.summary);
  await (values.csv ? print(checkToCsv(check)) : printJson(check));
}
