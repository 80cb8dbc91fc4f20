import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { importCurve } from '..';
import { delimitedRows } from './delimited';
import { rowsBetween } from './rows';

const read = (data, choices = {}) => importCurve(data, { quotes: 'zero', ...choices });
const cellsOf = (text, delimiter = ',') =>
  rowsBetween(delimitedRows(text, delimiter), 0, Infinity).map(({ cells }) => cells);

describe('quotation marks', () => {
  it.each([...',;\t|'])('split by %j, a well-formed file reads as Papa Parse reads it', (delimiter) => {
    const words = ['plain', 'a, b; c|d', 'say "hi" twice', 'two\nlines', 'three\r\nlines, here\nnow', '', '4,5', '1Y'];
    const rows = words.flatMap((a) => words.flatMap((b) => words.map((c) => [a, b, c, 'end'])));
    for (const quotes of [true, false]) {
      const text = Papa.unparse(rows, { delimiter, quotes });
      const expected = Papa.parse(text, { delimiter }).data.map((cells) =>
        cells.map((cell) => cell.replace(/\s+/g, ' ')),
      );
      expect(cellsOf(text, delimiter)).toEqual(expected);
    }
  });

  it.each([
    ['text after the closing mark', ['ok', '"old" quote', 'ok', 'ok']],
    ['one that never closes', ['ok', '"old', 'ok', 'ok']],
    ['one that a later row closes', ['"old', 'ok', '5"', 'ok']],
    ['one before a proper cell', ['"old', 'ok', '"a, b"', 'ok']],
    ['ditto marks', ['desk', '"', '"', '"']],
    ['marks that are not doubled', ['"the "old" quote, again"', 'ok', 'ok', 'ok']],
    ['a proper cell of several lines', ['"first\nsecond, 2"', 'ok', 'ok', 'ok']],
  ])('%s loses no row', async (_, notes) => {
    const rows = ['1M', '3M', '6M', '1Y'].map((tenor, i) => [tenor, `4.${i + 1}`, notes[i]]);
    for (const order of [
      [0, 1, 2],
      [0, 2, 1],
      [2, 0, 1],
    ]) {
      for (const newline of ['\n', '\r\n', '\r']) {
        const text = [['Tenor', 'Rate', 'Note'], ...rows]
          .map((cells) => order.map((i) => cells[i]).join())
          .join(newline);
        expect((await read(text)).quotes.values, text).toEqual([0.041, 0.042, 0.043, 0.044]);
      }
    }
  });

  it.each([
    '"Zero curve\nTenor,Rate\n1M,4.1\n3M,"4.2"',
    'Tenor,"Rate\n1M,4.1\n3M,4.2"',
    'Tenor,Rate\n"1M,4.1\n3M,4.2',
    '"Tenor\n(label)","Rate\n(%)"\n1M, "4,1"\n3M, "4,2"',
  ])('in %j', async (text) => expect((await read(text)).quotes.values).toEqual([0.041, 0.042]));

  it('keep the count of lines', async () => {
    const { leftOut } = await read('Tenor,Rate,Note\n1M,4.1,"two\nlines"\n\n3M,,');
    expect(leftOut).toEqual([{ where: '3M on line 5', why: 'it has no value' }]);
  });
});

describe('the separator is found', () => {
  const months = Array.from({ length: 400 }, (_, i) => i + 1);
  it.each([...',;\t|'])('under a very long heading: %j', async (delimiter) => {
    const heading = [
      'Date',
      ...months.map((n) => `"Spot rate of the best issuers, all of them, fitted (CURVE.SR_${n}M)"`),
    ];
    const values = ['2025-01-31', ...months.map((n) => (2 + n / 1000).toFixed(3))];
    const { quotes } = await read([heading, values].map((cells) => cells.join(delimiter)).join('\n'));
    expect([quotes.times.length, quotes.times[359], quotes.values[359]]).toEqual([400, 30, 0.0236]);
  });

  it('beside a note full of numbers', async () => {
    const { quotes } = await read('Tenor,Rate,Note\n1Y,3.1,"from 120 140 or 160 trades"\n2Y,3.2,');
    expect(quotes.values).toEqual([0.031, 0.032]);
  });

  it('under a very long preamble', async () => {
    const preamble = 'These figures come with no warranty of any kind, express or implied.\n'.repeat(400);
    expect((await read(`${preamble}Tenor;Rate\n1Y;3,1\n2Y;3,2`)).quotes.values).toEqual([0.031, 0.032]);
  });

  it('under a title with a date', async () => {
    const text = 'Exported 2024-03-18 10:00\n\tDGS1\tDGS2\tDGS5\nZero rate\t3.1\t3.2\t3.3';
    expect((await read(text)).quotes).toEqual({ times: [1, 2, 5], values: [0.031, 0.032, 0.033] });
  });

  it.each(['Tenor Rate Note\n1Y 3.1 est.\n2Y 3.2\n5Y 3.3 est.', '1Y 2Y 5Y\nZero coupon rate 3.1 3.2 3.3'])(
    'between spaces, in %j',
    async (text) => expect((await read(text)).quotes).toEqual({ times: [1, 2, 5], values: [0.031, 0.032, 0.033] }),
  );
});

describe('Japanese', () => {
  const text = '金利 (令和6年3月),,(単位:%)\r\n基準日,6ヶ月,10年\r\nH31.4.26,-0.1,-0.05\r\nR6.3.15,0.012,0.078\r\n';
  /** Node has no encoder, so the decoder is searched for each character's two bytes. */
  function encoded(encoding) {
    const pairs = new Map();
    const decoder = new TextDecoder(encoding);
    for (let code = 0x8140; code < 0xeb00; code++)
      pairs.set(decoder.decode(Uint8Array.of(code >> 8, code)), [code >> 8, code & 255]);
    return Uint8Array.from([...text].flatMap((char) => (char < '\x80' ? char.charCodeAt(0) : pairs.get(char))));
  }

  it.each([
    ['Shift-JIS', encoded('shift_jis')],
    ['EUC-JP', encoded('euc-jp')],
    ['UTF-8', Buffer.from(text)],
    ['full-width characters', text.replace(/6ヶ月,10/, '６ヶ月,１０').replace('%', '％')],
  ])('in %s', async (_, data) => {
    expect(await read(data)).toMatchObject({
      quotes: { times: [0.5, 10], values: [0.00012, 0.00078] },
      dates: ['2024-03-15', '2019-04-26'],
    });
  });

  it('is not seen in French', async () => {
    const { column } = await read(Buffer.from('Échéance;Taux zéro\n1 an;3,1\n2 ans;3,2', 'latin1'));
    expect(column).toBe('Taux zéro');
  });
});

it('a long history is read to its last row', async () => {
  const day = (i) => new Date(Date.UTC(1900, 0, 1 + i)).toISOString().slice(0, 10);
  const rows = Array.from({ length: 110_000 }, (_, i) => `${day(i >> 2)},${1 + (i % 4)}Y,${1 + i / 100_000}`);
  const { quotes, dates } = await read(['Date,Tenor,Rate', ...rows].join('\n'));
  expect([dates.length, quotes.times]).toEqual([27_500, [1, 2, 3, 4]]);
  expect(quotes.values[3]).toBeCloseTo(0.0209999, 14);
});

it.each([
  ['rows', () => '1,2\n'.repeat(2_500_001), /limit of 2500000 rows/],
  ['cells', () => `${'1,'.repeat(9999)}1\n`.repeat(1201), /limit of 12000000 cells/],
  ['columns between spaces', () => '1 '.repeat(20_001), /limit of 20000 columns/],
  // The whole table would be refused with its full count.
  ['tenors, from the first rows', () => '1,2\n'.repeat(200_000), /at least 11000 tenors/],
])('a table is refused at the limit on %s', async (_, make, message) => {
  await expect(read(make())).rejects.toThrow(message);
});
