import { describe, expect, it } from 'vitest';
import { checkPrices, checkToCsv } from '..';
import { cdf, seeds } from '../../testing/tables';
import { workbookOf } from '../../testing/workbook';

const SCENARIO = {
  version: 1,
  today: '2026-12-21',
  model: { kind: 'equity', dynamics: 'lognormal', spot: 1000, rate: 0, yield: 0, volatility: 0.2 },
  option: { kind: 'european', right: 'call' },
  strikes: [1000],
  maturities: [1],
};
function black(strike, years) {
  const deviation = 0.2 * Math.sqrt(years);
  const d1 = Math.log(1000 / strike) / deviation + deviation / 2;
  return 1000 * cdf(d1) - strike * cdf(d1 - deviation);
}
const STRIKES = [900, 1000, 1250];
const TIMES = [0.2, 1];
/** Wrong by 0.5 at the strike 1000 and 1 year. */
const theirs = (strike, years) => (black(strike, years) + (strike === 1000 && years === 1 ? 0.5 : 0)).toFixed(6);
const listed = (times = TIMES, strikes = STRIKES) =>
  TIMES.flatMap((years, i) => STRIKES.map((strike, k) => [strikes[k], times[i], theirs(strike, years)]));
const HEADING = ['strike', 'maturity', 'price'];
const text = (rows, separator = ',') => rows.map((row) => row.join(separator)).join('\n');
const PLAIN = text([HEADING, ...listed()]);
const byStrike = (corner, times = TIMES) => [
  [corner, ...times],
  ...STRIKES.map((strike) => [strike, ...TIMES.map((years) => theirs(strike, years))]),
];
const turned = (rows) => rows[0].map((_, i) => rows.map((row) => row[i]));
const check = (data, options = {}, scenario = SCENARIO) => checkPrices(scenario, data, { tolerance: 1e-5, ...options });

describe('checking a table of prices', () => {
  it.each(
    Object.entries({
      plain: PLAIN,
      'UTF-16 with tabs': Buffer.from(`\ufeff${PLAIN.replaceAll(',', '\t').replaceAll('\n', '\r\n')}`, 'utf16le'),
      German: text(
        [
          ['Basispreis', 'Fälligkeit', 'Preis'],
          ...listed(['04.03.27', '21.12.27'], ['900', '1.000', '1.250']).map(([k, t, p]) => [
            k,
            t,
            `${p.replace('.', ',')} €`,
          ]),
        ],
        ';',
      ),
      'grouped thousands': text([HEADING, ...listed(TIMES, ['900', '"1,000"', '"1,250"'])]),
      spaces: PLAIN.replaceAll(',', '   '),
      'titles and a footer': `Desk prices\nAs of,2026-12-21\n\n${PLAIN}\n\nSource: the desk`,
      'other columns': text([
        ['Id', 'NPV', 'Spot price', 'Expiry (days)', 'StrikePrice'],
        ...listed([73, 365]).map(([k, t, p]) => ['a', p, 1000, t, k]),
      ]),
      'a row of units': text([HEADING, ['-', '[days]', 'USD'], ...listed([73, 365])]),
      tenors: text([HEADING, ...listed(['73D', '12M'])]),
      'ISO dates': text([HEADING, ...listed(['2027-03-04', '20271221'])]),
      'US dates': text([HEADING, ...listed(['03/04/2027', '12/21/2027'])]),
      'British dates': text([HEADING, ...listed(['04/03/2027', '21/12/2027'])]),
      'named months and serial dates': text([HEADING, ...listed(['4-Mar-27', 46742])]),
      'no headings': text(listed()),
      'a matrix': text(byStrike('K \\ T')),
      'a matrix on its side': text(turned(byStrike('', ['2027-03-04', '1Y']))),
      'a matrix with no label': text(turned(byStrike(''))),
      'a matrix with no corner': text(byStrike(''), '  '),
      'a workbook': workbookOf({
        Notes: [['Read me']],
        Prices: [HEADING, ...listed([{ value: 46450, format: 14 }, 1]).map(([k, t, p]) => [k, t, Number(p)])],
      }),
    }),
  )('fails on the one wrong price alone: %s', async (_, data) => {
    const { verdict, rows, unchecked } = await check(data);
    expect({ verdict, unchecked }).toEqual({ verdict: 'fail', unchecked: [] });
    expect(rows.map(({ passes }) => passes)).toEqual([false, true, true, true, true, true]);
    expect(rows[0]).toMatchObject({ strike: 1000, maturity: 1, gap: expect.closeTo(0.5, 5) });
    expect(rows.map(({ within }) => within)).toEqual([undefined, ...Array(5).fill('rounding')]);
    expect((await check(data, { tolerance: 0.51 })).verdict).toBe('pass');
  });

  it.each([
    ['1000,1,n/a', /price "n\/a" is not a number/],
    ['1000,1,', /price is missing/],
    ['1000,1,79,66', /4 cells for 3 columns/],
    ['100%,1,79.66', /strike "100%" is in %/],
    ['1000,2027-02-30,5', /not a time or a real date/],
    ['1000,Jun 2027,5', /a month, but no day/],
    ['1000,2026-12-20,5', /before today/],
    ['1000,101,5', /0 to 100 years/],
    ['-5,1,1005', /cannot be priced .*above zero/],
    ['oops', /strike "oops"/],
  ])('lists the row %s, and does not pass', async (row, why) => {
    const { verdict, rows, unchecked } = await check(PLAIN.replace('\n', `\n${row}\n`), { tolerance: 1 });
    expect([verdict, rows.length]).toEqual(['incomplete', 6]);
    expect(unchecked).toMatchObject([{ line: 2, why: expect.stringMatching(why) }]);
  });

  it('marks a gap within our own error or their digits, and does not excuse it', async () => {
    const table = `strike,maturity,price\n1000,1,${black(1000, 1).toFixed(1)}\n900,1,${black(900, 1)}`;
    const { verdict, rows } = await check(table, { tolerance: 1e-9 }, { ...SCENARIO, method: 'fd' });
    expect(verdict).toBe('fail');
    expect(rows).toMatchObject([
      { rounding: 0.05, within: 'rounding' },
      { passes: false, within: 'error' },
    ]);
  });

  it.each([
    ['strike,maturity,price\n1000,04/03/2027,35.67', 'dateOrder', 'day-first'],
    ['strike;maturity;price\n1000;1;79,656', 'decimalMark', ','],
    ['strike,maturity,old price,new price\n1000,1,3,79.656', 'column', 'New price'],
    [',1,2\n50,950,950', 'firstColumn', 'strike'],
    [workbookOf({ A: [HEADING, [1000, 1, 3]], B: [HEADING, [1000, 1, 79.656]] }), 'sheet', 'B'],
  ])('asks where the table is in doubt: %#', async (data, field, answer) => {
    await expect(check(data)).rejects.toMatchObject({ field });
    expect((await check(data, { [field]: answer, tolerance: 0.01 })).verdict).toBe('pass');
  });

  it('refuses what is no check at all', async () => {
    await expect(check('')).rejects.toThrow(/holds no prices/);
    await expect(check('strike,maturity,price')).rejects.toThrow(/no prices under them/);
    await expect(check(PLAIN, { tolerance: -1 })).rejects.toThrow(/^tolerance/);
    await expect(check('K,T,PV\n1,2027-06-18,1', {}, { ...SCENARIO, today: undefined })).rejects.toThrow(
      /^today: is needed/,
    );
  });

  it('goes past the limits of one scenario, with progress', async () => {
    const cells = seeds(450).flatMap((i) => [
      [800 + i, 1],
      [1000, (i + 1) / 100],
    ]);
    const shares = [];
    const table = text([HEADING, ...cells.map((cell) => [...cell, black(...cell)])]);
    const { verdict, rows } = await check(table, { tolerance: 1e-9, onProgress: (share) => shares.push(share) });
    expect([verdict, rows.length, shares.at(-1)]).toEqual(['pass', 900, 1]);
  });

  it('needs no strikes for a touch', async () => {
    const touch = { ...SCENARIO, option: { kind: 'touch', upper: 900, pays: 'at-hit' } };
    expect((await check('expiry,price\n6M,1', {}, touch)).verdict).toBe('pass');
  });

  it("keeps the user's text as text in CSV", async () => {
    const lines = checkToCsv(await check(`${PLAIN}\n"=SUM(A1,""x"")",1,2`))
      .trimEnd()
      .split('\n');
    expect(lines[1]).toMatch(/^6,1000,1,,80.155675,79.65567\d+,.*,fail,,,$/);
    expect(lines.at(-1)).toMatch(/^8,{9}unchecked,,"'=SUM\(A1,""x""\) \| 1 \| 2","the strike /);
  });
});
