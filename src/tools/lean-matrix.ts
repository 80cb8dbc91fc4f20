// The engine takes one decomposition from ml-matrix, but no bundler can drop the unused methods of its matrix class,
// which are 60 kB. The tests of the built page and package run `fredholm`, and so guard the ones that are kept.
import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';
import { rewritten } from './rewrite.ts';

const KEPT = new Set(
  'constructor #initData get set getColumn transpose isEmpty isSquare isMatrix checkMatrix'.split(' '),
);

/** Of the statements outside the classes, only the one that marks a matrix as such stays. */
const withoutMethods = (code: string): string =>
  rewritten(code, (replace) => ({
    Program({ body }): void {
      for (const statement of body) {
        const text = code.slice(statement.start, statement.end);
        if (statement.type === 'ExpressionStatement' && !text.includes('.klass')) replace(statement, '');
        const declared = 'declaration' in statement ? statement.declaration : undefined;
        if (declared?.type !== 'ClassDeclaration') continue;
        for (const member of declared.body.body)
          if (member.type === 'MethodDefinition' && !KEPT.has(code.slice(member.key.start, member.key.end)))
            replace(member, '');
      }
    },
  }));

export const leanMatrix = (): Plugin => ({
  name: 'lean-matrix',
  apply: 'build',
  enforce: 'pre',
  // The package's entry point is one CommonJS bundle. Its sources are modules.
  async resolveId(source, importer) {
    const entry = source === 'ml-matrix' && (await this.resolve(source, importer));
    return entry ? join(dirname(entry.id), 'src/index.js') : undefined;
  },
  transform(code, id) {
    if (!id.includes('/ml-matrix/src/')) return undefined;
    return { code: id.endsWith('/matrix.js') ? withoutMethods(code) : code, moduleSideEffects: false };
  },
});
