import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { manualFiles } from './manual';

const files = manualFiles();

it('has a page for every document', () => {
  const documents = readdirSync('docs').filter((name) => name.endsWith('.md'));
  expect([...files.keys()]).toEqual(expect.arrayContaining(documents.map((name) => name.replace('.md', '.html'))));
});

it('has every page, heading and picture that it links to', () => {
  const broken = [...files].flatMap(([name, content]) =>
    [...String(content).matchAll(/<(?:a href|img src)="(?!https?:|\.\.\/)([^"#]*)#?([^"]*)"/g)]
      .filter(([, file, anchor]) => {
        const target = files.get(file || name);
        return !target || (anchor && !target.includes(`id="${decodeURIComponent(anchor)}"`));
      })
      .map(([link]) => `${name}: ${link}`),
  );
  expect(broken).toEqual([]);
});
