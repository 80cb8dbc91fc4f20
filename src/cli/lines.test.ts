import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, expect, it, vi } from 'vitest';
import { encodeLink } from '../engine';
import { priceCommand } from './price';

// With no rates and no floor, a call at the money is worth σ √(T / 2π).
const call = (volatility) => ({
  version: 1,
  model: { kind: 'equity', spot: 100, rate: 0, yield: 0, volatility, absorbAtZero: false },
  option: { kind: 'european', right: 'call' },
  strikes: [100],
  maturities: [1],
});
const priced = (volatility) => ({ price: [[expect.closeTo(volatility / Math.sqrt(2 * Math.PI), 12)]] });
const folder = mkdtempSync(join(tmpdir(), 'thetascope-'));

async function answers(content, ...flags) {
  let printed = '';
  vi.spyOn(process.stdout, 'write').mockImplementation((text) => Boolean((printed += text)));
  writeFileSync(join(folder, 'lines'), content);
  await priceCommand([join(folder, 'lines'), '--lines', ...flags]);
  return printed
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

afterEach(() => vi.restoreAllMocks());
afterAll(() => rmSync(folder, { recursive: true }));

it('answers every line in order, and goes on after a refusal', async () => {
  const lines = [JSON.stringify(call(10)), '', '{"version":', JSON.stringify(call(-1)), encodeLink(call(20))];
  expect(await answers(lines.join('\n'), '--greek', 'delta')).toMatchObject([
    { ...priced(10), delta: [[expect.closeTo(0.5, 12)]] },
    { refused: { field: 'scenario', problem: expect.stringMatching(/^is not JSON/) } },
    { refused: { field: 'model.volatility', problem: expect.stringMatching(/above zero/) } },
    priced(20),
  ]);
  expect(process.exitCode).toBeUndefined();
});

it.each(['utf8', 'utf16le'])('reads %s with a byte-order mark and Windows line ends', async (encoding) => {
  const text = `\ufeff${[10, 20].map((volatility) => `${JSON.stringify(call(volatility))}\r\n`).join('')}`;
  expect(await answers(Buffer.from(text, encoding))).toMatchObject([priced(10), priced(20)]);
});

it('refuses a line that is too long, and reads the next', async () => {
  expect(await answers(`{"view":"${'x'.repeat(8e6)}"}\n${JSON.stringify(call(10))}\n`)).toMatchObject([
    { refused: { problem: expect.stringMatching(/larger than/) } },
    priced(10),
  ]);
});

it.each([
  [['--csv'], /^--csv: cannot go with --lines/],
  [['--greek', 'charm'], /^--greek: has "charm"/],
])('refuses %j before it reads a line', async (flags, message) => {
  await expect(answers('{}', ...flags)).rejects.toThrow(message);
});
