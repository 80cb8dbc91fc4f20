// SOLVER=fd npm run mutate: breaks a seeded sample of one solver's lines, and runs the tests that should notice.
// All the lines would take days. LINES sets how many, and SEED which.
import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';

const { SOLVER = 'fd', LINES = '15', SEED = '0' } = process.env;
const folder = `src/engine/solvers/${SOLVER}`;

const lines = readdirSync(folder, { recursive: true })
  .filter((name) => /(?<!\.test)\.ts$/.test(name))
  .flatMap((name) =>
    readFileSync(`${folder}/${name}`, 'utf8')
      .split('\n')
      .flatMap((line, i) => (/^\s+[^\s/*].* [-+*/<>] /.test(line) ? [`${folder}/${name}:${i + 1}-${i + 1}`] : [])),
  );
const rank = (line) => createHash('sha1').update(`${SEED} ${line}`).digest('hex');

export default {
  testRunner: 'vitest',
  mutate: lines.sort((a, b) => rank(a).localeCompare(rank(b))).slice(0, Number(LINES)),
  // The grids' references take minutes once their loops are instrumented.
  testFiles: [`${folder}/**/${SOLVER === 'fd' ? 'fd' : '*'}.test.ts`, 'src/engine/pricing/{limits,failure}.test.ts'],
  reporters: ['progress-append-only', 'clear-text'],
  clearTextReporter: { reportTests: false, logTests: false },
  ignorePatterns: ['dist'],
  concurrency: 1,
};
