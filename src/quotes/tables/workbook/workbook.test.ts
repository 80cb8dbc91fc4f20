import { describe, expect, it } from 'vitest';
import { importCurve } from '../..';
import { workbookOf, workbookParts, zipped } from '../../../testing/workbook';

const read = (data, choices = {}) => importCurve(data, { quotes: 'zero', ...choices });
const readRows = (rows, settings?, choices?) => read(workbookOf({ Curve: rows }, settings), choices);
const QUOTES = { times: [0.5, 2], values: [0.0312, 0.0345] };
const PLAIN = [
  ['Tenor', 'Zero'],
  ['6M', 3.12],
  ['2Y', 3.45],
];
const withValues = (heading, ...cells) => [
  ['Tenor', heading],
  ...['6M', '2Y', '5Y'].slice(0, cells.length).map((tenor, i) => [tenor, cells[i]]),
];
const ON_LOAD = '<calcPr fullCalcOnLoad="1"/>';

describe('a number format counts', () => {
  it.each([
    [9, 0.0312, 0.0345],
    [10, 0.0312, 0.0345],
    ['0.000%;[Red]\\(0.000%\\)', 0.0312, 0.0345],
    ['0.00"%"', 3.12, 3.45],
    ['0.00\\ \\%', 3.12, 3.45],
    ['0.00" % p.a."', 3.12, 3.45],
    ['0" bp"', 312, 345],
    ['0.0 bp', 312, 345],
  ])('for values: %j', async (format, ...values) => {
    for (const heading of ['Zero', 'Zero (%)', 'Zero (bp)']) {
      const imported = await readRows(withValues(heading, ...values.map((value) => ({ value, format }))));
      expect(imported).toMatchObject({ quotes: QUOTES, unitInCells: true });
    }
  });

  it.each([
    ['0"M"', 6, '0"Y"', 2],
    ['0\\ "months"', 6, '0\\ "months"', 24],
    ['0.0\\Y', 0.5, 'General" yr"', 2],
    ['[<2]0" year";0" years"', 0.5, '"Year "0', 2],
    ['0"ヶ月"', 6, '0"年"', 2],
    ['0"-month rate"', 6, '0" yr swap"', 2],
    ['# ?/?', 0.5, '#,##0_);\\(#,##0\\)', 2],
  ])('for tenors: %j', async (first, short, second, long) => {
    const rows = [PLAIN[0], [{ value: short, format: first }, 3.12], [{ value: long, format: second }, 3.45]];
    expect((await readRows(rows)).quotes).toEqual(QUOTES);
  });

  it('and a cell that has lost it is asked about', async () => {
    const rows = withValues('Zero (%)', { value: 0.0312, format: 10 }, 0.0345);
    await expect(readRows(rows)).rejects.toMatchObject({ field: 'unit', options: ['decimal', 'percent'] });
    expect((await readRows(rows, '', { unit: 'decimal' })).quotes).toEqual(QUOTES);
  });
});

// 1 January 2025 is day 45,658 from 1900, and the two systems are 1,462 days apart.
it.each([
  ['', 45_658],
  ['<workbookPr date1904="false"/>', 45_658],
  ['<workbookPr date1904="1"/>', 44_196],
  ['<workbookPr date1904="true"/>', 44_196],
])('dates under %j', async (settings, serial) => {
  for (const format of [14, 57, 'dd\\-mmm\\-yy', '[$-411]ge\\.m\\.d', 0]) {
    const rows = [['Maturity', 'Zero'], ...[365, 730].map((days) => [{ value: serial + days, format }, 3])];
    expect((await readRows(rows, settings, { date: '2025-01-01' })).quotes.times).toEqual([1, 2]);
  }
});

describe('formulas', () => {
  const formula = (value) => ({ formula: 'C1*100', value });

  it.each([
    ['no value', undefined, ''],
    ['a zero, to be calculated on opening', 0, ON_LOAD],
    ['nothing but zeros', 0, ''],
  ])('are refused with %s', async (_, value, settings) => {
    const rows = withValues('Zero', formula(value), formula(value));
    await expect(readRows(rows, settings)).rejects.toThrow(/2 formulas with no saved values, from B2/);
  });

  it('are read where they were calculated, even as zero', async () => {
    expect((await readRows(withValues('Zero', formula(3.12), formula(3.45)), ON_LOAD)).quotes).toEqual(QUOTES);
    expect((await readRows(withValues('Zero', formula(0), formula(3.45)))).quotes.values).toEqual([0, 0.0345]);
  });

  it('are listed where only some were', async () => {
    const { quotes, leftOut } = await readRows(withValues('Zero', 3.12, 3.45, formula(0)), ON_LOAD);
    expect([quotes, leftOut]).toEqual([QUOTES, [{ where: '5Y on line 4', why: 'its formula has no saved value' }]]);
  });

  it("are listed where they hide a history's latest date", async () => {
    const rows = [
      ['Date', '6M', '2Y'],
      ['2024-03-14', 3.12, 3.45],
      ['2024-03-15', formula(), formula()],
    ];
    expect((await readRows(rows)).leftOut).toEqual([
      { where: '2024-03-15 on line 3', why: 'its formula has no saved value' },
    ]);
  });
});

it.each([
  ['far below', [...PLAIN, [{ value: 7, address: 'XFD1048576' }]], 'line 1048576'],
  ['far beside', [PLAIN[0], [...PLAIN[1], { value: 7, address: 'XFD2' }], PLAIN[2]], '"7" on line 2'],
  [
    'as a date',
    [PLAIN[0], [...PLAIN[1], { value: 45_658, format: 14, address: 'H2' }], PLAIN[2]],
    '"2025-01-01" on line 2',
  ],
])('a stray cell %s is listed', async (_, rows, where) => {
  expect(await readRows(rows)).toMatchObject({ quotes: QUOTES, leftOut: [{ where }] });
});

describe('sheets', () => {
  it('of charts and notes are passed over', async () => {
    const imported = await read(workbookOf({ Chart: null, Notes: [['Read me']], Empty: [], 'P&L': PLAIN }));
    expect(imported).toMatchObject({ quotes: QUOTES, sheet: 'P&L', sheets: ['P&L'] });
  });

  it.each([
    ['a tenor twice', [...PLAIN, ['24M', 9]], /gives 2Y twice.*sheet "Live"/],
    ['no saved values', withValues('Zero', { formula: 'A1' }, { formula: 'A2' }), /no saved values/],
    ['broken XML', '<worksheet><sheetData><row></sheetData>', /XML is malformed/],
  ])('with %s are not passed over', async (_, content, message) => {
    const workbook = workbookOf({ Live: content, Old: PLAIN });
    await expect(read(workbook)).rejects.toMatchObject({ field: 'sheet', options: ['Live', 'Old'] });
    await expect(read(workbook, { sheet: 'Live' })).rejects.toThrow(message);
    expect((await read(workbook, { sheet: 'old' })).quotes).toEqual(QUOTES);
  });
});

it('prefixes, runs of text and phonetic guides are understood', async () => {
  const text = (xml) => `<x:c t="inlineStr"><x:is>${xml}</x:is></x:c>`;
  const rows = [
    text('<x:r><x:t>6</x:t></x:r>\n<x:r><x:t>M</x:t></x:r>') + '<x:c><x:v>3.12</x:v></x:c>',
    text('<x:t>2&#24180;</x:t><x:rPh><x:t>ネン</x:t></x:rPh>') + '<x:c t="str"><x:f>A1</x:f><x:v>3.45</x:v></x:c>',
  ];
  const sheet = `<x:worksheet xmlns:x="x"><x:sheetData><x:row>${rows.join('</x:row><x:row>')}</x:row></x:sheetData></x:worksheet>`;
  expect((await read(zipped(workbookParts({ Curve: sheet }), 0))).quotes).toEqual(QUOTES);
});

describe('an archive is refused', () => {
  /** Changes a field of the last entry in the directory, which is the sheet's. */
  function withEntry(offset, value) {
    const bytes = Buffer.from(workbookOf({ Curve: PLAIN }));
    bytes.writeUInt32LE(value, bytes.lastIndexOf('PK\x01\x02') + offset);
    return bytes;
  }

  it.each([
    ['with a wrong checksum', withEntry(16, 1), /packed data is damaged/],
    ['that outgrows its stated size', withEntry(24, 50), /packed data is damaged/],
    ['past the limit', withEntry(24, 201 * 2 ** 20), /limit of 200 MB/],
    ['of something else', zipped({ 'content.xml': '<a/>' }), /not .xlsx/],
    ['with only a chart', workbookOf({ Chart: null }), /no sheet of cells/],
  ])('%s', async (_, bytes, message) => {
    await expect(read(bytes)).rejects.toThrow(message);
  });
});
