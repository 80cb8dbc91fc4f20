// Commands in the docs are pasted into interactive zsh, the Mac's shell, which reads some things otherwise than bash.
import { readFileSync, readdirSync } from 'node:fs';
import { expect, it } from 'vitest';

const TRAPS = {
  'a comment, which zsh hands to the program': /#/,
  'a pattern, which zsh refuses if no file matches': /[*?[\]^]/,
  'a word that starts with =, which zsh takes for a command’s path': /(^|\s)=\S/,
  'a variable outside quotes, which zsh does not split into words': /\$[\w{]/,
  'a prompt': /^\s*[$%>] /,
};

function trapsIn(line) {
  const outsideSingle = line.replace(/("[^"]*")|'[^']*'|\\./g, '$1');
  const bare = outsideSingle.replace(/"[^"]*"/g, '_');
  const found = Object.keys(TRAPS).filter((trap) => TRAPS[trap].test(bare));
  return /!\S/.test(outsideSingle) ? [...found, 'a !, which recalls an earlier command'] : found;
}

it.each([
  ['npm start # serves it', 1],
  ['# prints 3', 1],
  ['curl host/?a=1', 1],
  ['echo "hi!there"', 1],
  [`printf '#?*!x\\n' | cat - "a?b"`, 0],
])('%j has %i traps', (line, count) => expect(trapsIn(line)).toHaveLength(count));

const PAGES = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];

it.each(PAGES)('the commands in %s can be pasted into zsh', (page) => {
  const blocks = readFileSync(page, 'utf8').matchAll(/^ *```(?:sh|bash|zsh|shell|console)\n([^]*?)^ *```/gm);
  const lines = [...blocks].flatMap(([, block]) => block.split('\n'));
  expect(lines.flatMap((line) => trapsIn(line).map((trap) => `${line}: ${trap}`))).toEqual([]);
});
