import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import hooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', 'src/testing/**', 'e2e/**'];
const PAGE_LIBRARIES = ['react', 'react-*', 'plotly.js', 'plotly.js/*', 'zustand', 'zustand/*'];
/** Other layers use src/quotes through its index. */
const INSIDE_QUOTES = '**/quotes/*';

const ONE_WAY = 'Imports run ui → state → compute → quotes → engine → numerics.';
const ENTRY_POINTS = {
  regex: '/engine/(?!(inputs|inspect|numerics)$)',
  message: 'Reach the engine through engine, engine/inputs, engine/inspect or engine/numerics.',
};
const TYPES_ALONE = {
  regex: '/engine(/inspect)?$',
  allowTypeImports: true,
  message: 'The solvers run in workers, and would slow the first load. Use engine/inputs, or a job.',
};
const INTERFACES_ALONE = {
  regex: '/models(/(?!(model|pde|dividend|gaussian|gain|transition)$)|$)',
  message: 'A solver knows a model only through its interface.',
};
const INDEPENDENT = {
  regex:
    '/(carr-itkin|first-passage|exercise|induction|european|envelope|gaussian|gain|transition|fd|fem|monte-carlo)(/|$)',
  message:
    'Finite differences, finite elements and Monte Carlo check each other and the rest, so each has its own discretisation.',
};

const layer = (files, forbidden, ...more) => ({
  files,
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group: forbidden, message: ONE_WAY }, ...more] }] },
});
const folders = (...names) => names.flatMap((name) => [`**/${name}`, `**/${name}/**`]);
const OUTSIDE_ENGINE = [
  ...folders('ui', 'state', 'compute', 'quotes', 'cli', 'tools', 'testing'),
  ...PAGE_LIBRARIES,
  'node:*',
];

export default defineConfig(
  globalIgnores(['dist', 'test-results', 'playwright-report']),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' } },
  {
    files: ['src/**/*.{ts,tsx}', 'workers/**/*.ts'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['src/ui/**'], ...hooks.configs.flat.recommended },
  layer(['src/ui/**'], [INSIDE_QUOTES], ENTRY_POINTS, TYPES_ALONE),
  layer(['src/state/**'], [...folders('ui'), INSIDE_QUOTES], ENTRY_POINTS, TYPES_ALONE),
  layer(
    ['src/compute/**', 'workers/**', 'src/cli/**'],
    [...folders('ui', 'state'), INSIDE_QUOTES, ...PAGE_LIBRARIES],
    ENTRY_POINTS,
  ),
  layer(
    ['src/quotes/**'],
    [...folders('ui', 'state', 'compute', 'cli', 'tools', 'testing'), ...PAGE_LIBRARIES, 'node:*'],
    ENTRY_POINTS,
  ),
  layer(['src/engine/**'], OUTSIDE_ENGINE),
  layer(['src/engine/{contracts,models,curves,scenario}/**'], [...OUTSIDE_ENGINE, ...folders('solvers', 'pricing')]),
  layer(['src/engine/solvers/**'], [...OUTSIDE_ENGINE, ...folders('pricing', 'inspect')], INTERFACES_ALONE),
  layer(
    ['src/engine/solvers/{fd,fem,monte-carlo}/**'],
    [...OUTSIDE_ENGINE, ...folders('pricing', 'inspect')],
    INTERFACES_ALONE,
    INDEPENDENT,
  ),
  layer(['src/engine/numerics/**'], ['../*', ...PAGE_LIBRARIES, 'node:*']),
);
