import { spawnSync } from 'node:child_process';

/** The first Python that has QuantLib, if one has. */
export const findPython = (): string | undefined =>
  ['/usr/bin/python3', 'python3'].find((command) => spawnSync(command, ['-c', 'import QuantLib']).status === 0);

export const NO_QUANTLIB = '\nQuantLib was not timed: install quantlib-python for that.';

/** Runs a script that reads JSON and writes it. */
export function runPython<Result>(python: string, script: string, input: unknown): Result {
  const { stdout, stderr, status } = spawnSync(python, ['-c', script], {
    input: JSON.stringify(input),
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout) as Result;
}
