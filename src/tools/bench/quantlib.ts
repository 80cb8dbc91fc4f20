import { spawnSync } from 'node:child_process';
import { JOBS } from '../../compute/jobs';
import { largestGap, referenceFor } from '../../compute/race';
import { type Scenario, price } from '../../engine';
import script from './quantlib.py?raw';
import { printTable } from './report';

/** QuantLib's engine takes constant coefficients, and has no floor. */
const american = (right: 'call' | 'put', rate: number, payout: number): Scenario => ({
  version: 1,
  model: { kind: 'equity', spot: 100, rate, yield: payout, volatility: 20, absorbAtZero: false },
  option: { kind: 'american', right },
  strikes: [90, 100, 110],
  maturities: [0.5, 1],
  method: 'auto',
});

const CASES = {
  'put, r = 5%, q = 3%': american('put', 0.05, 0.03),
  'call, r = 3%, q = 7%': american('call', 0.03, 0.07),
};

export function benchQuantLib(): void {
  const python = ['/usr/bin/python3', 'python3'].find(
    (command) => spawnSync(command, ['-c', 'import QuantLib']).status === 0,
  );
  if (!python) return console.log('\nQuantLib was not timed: install quantlib-python for that.');
  const { stdout, stderr, status } = spawnSync(python, ['-c', script], {
    input: JSON.stringify(Object.values(CASES)),
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  const theirs: { nodes: number; price: number[][]; milliseconds: number }[][] = JSON.parse(stdout);
  const rows = Object.entries(CASES).flatMap(([name, scenario], i) => {
    const reference = price(referenceFor(scenario));
    const runs = [
      { solver: '`auto`', ...JOBS.timed(scenario, 1500) },
      ...theirs[i].map((run) => ({ solver: `QuantLib, ${run.nodes} × ${run.nodes}`, ...run })),
    ];
    return runs.map((run) => [name, run.solver, largestGap(run, reference), run.milliseconds]);
  });
  printTable('Against QuantLib', ['six American prices', 'solver', 'largest error', 'ms'], rows);
}
