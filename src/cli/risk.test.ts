import Papa from 'papaparse';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { encodeLink } from '../engine';
import { riskCommand } from './risk';

// With no rates and no floor, a call at the money is worth σ √(T / 2π).
const model = { kind: 'equity', spot: 100, rate: 0, yield: 0, volatility: 20, absorbAtZero: false };
const option = { kind: 'european', right: 'call' };
const atTheMoney = (years) => 20 * Math.sqrt(years / (2 * Math.PI));
const position = [
  { id: '=SUM(A1), "long"', quantity: 2, option, strike: 100, maturity: '2027-12-21', cost: 7 },
  { quantity: -1, asset: 'underlying' },
];
const BOOK = encodeLink({ version: 1, today: '2026-12-21', model, position });
const GRID = { version: 1, model, option, strikes: [90, 100], maturities: [1, 4] };
let printed;

beforeEach(() => {
  printed = '';
  vi.spyOn(process.stdout, 'write').mockImplementation((text) => Boolean((printed += text)));
});
afterEach(() => vi.restoreAllMocks());

it('prints the valuation, with a profile and the tenors on request', async () => {
  await riskCommand([BOOK, '--spots', '90:110:3', '--times', '0,9M,2027-12-21', '--tenors', '6M,1']);
  const { value, delta, legs, profile, riskByTenor } = JSON.parse(printed);
  expect([value, delta, legs.length]).toEqual([expect.closeTo(2 * atTheMoney(1) - 100, 9), expect.closeTo(0, 9), 2]);
  expect([profile.spots, profile.times]).toEqual([
    [90, 100, 110],
    [0, 0.75, 1],
  ]);
  expect(profile.value[1][1]).toBeCloseTo(2 * atTheMoney(0.25) - 100, 4);
  expect(riskByTenor.vega).toEqual([0, 1].map(() => expect.closeTo(atTheMoney(1) / 20, 4)));
});

it('prints one CSV table, in which an id stays text', async () => {
  await riskCommand([BOOK, '--csv', '--times', '0.75', '--tenors', '1']);
  const { data, errors } = Papa.parse(printed.trim(), { header: true, dynamicTyping: true });
  expect(errors).toEqual([]);
  expect(data).toMatchObject([
    { row: 'leg', id: `'=SUM(A1), "long"`, profit: expect.closeTo(2 * (atTheMoney(1) - 7), 9) },
    { row: 'leg', id: null, value: -100, delta: -1 },
    { row: 'net', value: expect.closeTo(2 * atTheMoney(1) - 100, 9) },
    { row: 'tenor', time: 1, vega: expect.closeTo(atTheMoney(1) / 10, 4) },
    { row: 'profile', time: 0.75, spot: 100, value: expect.closeTo(2 * atTheMoney(0.25) - 100, 4) },
  ]);
});

it.each([
  [{ ...GRID, view: { ticket: { strike: 100, maturity: 0.25 } } }, [], 0.25],
  [GRID, ['--strike', '100', '--maturity', '4Y', '--method', 'fem'], 4],
])('takes one option where there is no position (%#)', async (scenario, flags, years) => {
  await riskCommand([encodeLink(scenario), ...flags]);
  expect(JSON.parse(printed).value).toBeCloseTo(atTheMoney(years), 4);
});

it.each([
  [[encodeLink(GRID)], '--strike: is needed, since the scenario has 2 of them'],
  [[BOOK, '--spots', '90,x'], '--spots: must be a number'],
  [[BOOK, '--spots', '90:110'], '--spots: a range is FROM:TO:COUNT'],
  [[BOOK, '--times', '0,2026-01-01'], '--times: entry 2 is 2026-01-01, before today'],
  [[BOOK, '--tenors', '1,6M'], '--tenors: entry 2 must come after the one before'],
  [[BOOK, '--method', 'guess'], '--method: must be one of'],
])('names the flag that it refuses (%#)', async (args, message) => {
  await expect(riskCommand(args)).rejects.toThrow(message);
});

it('takes times of day in a list and in a range', async () => {
  for (const times of ['2026-12-21T06:00,2026-12-21T12:00', '2026-12-21T06:00:2026-12-21T12:00:2']) {
    printed = '';
    await riskCommand([BOOK, '--times', times]);
    expect(JSON.parse(printed).profile.times).toEqual([6 / 8760, 12 / 8760]);
  }
});
