import { describe, expect, it } from 'vitest';
import { importCurve } from '..';

const read = (data, choices = {}) => importCurve(data, { quotes: 'zero', ...choices });
const valuesOf = async (data, choices?) => (await read(data, choices)).quotes.values;
const table = (heading, ...cells) => [heading, ...cells.map((cell, i) => `${i + 1}Y,${cell}`)].join('\n');
const RIGHT = [0.043, 0.0431];

describe('a unit is not taken', () => {
  it.each([
    'Zero curve +25 bp shock',
    'Stress: 100bp up',
    'After a bp shift',
    'Scenario,-50 basis points',
    '95% confidence',
    'Decimal places,2',
    'Percentile curve',
  ])('from the title %j', async (title) => {
    for (const cells of [[4.3, 4.31], RIGHT]) {
      expect(await valuesOf(table(`${title}\nName,Rate`, ...cells))).toEqual(RIGHT);
    }
  });

  it.each([
    ['an amount in the heading', table('Tenor,Rate +25 bp', 4.3, 4.31)],
    ['a note in the row', table('Tenor,Rate,Note', '4.3,up 3 bp', '4.31,')],
    ["another column's heading", table('Tenor,Rate,Move (bp)', '4.3,up', '4.31,down')],
    ['a footnote', `${table('Tenor,Rate', 4.3, 4.31)}\nSpreads are in bp`],
    ['a title, against the heading', table('All rates in bp\nTenor,Rate (%)', 4.3, 4.31)],
  ])('from %s', async (_, text) => expect(await valuesOf(text)).toEqual(RIGHT));
});

it.each([
  ['the heading', table('Tenor,Rate_bps', 430, 431), RIGHT],
  ['the heading, whatever the size', table('Tenor,Rate%', 0.043, 0.05), [0.00043, 0.0005]],
  ['a row under the heading', table('Tenor,Rate\n,bp', 43, 44), [0.0043, 0.0044]],
  ['a row of metadata', table('Unit:,Percent:_Per_Year\nTenor,Rate', 0.01, 0.02), [0.0001, 0.0002]],
  ['a column of units, row by row', table('Tenor,Rate,Unit', '4.3,%', '431,bp'), RIGHT],
  ["each tenor's heading", 'Date,1Y (%),2Y (bp)\n2024-03-15,4.3,431', RIGHT],
  ['a statement', table('All yields are in basis points\nTenor,Rate', 43, 44), [0.0043, 0.0044]],
  ['a caption, where the size leaves it open', table('Bills (%)\nTenor,Rate', 0.43, 0.44), [0.0043, 0.0044]],
])('a unit is taken from %s', async (_, text, values) => expect(await valuesOf(text)).toEqual(values));

it.each([
  ['a caption disagrees with the size', table('Zero curve (bp)\nTenor,Rate', 4.3, 4.31), ['percent', 'bp']],
  ['a note disagrees with the size', table('Note,shock in bp\nName,Rate', 4.3, 4.31), ['percent', 'bp']],
  ['only a word would settle it', table('Change in %\nTenor,Rate', 0.43, 0.44), ['percent', 'decimal']],
  ['some of the headings state none', 'Date,1Y (%),2Y (bp),3Y\n2024-03-15,4.3,431,5', ['percent', 'decimal', 'bp']],
])('the unit is asked where %s', async (_, text, options) => {
  await expect(read(text)).rejects.toMatchObject({ field: 'unit', options });
});

it('basis points may have a thousands separator', async () => {
  const text = 'Tenor;Rate (bp)\n1Y;950\n2Y;1,050';
  await expect(read(text)).rejects.toMatchObject({ field: 'decimalMark' });
  expect(await valuesOf(text, { decimalMark: '.' })).toEqual([0.095, 0.105]);
});
