// Chains that are easy to read wrongly. A curve and a smile must both read them rightly, or ask.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkPrices, fitSmile, importCurve } from '..';
import { CHAIN, EXPIRIES, bidAndAsk, impliedIn, marketWith, tableOf, trueVolatility } from '../../testing/markets';

const file = (name) => readFileSync(`src/testing/chains/${name}`);
const curveOf = (data, choices = {}) =>
  importCurve(data, { quotes: 'lognormal-vol', scenario: marketWith(), ...choices });
const smileOf = (data, choices = {}) => fitSmile(data, { scenario: marketWith(), ...choices });
const at = (spot) => ({ scenario: marketWith({ spot }) });

const USUAL = [
  [31 / 365, 0.22],
  [122 / 365, 0.24],
];

describe.each([
  ['spot-heading-holds-iv.csv', {}],
  ['premium-in-coin.csv', at(3000), [USUAL[1]], /in units of the underlying/],
  ['one-stale-quote.csv', {}],
  ['strikes-across-1000.csv', at(960)],
  ['strike-thousands-point.csv', at(3000)],
  ['strike-times-1000.csv', {}, USUAL, /divided by 1,000/],
  [
    'grid-years-across.csv',
    {},
    [
      [1 / 12, 0.2],
      [0.25, 0.22],
      [0.5, 0.235],
      [1, 0.25],
    ],
    /read as years/,
  ],
  ['period-column.csv', { tenorUnit: 'days' }],
  ['cboe-strike-in-name.dat', {}],
  ['date-in-title.csv', {}],
  ['sheet-an-expiry.xlsx', {}, USUAL, /the scenario's today/],
  ['chain-other-language.csv', { roles: { expiry: 'vencimento' } }],
])('%s', (name, choices, expected = USUAL, note = /./) => {
  it('gives its curve', async () => {
    const { quotes, notes } = await curveOf(file(name), choices);
    expect(quotes.times).toEqual(expected.map(([time]) => expect.closeTo(time, 8)));
    expect(quotes.values).toEqual(expected.map(([, value]) => expect.closeTo(value, 4)));
    expect(notes.join()).toMatch(note);
  });

  it('gives a smile with the same volatilities at the forward', async () => {
    const { scenario } = await smileOf(file(name), choices);
    const { model } = choices.scenario ?? marketWith();
    for (const [time, value] of expected)
      expect(impliedIn(scenario, model.spot * Math.exp(0.03 * time), time, model)).toBeCloseTo(value, 3);
  });
});

it.each([curveOf, smileOf])('a stale quote is listed, and what cannot be known is asked', async (read) => {
  const { leftOut } = await read(file('one-stale-quote.csv'));
  expect(leftOut).toEqual([
    { where: expect.stringMatching(/put at 252 on line 21/), why: expect.stringMatching(/stale.*43.3%.*24.0%/) },
  ]);
  await expect(read(file('period-column.csv'))).rejects.toMatchObject({ field: 'tenorUnit' });
  await expect(read(file('chain-other-language.csv'))).rejects.toMatchObject({
    field: 'roles',
    options: expect.arrayContaining(['Vencimento']),
  });
});

it('a curve names every dip in total variance, and a smile fits through them', async () => {
  await expect(curveOf(file('variance-dips.csv'))).rejects.toThrow(/from 90D to 94D .* from 300D to 312D/);
  const { quotes, notes } = await smileOf(file('variance-dips.csv'));
  expect(quotes).toHaveLength(25);
  // To hold total variance level, 24.3% would have to rise to 24.46%.
  expect(Math.max(...quotes.map(({ fitted, volatility }) => Math.abs(fitted - volatility)))).toBeLessThan(0.0025);
  expect(notes.join()).toMatch(/arbitrage.*2027-05-21.*2027-12-25/);
});

it('any of several stacked tables can be read, in business days', async () => {
  const read = (choices) => importCurve(file('stacked-tables.csv'), { quotes: 'zero', ...choices });
  await expect(read({})).rejects.toMatchObject({ field: 'column', options: expect.arrayContaining(['ETTJ PREF']) });
  await expect(read({ column: 'ETTJ PREF' })).rejects.toMatchObject({
    options: expect.arrayContaining(['business-days']),
  });
  const { quotes } = await read({ column: 'ETTJ PREF', tenorUnit: 'business-days' });
  expect(quotes).toEqual({ times: [1, 1.5, 2, 3, 4], values: [0.091, 0.093, 0.0955, 0.098, 0.0995] });
});

it('futures are called futures', async () => {
  await expect(importCurve(file('futures-strip.csv'), { quotes: 'forward' })).rejects.toThrow(
    /futures, which are not read/,
  );
});

describe('quotes that disagree say how', () => {
  const withVolatilities = (call, put) =>
    tableOf('Expiry,Bid,Ask,IV,Strike,Bid,Ask,IV', ({ date, maturity }, strike) => {
      const [calls, puts] = [
        ['call', call],
        ['put', put],
      ].map(([right, times]) => [bidAndAsk(right, strike, maturity), times * trueVolatility(strike, maturity)]);
      return [date, calls, strike, puts].join();
    });

  it('volatilities against prices, and calls against puts', async () => {
    const notesOf = async (...times) => (await curveOf(withVolatilities(...times))).notes.join();
    expect(await notesOf(1, 1)).not.toMatch(/Near the money/);
    expect(await notesOf(1.5, 1.5)).toMatch(/volatility is 3\d\.\d%, but its prices give 2\d\.\d%.*3 expiries/);
    expect(await notesOf(1.1, 0.9)).toMatch(/2\d\.\d% for calls, but (19|20)\.\d% for puts/);
  });

  it('calls in the place of puts', async () => {
    const swapped = CHAIN.replace('Expiry,Bid,Ask,Strike,Bid,Ask', 'Expiry,Put bid,Put ask,Strike,Call bid,Call ask');
    await expect(smileOf(swapped)).rejects.toThrow(/which columns are calls and puts/);
  });

  it('prices by the contract of 100', async () => {
    const { quotes, notes } = await curveOf(CHAIN.replace(/(\d+)\.(\d\d)(\d)/g, '$1$2.$3'));
    expect(quotes.values).toEqual((await curveOf(CHAIN)).quotes.values.map((value) => expect.closeTo(value, 7)));
    expect(notes.join()).toMatch(/100 times/);
  });

  it('strikes against the spot', async () => {
    await expect(smileOf(CHAIN, at(60))).rejects.toMatchObject({
      field: 'scenario',
      suggested: { spot: expect.closeTo(250, 0), isGuess: false },
    });
    expect((await smileOf(CHAIN, at(255))).notes.join()).toMatch(/spot near 249\.\d+, where the scenario has 255/);
    await expect(smileOf(file('spot-heading-holds-iv.csv'), at(60))).rejects.toThrow(/strikes run from 230 to 270/);
  });
});

describe('roles say which column is which', () => {
  const inWords = tableOf('Vade;Tür;Kullanım;Alış;Satış', ({ date, maturity }, strike) =>
    [
      ['call', 'Alım'],
      ['put', 'Satım'],
    ].map(([right, word]) =>
      [date, word, strike, ...bidAndAsk(right, strike, maturity)].join(';').replaceAll('.', ','),
    ),
  );
  const roles = { maturity: 'Vade', type: 'Tür', strike: 'Kullanım', bid: 'Alış', ask: 'Satış' };

  it.each([
    ['in any language', inWords, roles],
    [
      'by number, with no headings',
      CHAIN.replace(/.*\n/, ''),
      { maturity: '1', 'call-bid': '2', 'call-ask': '3', strike: '4', 'put-bid': '5', 'put-ask': '6' },
    ],
    [
      'where a heading comes twice',
      CHAIN.replaceAll('Bid', 'G').replaceAll('Ask', 'B'),
      { 'call-bid': 'G', 'call-ask': 'B', 'put-bid': 'G', 'put-ask': 'B' },
    ],
    [
      'over a heading that misleads',
      CHAIN.replace(/^(?=.)/gm, '7,')
        .replace('7', 'Strike')
        .replace(',Strike,', ',Level,'),
      { strike: 'Level' },
    ],
  ])('%s', async (_, text, given) => {
    expect((await curveOf(text, { roles: given })).quotes).toEqual((await curveOf(CHAIN)).quotes);
    expect((await smileOf(text, { roles: given })).scenario).toEqual((await smileOf(CHAIN)).scenario);
  });

  it('and are asked for, or refused by name', async () => {
    await expect(smileOf(inWords)).rejects.toMatchObject({ field: 'roles', options: Object.values(roles) });
    await expect(smileOf(inWords, { roles: { ...roles, bid: 'Bid' } })).rejects.toThrow(/no column "Bid"/);
    await expect(smileOf(inWords, { roles: { colour: 'Tür' } })).rejects.toThrow(/no role "colour"/);
  });

  it('in a plain table too', async () => {
    const { quotes } = await importCurve('Faiz;Eski;Vade\n3,1;9;0,5\n3,4;9;2', {
      quotes: 'zero',
      roles: { maturity: 'Vade', price: 'Faiz' },
    });
    expect(quotes).toEqual({ times: [0.5, 2], values: [0.031, 0.034] });
  });

  it('and in a table of prices to check', async () => {
    const given = { roles: { maturity: 'Vade', strike: 'Kullanım', price: 'Fiyat' }, tolerance: 1 };
    const { rows } = await checkPrices(marketWith(), `Price,Fiyat,Vade,Kullanım\n1,9.5,${EXPIRIES[0].date},240`, given);
    expect(rows).toMatchObject([{ strike: 240, maturity: 31 / 365, theirs: 9.5 }]);
  });
});
