// Spreadsheets as people build them: merged, hidden, uncalculated, and saved by programs other than Excel.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkPrices, fitSmile, importCurve } from '../..';
import { decodeText } from '../../../engine/inputs';
import { marketWith } from '../../../testing/markets';
import { mergedWorkbook, workbookOf, workbookParts, zipped } from '../../../testing/workbook';
import { readTables } from '../read-tables';

const file = (name) => readFileSync(`src/testing/sheets/${name}`);
const read = (data, choices = {}) => importCurve(data, { quotes: 'zero', ...choices });
const valuesOf = async (data, choices?) => (await read(data, choices)).quotes.values;
const PUT = JSON.parse(file('merged-prices.json').toString());
const SHEET = 'xl/worksheets/sheet1.xml';
const edited = (rows, edit) => {
  const parts = workbookParts({ Sheet: rows });
  return zipped({ ...parts, [SHEET]: edit(parts[SHEET]) });
};
async function cellsOf(data) {
  const [{ rows }] = await readTables(data);
  return Array.from({ length: rows.length }, (_, i) => rows.cells(i));
}

describe('a label written once for several rows', () => {
  const PASTED = 'Currency\tTenor\tZero %\nUSD\t1Y\t3.1\n\t2Y\t3.2\n\t5Y\t3.3\nEUR\t1Y\t2.1\n\t3Y\t2.2\n\t10Y\t2.3';

  it.each([
    ['merged', file('merged-currency.xlsx')],
    ['pasted', PASTED],
  ])('holds for them all: %s', async (_, data) => {
    expect(await valuesOf(data, { column: 'USD' })).toEqual([0.031, 0.032, 0.033]);
    expect(await valuesOf(data, { column: 'EUR' })).toEqual([0.021, 0.022, 0.023]);
    await expect(read(data)).rejects.toMatchObject({ field: 'column', options: ['USD', 'EUR'] });
  });

  it('is noted where only the blanks show it', async () => {
    expect((await read(PASTED, { column: 'USD' })).notes).toContain(
      'A blank in column "Currency" was read as the label above it.',
    );
  });

  it('may be a tenor', async () =>
    expect(
      await valuesOf('Tenor,Currency,Zero %\n1Y,USD,4.1\n,EUR,2.1\n2Y,USD,4.2\n,EUR,2.2', { column: 'EUR' }),
    ).toEqual([0.021, 0.022]));

  it('may be a date', async () => {
    const history = 'Date,Tenor,Zero %\n2026-12-18,1Y,3\n,2Y,3.1\n2026-12-21,1Y,3.2\n,2Y,3.3';
    expect(await valuesOf(history)).toEqual([0.032, 0.033]);
  });

  it('may be the maturity of several prices', async () => {
    const check = await checkPrices(PUT, file('merged-prices.xlsx'), { tolerance: 0.01 });
    expect([check.verdict, check.rows.length]).toEqual(['pass', 6]);
  });
});

describe('a heading written once for several columns', () => {
  it.each([
    ['merged', file('merged-headings.xlsx')],
    ['pasted', 'Tenor\tUSD\t\tEUR\t\n\tBid\tAsk\tBid\tAsk\n1Y\t4.1\t4.2\t2.1\t2.2\n2Y\t4.3\t4.4\t2.3\t2.4'],
  ])('names each of them: %s', async (_, data) => {
    await expect(read(data)).rejects.toMatchObject({ options: ['USD Bid', 'USD Ask', 'EUR Bid', 'EUR Ask'] });
    await expect(read(data, { column: 'EUR' })).rejects.toMatchObject({ options: ['EUR Bid', 'EUR Ask'] });
    expect(await valuesOf(data, { column: 'EUR Ask' })).toEqual([0.022, 0.024]);
    expect(await valuesOf(data, { column: 'usd bid' })).toEqual([0.041, 0.043]);
  });
});

describe('a group over tenors', () => {
  const history = (groups, tenors) => `,${groups}\nDate,${tenors}\n2026-12-18,3,3,3,3\n2026-12-21,3.1,3.2,3.3,3.4`;

  it('may be their unit', async () =>
    expect((await read(history('Months,,Years,', '3,6,1,3'))).quotes.times).toEqual([0.25, 0.5, 1, 3]));

  it.each(['1Y,5Y,1Y,5Y', '1Y,5Y,2Y,7Y'])('may be their curve: %s', async (tenors) => {
    await expect(read(history('USD,,EUR,', tenors))).rejects.toMatchObject({ options: ['USD', 'EUR'] });
    expect(await valuesOf(history('USD,,EUR,', tenors), { column: 'EUR' })).toEqual([0.033, 0.034]);
  });

  it('may be a part of one curve', async () =>
    expect(await valuesOf(history('Short end,,Long end,', '3M,6M,2Y,5Y'))).toHaveLength(4));
});

it('repeats a merged number across its columns, but not a title, and adds no row or column', async () => {
  const rows = [['2026-12-21'], ['Rates'], ['1Y', 3], ['2Y', 4, 5]];
  expect(await cellsOf(mergedWorkbook(rows, ['A1:C1', 'A2:C2', 'B3:XFD3', 'C4:C1048576', 'Z9:Z12', 'junk']))).toEqual([
    ['2026-12-21'],
    ['Rates'],
    ['1Y', '3', '3'],
    ['2Y', '4', '5'],
  ]);
});

it('refuses formulas that were saved as 0.0', () =>
  expect(read(file('sxssf-all-formulas.xlsx'))).rejects.toThrow(/formulas with no saved values/));

it.each(['workbook2.xlsx', 'spaced-attribute.xlsx'])('reads %s', async (name) =>
  expect(await valuesOf(file(name))).toEqual([0.031, 0.034]),
);

it('reads spaced attributes wherever the file is cut into pieces, and leaves text alone', async () => {
  const rows = Array.from({ length: 20_000 }, () => ['a = "b"', { value: 0.031, format: 10 }]);
  const cells = await cellsOf(edited(rows, (xml) => xml.replaceAll('=', ' =\n')));
  expect(new Set(cells.map(String))).toEqual(new Set(['a = "b",3.1%']));
});

it('keeps a time of day where the format shows one', async () => {
  const noon = ['yyyy-mm-dd', 'yyyy-mm-dd hh:mm', 22].map((format) => ({ value: 46_377.5, format }));
  expect(await cellsOf(workbookOf({ Sheet: [noon] }))).toEqual([
    ['2026-12-21', '2026-12-21 12:00', '2026-12-21 12:00'],
  ]);
});

describe('what is hidden is noted', () => {
  const hide = (xml) =>
    xml.replace(
      '<sheetData>',
      '<cols><col min="2" max="2" hidden="true"/><col min="30" max="99" hidden="1"/></cols>$&',
    );
  const NOTE = 'The sheet "Sheet" hides column B. What is hidden was read like the rest.';

  it('in a curve', async () => {
    expect((await read(file('hidden-row.xlsx'))).notes.join()).toMatch(/hides row 3\./);
    expect((await read(file('workbook2.xlsx'))).notes.join()).not.toMatch(/hid/);
  });

  it('in prices', async () => {
    const rows = [
      ['Strike', 'Maturity', 'Price'],
      [100, 0.5, 6.18],
    ];
    expect((await checkPrices(PUT, edited(rows, hide), { tolerance: 1 })).notes).toContain(NOTE);
  });

  it('in a smile', async () => {
    const rows = [['Expiry', 'Strike', 'IV'], ...[230, 250, 270].map((strike) => ['6M', strike, 0.2])];
    expect((await fitSmile(edited(rows, hide), { scenario: marketWith() })).notes).toContain(NOTE);
  });
});

it('decodes all of Windows-1252', async () => {
  expect(decodeText(Uint8Array.of(0x80, 0x85, 0x8c, 0x92, 0x97, 0x99, 0x9f, 0xe9))).toBe('€…Œ’—™Ÿé');
  expect((await checkPrices(PUT, file('euro-1252.csv'), { tolerance: 0.5 })).verdict).toBe('pass');
});
