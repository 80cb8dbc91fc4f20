import { LIMITS, ScenarioError } from '../engine';
import { type ImportChoices, type ImportedCurve, importCurve } from '../quotes';
import { UsageError, readArguments } from './arguments';
import { readInput, readScenario } from './input';

/** The choices that are one word each. */
const WORDS = [
  'quotes',
  'unit',
  'date',
  'column',
  'compounding',
  'dayCount',
  'sheet',
  'dateOrder',
  'tenorUnit',
  'decimalMark',
] as const satisfies (keyof ImportChoices)[];

const flagOf = (choice: string): string =>
  choice === 'tenors' ? 'tenor' : choice.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

function labelAndTenor(pair: string): [string, string] {
  const at = pair.lastIndexOf('=');
  if (at < 0) throw new UsageError(`--tenor: must be LABEL=TENOR, such as 1Q=3M, not ${JSON.stringify(pair)}`);
  return [pair.slice(0, at).trim(), pair.slice(at + 1)];
}

function report(imported: ImportedCurve): string[] {
  const { date, column, unit, compounding, dayCount, notes, leftOut, quotes } = imported;
  const facts = [`${quotes.times.length} tenor(s)`, date, column && JSON.stringify(column), `in ${unit}`];
  return [
    `read ${[...facts, compounding && `${compounding} compounding`, dayCount].filter(Boolean).join(', ')}`,
    ...notes,
    ...leftOut.map(({ where, why }) => `left out ${where}: ${why}`),
  ];
}

function asUsageError(error: unknown): unknown {
  const isOfFlag = error instanceof ScenarioError && [...WORDS, 'scenario', 'tenors', 'omit'].includes(error.field);
  if (!isOfFlag) return error;
  return new UsageError(`--${flagOf(error.field)}${error.field === 'tenors' ? ' LABEL=TENOR' : ''}: ${error.problem}`);
}

export async function curveCommand(args: string[]): Promise<void> {
  const [word, list] = [{ type: 'string' }, { type: 'string', multiple: true }] as const;
  const words = Object.fromEntries(WORDS.map((choice) => [flagOf(choice), word]));
  const { values, positionals } = readArguments(args, { ...words, scenario: word, tenor: list, omit: list }, 'file');
  const [path] = positionals;
  if (path === '-' && values.scenario === '-') throw new UsageError('only one of the two files can be standard input');
  const choices = {
    ...Object.fromEntries(WORDS.map((choice) => [choice, (values as Record<string, unknown>)[flagOf(choice)]])),
    tenors: values.tenor && Object.fromEntries(values.tenor.map(labelAndTenor)),
    omit: values.omit,
    scenario: values.scenario === undefined ? undefined : await readScenario(values.scenario),
  } as ImportChoices;

  const imported = await importCurve(await readInput(path, LIMITS.curveFileBytes), choices).catch((error: unknown) => {
    throw asUsageError(error);
  });
  // A note may quote the file, which must not get to steer the terminal.
  report(imported).forEach((line) => console.error(`note: ${line.replace(/\p{Cc}+/gu, ' ')}`));
  console.log(JSON.stringify({ quotes: imported.quotes, curve: imported.curve }));
}
