import { expect, it } from 'vitest';
import { importCurve } from '..';

const read = (text, choices = {}) => importCurve(text, { quotes: 'zero', ...choices });
const across = (codes) => `Date,${codes}\n2024-03-15,${codes.split(',').map((_, i) => 3 + i / 10)}`;
const down = (labels) => ['Tenor;Rate', ...labels.split(',').map((label, i) => `${label};${3 + i / 10}`)].join('\n');

it.each([
  ['a unit in its own column', 'Term,Unit,Mid\n1,WK,5.3\n18,MO,4.6\n2,YR,4.3', [7 / 365, 1.5, 2]],
  ['a flag that is no unit', 'Years,Rate (bp),Firm\n1,410,Y\n2,420,Y', [1, 2]],
  ['business days', 'Business days,Rate\n21,11.2\n252,10.5', [1 / 12, 1]],
  ['an underscore for a point', across('BC_1MONTH,BC_1_5MONTH,BC_5MONTH'), [1 / 12, 0.125, 5 / 12]],
  ['an underscore after a zero', down('ZC_0_25Y,ZC_0_5Y'), [0.25, 0.5]],
  ['a p for a point', across('ZC0p5Y,ZC1Y,ZC1p5Y'), [0.5, 1, 1.5]],
  ["an underscore after a curve's number", across('CURVE_1_2Y,CURVE_1_5Y'), [2, 5]],
  ['the unit before the number', across('RIFLGFCM03_N.B,RIFLGFCY10_N.B'), [0.25, 10]],
  ["a data frame's names", across('X3.Mo,X1.Yr'), [0.25, 1]],
  ['words', down('Three months,One-year,Thirty years'), [0.25, 1, 30]],
  ['halves and footnotes', down('1½ years,2 1/2 years,11/2Y,10Y*'), [1.5, 2.5, 5.5, 10]],
  ['other languages', down('3 mesi,6个月,9개월,1 jaar,2 år'), [0.25, 0.5, 0.75, 1, 2]],
])('tenors are read with %s', async (_, text, times) => {
  expect(await read(text)).toMatchObject({ quotes: { times }, leftOut: [] });
});

it.each([
  ['hundredths marked as days', across('ZY25D,ZY50D,ZY1000D'), { tenorUnit: 'hundredths' }, [0.25, 0.5, 10]],
  ['days in multiples of 25', across('ZY25D,ZY50D'), { tenorUnit: 'days' }, [25 / 365, 50 / 365]],
  ['unknown headings', across('M01,Y10'), { tenors: { M01: '1M', Y10: '10Y' } }, [1 / 12, 10]],
  ['ranges', down('1-3 years,3-5 years'), { tenors: { '1-3 years': '2', '3-5 years': '4' } }, [2, 4]],
  ['tables side by side', 'Tenor,USD,,Tenor,EUR\n1Y,4.3,,3M,2.3\n2Y,4.2,,6M,2.2', { column: 'EUR' }, [0.25, 0.5]],
  [
    'like tables side by side',
    'Years,Rate,Years,Rate\n1,4.3,3,2.3\n2,4.2,5,2.2',
    { column: 'Rate (column 4)' },
    [3, 5],
  ],
])('%s are asked about', async (_, text, answer, times) => {
  await expect(read(text)).rejects.toMatchObject({ field: Object.keys(answer)[0] });
  expect((await read(text, answer)).quotes.times).toEqual(times);
});

it.each([
  ['1Y,4.3\n2Y,0\n5Y,4.1', /2Y is exactly 0/],
  ['1Y,4.3%\n2Y,420%', /2Y is beyond 100%/],
])('a likely slip in %j gets a note', async (text, note) => {
  expect((await read(text)).notes.join()).toMatch(note);
});
