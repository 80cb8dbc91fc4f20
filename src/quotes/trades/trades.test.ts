// Tables whose rows are different trades. Expected prices are closed forms.
import { describe, expect, it } from 'vitest';
import { checkPrices, checkToCsv } from '..';
import { blackScholes, kunitomoIkeda, reinerRubinstein } from '../../testing/lognormal-formulas';
import { cdf } from '../../testing/tables';
import { mergedWorkbook } from '../../testing/workbook';

// With no yield, an American call is worth the European one.
const model = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0, volatility: 0.25 };
const UP_AND_OUT = { kind: 'barrier', right: 'call', knock: 'out', upper: 130 };
const SCENARIO = { version: 1, today: '2026-12-21', model, option: UP_AND_OUT, strikes: [100], maturities: [1] };
const plain = (right, years = 1) => blackScholes(model, right, 100, years);
const out = (terms) => reinerRubinstein(model, terms, 100, 1);
const DIGITAL = Math.exp(-0.05) * cdf(0.05 / 0.25 - 0.125);
const ONE_TOUCH = out({ right: 'call', upper: 120, rebate: 1 }) - out({ right: 'call', upper: 120 });

const check = (data, options = {}, scenario = {}) =>
  checkPrices({ ...SCENARIO, ...scenario }, data, { tolerance: 1e-5, ...options });
/** Each row is at a strike of 100 and one year. */
const table = (headings, ...rows) =>
  [`${headings},Strike,Maturity,Price`, ...rows.map(([terms, price]) => `${terms},100,1,${price}`)].join('\n');
async function expectPass(data, options?, scenario?) {
  const result = await check(data, options, scenario);
  expect([result.unchecked, result.rows.filter(({ passes }) => !passes)]).toEqual([[], []]);
  return result;
}

describe('a row’s own terms', () => {
  it.each([
    ['UOC,,120,', out({ right: 'call', upper: 120 }), 'up-and-out call at 120'],
    ['CUO,C,120,2', out({ right: 'call', upper: 120, rebate: 2 }), 'up-and-out call at 120, rebate 2'],
    ['Down-and-out,P,80,', out({ right: 'put', lower: 80 }), 'down-and-out put at 80'],
    ['Down & Out Put,,80,0', out({ right: 'put', lower: 80 }), 'down-and-out put at 80'],
    ['DownIn,Call,80,', plain('call') - out({ right: 'call', lower: 80 }), 'down-and-in call at 80'],
    ['U&I,put,120,', plain('put') - out({ right: 'put', upper: 120 }), 'up-and-in put at 120'],
    ['KO,P,80,', out({ right: 'put', lower: 80 }), 'down-and-out put at 80'],
    ['Up-and-out,C,90,3', 3, 'up-and-out call at 90, rebate 3'],
    ['American,C,,', plain('call'), 'American call'],
    ['European Put,,-,', plain('put'), 'European put'],
    ['Vanilla,P,0,0', plain('put'), 'European put'],
    ['Call,,,', plain('call'), 'European call'],
    ['Cash-or-nothing,C,,', DIGITAL, 'European digital call'],
    ['Asset or nothing,C,,', plain('call') + 100 * DIGITAL, 'European asset-or-nothing call'],
    ['One-touch at hit,,120,', ONE_TOUCH, 'one-touch at 120, paid at hit'],
    [',,,', out(UP_AND_OUT), 'up-and-out call at 130'],
  ])('%s', async (terms, price, contract) => {
    const { rows } = await expectPass(
      table('Product,C/P,Barrier,Rebate', [terms, price], ['DOC,,90,', out({ right: 'call', lower: 90 })]),
    );
    expect(rows.find(({ line }) => line === 2).contract).toBe(contract);
  });

  it.each([
    ['Asian,C,,', /"Asian" under "Product" is not understood/],
    ['Parisian up-and-out,C,120,', /not understood/],
    ['UOC,P,120,', /disagree on whether it is a call or a put/],
    ['↓,C,,', /not understood/],
    ['UOC,1,120,', /"1" under "C\/P"/],
    ['UOC,,,', /level is missing/],
    ['UOC,,120%,', /barrier "120%" is in %/],
    ['Barrier,C,120,', /knocks in or out/],
    ['Vanilla,C,120,', /knocks in or out/],
    ['DKO,C,120,', /level is missing/],
    ['Up-and-out,,120,', /call or a put/],
    ['European,C,,2', /rebate, but no barrier/],
    ['UOC,,120,-1', /cannot be priced .*rebate/],
    ['Bermudan,P,,', /exercise dates/],
    ['American digital,P,,', /digital with early exercise/],
    ['One-touch,,120,', /at hit or at expiry/],
  ])('are never priced as something else: %s', async (terms, why) => {
    const result = await check(
      table('Trade ID,Product,C/P,Barrier,Rebate', [`T-1,${terms}`, 1], ['T-2,European,P,,', plain('put')]),
    );
    expect(result).toMatchObject({
      verdict: 'incomplete',
      rows: [{ id: 'T-2' }],
      unchecked: [{ line: 2, id: 'T-1', why: expect.stringMatching(why) }],
    });
  });

  it.each([
    ['a right alone keeps the scenario’s product', 'Type', 'P', out({ right: 'put', upper: 130 })],
    ['a level alone too', 'Barrier', '120', out({ right: 'call', upper: 120 })],
    ['a product with no level takes the scenario’s', 'Type', 'UIC', plain('call') - out(UP_AND_OUT)],
    [
      'two levels',
      'Type,Lower barrier,Upper barrier',
      'DKO put,80,120',
      kunitomoIkeda(model, { right: 'put', lower: 80, upper: 120 }, 100, 1),
    ],
    ['a heading says in or out', 'Right,KO level,KI level', 'P,,80', plain('put') - out({ right: 'put', lower: 80 })],
    [
      'a barrier at expiry alone',
      'Type,Barrier,Monitoring',
      'UOC,120,At expiry',
      blackScholes(model, 'call', 100, 1, 0, 120),
    ],
    ['a payout', 'Type,Payout', 'Digital call,10', 10 * DIGITAL],
    ['terms under an unknown heading', 'Çeşit', 'European put', plain('put')],
    ['free text that says nothing of it', 'Description', 'A trade in ACME', out(UP_AND_OUT)],
  ])('%s', (_, headings, terms, price) => expectPass(table(headings, [terms, price])));

  it.each([
    ['Description', 'ACME Dec 27 put'],
    ['Instrument', 'ACME lookback'],
    ['Type', 'DOC'],
    ['Barrier', '80'],
  ])('lists the row whose %s is %s', async (heading, cell) =>
    expect((await check(table(heading, [cell, 1]))).verdict).toBe('incomplete'),
  );

  it('may be in the heading of the prices, or set aside', async () => {
    const both = `Strike,Maturity,Call price,Put price\n100,1,${plain('call')},${plain('put')}`;
    await expectPass(both, { column: 'Put price' }, { option: { kind: 'european', right: 'call' } });
    await expectPass(table('Type', ['Mid', out(UP_AND_OUT)]), { roles: { type: '' } });
  });

  it('are priced by auto, and say so, where the scenario’s method cannot', async () => {
    const { notes } = await expectPass(table('Type', ['American call', plain('call')]), {}, { method: 'monte-carlo' });
    expect(notes.join()).toMatch(/monte-carlo does not cover/);
  });

  it('reach the CSV after the released columns, as text', async () => {
    const [heading, row] = checkToCsv(await check(table('ID,Type', ['=1+1,European put', plain('put')]))).split('\n');
    expect(heading).toMatch(/,result,within,text,why,id,contract$/);
    expect(row).toMatch(/,pass,\w*,,,"'=1\+1","European put"$/);
  });
});

describe('what a row is priced as', () => {
  const AMERICAN = { kind: 'american', right: 'put' };
  const WATCHED = { ...UP_AND_OUT, rebate: 2, monitoring: { every: 0.25 } };
  const pricedAs = async (option, headings, ...rows) => {
    const result = await check(table(headings, ...rows.map((terms) => [terms, 1])), {}, { option });
    return [...result.rows, ...result.unchecked]
      .sort((a, b) => a.line - b.line)
      .map(({ contract, why }) => (why ? 'unchecked' : contract));
  };

  it.each([
    [
      WATCHED,
      'Type,Barrier',
      ['UOP,120', 'DOC,80'],
      ['up-and-out put at 120, rebate 2, watched 4 times a year', 'down-and-out call at 80, watched 4 times a year'],
    ],
    [AMERICAN, 'Type', ['Call', 'Digital put'], ['American call', 'European digital put']],
    [AMERICAN, 'Type', ['Call', 'American put'], ['European call', 'American put']],
    [UP_AND_OUT, 'Style,Barrier', ['European,120'], ['up-and-out call at 120']],
    [UP_AND_OUT, 'Style', ['European', 'American'], ['European call', 'American call']],
    [UP_AND_OUT, 'Product', ['European call'], ['European call']],
    [UP_AND_OUT, 'Product', ['Barrier option'], ['up-and-out call at 130']],
    [
      UP_AND_OUT,
      'Type,BarrierLvl,Rebate Amt,Monitoring Freq',
      ['UOC,120,3,Weekly'],
      ['up-and-out call at 120, rebate 3, watched 52 times a year'],
    ],
    [
      UP_AND_OUT,
      'Barrier Start,Rebate Timing',
      ['2027-03-01,', ',At expiry', ',At hit'],
      ['unchecked', 'unchecked', 'up-and-out call at 130'],
    ],
    [UP_AND_OUT, 'Type,Barrier 1,Barrier 2', ['DKO call,120,80'], ['double knock-out call at 80 and 120']],
    [
      UP_AND_OUT,
      'Type,Lower,Upper,Monitoring',
      ['DOC,80,999999,0', 'DOC,80,inf,'],
      Array(2).fill('down-and-out call at 80'),
    ],
    [AMERICAN, 'is_call,is_american', ['True,False', '0,1'], ['European call', 'American put']],
    [AMERICAN, 'option_type', ['1', '-1', 'ql.Option.Call'], ['American call', 'American put', 'American call']],
    [UP_AND_OUT, 'Knock-in level', ['120'], ['up-and-in call at 120']],
    [UP_AND_OUT, 'KnockInBarrier', ['120'], ['up-and-in call at 120']],
    [UP_AND_OUT, 'Barrier (in USD)', ['120'], ['up-and-out call at 120']],
    [AMERICAN, 'Flag', ['C'], ['American call']],
    [AMERICAN, 'Option Class', ['Asian'], ['unchecked']],
    [AMERICAN, 'Region,Desk,Trade Type', ['Europe,Vanilla,New'], [undefined]],
    [AMERICAN, 'Symbol,Name', ['C,European Index', 'KO,KO 100 put'], ['American put', 'American put']],
    [AMERICAN, 'Description', ['ACME 12/17/27 C100', 'X-17DEC27-100-C', '100 put KO 120'], Array(3).fill('unchecked')],
    [
      UP_AND_OUT,
      'Description',
      ['Up-and-out call barrier 120', 'ACME call barrier 130'],
      ['unchecked', 'up-and-out call at 130'],
    ],
  ])('%#: %j under %s', async (option, headings, rows, contracts) =>
    expect(await pricedAs(option, headings, ...rows)).toEqual(contracts),
  );

  it.each([
    ['American Put Price', 'American put'],
    ['Digital call price in EUR', 'European digital call'],
    ['Price in EUR', undefined],
  ])('under the heading %s', async (heading, contract) =>
    expect((await check(`Strike,Maturity,${heading}\n100,1,1`)).rows[0].contract).toBe(contract),
  );

  it('is asked about in Haug’s layout, whose K is the rebate, and then has his price', async () => {
    const data = 'TypeFlag,S,X,H,K,T,r,b,v,Value\ncdo,100,90,95,3,0.5,0.08,0.04,0.25,9.0246';
    await expect(check(data)).rejects.toThrow(/2 columns of strikes/);
    await expectPass(data, { roles: { rebate: 'K' }, inputsByRow: true, tolerance: 5e-5 });
  });

  it('is refused where levels are shares of the spot', () =>
    expect(check(table('Barrier (% spot)', ['110', 1]), {}, { model: { ...model, spot: 1.1 } })).rejects.toThrow(
      /in percent/,
    ));
});

describe('a maturity', () => {
  const PUT = { option: { kind: 'european', right: 'put' } };
  const DAYS = 179 / 365;

  it.each([
    ['Tenor,Expiry', '6M,2027-06-18', DAYS],
    ['Expiry,Tenor', '2027-06-18,6M', DAYS],
    ['Time,Expiration', '14:30,2027-06-18', DAYS],
    ['Time,Maturity', '2026-12-21 14:30,0.5', 0.5],
    ['Expiration Type,Expiration Date', 'Monthly,2027-06-18', DAYS],
    ['Tenor,T', '6M,0.4904', 0.4904],
    ['Expiry (trading days)', '126', 0.5],
    ['BusinessDaysToExpiry', '63', 0.25],
    ['Expiry', '63 trading days', 0.25],
    ['Expiry (mths)', '6', 0.5],
    ['T_days', '73', 0.2],
    ['BusDays', '63', 0.25],
    ['Tenor,Tenor Unit', '6,M', 0.5],
    ['Tenor,Exercise Date', '6M,2027-06-18', DAYS],
    ['Expiry (hours)', '6', 6 / 8760],
    ['Maturity (act/365)', '0.5', 0.5],
    ['Expiry', '2026-12-21T16:00', 16 / 8760],
    ['Expiry', '2027-06-18 16:00:00', DAYS],
  ])('under %s: %s', async (headings, cells, years) => {
    const { rows } = await expectPass(`${headings},Strike,Price\n${cells},100,${plain('put', years)}`, {}, PUT);
    expect(rows[0].maturity).toBeCloseTo(years, 12);
  });

  it('has its time of day in any form, once today has one', () =>
    expectPass(
      `Expiry,K,PV\n12/21/2026 4:00 PM,100,${plain('put', 6 / 8760)}`,
      {},
      { ...PUT, today: '2026-12-21T10:00' },
    ));

  it.each(['Expiry (sols)', 'Expiry in quarters', 'Quarters', 'Expiry (trading hours)'])(
    'is asked about under %s',
    async (heading) => {
      const data = `${heading},Strike,Price\n6,100,${plain('put', 0.5)}`;
      await expect(check(data, {}, PUT)).rejects.toMatchObject({ field: 'tenorUnit' });
      await expectPass(data, { tenorUnit: 'months' }, PUT);
    },
  );

  it('may stand in headings of two rows', async () => {
    const rows = [
      ['Strike', 'Maturity', 'Desk', '', 'Vendor'],
      ['', '', 'Price', 'Delta', 'Price', 'Delta'],
      [100, 1, 1, 0, plain('put'), 0],
    ];
    const merged = mergedWorkbook(rows, ['A1:A2', 'B1:B2', 'C1:D1', 'E1:F1']);
    for (const data of [merged, rows.map((row) => row.join('\t')).join('\n')]) {
      await expect(check(data, {}, PUT)).rejects.toMatchObject({ options: ['Desk Price', 'Vendor Price'] });
      await expectPass(data, { column: 'Vendor Price' }, PUT);
    }
  });
});
