import { type ParseArgsConfig, parseArgs } from 'node:util';
import { ScenarioError } from '../engine';
import { readTime } from '../quotes';

/** A refusal whose cause is on the command line or in the file system. */
export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<Given extends Options> = ReturnType<typeof parseArgs<{ options: Given; allowPositionals: true }>>;

/** `operands` names the arguments that the command takes besides its options. */
export function readArguments<const Given extends Options>(
  args: string[],
  options: Given,
  ...operands: string[]
): Parsed<Given> {
  let parsed: Parsed<Given>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}; see thetascope --help`);
  }
  const { length } = parsed.positionals;
  if (length !== operands.length) {
    throw new UsageError(
      `expected ${operands.map((operand) => `one ${operand}`).join(' and ') || 'options only'}, but got ${length} arguments; see thetascope --help`,
    );
  }
  return parsed;
}

export function required(flag: string, value: string | undefined): string {
  if (value === undefined) throw new UsageError(`--${flag}: is needed; see thetascope --help`);
  return value;
}

/** With a decimal point only, since 1,234 could be read in two ways. */
export function numberIn(flag: string, text: string): number {
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim())) return Number(text);
  throw new UsageError(`--${flag}: must be a number such as 0.25 or 1e-4, not ${JSON.stringify(text.slice(0, 40))}`);
}

/** Years, or a tenor. Anything else goes on as a date, for the engine to accept or refuse. */
export const timeIn = (text: string): number | string =>
  (/^\d+\/\d{4}$/.test(text) ? undefined : readTime(text)) ?? text;

/** The names of a flag that may be repeated, and may have commas between them. */
export const namesIn = (lists: string[] = []): string[] =>
  lists.flatMap((list) => list.split(',').map((name) => name.trim()));

const PAIRS = {
  tenor: 'LABEL=TENOR, such as 1Q=3M',
  role: 'ROLE=HEADING, such as maturity=Vencimento',
  'greek-unit': 'GREEK=UNIT, such as vega=1%',
};

/** The file's own text, a label or a heading, may itself hold an equals sign. */
export function pairsIn(flag: keyof typeof PAIRS, pairs?: string[]): Record<string, string> | undefined {
  const entries = pairs?.map((pair) => {
    const at = flag === 'role' ? pair.indexOf('=') : pair.lastIndexOf('=');
    if (at < 0) throw new UsageError(`--${flag}: must be ${PAIRS[flag]}, not ${JSON.stringify(pair)}`);
    return [pair.slice(0, at).trim(), pair.slice(at + 1)];
  });
  return entries && Object.fromEntries(entries);
}

/** Names a refusal of one of the library's options by its flag. Any other error comes back as it is. */
export function asUsageError(error: unknown, flags: Record<string, string>): unknown {
  if (!(error instanceof ScenarioError)) return error;
  const [, field, index] = /^(.*?)(?:\[(\d+)\])?$/s.exec(error.field)!;
  const entry = index ? `entry ${Number(index) + 1} ` : '';
  return Object.hasOwn(flags, field) ? new UsageError(`--${flags[field]}: ${entry}${error.problem}`) : error;
}
