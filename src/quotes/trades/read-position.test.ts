import { describe, expect, it } from 'vitest';
import { holdsPosition, readPosition, readTables } from '..';
import { workbookOf } from '../../testing/workbook';

const model = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0, volatility: 0.25 };
const UP_AND_OUT = { kind: 'barrier', right: 'call', knock: 'out', upper: 130 };
const SCENARIO = { version: 1, today: '2026-12-21', model, option: UP_AND_OUT, strikes: [100], maturities: [1] };

describe('a position', () => {
  const read = async (text, scenario = SCENARIO) => readPosition(await readTables(text), scenario);
  const BOOK = `ID,B/S,Qty,Product,Strike,Expiry,Barrier,Cost,Price
a,S,2,American put,95,2027-06-18,,4.1,5
b,Buy,"1,000",DOC,100,6M,80,,1
c,,-50,Stock,,,,99,100
d,,100,Cash,,1Y,,,95
e,Sell,1,No-touch,,1Y,120,,0.4
f,B,1,Asian call,100,1Y,,,3
g,B,1,Put,-5,1Y,,,3
h,B,-1,Put,100,1Y,,,3`;

  it('has a leg for each trade, and lists the rest', async () => {
    const { legs, unread } = await read(BOOK);
    expect(legs).toEqual([
      {
        id: 'a',
        quantity: -2,
        option: { kind: 'american', right: 'put' },
        strike: 95,
        maturity: '2027-06-18',
        cost: 4.1,
      },
      {
        id: 'b',
        quantity: 1000,
        option: { kind: 'barrier', right: 'call', knock: 'out', lower: 80 },
        strike: 100,
        maturity: 0.5,
      },
      { id: 'c', quantity: -50, asset: 'underlying', cost: 99 },
      { id: 'd', quantity: 100, asset: 'cash', maturity: 1 },
      { id: 'e', quantity: -1, option: { kind: 'touch', upper: 120, pays: 'if-untouched' }, maturity: 1 },
    ]);
    expect(unread.map(({ id, why }) => `${id} ${why}`)).toEqual([
      expect.stringMatching(/^f .*not understood/),
      expect.stringMatching(/^g .*strike: .*above zero/),
      expect.stringMatching(/^h it is bought, but/),
    ]);
  });

  it('counts contracts by their size', async () =>
    expect((await read('Contracts,Multiplier,Strike,Expiry\n3,100,100,1')).legs).toMatchObject([
      { quantity: 300, option: UP_AND_OUT },
    ]));

  it('is told from other tables by its quantities', async () => {
    const holds = async (text) => holdsPosition(await readTables(text), SCENARIO);
    const others = ['Strike,Expiry,Volume,IV\n100,1Y,5,0.2', 'Tenor,Notional,Rate\n1Y,100,3.1', '1Y,3.1\n2Y,3.2'];
    expect(await Promise.all([BOOK, ...others].map(holds))).toEqual([true, false, false, false]);
  });

  it('is not suspected of a curve when an expiry has passed, nor of a chain on several sheets', async () => {
    const aged = { ...SCENARIO, maturities: ['2026-01-05'] };
    const holds = async (data) => holdsPosition(await readTables(data), aged);
    const sheet = [
      ['Expiry', 'Strike', 'Call IV', 'Strike', 'Put IV'],
      ['6M', 100, 0.2, 100, 0.2],
    ];
    expect([await holds('1Y,3.1\n2Y,3.2'), await holds(BOOK)]).toEqual([false, true]);
    expect(holdsPosition(await readTables(workbookOf({ June: sheet, July: sheet })), SCENARIO)).toBe(false);
  });
});
