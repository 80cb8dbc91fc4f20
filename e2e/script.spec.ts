// The built command as a script meets it: through files that fill up, pipes, and a stream of scenarios.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { STOCK, blackScholes } from './closed-forms';
import { expect, linkTo, test } from './fixtures';

const COMMAND = resolve('dist/lib/cli.js');
const LARGE = linkTo({
  ...STOCK,
  strikes: { from: 50, to: 150, count: 101 },
  maturities: { from: 1, to: 2, count: 41 },
});
let folder: string;

/** `thetascope` in the script is the built command. */
const shell = (script) =>
  spawnSync('sh', ['-c', `thetascope() { "$NODE" "$COMMAND" "$@"; }; ${script}`], {
    cwd: folder,
    env: { PATH: process.env.PATH, NODE: process.execPath, COMMAND, LARGE, STOCK: linkTo(STOCK) },
    encoding: 'utf8',
  });

test.skip(process.platform === 'win32', 'These scripts need a POSIX shell.');
test.beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'thetascope-'))));
test.afterEach(() => rmSync(folder, { recursive: true }));

test('output that is cut off gives a reason and status 74', () => {
  expect(shell('thetascope price "$LARGE" --csv > out').status).toBe(0);
  expect(readFileSync(join(folder, 'out'), 'utf8').split('\n')).toHaveLength(101 * 41 + 2);
  expect(shell('ulimit -f 20; thetascope price "$LARGE" --csv > out')).toMatchObject({
    status: 74,
    stderr: 'thetascope: the output is incomplete: the file has reached its size limit\n',
  });
});

test('every command reports a full disk', () => {
  test.skip(!existsSync('/dev/full'), 'This system has no /dev/full.');
  writeFileSync(join(folder, 'table'), 'strike,maturity,price\n100,1,5');
  for (const command of [
    'thetascope --help',
    'thetascope --port 0',
    'thetascope price "$STOCK"',
    'echo "$STOCK" | thetascope price - --lines',
    'thetascope risk "$STOCK" --strike 100 --maturity 1 --csv',
    'thetascope solve "$STOCK" --for strike --price 5 --maturity 1',
    'thetascope check "$STOCK" table --tolerance 1',
    'echo 1Y,3% | thetascope curve - --quotes zero',
  ])
    expect(shell(`${command} > /dev/full`), command).toMatchObject({
      status: 74,
      stderr: expect.stringMatching(/the output is incomplete: the disk is full\n$/),
    });
});

test('a reader that leaves early is no fault', () => {
  expect(shell('{ thetascope price "$LARGE" --csv; echo $? >&2; } | head -n 1')).toMatchObject({ stderr: '0\n' });
});

test("no control character in a user's file reaches the terminal", () => {
  const hostile = 'a\x1b[2J\x9b31m\x7f\u202eb';
  const position = [{ id: hostile, quantity: 1, asset: 'underlying' }];
  writeFileSync(join(folder, 'book'), JSON.stringify({ ...STOCK, position }));
  writeFileSync(join(folder, 'wrong'), JSON.stringify({ ...STOCK, [hostile]: 1 }));
  writeFileSync(join(folder, 'table'), `${hostile}\nstrike,maturity,price,${hostile}\n100,1,${hostile},1`);
  writeFileSync(join(folder, 'curve'), `Tenor,${hostile}\n1Y,3%\n${hostile},4%`);
  for (const command of [
    'risk book',
    'risk book --csv',
    'price wrong',
    'price wrong --lines',
    'check book table --tolerance 1',
    'check book table --tolerance 1 --csv',
    'curve curve --quotes zero',
  ]) {
    const { stdout, stderr } = shell(`thetascope ${command}`);
    expect(stdout + stderr, command).toContain('31m');
    expect((stdout + stderr).replaceAll('\n', ''), command).not.toMatch(/[\p{Cc}\u202e]/u);
  }
  // JSON loses nothing by it.
  expect(JSON.parse(shell('thetascope risk book').stdout).legs[0].id).toBe(hostile);
});

test('--lines answers each scenario before the next is sent', async () => {
  const server = spawn(process.execPath, [COMMAND, 'price', '-', '--lines']);
  const answers = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
  for (const strike of [90, -1, 110]) {
    server.stdin.write(`${JSON.stringify({ ...STOCK, strikes: [strike], maturities: [1] })}\n`);
    expect(JSON.parse((await answers.next()).value)).toMatchObject(
      strike > 0 ? { price: [[expect.closeTo(blackScholes(strike, 1), 5)]] } : { refused: { field: 'strikes' } },
    );
  }
  server.stdin.end();
  expect(await once(server, 'exit')).toEqual([0, null]);
});
