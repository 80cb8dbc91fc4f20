import { readChoice, ticketCell } from '../compute/cells';
import { type AnyGreek, type DatedScenario, GREEKS, inYears, price, surfaceToCsv } from '../engine';
import { fieldsLeftOut } from '../engine/inputs';
import { asUsageError, namesIn, readArguments } from './arguments';
import { readScenario } from './input';
import { withProgress } from './progress';

/** The one option that the page's ticket shows for this scenario. */
function ticketOf(stored: DatedScenario): DatedScenario {
  const { strike, maturity } = ticketCell(inYears(stored), readChoice(stored.view, stored.today));
  return { ...stored, strikes: [strike], maturities: [maturity] };
}

export async function priceCommand(args: string[]): Promise<void> {
  const { values, positionals } = readArguments(
    args,
    {
      greeks: { type: 'boolean' },
      greek: { type: 'string', multiple: true },
      csv: { type: 'boolean' },
      ticket: { type: 'boolean' },
    },
    'file or link',
  );
  const stored = await readScenario(positionals[0]);
  const scenario = values.ticket && fieldsLeftOut(stored).length === 0 ? ticketOf(stored) : stored;
  const named = namesIn(values.greek) as AnyGreek[];
  const greeks = [...new Set([...(values.greeks ? GREEKS : []), ...named])];
  const surface = withProgress((onProgress) => {
    try {
      return price(scenario, { greeks, onProgress });
    } catch (error) {
      throw asUsageError(error, { greeks: 'greek' });
    }
  });
  // CSV has no place for the notes, and a fallback must not go unsaid.
  if (values.csv) surface.notes.forEach((note) => console.error(`note: ${note}`));
  process.stdout.write(values.csv ? surfaceToCsv(surface) : `${JSON.stringify(surface)}\n`);
}
