// Three builds: the page; `--mode library`, the package's library and command; `--mode tools`, the scripts in src/tools.
import { toJsonSchema } from '@valibot/to-json-schema';
import react from '@vitejs/plugin-react';
import { dts } from 'rolldown-plugin-dts';
import type { GenericSchema } from 'valibot';
import { type Plugin, runnerImport } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { type ViteUserConfig, defineConfig } from 'vitest/config';
import { leanMatrix } from './src/tools/lean-matrix.ts';
import { leanPlotly } from './src/tools/lean-plotly.ts';
import { manual } from './src/tools/manual.ts';
import { thirdPartyNotices } from './src/tools/notices.ts';

/** Plotly and KaTeX set styles inline, and Plotly draws its pictures through data: and blob: images. */
const POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Only in the build: the development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [{ tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY } }],
};

/** Plotly's core pulls in the styles of maps, and KaTeX lists fonts for browsers that cannot run the page. */
const leanStyles: Plugin = {
  name: 'lean-styles',
  enforce: 'pre',
  transform(code, id) {
    if (id.endsWith('maplibre-gl.css')) return '';
    return id.endsWith('katex.min.css') ? code.replace(/,url\([^)]+\.(woff|ttf)\) format\([^)]+\)/g, '') : undefined;
  },
};

/** The page's fields need only a few helpers from these, and each worker only its own jobs. This keeps the rest out. */
const pureModules = (): Plugin => ({
  name: 'pure-modules',
  transform: (_, id) =>
    /\/(src\/quotes|src\/engine|node_modules\/pako)\//.test(id) ? { moduleSideEffects: false } : undefined,
});

const jsonSchema: Plugin = {
  name: 'json-schema',
  async generateBundle() {
    const { module } = await runnerImport<{ scenario: GenericSchema }>('./src/engine/scenario/schema.ts');
    const { required = [], ...shape } = toJsonSchema(module.scenario);
    const unlessPosition = ['option', 'maturities'];
    const schema = {
      title: 'Thetascope scenario',
      ...shape,
      required: required.filter((field) => !unlessPosition.includes(field)),
      anyOf: [{ required: unlessPosition }, { required: ['position'] }],
    };
    this.emitFile({ type: 'asset', fileName: 'scenario.schema.json', source: JSON.stringify(schema, null, 2) });
  },
};

/** These layers have no stores, so their test files can share one loaded and warmed-up copy of the modules. */
const STATELESS_TESTS = 'src/{engine,quotes,testing}/**/*.test.ts';

const notices = thirdPartyNotices();

const page: ViteUserConfig = {
  // Relative paths let the built page run under any sub-path.
  base: './',
  plugins: [
    react(),
    contentSecurityPolicy,
    leanStyles,
    leanPlotly(),
    pureModules(),
    notices.emit(),
    manual(),
    VitePWA({
      injectRegister: false,
      manifest: false,
      workbox: {
        globPatterns: ['**/*.{html,js,css,svg,txt,woff2}'],
        skipWaiting: true,
        clientsClaim: true,
        importScripts: ['earlier-releases.js'],
        // An asset that is not of this release may be of one that an open tab still runs.
        runtimeCaching: [
          {
            urlPattern: /\/assets\//,
            handler: async ({ request }) => (await caches.match(request, { ignoreVary: true })) ?? fetch(request),
          },
        ],
        navigateFallback: null,
        ignoreURLParametersMatching: [/./],
      },
    }),
  ],
  // Plotly's sources expect Node's `global`.
  define: { global: 'globalThis' },
  worker: { format: 'es', plugins: () => [leanMatrix(), pureModules(), notices.collect()] },
  build: { outDir: 'dist/page', chunkSizeWarningLimit: 1600, assetsInlineLimit: 0 },
  test: {
    testTimeout: 120_000,
    maxWorkers: '100%',
    projects: [
      { extends: true, test: { name: 'stateless', include: [STATELESS_TESTS], isolate: false } },
      { extends: true, test: { name: 'isolated', include: ['src/**/*.test.ts'], exclude: [STATELESS_TESTS] } },
    ],
  },
};

const forNode = (
  outDir: string,
  input: Record<string, string>,
  plugins: ViteUserConfig['plugins'] = [],
): ViteUserConfig => ({
  plugins,
  publicDir: false,
  oxc: { exclude: [/\.js$/, /\.d\.ts$/] },
  build: {
    ssr: true,
    outDir,
    target: 'node20',
    rolldownOptions: { input, checks: { pluginTimings: false }, output: { chunkFileNames: '[name]-[hash].js' } },
  },
});

export default defineConfig(({ mode }) => {
  if (mode === 'library') {
    // As an entry, pricing gets a chunk of its own, without the readers of links and files.
    const entries = { index: 'src/index.ts', cli: 'src/cli/main.ts', pricing: 'src/engine/pricing/price-one.ts' };
    const plugins = [leanMatrix(), pureModules(), dts({ entry: entries.index }), jsonSchema];
    return { ...forNode('dist/lib', entries, plugins), ssr: { noExternal: [/^ml-/, 'is-any-array'] } };
  }
  return mode === 'tools'
    ? forNode('dist/tools', {
        bench: 'src/tools/bench/index.ts',
        fuzz: 'src/tools/fuzz.ts',
        sweep: 'src/tools/sweep.ts',
        tightness: 'src/tools/tightness.ts',
      })
    : page;
});
