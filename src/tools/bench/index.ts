// npm run bench -- [PART]… [--beside FOLDER]: the figures in docs/performance.md, as Markdown.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { benchBrowser } from './browser';
import { benchDesk } from './desk';
import { benchEngine } from './engine';
import { benchImport } from './import';
import { benchQuantLib } from './quantlib';
import { benchTerms } from './terms';

const { values, positionals: wanted } = parseArgs({ allowPositionals: true, options: { beside: { type: 'string' } } });
const PARTS = {
  terms: benchTerms,
  engine: benchEngine,
  quantlib: benchQuantLib,
  browser: () => benchBrowser(values.beside),
  import: benchImport,
  desk: benchDesk,
};

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
for (const [name, run] of Object.entries(PARTS)) {
  if (wanted.length === 0 || wanted.includes(name)) await run();
}
