import { readChoice, ticketCell } from '../compute/cells';
import {
  type AnyGreek,
  type DatedScenario,
  GREEKS,
  LIMITS,
  type PositionOptions,
  type RiskReport,
  type Time,
  inYears,
  profile,
  riskByTenor,
  riskToCsv,
  valuation,
} from '../engine';
import { spotOf, yearsOf } from '../engine/inputs';
import { linspace } from '../engine/numerics';
import { UsageError, asUsageError, namesIn, numberIn, readArguments, timeIn } from './arguments';
import { readScenario } from './input';
import { print, printJson, printNotes } from './output';
import { withProgress } from './progress';

const FLAGS = {
  greeks: 'greek',
  strike: 'strike',
  maturity: 'maturity',
  spots: 'spots',
  times: 'times',
  tenors: 'tenors',
};

/** Entries with commas between them, or an even range as FROM:TO:COUNT. */
function listIn(flag: string, text: string, read: (entry: string) => Time, today?: string): Time[] {
  // The colon in a time of day parts nothing.
  const [from, to, count, ...rest] = text.split(/(?<!T\d\d):/);
  if (to === undefined) return namesIn([text]).map(read);
  if (rest.length > 0 || !/^\d+$/.test(count ?? '') || Number(count) < 1 || Number(count) > LIMITS.profileAxis)
    throw new UsageError(`--${flag}: a range is FROM:TO:COUNT, with a count from 1 to ${LIMITS.profileAxis}`);
  const [first, last] = [from, to].map((end) => yearsOf(read(end), today, flag));
  return linspace(first, last, Number(count));
}

/** With no position, a link from the page means the option in its ticket. */
function ticketOf(scenario: DatedScenario): PositionOptions {
  if (scenario.position || scenario.view === undefined) return {};
  const { strike, maturity } = ticketCell(inYears(scenario), readChoice(scenario.view, scenario.today));
  return { strike, maturity };
}

export async function riskCommand(args: string[]): Promise<void> {
  const word = { type: 'string' } as const;
  const { values, positionals } = readArguments(
    args,
    {
      csv: { type: 'boolean' },
      // The five Greeks are always given. A script that asks for them, as it would of `price`, is not refused.
      greeks: { type: 'boolean' },
      greek: { type: 'string', multiple: true },
      ...{ method: word, strike: word, maturity: word, spots: word, times: word, tenors: word },
    },
    'file or link',
  );
  const stored = await readScenario(positionals[0]);
  const scenario = { ...stored, method: values.method ?? stored.method };
  const named = namesIn(values.greek) as AnyGreek[];
  const greeks = [...new Set([...GREEKS, ...named])];

  const run = (onProgress?: (share: number) => void): RiskReport => {
    const option = {
      ...ticketOf(stored),
      ...(values.strike !== undefined && { strike: numberIn('strike', values.strike) }),
      ...(values.maturity !== undefined && { maturity: timeIn(values.maturity) }),
    };
    const timesIn = (flag: string, text: string): Time[] => listIn(flag, text, timeIn, stored.today);
    const spots =
      values.spots === undefined ? undefined : listIn('spots', values.spots, (text) => numberIn('spots', text));
    const times = values.times === undefined ? undefined : timesIn('times', values.times);
    const tenors = values.tenors === undefined ? undefined : timesIn('tenors', values.tenors);
    const parts = 1 + Number(Boolean(spots ?? times)) + Number(Boolean(tenors));
    let done = 0;
    const next = (): PositionOptions => {
      const part = done++;
      return { ...option, onProgress: onProgress && ((share) => onProgress((part + share) / parts)) };
    };
    const report: RiskReport = valuation(scenario, { ...next(), greeks });
    if (spots ?? times) {
      const grid = { spots: (spots as number[]) ?? [spotOf(inYears(stored).model)], times: times ?? [0] };
      report.profile = profile(scenario, { ...next(), ...grid });
    }
    if (tenors) report.riskByTenor = riskByTenor(scenario, { ...next(), tenors });
    return report;
  };

  let report: RiskReport;
  try {
    report = withProgress(run);
  } catch (error) {
    throw asUsageError(error, { ...FLAGS, ...(values.method !== undefined && { method: 'method' }) });
  }
  if (!values.csv) return printJson(report);
  // CSV has no place for the notes, and a fallback must not go unsaid.
  printNotes(new Set([report, report.profile, report.riskByTenor].flatMap((part) => part?.notes ?? [])));
  await print(riskToCsv(report));
}
