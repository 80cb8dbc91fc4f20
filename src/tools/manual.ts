// The manual as plain pages beside the app, so that it needs no network and is always that of the same release.
import { readFileSync } from 'node:fs';
import { lookup } from 'mrmime';
import { Marked } from 'marked';
import type { Plugin } from 'vite';
import { MANUAL } from '../ui/help/manual-pages.ts';

/** As code hosts make them, so that one link serves in both places. */
const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, '')
    .replaceAll(' ', '-');

const markdown = new Marked({
  renderer: {
    heading({ tokens, depth, text }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    // The page has no source code or README beside it, so links to those are left as their text.
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      return href.startsWith('../') ? text : `<a href="${href.replace(/^(\w+)\.md/, '$1.html')}">${text}</a>`;
    },
  },
  hooks: {
    postprocess: (html) =>
      html
        .replace(/<table>[^]*?<\/table>/g, '<div class="scrolls" tabindex="0">$&</div>')
        .replaceAll('<pre>', '<pre tabindex="0">'),
  },
});

function pageOf(name: string, title: string): string {
  const links = Object.entries(MANUAL).map(
    ([each, [text]]) => `<a href="${each}.html"${each === name ? ' aria-current="page"' : ''}>${text}</a>`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'self'">
<title>${title} · Thetascope</title>
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="manual.css">
<nav><a href="../">Thetascope</a>${links.join('')}</nav>
<main>${markdown.parse(readFileSync(`docs/${name}.md`, 'utf8'), { async: false })}</main>
</html>
`;
}

/** By name within the folder manual/. */
export const manualFiles = (): Map<string, string> =>
  new Map([
    ['manual.css', readFileSync('src/tools/manual.css', 'utf8')],
    ...Object.entries(MANUAL).map(([name, [title]]) => [`${name}.html`, pageOf(name, title)] as const),
  ]);

export const manual = (): Plugin => ({
  name: 'manual',
  generateBundle() {
    for (const [name, source] of manualFiles()) this.emitFile({ type: 'asset', fileName: `manual/${name}`, source });
  },
  configureServer({ middlewares }) {
    middlewares.use('/manual/', ({ url = '' }, response, next) => {
      const file = manualFiles().get(url.slice(1));
      if (file) response.setHeader('Content-Type', lookup(url) ?? '').end(file);
      else next();
    });
  },
});
