import { beforeEach, expect, it } from 'vitest';
import { decodeLink, validate } from '../engine';
import { address, openAfresh, reload } from '../testing/page-state';
import { setMarket, setToday } from './contract';
import { patternOfDividends, scenarioOf } from './dividends';
import { OPENING_SCENARIO, useDocument } from './document';
import { setDividends, setField } from './edits';
import { useInputs } from './inputs';
import { typeTicket } from './selection';
import { togglePin } from './stored';

const TODAY = '2027-01-04';
const FOUR = [0.15, 0.4, 0.65, 0.9].map((time) => ({ time, amount: 0.6 }));
const STOCK = { ...OPENING_SCENARIO, method: 'auto', model: { ...OPENING_SCENARIO.model, dividends: FOUR } };
const timesOf = ({ model }) => model.dividends.map(({ time }) => time);
const listed = () => timesOf(useInputs.getState().scenario);

beforeEach(() => openAfresh(STOCK));

it('a pattern runs as far as the ticket or the grid, in the pin and in the link too', () => {
  togglePin();
  typeTicket({ maturity: 3 });
  const quarters = [0.15, 0.4, 0.65, 0.9, 1.15, 1.4, 1.65, 1.9, 2.15, 2.4, 2.65, 2.9];
  expect([listed(), timesOf(useInputs.getState().pinned), timesOf(decodeLink(address()))]).toEqual(
    Array(3).fill(quarters),
  );
  setField('maturities.to', 5);
  expect(listed().at(-1)).toBe(4.9);
});

it('a list ends where it ends, however regular, through a reload and a change of market', () => {
  setDividends(FOUR);
  togglePin();
  setMarket('fx');
  reload();
  setMarket('equity');
  reload();
  typeTicket({ maturity: 3 });
  expect([listed(), timesOf(useInputs.getState().pinned)]).toEqual(Array(2).fill([0.15, 0.4, 0.65, 0.9]));
});

it.each([
  ['the grid', { ...STOCK, maturities: [1, 3] }, {}],
  ['the ticket', STOCK, { ticket: { strike: 60, maturity: 3 } }],
])('a stored list that stops short of %s opens as it was stored', (_, scenario, view) => {
  openAfresh(scenario, view);
  expect([listed().length, useDocument.getState().terms.dividendPattern]).toEqual([4, undefined]);
});

it('a pattern of dates goes on after they are turned into years, and after a reload', () => {
  setToday(TODAY);
  setDividends([{ time: '2027-02-15', amount: 1 }], 'quarterly');
  setToday(undefined);
  reload();
  typeTicket({ maturity: 2 });
  listed().forEach((time, i) => expect(Math.abs(time - (42 / 365 + i / 4))).toBeLessThan(1 / 365));
  expect(listed()).toHaveLength(8);
});

it('a pattern that would pass the limit is refused, and not cut short', () => {
  setDividends([{ time: 0.004, amount: 0.01 }], 'daily');
  typeTicket({ maturity: 3 });
  reload();
  expect(() => validate(useInputs.getState().written)).toThrow(/model.dividends: .*limit is 500/);
  typeTicket({ maturity: 1 });
  expect(() => validate(useInputs.getState().written)).not.toThrow();
});

it.each([0.1, '2027-02-15'])('a regular list from %s is known for its pattern, until one amount changes', (time) => {
  const model = { ...STOCK.model, dividends: [{ time, amount: 1 }] };
  const list = scenarioOf({ ...STOCK, today: TODAY, model, dividendPattern: 'quarterly' }, 2).model.dividends;
  expect(list).toHaveLength(8);
  expect(patternOfDividends(list, TODAY)).toBe('quarterly');
  expect(patternOfDividends(list.with(3, { ...list[3], amount: 2 }), TODAY)).toBeUndefined();
});

it.each(['at once', 'in another market'])(
  'a pattern that began in the past is kept when dates become years %s',
  (when) => {
    setToday(TODAY);
    setDividends([{ time: '2026-02-15', amount: 1 }], 'quarterly');
    const before = listed();
    setField('method', 'fredholm');
    expect(useInputs.getState().scenario.method).toBe('auto');
    if (when !== 'at once') setMarket('fx');
    setToday(undefined);
    setMarket('equity');
    expect([listed(), before.length]).toEqual([before, 4]);
  },
);
