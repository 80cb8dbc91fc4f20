// The flags by which curve and smile say how to read a file.
import { LIMITS, ScenarioError } from '../engine';
import type { ImportChoices, LeftOut, SmileChoices } from '../quotes';
import { UsageError, pairsIn, readArguments } from './arguments';
import { readInput, readScenario } from './input';

type Choices = ImportChoices & SmileChoices;

/** The choices that are one word each. */
const WORDS = ['quotes', 'unit', 'date', 'column', 'sheet', 'dateOrder', 'tenorUnit', 'decimalMark'] as const;
const PAIRS: Record<string, string> = { tenors: 'tenor LABEL=TENOR', roles: 'role ROLE=HEADING' };

const flagOf = (choice: string): string =>
  PAIRS[choice] ?? choice.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** Runs a reader on the file and the choices that the arguments give. A refusal of a choice is named by its flag. */
export async function withChoices<Result>(
  args: string[],
  ownWords: readonly (keyof Choices)[],
  read: (data: Uint8Array, choices: Choices) => Promise<Result>,
): Promise<Result> {
  const [word, list] = [{ type: 'string' }, { type: 'string', multiple: true }] as const;
  const words = [...WORDS, ...ownWords];
  const flags = Object.fromEntries(words.map((choice) => [flagOf(choice), word]));
  const { values, positionals } = readArguments(
    args,
    { ...flags, scenario: word, tenor: list, role: list, omit: list },
    'file',
  );
  const [path] = positionals;
  if (path === '-' && values.scenario === '-') throw new UsageError('only one of the two files can be standard input');
  const choices = {
    ...Object.fromEntries(words.map((choice) => [choice, (values as Record<string, unknown>)[flagOf(choice)]])),
    tenors: pairsIn('tenor', values.tenor),
    roles: pairsIn('role', values.role),
    omit: values.omit,
    scenario: values.scenario === undefined ? undefined : await readScenario(values.scenario),
  } as Choices;
  return read(await readInput(path, LIMITS.curveFileBytes), choices).catch((error: unknown) => {
    const isOfFlag = error instanceof ScenarioError && Object.hasOwn(choices, error.field);
    throw isOfFlag ? new UsageError(`--${flagOf(error.field)}: ${error.problem}`) : error;
  });
}

export const leftOutNotes = (leftOut: readonly LeftOut[]): string[] =>
  leftOut.map(({ where, why }) => `left out ${where}: ${why}`);
