import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { Linter } from 'eslint';
import { satisfies } from 'semver';
import { expect, it } from 'vitest';
import { problemWith } from './check-node.cjs';

const SCRIPT = 'src/tools/check-node.cjs';
const json = (path) => JSON.parse(readFileSync(path, 'utf8'));
const GOOD = ['20.19.0', '20.20.2', '22.12.0', '22.20.0', '23.11.1', '24.0.0', '25.1.0', '100.0.0'];
const OLD = ['0.12.18', '8.17.0', '18.20.8', '20.9.0', '20.18.3', '21.7.3', '22.9.0', '22.11.0'];

it.each([...GOOD, ...OLD])('Node %s is refused exactly if Vite refuses it', (version) => {
  const range = json('package-lock.json').packages['node_modules/vite'].engines.node;
  expect(satisfies(version, range)).toBe(GOOD.includes(version));
  expect(problemWith(version) === undefined).toBe(GOOD.includes(version));
});

it('an old Node is told so, and the command fails', () => {
  const pretend = `data:text/javascript,Object.defineProperty(process.versions,'node',{value:'22.9.0'})`;
  const { status, stderr } = spawnSync(process.execPath, ['--import', pretend, SCRIPT], { encoding: 'utf8' });
  expect(status).toBe(1);
  expect(stderr).toMatch(/Node 22\.9\.0, which is too old[^]*20\.19[^]*22\.12/);
});

it('any Node can parse the check', () => {
  const config = { languageOptions: { ecmaVersion: 5, sourceType: 'script' } };
  expect(new Linter().verify(readFileSync(SCRIPT, 'utf8'), config)).toEqual([]);
});

it('the check runs first in a clone, and never where the package is installed', () => {
  const { scripts, engines } = json('package.json');
  for (const name of ['setup', 'prepare', 'start', 'test'])
    expect(scripts[name]).toMatch(new RegExp(`^node ${SCRIPT} && `));
  expect(Object.keys(scripts).filter((name) => name.endsWith('install'))).toEqual([]);
  expect(engines.node).toBe('>=20');
});
