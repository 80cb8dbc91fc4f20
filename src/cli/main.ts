#!/usr/bin/env node
import { version } from '../../package.json';
import { ScenarioError } from '../engine';
import { UsageError } from './arguments';
import { curveCommand } from './curve';
import { HELP } from './help';
import { priceCommand } from './price';
import { serveCommand } from './serve';

async function run(args: string[]): Promise<void> {
  const [command, ...rest] = args;
  if (command === 'help' || args.includes('--help') || args.includes('-h')) return console.log(HELP);
  if (args.includes('--version') || args.includes('-v')) return console.log(version);
  if (command === 'price') return priceCommand(rest);
  if (command === 'curve') return curveCommand(rest);
  if (command === undefined || command.startsWith('-')) return serveCommand(args);
  throw new UsageError(`${JSON.stringify(command)} is not a command; the commands are price and curve`);
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

run(process.argv.slice(2)).catch((error: unknown) => {
  const refusal = error instanceof ScenarioError || error instanceof UsageError;
  const message = error instanceof Error ? error.message : String(error);
  // A message may quote a file, which must not get to steer the terminal.
  console.error(`thetascope: ${refusal ? '' : 'internal error: '}${message.replace(/\p{Cc}+/gu, ' ')}`);
  process.exitCode = refusal ? 2 : 1;
});
