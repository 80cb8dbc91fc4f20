// The package as a user gets it: packed, and installed in an empty folder.
import { execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { deflateSync } from 'node:zlib';
import Ajv from 'ajv';
import { build } from 'vite';
import { STOCK, blackScholes } from './closed-forms';
import { PAPER, expect, linkTo, named, plotted, reference, serve, settle, test } from './fixtures';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
let home: string;
const installed = (path) => join(home, 'node_modules/thetascope', path);
const node = (args, input?) =>
  spawnSync(process.execPath, ['--max-old-space-size=768', ...args], {
    cwd: home,
    env: { ...process.env, FORCE_COLOR: undefined },
    input,
    encoding: 'utf8',
  });
const run = (args, input?) => node([installed(manifest.bin.thetascope), ...args], input);

// In one worker, so that it is installed once.
test.describe.configure({ mode: 'default' });

test.beforeAll(() => {
  home = mkdtempSync(join(tmpdir(), 'thetascope-'));
  // A copy without scripts, since packing would otherwise rebuild the page under the other tests.
  const source = join(home, 'source');
  mkdirSync(source);
  for (const folder of manifest.files) cpSync(folder, join(source, folder), { recursive: true });
  writeFileSync(join(source, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  writeFileSync(join(home, 'package.json'), '{ "type": "module" }');
  const tarball = String(execSync('npm pack --silent ./source', { cwd: home })).trim();
  execSync(`npm install --silent --prefer-offline --no-audit ./${tarball}`, { cwd: home });
});
test.afterAll(() => rmSync(home, { recursive: true, force: true }));

test('the library comes with a schema, and without React or Plotly', () => {
  expect(['react', 'plotly.js'].filter((name) => existsSync(join(home, 'node_modules', name)))).toEqual([]);
  const program = `import { price } from 'thetascope'; console.log(price(${JSON.stringify(PAPER.scenario)}).price[0][0]);`;
  expect(Number(node(['--input-type=module', '-e', program]).stdout)).toBeCloseTo(PAPER.expected.price[0][0], 6);

  const accepts = new Ajv().compile(JSON.parse(readFileSync(installed('dist/lib/scenario.schema.json'), 'utf8')));
  for (const { scenario } of ['barrier', 'markets', 'american'].flatMap(reference))
    expect(accepts(scenario)).toBe(true);
  expect(accepts({ ...PAPER.scenario, strike: 1 })).toBe(false);
});

test('programs type-check as they are written, released ones too', () => {
  cpSync('e2e/programs', home, { recursive: true });
  const compile = (...args) =>
    node([resolve('node_modules/typescript/bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext', ...args]).stdout;
  expect(compile('released.ts', 'current.ts')).toBe('');
  expect(compile('--noPropertyAccessFromIndexSignature', 'released.ts')).toBe('');
});

test('it brings few packages, and a program that only prices bundles no reader of files or links', async () => {
  const packages = String(execSync('npm ls --all --parseable', { cwd: home }))
    .trim()
    .split('\n')
    .slice(1);
  expect(packages.length).toBeLessThan(15);
  writeFileSync(
    join(home, 'small.js'),
    "import { price } from 'thetascope'; console.log(price(JSON.parse(process.argv[2])).price[0][0]);",
  );
  const { output } = await build({
    configFile: false,
    root: home,
    logLevel: 'error',
    build: {
      modulePreload: false,
      rolldownOptions: { input: join(home, 'small.js'), output: { entryFileNames: 'small.js' } },
    },
  });
  expect(output).toHaveLength(1);
  expect(output[0].code).not.toMatch(/workbook|incorrect header check/);
  expect(output[0].code.length).toBeLessThan(300_000);
  const { stdout } = node(['dist/small.js', JSON.stringify({ ...PAPER.scenario, method: 'fredholm' })]);
  expect(Number(stdout)).toBeCloseTo(PAPER.expected.price[0][0], 6);
});

test("the manual's Python example gets a surface into a data frame", () => {
  const python = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', 'import pandas']).status === 0);
  test.skip(!python, 'No Python with pandas is installed.');
  const [, example] = /```python\n([^]*?)```/.exec(readFileSync(installed('docs/scripts.md'), 'utf8'));
  const script = `${example}\nprint(frame.to_json(orient="split", double_precision=12))`;
  const { stdout, stderr, status } = spawnSync(python, ['-c', script], { cwd: home, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  const { index, columns, data } = JSON.parse(stdout.trim().split('\n').at(-1));
  expect([index, columns]).toEqual([
    [0.25, 0.5, 1],
    [90, 100, 110],
  ]);
  // Black-Scholes for a spot and strike of 100, a year, 5% and 20%.
  expect(data[2][1]).toBeCloseTo(10.450583572, 7);
  expect(stdout).toMatch(/^model.volatility: .*above zero/m);
});

test('the package has its doc comments, and notices for what the page bundles', () => {
  const types = readdirSync(installed('dist/lib'))
    .filter((name) => name.endsWith('.d.ts'))
    .map((name) => readFileSync(installed(`dist/lib/${name}`), 'utf8'));
  expect(types.join('')).toMatch(/@throws \{ScenarioError\}[^/]*@example[^/]*\/\s*(export )?declare function price\b/);
  const notices = readFileSync(installed('dist/page/third-party-notices.txt'), 'utf8');
  // In turn: the first load, code that loads later, a worker, the font, and the service worker.
  for (const name of ['plotly.js', 'react', 'katex', 'ml-matrix', '@fontsource-variable/source-sans-3', 'workbox-core'])
    expect(notices).toContain(`\n${name} `);
  expect(notices).toMatch(/SIL Open Font License/i);
  expect(notices).not.toContain(process.cwd());
});

test('the command has help and a version', () => {
  expect(String(execSync('npx --no-install thetascope --version', { cwd: home })).trim()).toBe(manifest.version);
  expect(run(['--help']).stdout).toContain('thetascope curve FILE');
});

test('price reads files in any encoding, links and standard input', () => {
  const json = JSON.stringify(PAPER.scenario);
  writeFileSync(join(home, 'wide.json'), Buffer.from(`\ufeff${json}`, 'utf16le'));
  const { stdout } = run(['price', '-'], `\ufeff${json}`);
  expect(JSON.parse(stdout).price[3][6]).toBeCloseTo(PAPER.expected.price[3][6], 7);
  expect(run(['price', 'wide.json']).stdout).toBe(stdout);
  expect(run(['price', `https://example.org/a/${linkTo(PAPER.scenario)}`]).stdout).toBe(stdout);
  expect(run(['price', `see <https://example.org/${linkTo(PAPER.scenario)}&utm_source=x>.`]).stdout).toBe(stdout);
  expect(run(['price', 'wide.json', '--csv', '--greeks']).stdout.trim().split('\n')).toHaveLength(29);
});

test('--greek adds the Greeks that it names, and --greeks keeps its five', () => {
  const heading = (...flags) =>
    run(['price', '-', '--csv', ...flags], JSON.stringify(STOCK))
      .stdout.split('\n')[0]
      .split(',')
      .filter((name) => !name.endsWith('error'));
  expect(heading('--greeks').slice(3, -1)).toEqual(['delta', 'gamma', 'vega', 'rho', 'theta']);
  expect(heading('--greek', 'volga, delta', '--greek', 'yieldRho').slice(3, -1)).toEqual([
    'delta',
    'volga',
    'yieldRho',
  ]);
  const { yieldRho, greekError } = JSON.parse(
    run(['price', '-', '--greeks', '--greek', 'yieldRho'], JSON.stringify(STOCK)).stdout,
  );
  // A yield lowers the forward as a lower spot does.
  const exact = -(blackScholes(90, 1, { spot: 100.01 }) - blackScholes(90, 1, { spot: 99.99 })) / 2e-4;
  expect(Math.abs(yieldRho[1][0] - exact)).toBeLessThan(greekError.yieldRho[1][0]);
  expect(Object.keys(greekError)).toHaveLength(6);
});

test('curve prints quotes and curve', () => {
  const { stdout } = run(['curve', '-', '--quotes', 'zero', '--unit', 'percent'], '1Y;2,0\n2Y;3,0');
  const { quotes, curve } = JSON.parse(stdout);
  expect(quotes).toEqual({ times: [1, 2], values: [0.02, 0.03] });
  expect(curve.values[1]).toBeCloseTo(0.04, 14);
});

test('curve takes a day count, tenors and omissions, and says what it left out', () => {
  const options = '--quotes zero --compounding simple --day-count act/360 --tenor 4Q=1Y --omit 5Y'.split(' ');
  const { stdout, stderr } = run(['curve', '-', ...options], 'Tenor,Rate\n4Q,3.6\n5Y,4\n9Q,4.1');
  expect(JSON.parse(stdout).curve).toBeCloseTo(Math.log(1.0365), 14);
  expect(stderr).toMatch(/act\/360[^]*left out line 4: no tenor[^]*left out 5Y on line 3/);
});

test('smile prints a scenario that gives its quotes back, and names the option that it needs', () => {
  const table = 'Vade;Kullanım;Oynaklık\n1Y;90;24\n1Y;100;20\n1Y;110;18';
  const model = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0, yield: 0, volatility: 0.5 };
  const market = { version: 1, model, option: { kind: 'european', right: 'call' }, strikes: [100], maturities: [1] };
  const smile = (...roles) =>
    run(['smile', '-', '--scenario', linkTo(market), ...roles.flatMap((role) => ['--role', role])], table);
  expect(smile()).toMatchObject({ status: 2, stderr: expect.stringMatching(/--role ROLE=HEADING: .*"Vade"/) });
  const { stdout, stderr } = smile('maturity=Vade', 'strike=2', 'volatility=Oynaklık');
  expect(stderr).toContain('Fitted 3 quotes at 1 expiry');
  const { price } = JSON.parse(run(['price', '-'], JSON.stringify(JSON.parse(stdout).scenario)).stdout);
  // Black's price at 20% is 100 (2 N(0.1) − 1).
  expect(price[0][0]).toBeCloseTo(7.965567, 2);
});

test('a refusal is one line, with status 2', () => {
  const changed = (change) => JSON.stringify({ ...PAPER.scenario, ...change });
  const bomb = `#s=${deflateSync(Buffer.alloc(400e6, ' ')).toString('base64url')}`;
  for (const [args, input, message] of [
    [['price', 'missing.json'], '', /no such file/],
    [['price', '-'], '{', /not JSON/],
    [['price', '-'], bomb, /limit of 1 MB/],
    [['price', '-'], changed({ strikes: { from: 1, to: 2, count: 1e9 } }), /strikes.count.*201/],
    [['price', '-', '--greek'], '', /--greek/],
    [['price', '-', '--greek', 'vega,charm'], changed({}), /--greek: has "charm", which is not a Greek/],
    [['prise'], '', /not a command/],
    [['--port', 'x'], '', /--port/],
    [['curve', '-'], '1Y,2', /--quotes/],
    [['curve', '-', '--quotes', 'zero'], '1Y,0.5', /--unit.*percent/],
    [['curve', '-', '--quotes', 'normal-vol'], '1Y,20', /--scenario/],
    [['curve', '-', '--quotes', 'zero'], '1,'.repeat(22e6), /limit/],
    [['curve', '-', '--quotes', 'zero'], '1Y,2\n'.repeat(11e6), /limit of 50 MB/],
  ]) {
    const { status, stdout, stderr } = run(args, input);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/^thetascope: .*\n$/);
    expect(stderr).toMatch(message);
  }
});

test("the server shows the command's own numbers, and nothing outside the page", async ({ page }) => {
  const { address, stop } = await serve(installed(manifest.bin.thetascope));
  try {
    expect(address).toMatch(/^http:\/\/127\.0\.0\.1:/);
    for (const { scenario } of [PAPER, named('american', 'call, yield above rate')]) {
      const link = linkTo({ ...scenario, view: { plot: '2d' } });
      await page.goto(address + link);
      await settle(page);
      const [shown, printed] = [await plotted(page), JSON.parse(run(['price', link]).stdout).price];
      printed.forEach((row, i) => row.forEach((price, k) => expect(shown[i][k]).toBeCloseTo(price, 9)));
    }
    for (const path of [
      '/../lib/cli.js',
      '/%2e%2e/lib/cli.js',
      '/..%2f..%2fpackage.json',
      '/assets/../../lib/cli.js',
      '/%',
    ]) {
      const status = await new Promise((done) =>
        get(address, { path }, (response) => done(response.resume().statusCode)),
      );
      expect(status).toBe(404);
    }
  } finally {
    stop();
  }
});
