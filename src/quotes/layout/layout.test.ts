import { describe, expect, it } from 'vitest';
import { importCurve } from '..';

const read = (data, choices = {}) => importCurve(data, { quotes: 'zero', ...choices });
const history = (codes) =>
  `Date,${codes.replaceAll(' ', ',')}\n2024-03-15${codes
    .split(' ')
    .map((_, i) => `,3.${i + 1}`)
    .join('')}`;
const byRow = (codes) =>
  `Series,Value\n${codes
    .split(' ')
    .map((code, i) => `${code},3.${i + 1}`)
    .join('\n')}`;

describe('every row with data is read or listed', () => {
  it.each([
    ['first rows', 'Tenor,Rate\n1Q,4.3\n2Q,4.2\n3Q,4.2\n1Y,4.1\n2Y,4', ['line 2', 'line 3', 'line 4']],
    ['first rows, with no heading', '1Q,4.3\n2Q,4.2\n1Y,4.1\n2Y,4', ['line 1', 'line 2']],
    ['a first row with no tenor', 'Tenor,Rate\n,4.3\n1Y,4.1\n2Y,4', ['line 2']],
    ['a first value', 'Tenor,Rate\n1M,closed\n3M,4.3*\n1Y,4.1\n2Y,4', ['1M on line 2', '3M on line 3']],
    ['a first row with neither', 'Tenor,Rate\n1Q,4.3*\n1Y,4.1\n2Y,4', ['line 2']],
    ['a first date', 'Date,DGS1,DGS2\n2024-13-45,4.3,4.2\n2024-03-15,4.1,4', ['line 2']],
    ['a latest date', 'Date,1Y,2Y\n2024-03-15,4.1,4\n2024-03-18,4.3p,4.2p\n2024-03-19,.,', ['2024-03-18 on line 3']],
    ['a forward period', 'Tenor,Rate\n1Y,4.1\n1Y1Y,4.3\n2Y,4', ['line 3']],
    ['a decimal comma between commas', 'Tenor,Rate\n6M,4,3\n1Y,4.1\n2Y,4', ['"3" on line 2', '6M on line 2']],
    ['a row over the tenors', 'Old,4.3,4.2\nTenor,1Y,2Y\nNew,4.1,4', ['line 1']],
  ])('%s', async (_, text, places) => {
    const { quotes, leftOut } = await read(text);
    expect(quotes).toEqual({ times: [1, 2], values: [0.041, 0.04] });
    expect(leftOut.map(({ where }) => where)).toEqual(places);
  });

  it('or counted, past a thousand', async () => {
    const rows = Array.from({ length: 1200 }, () => 'bond,4\n1Y,4\n');
    const { leftOut } = await read(`Tenor,Rate\n${rows.join('')}`);
    expect([leftOut.length, leftOut.at(-1).where]).toEqual([1001, '1399 more']);
  });

  it('a second table is not read under the first one’s tenors', async () => {
    await expect(read('Date,1Y,2Y\n2024-03-14,3,4\nDate,5Y,10Y\n2024-03-15,5,6')).rejects.toThrow(
      /second table.*line 3/,
    );
  });
});

describe('the user may', () => {
  const text = 'Tenor,Rate\n1Q,4.3\n1Y,4.1\n12M,4.2\n2Y,4';

  it('give a label its tenor, and leave a quote out', async () => {
    const imported = await read(text, { tenors: { '1Q': '3M', '2Y': '2.5' }, omit: ['12m'] });
    expect(imported).toMatchObject({
      quotes: { times: [0.25, 1, 2.5], values: [0.043, 0.041, 0.04] },
      labels: ['1Q', '1Y', '2Y'],
      leftOut: [{ where: '1Y on line 4', label: '12M', omitted: { name: '12m', tenor: 1 } }],
    });
  });

  it('give a column its tenor', async () => {
    expect((await read(history('DFF DGS1'))).leftOut).toMatchObject([{ label: 'DFF' }]);
    expect((await read(history('DFF DGS1'), { tenors: { DFF: 'ON' } })).quotes.times).toEqual([1 / 365, 1]);
  });

  it('give tenors to labels that are all unknown', async () => {
    const { quotes } = await read('Name,Rate\nshort,4.3\nlong,4.1', { tenors: { short: '1M', long: '10Y' } });
    expect(quotes).toEqual({ times: [1 / 12, 10], values: [0.043, 0.041] });
  });

  it('answer for labels that stand under a heading of tenors', async () => {
    await expect(read('Term,Rate\nshort,4.3\nlong,4.1')).rejects.toMatchObject({
      field: 'tenors',
      options: ['short', 'long'],
    });
  });

  it('and is told of a slip', async () => {
    const { notes } = await read('1Y,4\n2Y,5', { tenors: { '1Q': '3M' }, omit: ['7Y'] });
    expect(notes.join()).toMatch(/no "7Y" to leave out.*No quote is labelled "1Q"/);
    await expect(read(text, { tenors: { '1Q': 'soon' } })).rejects.toThrow(/tenors: must give "1Q" a tenor/);
  });
});

describe.each([history, byRow])('the digits of a code', (layOut) => {
  it.each([
    ['ZC025YR ZC050YR ZC100YR ZC1000YR', [0.25, 0.5, 1, 10]],
    ['ZC001Y ZC025Y ZC050Y', [1, 25, 50]],
    ['SR_25Y SR_50Y', [25, 50]],
    ['DGS3MO DGS3 DGS30', [0.25, 3, 30]],
    ['SWAP1 SWAP2 SWAP5 SWAP12', [1, 2, 5, 12]],
    ['SVENY03 SVENY06 SVENY12', [3, 6, 12]],
  ])('are read in %s', async (codes, times) => expect((await read(layOut(codes))).quotes.times).toEqual(times));

  it.each([
    ['ZC025YR ZC050YR ZC075YR', { tenorUnit: 'hundredths' }, [0.25, 0.5, 0.75]],
    ['ZC100YR ZC200YR', { tenorUnit: 'hundredths' }, [1, 2]],
    ['ZC012Y ZC120Y', { tenorUnit: 'months' }, [1, 10]],
    ['EUR1 EUR3 EUR6 EUR12', { tenorUnit: 'months' }, [1 / 12, 0.25, 0.5, 1]],
    ['DEP3 DEP6', { tenorUnit: 'years' }, [3, 6]],
    ['AVG30 AVG90', { tenorUnit: 'days' }, [30 / 365, 90 / 365]],
    ['LIBOR1 LIBOR3', { tenorUnit: 'months' }, [1 / 12, 0.25]],
    ['DTB3 DGS1 DGS10', { tenors: { DTB3: '3M' } }, [0.25, 1, 10]],
    ['ZC05Y ZC1Y ZC2Y', { tenors: { ZC05Y: '0.5' } }, [0.5, 1, 2]],
  ])('are asked about in %s', async (codes, answer, times) => {
    await expect(read(layOut(codes))).rejects.toMatchObject({ field: Object.keys(answer)[0] });
    expect((await read(layOut(codes), answer)).quotes.times).toEqual(times);
  });
});

describe('quotes are not taken for tenors', () => {
  it.each([
    ['under unknown dates', 'Day,1Y,2Y,5Y\nD-1,0.79,0.95,1.24\nD-0,0.78,0.96,1.25\n'.repeat(30), '5Y'],
    ['under unknown tenors', 'Name,Bid,Ask\nshort,4.31,4.33\nmid,4.42,4.44\nlong,4.53,4.55', 'Ask'],
    ['under unknown headings', 'a,b,c\nshort,4.31,4.33\nmid,4.42,4.44\nlong,4.53,4.55', 'c'],
  ])('%s', async (_, text, column) => {
    await expect(read(text, { column })).rejects.toMatchObject({ options: expect.any(Array) });
  });
});

it('days may have a thousands separator', async () => {
  expect((await read('Days;Rate\n365;3\n1,095;4\n1.825;5')).quotes.times).toEqual([1, 3, 5]);
});
