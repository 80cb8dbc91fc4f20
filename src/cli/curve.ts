import { LIMITS, ScenarioError } from '../engine';
import { type ImportChoices, type ImportedCurve, importCurve } from '../quotes';
import { UsageError, readArguments } from './arguments';
import { readInput, readScenario } from './input';

const CHOICES: (keyof ImportChoices)[] = [
  'quotes',
  'unit',
  'date',
  'column',
  'scenario',
  'compounding',
  'sheet',
  'dateOrder',
  'tenorUnit',
  'decimalMark',
];

const flagOf = (choice: string): string => choice.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

function report({ date, column, unit, compounding, notes, leftOut, quotes }: ImportedCurve): string[] {
  const facts = [`${quotes.times.length} tenor(s)`, date, column && JSON.stringify(column), `in ${unit}`];
  return [
    `read ${[...facts, compounding && `${compounding} compounding`].filter(Boolean).join(', ')}`,
    ...notes,
    ...leftOut.map(({ where, why }) => `left out ${where}: ${why}`),
  ];
}

export async function curveCommand(args: string[]): Promise<void> {
  const options = Object.fromEntries(CHOICES.map((choice) => [flagOf(choice), { type: 'string' } as const]));
  const { values, positionals } = readArguments(args, options, 'file');
  const [path] = positionals;
  if (path === '-' && values.scenario === '-') throw new UsageError('only one of the two files can be standard input');
  const choices = Object.fromEntries(
    CHOICES.map((choice) => [choice, values[flagOf(choice)]]),
  ) as unknown as ImportChoices;
  if (values.scenario !== undefined) choices.scenario = await readScenario(values.scenario);

  const imported = await importCurve(await readInput(path, LIMITS.curveFileBytes), choices).catch((error: unknown) => {
    const ofFlag = error instanceof ScenarioError && (CHOICES as string[]).includes(error.field);
    throw ofFlag ? new UsageError(`--${flagOf(error.field)}: ${error.problem}`) : error;
  });
  report(imported).forEach((line) => console.error(`note: ${line}`));
  console.log(JSON.stringify({ quotes: imported.quotes, curve: imported.curve }));
}
