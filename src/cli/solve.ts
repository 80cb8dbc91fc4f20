import { type Unknown, solveFor } from '../engine';
import { asUsageError, numberIn, readArguments, required, timeIn } from './arguments';
import { readScenario } from './input';
import { printJson } from './output';
import { withProgress } from './progress';

const FLAGS = { unknown: 'for', price: 'price', strike: 'strike', maturity: 'maturity' };

export async function solveCommand(args: string[]): Promise<void> {
  const word = { type: 'string' } as const;
  const { values, positionals } = readArguments(
    args,
    { for: word, price: word, strike: word, maturity: word },
    'file or link',
  );
  const options = {
    unknown: required('for', values.for) as Unknown,
    price: numberIn('price', required('price', values.price)),
    strike: values.strike === undefined ? undefined : numberIn('strike', values.strike),
    maturity: values.maturity === undefined ? undefined : timeIn(values.maturity),
  };
  const scenario = await readScenario(positionals[0]);
  try {
    await printJson(withProgress((onProgress) => solveFor(scenario, { ...options, onProgress })));
  } catch (error) {
    throw asUsageError(error, FLAGS);
  }
}
