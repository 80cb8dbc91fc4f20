#!/usr/bin/env node
import { version } from '../../package.json';
import { ScenarioError } from '../engine';
import { UsageError } from './arguments';
import { checkCommand } from './check';
import { curveCommand } from './curve';
import { HELP } from './help';
import { OutputError, print, remark } from './output';
import { priceCommand } from './price';
import { riskCommand } from './risk';
import { serveCommand } from './serve';
import { smileCommand } from './smile';
import { solveCommand } from './solve';

/** The exit status of a fault of the program. For `check`, 1 means a gap, so it takes EX_SOFTWARE of sysexits.h. */
const FAULT = process.argv[2] === 'check' ? 70 : 1;
/** EX_IOERR of sysexits.h. */
const NOT_WRITTEN = 74;

async function run(args: string[]): Promise<void> {
  const [command, ...rest] = args;
  if (command === 'help' || args.includes('--help') || args.includes('-h')) return print(`${HELP}\n`);
  if (args.includes('--version') || args.includes('-v')) return print(`${version}\n`);
  if (command === 'price') return priceCommand(rest);
  if (command === 'risk') return riskCommand(rest);
  if (command === 'solve') return solveCommand(rest);
  if (command === 'check') return checkCommand(rest);
  if (command === 'curve') return curveCommand(rest);
  if (command === 'smile') return smileCommand(rest);
  if (command === undefined || command.startsWith('-')) return serveCommand(args);
  throw new UsageError(
    `${JSON.stringify(command)} is not a command; the commands are price, risk, solve, check, curve and smile`,
  );
}

function fail(error: unknown): void {
  const status =
    error instanceof OutputError
      ? NOT_WRITTEN
      : error instanceof ScenarioError || error instanceof UsageError
        ? 2
        : undefined;
  remark(`thetascope: ${status ? '' : 'internal error: '}${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = status ?? FAULT;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe early, which must not change a verdict.
  if (error.code !== 'EPIPE') fail(new OutputError(error));
  process.exit();
});

run(process.argv.slice(2)).catch(fail);
