// npm run bench -- [PART]… [--beside FOLDER] [--quotes FILE --spot S]: the figures in docs/performance.md, as Markdown.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { benchBrowser } from './browser';
import { benchDesk } from './desk';
import { benchEngine } from './engine';
import { benchFit } from './fit';
import { benchImport } from './import';
import { benchGrowth, benchPosition } from './position';
import { benchQuantLib } from './quantlib';
import { benchTerms } from './terms';

const word = { type: 'string' } as const;
const { values, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: { beside: word, quotes: word, spot: word },
});
const PARTS = {
  terms: benchTerms,
  engine: benchEngine,
  quantlib: benchQuantLib,
  browser: () => benchBrowser(values.beside),
  import: benchImport,
  fit: () => benchFit(values.quotes, Number(values.spot ?? 100)),
  desk: benchDesk,
  position: benchPosition,
  growth: benchGrowth,
};

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
for (const [name, run] of Object.entries(PARTS)) {
  if (wanted.length === 0 || wanted.includes(name)) await run();
}
