// Third-party notices for the page, from what its build really holds. Vite's own list leaves out workers and fonts.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Plugin } from 'vite';

const FILE = 'third-party-notices.txt';
/** Workbox builds the service worker after Vite has finished, and Vite adds helpers of its own. */
const UNSEEN = ['workbox-core', 'workbox-precaching', 'workbox-routing', 'workbox-strategies', 'vite', 'rolldown'];
const RULE = `\n\n${'-'.repeat(80)}\n\n`;

interface Manifest {
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
  dev?: boolean;
}

const readJson = <Content>(path: string): Content => JSON.parse(readFileSync(path, 'utf8')) as Content;
const packageOf = (path: string): string | undefined => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0];

/** Plotly ships its WebGL libraries already bundled, with a lockfile as their only record. */
function bundledIn(folder: string): string[] {
  const lockfile = join(folder, 'stackgl_modules/package-lock.json');
  if (!existsSync(lockfile)) return [];
  const lines = Object.entries(readJson<{ packages: Record<string, Manifest> }>(lockfile).packages)
    .filter(([path, { dev }]) => path && !dev)
    .map(([path, { version, license }]) => [path.split('node_modules/').at(-1), version, license].join(' ').trim());
  return [`Its 3-D code is built from these packages, each under its own licence:\n${[...new Set(lines)].join(', ')}`];
}

function noticeOf(folder: string): { heading: string; body: string } {
  const { name, version, license, author } = readJson<Manifest>(join(folder, 'package.json'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim())
    // Vite's file goes on to the tools that it is made of, none of which reaches the page.
    .map((text) => text.split('# Licenses of bundled dependencies')[0].trim());
  if (!license && texts.length === 0) throw new Error(`${name} states no licence, so it cannot be shipped`);
  const credit = `By ${(typeof author === 'object' ? author.name : author) ?? 'its authors'}. It ships no licence text.`;
  const heading = `${name} ${version}${license ? ` (${license})` : ''}`;
  return { heading, body: [...(texts.length > 0 ? texts : [credit]), ...bundledIn(folder)].join('\n\n') };
}

/** Packages with the same text are listed above one copy of it. */
function noticesOf(folders: Iterable<string>): string[] {
  const headings = new Map<string, Set<string>>();
  for (const { heading, body } of [...folders].map(noticeOf))
    headings.set(body, (headings.get(body) ?? new Set<string>()).add(heading));
  return [...headings].map(([body, names]) => `${[...names].sort().join('\n')}\n\n${body}`).sort();
}

/** `collect` goes in each worker's build, and `emit` in the page's, which ends after theirs. */
export function thirdPartyNotices(): { collect(): Plugin; emit(): Plugin[] } {
  const folders = new Set(UNSEEN.map((name) => resolve('node_modules', name)));
  const collect = (): Plugin => ({
    name: 'collect-packages',
    generateBundle(_, bundle) {
      for (const output of Object.values(bundle)) {
        for (const path of output.type === 'chunk' ? output.moduleIds : output.originalFileNames) {
          const folder = packageOf(path.replace(/^\0/, '').replaceAll('\\', '/'));
          if (folder) folders.add(resolve(folder));
        }
      }
    },
  });
  const write: Plugin = {
    name: 'third-party-notices',
    generateBundle() {
      const source = ['Thetascope includes the following software and fonts.', ...noticesOf(folders)].join(RULE);
      // The mark tells a browser the encoding, which a static host may not.
      this.emitFile({ type: 'asset', fileName: FILE, source: `\ufeff${source}\n` });
    },
  };
  return { collect, emit: () => [collect(), write] };
}
