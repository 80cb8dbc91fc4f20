import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeEach, expect, it, vi } from 'vitest';
import { decodeLink, encodeLink } from '../engine';
import { checkCommand } from './check';
import { priceCommand } from './price';
import { solveCommand } from './solve';

// With no rates and no floor, a call at the money is worth σ √(T / 2π).
const LINK = encodeLink({
  version: 1,
  today: '2026-12-21',
  model: { kind: 'equity', spot: 100, rate: 0, yield: 0, volatility: 20, absorbAtZero: false },
  option: { kind: 'european', right: 'call' },
  strikes: [100],
  maturities: [1, 2],
});
const PRICE = 20 / Math.sqrt(2 * Math.PI);
const folder = mkdtempSync(join(tmpdir(), 'thetascope-'));
const table = join(folder, 'prices.csv');
let printed;

beforeEach(() => {
  printed = '';
  const print = (text) => Boolean((printed += text));
  vi.spyOn(process.stdout, 'write').mockImplementation(print);
  vi.spyOn(console, 'error').mockImplementation(() => undefined);
});
afterEach(() => {
  vi.restoreAllMocks();
  process.exitCode = undefined;
});
afterAll(() => rmSync(folder, { recursive: true }));

it.each(['1', '12M', '2027-12-21'])('solves at the maturity %s', async (maturity) => {
  await solveCommand([LINK, '--for', 'volatility', '--price', String(PRICE / 2), '--maturity', maturity]);
  expect(JSON.parse(printed)).toEqual({
    solutions: [expect.closeTo(10, 9)],
    errors: [expect.closeTo(0, 7)],
    notes: [],
  });
});

it.each([
  ['--price 1', /^--for: is needed/],
  ['--for rate --price 1', /^--for: must be one of/],
  ['--for strike --price 1,5', /^--price: must be a number/],
  ['--for strike --price 1', /^--maturity: is needed/],
  ['--for strike --price 1 --maturity 01/02/2027', /^--maturity: .*YYYY-MM-DD/],
])('names the flag at fault in solve %s', async (flags, message) => {
  await expect(solveCommand([LINK, ...flags.split(' ')])).rejects.toThrow(message);
});

it.each([
  [PRICE + 0.009, 0, 'pass'],
  [PRICE - 0.011, 1, 'fail'],
  ['n/a', 2, 'incomplete'],
])('checks the price %s with exit status %i', async (price, status, verdict) => {
  writeFileSync(table, `strike,maturity,price\n100,1,${price}\n100,4,${2 * PRICE}`);
  await checkCommand([LINK, table, '--tolerance', '0.01']);
  expect([process.exitCode, JSON.parse(printed).verdict]).toEqual([status, verdict]);
});

it('asks for a flag where the table is in doubt', async () => {
  writeFileSync(table, 'strike,maturity,price\n100,01/02/2027,2.7');
  const args = [LINK, table, '--tolerance', '0.01', '--csv'];
  await expect(checkCommand(args)).rejects.toThrow(/^--date-order: /);
  await checkCommand([...args, '--date-order', 'day-first']);
  expect(printed).toMatch(/^line,.*\n2,100,[\d.]+,2027-02-01,2.7,.*,pass,/);
});

it.each([
  [undefined, 2],
  [{ cell: { strike: 99, maturity: 1.1 } }, 1],
  [{ cell: { strike: 100, maturity: 1 }, ticket: { strike: 100, maturity: 4 } }, 4],
  [{ ticket: { strike: 100, maturity: '2027-03-04' } }, 0.2],
])('prices the ticket of the view %j when asked to, and otherwise the grid', async (view, maturity) => {
  const link = encodeLink({ ...decodeLink(LINK), view });
  await priceCommand([link, '--ticket']);
  await priceCommand([link]);
  const [ticket, grid] = printed
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(ticket).toMatchObject({ maturities: [maturity], price: [[expect.closeTo(PRICE * Math.sqrt(maturity), 10)]] });
  expect(grid.maturities).toEqual([1, 2]);
});

it('checks a mix of trades by the flags for a relative tolerance, inputs and Greeks', async () => {
  // At the money, a put is worth the call, and both are linear in the volatility.
  writeFileSync(table, `ID,Type,Vol,K,T,Price,Vega\nx,P,10,100,1,${(PRICE / 2) * 1.0005},${PRICE / 2000}\n`);
  const args = [LINK, table, '--inputs-by-row', '--greeks', '--tolerance'];
  await expect(checkCommand([...args, '0.1%'])).rejects.toThrow(/^--greek-unit: "Vega"/);
  await checkCommand([...args, '0.1%', '--greek-unit', 'vega=1%']);
  expect([process.exitCode, JSON.parse(printed).rows[0].id]).toEqual([0, 'x']);
  await checkCommand([...args, '0.01%', '--greek-unit', 'vega=1%']);
  expect(process.exitCode).toBe(1);
});
