import { readFileSync, readdirSync } from 'node:fs';
import { join, normalize } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

const OPTIONS = { moduleResolution: ts.ModuleResolutionKind.Bundler, allowImportingTsExtensions: true };

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, name));

/** The project's files that a file imports or re-exports. Imports of types alone and dynamic imports count too. */
const importsOf = (file) =>
  ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .flatMap(({ fileName }) => ts.resolveModuleName(fileName, file, OPTIONS, ts.sys).resolvedModule ?? [])
    .map(({ resolvedFileName }) => normalize(resolvedFileName));

/** Each cycle that a depth-first search closes, as "a → b → a". */
function cyclesIn(graph) {
  const cycles = [];
  const visited = new Set();
  function visit(file, path) {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    if (visited.has(file)) return;
    visited.add(file);
    for (const next of graph.get(file) ?? []) visit(next, [...path, file]);
  }
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

const graph = new Map(['src', 'workers'].flatMap(sourcesIn).map((file) => [file, importsOf(file)]));

it('no file imports itself, directly or through others', () => {
  expect(cyclesIn(graph)).toEqual([]);
});

it('the search finds a cycle that runs through an import of types alone', () => {
  // The page may take nothing but types from the workers' jobs, so this import is of that kind.
  const [pools, jobs] = [normalize('src/compute/pools.ts'), normalize('src/compute/jobs.ts')];
  expect(cyclesIn(new Map([...graph, [jobs, [pools]]]))).toContainEqual(expect.stringContaining(pools));
});
