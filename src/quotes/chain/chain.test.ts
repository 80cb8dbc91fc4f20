import { describe, expect, it } from 'vitest';
import { importCurve } from '..';
import { cdf } from '../../testing/tables';

const scenarioAt = (spot) => ({
  version: 1,
  model: { kind: 'equity', spot, rate: 0.05, yield: 0.01, volatility: 20 },
  option: { kind: 'european', right: 'call' },
  strikes: [spot],
  maturities: [1],
});
const read = (lines, choices = {}) =>
  importCurve(lines.flat(3).join('\n'), { quotes: 'lognormal-vol', scenario: scenarioAt(100), ...choices });

// Quoted on 1 March 2024. Each smile is a straight line, with calls a point above puts.
const EXPIRIES = [
  { iso: '2024-05-13', days: 73, level: 0.2, words: 'May 13, 2024', short: '13 MAY 24' },
  { iso: '2025-03-01', days: 365, level: 0.24, words: 'March 1, 2025', short: '1 MAR 25' },
];
const STRIKES = [90, 100, 110, 120];
const forwardOf = ({ days }) => 100 * Math.exp((0.04 * days) / 365);
const volatility = (expiry, strike, right) =>
  expiry.level - 0.001 * (strike - 100) + { C: 0.005, P: -0.005, M: 0 }[right];
const atForward = (right) => EXPIRIES.map((expiry) => volatility(expiry, forwardOf(expiry), right));
const percent = (...args) => (100 * volatility(...args)).toFixed(2);
const symbol = ({ iso }, strike, right) =>
  `XYZ${iso.slice(2).replaceAll('-', '')}${right}${String(strike * 1000).padStart(8, '0')}`;

const straddles = (row) => EXPIRIES.map((expiry) => STRIKES.map((strike) => row(expiry, strike)));
const contracts = (row) =>
  straddles((expiry, strike) => [...'CP'].map((right) => row(expiry, strike, right)).join('\n'));

const LAYOUTS = {
  'calls and puts either side of the strike': [
    '"Date: March 1, 2024 at 4:15 PM EST",Bid: 99,Ask: 101',
    'Expiration Date,Calls,Bid,Ask,Vol,IV,Strike,Puts,Bid,Ask,Vol,IV',
    straddles((e, k) => `"${e.words}",x,1,2,50,${volatility(e, k, 'C')},${k},x,1,2,70,${volatility(e, k, 'P')}`),
  ],
  'a contract a row, with the expiry in its symbol': [
    'As of 2024-03-01',
    'contractSymbol,lastTradeDate,strike,bid,ask,impliedVolatility',
    contracts((e, k, right) => `${symbol(e, k, right)},2024-02-28,${k},1,2,${volatility(e, k, right)}`),
  ],
  'a history, with the bid and ask of the volatility': [
    'quote_date,expiration,strike,option_type,bid_iv,ask_iv',
    contracts((e, k, right) => `2024-02-29,${e.iso},${k},${right},0.5,0.6`),
    contracts(
      (e, k, right) =>
        `2024-03-01,${e.iso},${k},${right},${volatility(e, k, right) - 0.01},${volatility(e, k, right) + 0.01}`,
    ),
  ],
  'a section an expiry': [
    'Option quote for XYZ on 2024-03-01 16:00:00',
    'Symbol,Bid,Ask',
    'XYZ,99,101',
    EXPIRIES.map((e) => [
      `${e.short}  (${e.days})  100`,
      ',Impl Vol,BID,ASK,Strike,BID,ASK,Impl Vol',
      ...STRIKES.map((k) => `,${percent(e, k, 'C')}%,1,2,${k},1,2,${percent(e, k, 'P')}%`),
    ]),
  ],
  'nothing but symbols': [
    'As of 2024-03-01',
    'Symbol,Bid,Ask,IV',
    contracts((e, k, right) => `${symbol(e, k, right)},1,2,${volatility(e, k, right)}`),
  ],
  'symbols with dashes': [
    'As of 2024-03-01',
    'Instrument,Mark,Mark IV',
    contracts((e, k, right) => `XYZ-${e.short.replaceAll(' ', '')}-${k}-${right},1,${percent(e, k, right)}`),
  ],
  'expiries in seconds': [
    'date,expiration,strike,type,iv',
    contracts((e, k, right) => `20240301,${Date.parse(e.iso) / 1000},${k},${right},${volatility(e, k, right)}`),
  ],
  'days to expiry, semicolons and decimal commas': [
    'DTE;Strike;Call IV (%);Put IV (%)',
    straddles((e, k) => `${e.days};${k},0;${percent(e, k, 'C')};${percent(e, k, 'P')}`.replaceAll('.', ',')),
  ],
};
const CHAIN = LAYOUTS['days to expiry, semicolons and decimal commas'];

function expectQuotes({ quotes }, values, digits = 10) {
  expect(quotes.times).toEqual([0.2, 1]);
  quotes.values.forEach((value, i) => expect(value).toBeCloseTo(values[i], digits));
}

describe('an option chain gives the volatility at each forward', () => {
  it.each(Object.entries(LAYOUTS))('%s', async (_, lines) => {
    const imported = await read(lines);
    expectQuotes(imported, atForward('M'));
    expect(imported.notes.join()).toMatch(/Calls and puts are averaged/);
    expect(imported.leftOut).toEqual([]);
  });

  it('from calls alone, where puts have a zero for no quote', async () => {
    const imported = await read([
      'DTE,Strike,Call IV,Put IV',
      straddles((e, k) => `${e.days},${k},${volatility(e, k, 'C')},0`),
    ]);
    expectQuotes(imported, atForward('C'));
    expect(imported.notes.join()).toMatch(/Only calls/);
  });

  it("from Black's prices, where it has no volatilities", async () => {
    const quote = (expiry, strike, sign) => {
      const [forward, years] = [forwardOf(expiry), expiry.days / 365];
      const deviation = expiry.level * Math.sqrt(years);
      const d = Math.log(forward / strike) / deviation + deviation / 2;
      const price = sign * Math.exp(-0.05 * years) * (forward * cdf(sign * d) - strike * cdf(sign * (d - deviation)));
      return `${price - 0.01},${price + 0.01}`;
    };
    const rows = straddles((e, k) => `${e.iso},${quote(e, k, 1)},${k},${quote(e, k, -1)}`);
    expectQuotes(await read(['Expiry,Bid,Ask,Strike,Bid,Ask', rows], { date: '2024-03-01' }), [0.2, 0.24], 9);
  });

  it('whatever the size of those far from it', async () => {
    const rows = ['73,5,6.5', '73,100,0.2', '73,105,0.2', '365,5,4.5', '365,100,0.25', '365,105,0.25'];
    expectQuotes(await read(['DTE,Strike,IV', rows]), [0.2, 0.25]);
  });

  it('and lists what it cannot use', async () => {
    const { leftOut } = await read([CHAIN, '0;100;9;9', '730;150;30;30', '30;1O0;20;20', 'soon;100;20;20']);
    expect(leftOut.map(({ why }) => why)).toEqual([
      'no strike can be read in "30 1O0 20 20"',
      'no expiry can be read for it',
      'it is not in the future',
      expect.stringMatching(/no usable quote near the scenario's forward of 108.3.*nearest strike is 150/),
    ]);
  });
});

it.each([
  ['date', ['Expiry,Strike,IV', straddles((e, k) => `${e.iso},${k},${volatility(e, k, 'M')}`)], {}, '2024-03-01'],
  ['quotes', CHAIN, { quotes: 'zero' }, 'lognormal-vol'],
  ['quotes', CHAIN, { quotes: 'normal-vol' }, 'lognormal-vol'],
  ['tenorUnit', ['Expiry,Strike,IV', straddles((e, k) => `${e.days},${k},${volatility(e, k, 'M')}`)], {}, 'days'],
  [
    'column',
    [
      'Ticker,DTE,Strike,IV',
      straddles((e, k) => `ABC,${e.days},${k},0.5\nXYZ,${e.days},${k},${volatility(e, k, 'M')}`),
    ],
    {},
    'xyz',
  ],
])('a chain asks for its %s', async (field, lines, choices, answer) => {
  await expect(read(lines, choices)).rejects.toMatchObject({ field });
  expectQuotes(await read(lines, { ...choices, [field]: answer }), atForward('M'));
});

it('a grid of strikes and expiries is read as a chain', async () => {
  const rows = STRIKES.map((k) => `${k},${EXPIRIES.map((e) => percent(e, k, 'M'))}`);
  expectQuotes(await read(['Strike,73D,1Y', rows]), atForward('M'));
});

it.each([
  ['no expiry', ['Strike,IV', '100,0.2', '110,0.2'], 'expiry'],
  ['only a month', ['Expiry,Strike,IV', 'May 2024,100,0.2', 'May 2024,110,0.2'], 'May 2024'],
])('a chain with %s asks for the tenor', async (_, lines, label) => {
  const date = '2024-03-01';
  await expect(read(lines, { date })).rejects.toMatchObject({ field: 'tenors', options: [label] });
  expect((await read(lines, { date, tenors: { [label]: '73D' } })).quotes).toEqual({ times: [0.2], values: [0.2] });
});

it("a chain is refused under another underlying's scenario", async () => {
  await expect(read(CHAIN, { scenario: scenarioAt(4500) })).rejects.toThrow(/check the spot/);
});

it('a table with one strike an expiry is no chain', async () => {
  const { quotes } = await read(['Tenor,Strike,Vol', '6M,150,0.2', '1Y,150,0.22'], { column: 'Vol' });
  expect(quotes).toEqual({ times: [0.5, 1], values: [0.2, 0.22] });
});
