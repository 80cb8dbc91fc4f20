import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import hooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', 'src/testing/**', 'e2e/**'];
const PAGE_LIBRARIES = ['react', 'react-*', 'plotly.js', 'plotly.js/*', 'zustand', 'zustand/*'];
/** Other layers use src/quotes through its index. */
const INSIDE_QUOTES = '**/quotes/*';

/** Imports run one way: ui → state → compute → quotes → engine → numerics. */
const layer = (files, forbidden) => ({
  files,
  ignores: TESTS,
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [{ group: forbidden, message: 'Imports run ui → state → compute → quotes → engine → numerics.' }] },
    ],
  },
});
const folders = (...names) => names.flatMap((name) => [`**/${name}`, `**/${name}/**`]);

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
  layer(['src/ui/**'], [INSIDE_QUOTES]),
  layer(['src/state/**'], [...folders('ui'), INSIDE_QUOTES]),
  layer(['src/compute/**', 'workers/**', 'src/cli/**'], [...folders('ui', 'state'), INSIDE_QUOTES, ...PAGE_LIBRARIES]),
  layer(
    ['src/quotes/**'],
    [...folders('ui', 'state', 'compute', 'cli', 'tools', 'testing'), ...PAGE_LIBRARIES, 'node:*'],
  ),
  layer(
    ['src/engine/**'],
    [...folders('ui', 'state', 'compute', 'quotes', 'cli', 'tools', 'testing'), ...PAGE_LIBRARIES, 'node:*'],
  ),
  layer(['src/engine/numerics/**'], ['../*', ...PAGE_LIBRARIES, 'node:*']),
);
