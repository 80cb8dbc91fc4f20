import { readChoice, ticketCell } from '../compute/cells';
import {
  type AnyGreek,
  type DatedScenario,
  GREEKS,
  LIMITS,
  ScenarioError,
  type Surface,
  inYears,
  price,
  surfaceToCsv,
} from '../engine';
import { checkedGreeks, fieldsLeftOut } from '../engine/inputs';
import { UsageError, asUsageError, namesIn, readArguments } from './arguments';
import { linesOf, readScenario, scenarioIn } from './input';
import { print, printJson, printNotes } from './output';
import { withProgress } from './progress';

/** The one option that the page's ticket shows for this scenario. */
function ticketOf(stored: DatedScenario): DatedScenario {
  const { strike, maturity } = ticketCell(inYears(stored), readChoice(stored.view, stored.today));
  return { ...stored, strikes: [strike], maturities: [maturity] };
}

/** Answers each line on one line. No scenario ends the stream, since the caller may have more to ask. */
async function serveLines(path: string, priced: (stored: DatedScenario) => Surface): Promise<void> {
  const answerTo = (line: string): object => {
    try {
      return priced(scenarioIn(line));
    } catch (error) {
      if (error instanceof ScenarioError) return { refused: { field: error.field, problem: error.problem } };
      process.exitCode = 1;
      return { refused: { field: 'scenario', problem: `met an internal error: ${(error as Error).message}` } };
    }
  };
  for await (const line of linesOf(path, LIMITS.bytesWithTable)) await printJson(answerTo(line));
}

export async function priceCommand(args: string[]): Promise<void> {
  const flag = { type: 'boolean' } as const;
  const { values, positionals } = readArguments(
    args,
    { greeks: flag, greek: { type: 'string', multiple: true }, csv: flag, ticket: flag, lines: flag },
    'file or link',
  );
  if (values.lines && values.csv) throw new UsageError('--csv: cannot go with --lines, which answers in JSON');
  const greeks = [...new Set([...(values.greeks ? GREEKS : []), ...(namesIn(values.greek) as AnyGreek[])])];
  const priced = (stored: DatedScenario, onProgress?: (share: number) => void): Surface =>
    price(values.ticket && fieldsLeftOut(stored).length === 0 ? ticketOf(stored) : stored, { greeks, onProgress });
  try {
    checkedGreeks(greeks);
    if (values.lines) return await serveLines(positionals[0], priced);
    const stored = await readScenario(positionals[0]);
    const surface = withProgress((onProgress) => priced(stored, onProgress));
    if (!values.csv) return await printJson(surface);
    // CSV has no place for the notes, and a fallback must not go unsaid.
    printNotes(surface.notes);
    await print(surfaceToCsv(surface));
  } catch (error) {
    throw asUsageError(error, { greeks: 'greek' });
  }
}
