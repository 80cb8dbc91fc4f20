// PART=fd npm run mutate: breaks a seeded sample of the lines of one part of the engine, and runs the tests that should
// notice. A part is `operators`, or a folder of src/engine/solvers. LINES sets how many lines, and SEED which.
import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';

const { PART = 'fd', LINES, SEED = '0' } = process.env;
const rank = (line) => createHash('sha1').update(`${SEED} ${line}`).digest('hex');

/** Lines of arithmetic or comparison, as Stryker's ranges. All of a solver's would take days. */
function sampleOf(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => /(?<!\.test)\.ts$/.test(name))
    .flatMap((name) =>
      readFileSync(`${folder}/${name}`, 'utf8')
        .split('\n')
        .flatMap((line, i) => (/^\s+[^\s/*].* [-+*/<>] /.test(line) ? [`${folder}/${name}:${i + 1}-${i + 1}`] : [])),
    )
    .sort((a, b) => rank(a).localeCompare(rank(b)))
    .slice(0, Number(LINES ?? 15));
}

// The grids' reference prices take minutes once their loops are instrumented.
const testsOf = (solver) => `src/engine/solvers/${solver}/**/${solver === 'fd' ? '!(reference)' : '*'}.test.ts`;

const operators = {
  mutate: ['src/engine/contracts/operators.ts', 'src/engine/solvers/layer.ts'],
  testFiles: ['src/engine/contracts/operators.test.ts', 'src/engine/solvers/layer.test.ts', testsOf('fd')],
};
const solver = (name) => ({
  mutate: sampleOf(`src/engine/solvers/${name}`),
  testFiles: [testsOf(name), 'src/engine/pricing/{limits,failure}.test.ts'],
});

export default {
  ...(PART === 'operators' ? operators : solver(PART)),
  testRunner: 'vitest',
  // The engine's tests share their modules, so a break that acts as a module loads would never take effect.
  ignoreStatic: true,
  reporters: ['progress-append-only', 'clear-text'],
  clearTextReporter: { reportTests: false, logTests: false },
  ignorePatterns: ['dist'],
  concurrency: 1,
};
