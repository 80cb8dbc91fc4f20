import { price, surfaceToCsv } from '../engine';
import { readArguments } from './arguments';
import { readScenario } from './input';
import { withProgress } from './progress';

export async function priceCommand(args: string[]): Promise<void> {
  const { values, positionals } = readArguments(
    args,
    { greeks: { type: 'boolean' }, csv: { type: 'boolean' } },
    'file or link',
  );
  const scenario = await readScenario(positionals[0]);
  const surface = withProgress((onProgress) => price(scenario, { greeks: values.greeks, onProgress }));
  // CSV has no place for the notes, and a fallback must not go unsaid.
  if (values.csv) surface.notes.forEach((note) => console.error(`note: ${note}`));
  process.stdout.write(values.csv ? surfaceToCsv(surface) : `${JSON.stringify(surface)}\n`);
}
