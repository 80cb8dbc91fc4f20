import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { ImportQuestion, importCurve } from '.';

const read = (data, choices = {}) => importCurve(data, { quotes: 'zero', ...choices });
const lines = (...rows) => rows.join('\n');
const QUOTES = { times: [0.5, 2, 10], values: [0.0312, 0.0345, 0.0401] };

const LAYOUTS = {
  'a tenor a row': 'Tenor,Rate\n6M,3.12\n2Y,3.45\n10Y,4.01',
  'no heading': '0.5,3.12\n2,3.45\n10,4.01',
  'months as numbers': 'Maturity (months),Zero\n6,3.12\n24,3.45\n120,4.01',
  'the rate first': 'rate,maturity\n3.12,0.5\n3.45,2\n4.01,10',
  "a data frame's row numbers": ',T,r\n0,0.5,0.0312\n1,2,0.0345\n2,10,0.0401',
  'unsorted, with gaps': 'tenor;rate\n10 yr;4,01 %\n\n1Y;n/a\n6 MO;3,12 %\n2 Years;3,45 %\n',
  'basis points': '6M\t312bp\n2Y\t345bp\n10Y\t401bp',
  'a unit in the heading': 'Tenor|Spread (bps)\n6M|312\n2Y|345\n10Y|401',
  spaces: 'Tenor Zero rate\n6 Mo 3,12\n2 Yr 3,45\n10 Yr 4,01',
  'one row of labels': '6M\t2Y\t10Y\n3.12\t3.45\t4.01',
  'one row of numbers': 'Tenor,0.5,2,10\nRate,3.12,3.45,4.01',
  'a date above each column': 'Date,3/14/24,3/15/24\n6 Mo,3.0,3.12\n2 Yr,3.1,3.45\n10 Yr,3.2,4.01',
  'a row a date, newest first': 'Date,"6 Mo","2 Yr","10 Yr"\n03/15/2024,3.12,3.45,4.01\n03/14/2024,3,3,3',
  'a row a date, day first': 'Date,6M,2Y,10Y\n29/02/2024,3,3,3\n01/03/2024,3.12,3.45,4.01',
  'month names': 'Date,6M,2Y,10Y\n"Dec 29, 2023",3,3,3\n02-JAN-24,3.12,3.45,4.01',
  "a spreadsheet's day counts": 'Date,6M,2Y,10Y\n45365,3,3,3\n45366,3.12,3.45,4.01',
  'years above the columns': 'Spot curve\nyears:,0.5,2,10\n14 Mar 24,3,3,3\n15 Mar 24,3.12,3.45,4.01',
  'series codes, and a holiday': 'DATE,XFF,XGS10,XGS6MO,XGS2\n2024-03-14,5,4.01,3.12,3.45\n2024-03-15,5,.,.,.',
  'metadata and flags': lines(
    '"";Q.R005X.A;Q.R005X.A_FLAGS;Q.R02XX.A;Q.R02XX.A_FLAGS;Q.R10XX.A;Q.R10XX.A_FLAGS',
    'Dezimalstellen;2;;2;;2;',
    'Einheit;Prozent;;Prozent;;Prozent;',
    'Format der Zeitangabe;P1D;;P1D;;P1D;',
    'last update;2024-03-18 12:00:00;;2024-03-18 12:00:00;;2024-03-18 12:00:00;',
    '2024-03-14;.;Kein Wert;.;Kein Wert;.;Kein Wert',
    '2024-03-15;3,12;;3,45;;4,01;',
  ),
  'long, with the tenor in a key': lines(
    'KEY,TIME_PERIOD,OBS_VALUE,TIME_FORMAT,DECIMALS,UNIT',
    ...['6M,2024-03-14,3', '6M,2024-03-15,3.12', '2Y,2024-03-15,3.45', '10Y,2024-03-15,4.01', '10Y,2024-03-14,3'].map(
      (row) => `Z.SR_${row},P1D,6,PCPA`,
    ),
  ),
  'long, with numbers':
    'date,maturity,value\n2024-03-14,2,3\n2024-03-15,0.5,3.12\n2024-03-15,2,3.45\n2024-03-15,10,4.01',
  'keys between spaces': '20240315 Z/EUR/3M/10Y 0.0401\n20240315 Z/EUR/3M/6M 0.0312\n20240315 Z/EUR/3M/2Y 0.0345',
  'labels beside their dates': '#Tenor,Date,EUR\n6M,2024-09-16,3.12\n2Y,2026-03-16,3.45\n10Y,2034-03-15,4.01',
  'a title and a footnote': 'Zero curve, 15 March 2024\n\nTenor,Rate\n6M,3.12\n2Y,3.45\n10Y,4.01\nSource: the desk',
};

describe('layouts', () => {
  it.each(Object.entries(LAYOUTS))('%s', async (_, text) => {
    expect((await read(text)).quotes).toEqual(QUOTES);
  });

  it('counts maturity dates from the valuation date', async () => {
    const times = [1 / 365, 366 / 365];
    const byRow =
      'Valuation Date,Name,Date,Value,Label\n,,,,\n2024-01-22,A,2024-01-23,0.011,0D\n2024-01-22,A,2025-01-22,0.012,1Y';
    const bare = 'Maturity,Zero\n2024-01-23,1.1\n2025-01-22,1.2';
    expect((await read(byRow)).quotes.times).toEqual(times);
    expect((await read(bare, { date: '22 Jan 2024' })).quotes.times).toEqual(times);
    expect((await read(`As of 2024-01-22\n${bare}`)).quotes.times).toEqual(times);
  });

  it("makes a flat curve of one tenor's history, and says so", async () => {
    const { curve, notes, date } = await read('DATE,"Spot rate, 5-year maturity"\n2024-03-14,3.1\n2024-03-15,3.2');
    expect([curve, date]).toEqual([0.032, '2024-03-15']);
    expect(notes.join()).toMatch(/one tenor's history \(5Y\)/);
  });

  it('reads overnight and compound tenors', async () => {
    expect((await read('ON,3\n1W,3\n1.5 Month,3\n1Y6M,3')).quotes.times).toEqual([1 / 365, 7 / 365, 0.125, 1.5]);
  });

  it('lists what it left out, and why', async () => {
    const { leftOut } = await read('Tenor,Rate\n0D,3\n1Y,3.1\n2Y,3.2O\n3Y,\nTotal,9');
    expect(leftOut.map(({ why }) => why)).toEqual([
      'no tenor can be read in "Total 9"',
      'it is not in the future',
      '"3.2O" is not a number',
      'it has no value',
    ]);
  });
});

describe('encodings', () => {
  const text = 'Börse – Zinsen\r\nLaufzeit;Zins\r\n6M;3,12\r\n2Y;3,45\r\n10Y;4,01\r\n';
  const wide = Buffer.from(`\ufeff${text}`, 'utf16le');
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', wide],
    ['UTF-16, big-endian', Buffer.from(wide).swap16()],
    ['UTF-16 with no mark', wide.subarray(2)],
    ['Windows-1252', Buffer.from(text.replace('–', '\x96'), 'latin1')],
  ])('%s', async (_, bytes) => {
    expect((await read(bytes)).quotes).toEqual(QUOTES);
  });

  it('reads a workbook', async () => {
    const cells = (label, i) =>
      `<row r="${i + 1}"><c r="A${i + 1}" t="inlineStr"><is><t>${label}</t></is></c><c r="B${i + 1}"><v>${QUOTES.values[i]}</v></c></row>`;
    const relation = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
    const workbook = zipSync({
      'xl/workbook.xml': strToU8(
        `<workbook xmlns:r="${relation}"><sheets><sheet name="Zero" sheetId="1" r:id="a"/></sheets></workbook>`,
      ),
      'xl/_rels/workbook.xml.rels': strToU8(
        `<Relationships><Relationship Id="a" Type="${relation}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
      ),
      'xl/worksheets/sheet1.xml': strToU8(
        `<worksheet><sheetData>${['6M', '2Y', '10Y'].map(cells).join('')}</sheetData></worksheet>`,
      ),
    });
    expect(await read(workbook)).toMatchObject({ quotes: QUOTES, sheet: 'Zero' });
    await expect(read(workbook.subarray(0, 200))).rejects.toThrow(/not a workbook that can be read/);
  });
});

describe('what is ambiguous is asked', () => {
  it.each([
    ['unit', '1Y,0.5\n2Y,0.6', 'percent', [0.005, 0.006]],
    ['unit', '1M,0.05\n3M,0.09', 'percent', [0.0005, 0.0009]],
    ['column', 'Tenor,EUR,EUR-EURIBOR-6M\n1Y,2,3\n2Y,4,5', 'eur', [0.02, 0.04]],
    ['column', 'Curve,Tenor,Rate\nA,1Y,2\nA,2Y,3\nB,1Y,4\nB,2Y,5', 'B', [0.04, 0.05]],
    ['column', 'Date,PY01,PY02,ZY01,ZY02\n2024-03-15,2,3,4,5', 'ZY', [0.04, 0.05]],
    ['dateOrder', 'Date,1Y,2Y\n01/02/2024,2,3\n02/01/2024,4,5', 'day-first', [0.02, 0.03]],
    ['tenorUnit', 'Tenor,Rate\n6,2\n12,3\n24,4', 'months', [0.02, 0.03, 0.04]],
    ['date', 'Date,Rate\n2025-01-01,2\n2026-01-01,3', '2024-01-01', [0.02, 0.03]],
  ])('%s in %j', async (field, text, answer, values) => {
    const question = await read(text).catch((error) => error);
    expect(question).toBeInstanceOf(ImportQuestion);
    expect(question.field).toBe(field);
    expect((await read(text, { [field]: answer })).quotes.values).toEqual(values);
  });

  it('takes the date that is asked for, and offers the nearest otherwise', async () => {
    const text = LAYOUTS['a row a date, newest first'];
    expect((await read(text, { date: '2024-03-14' })).quotes.values).toEqual([0.03, 0.03, 0.03]);
    await expect(read(text, { date: '2024-03-16' })).rejects.toThrow(/no values on 2024-03-16.*2024-03-15/);
  });
});

it.each([
  ['', /is empty/],
  ['just,some\nwords,here', /no table of quotes/],
  ['1Y,2\n12M,3', /1Y twice: "2" on line 1 and "3" on line 2/],
  ['<!DOCTYPE html><p>Sign in', /web page/],
  [Array.from({ length: 501 }, (_, i) => `${i + 1}D,3`).join('\n'), /501 tenors; the limit is 500/],
  ['1,2\n'.repeat(60_000), /at least \d+ tenors; the limit is 500/],
  [`1Y${',2'.repeat(30_000)}`, /limit of 20000 columns/],
  [new Uint8Array(50 * 2 ** 20 + 1), /limit of 50 MB/],
])('refusal %#', async (data, message) => {
  await expect(read(data)).rejects.toThrow(message);
});
