// npm run bench -- [engine] [quantlib] [browser] [import] [desk]: the figures in docs/performance.md, as Markdown.
import { cpus } from 'node:os';
import { benchBrowser } from './browser';
import { benchDesk } from './desk';
import { benchEngine } from './engine';
import { benchImport } from './import';
import { benchQuantLib } from './quantlib';

const PARTS = {
  engine: benchEngine,
  quantlib: benchQuantLib,
  browser: benchBrowser,
  import: benchImport,
  desk: benchDesk,
};
const wanted = process.argv.slice(2);

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
for (const [name, run] of Object.entries(PARTS)) {
  if (wanted.length === 0 || wanted.includes(name)) await run();
}
