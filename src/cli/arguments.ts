import { type ParseArgsConfig, parseArgs } from 'node:util';

/** A refusal whose cause is on the command line or in the file system. */
export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<Given extends Options> = ReturnType<typeof parseArgs<{ options: Given; allowPositionals: true }>>;

/** `operand` names the one argument that the command takes besides its options, if it takes one. */
export function readArguments<const Given extends Options>(
  args: string[],
  options: Given,
  operand?: string,
): Parsed<Given> {
  let parsed: Parsed<Given>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}; see thetascope --help`);
  }
  const { length } = parsed.positionals;
  if (length !== (operand ? 1 : 0)) {
    throw new UsageError(
      `expected ${operand ? `one ${operand}` : 'options only'}, but got ${length} arguments; see thetascope --help`,
    );
  }
  return parsed;
}
