import { expect, it } from 'vitest';
import { readSmileTable, smileTableText } from './smile-table';

const read = (text, today = undefined) => readSmileTable(text, (_, to) => (to === 1 ? 0.25 : 0.2), today);
const SLICES = [
  { time: 0.5, prices: [90, 110], factors: [1.25, 0.9] },
  { time: 1, prices: [90, 110], factors: [1.2, 0.8] },
];

it.each([
  ['its own text', smileTableText(SLICES)],
  ['points in any order', '1Y 110 0.8\n6M 90 1.25\n1Y 90 1.2\n6M 110 0.9'],
  ['a CSV', 'T,S,factor\r\n0.5,90,1.25\r\n0.5,110,0.9\r\n1,90,1.2\r\n1,110,0.8\r\n'],
  ['decimal commas', '0,5;90;1,25\n0,5;110;0,9\n1;90;1,2\n1;110;0,8'],
  ['a grid with an empty corner', '\t90\t110\n6M\t1.25\t0.9\n1Y\t1.2\t0.8'],
  ['a grid with a word in its corner', 'Tenor\t110\t90\n6M\t0.9\t1.25\n1Y\t0.8\t1.2'],
  ['local volatilities with a sign', '\t90\t110\n6M\t25%\t18%\n1Y\t30%\t20%'],
  ['local volatilities in percent, under a title', 'Local vol\n\t90\t110\n6M\t25\t18\n1Y\t30\t20'],
  ['local volatilities as decimals', 'Local vol\t90\t110\n6M\t0.25\t0.18\n1Y\t0.3\t0.2'],
])('reads %s', (_, text) => {
  expect(read(text)).toEqual({ value: SLICES });
});

it('keeps dates', () => {
  expect(read('2027-06-18 100 1.1', '2027-01-01')).toEqual({
    value: [{ time: '2027-06-18', prices: [100], factors: [1.1] }],
  });
});

it('asks what bare values are, when they do not look like factors', () => {
  const { problem, readings } = read('\t90\t110\n6M\t25\t18\n1Y\t30\t20');
  expect(problem).toMatch(/local volatilities, or factors/);
  expect(read(readings[0].text)).toEqual({ value: SLICES });
  expect(read(readings[1].text).value[0].factors).toEqual([25, 18]);
});

it('asks whether 4,500 is a price in the thousands', () => {
  const { readings } = read('1Y\t4,500\t1');
  expect(readings.map(({ text }) => read(text).value[0].prices[0])).toEqual([4500, 4.5]);
});

it.each([
  ['', /empty/],
  ['1 90 1.2\n1 100', /^Line 2: a point is/],
  ['\t90\t110\n6M\t1\t1\n1Y\t1', /^Line 3: a row is a time, and a value for each of the 2 prices/],
  ['1 90 1.2\n1 abc 1', /^Line 2: “abc” is not a number/],
  ['1 90% 1.2', /a price in place of “90%”/],
  ['1 90 1.2\n1 90 1.3', /^Line 2: there is a point at 90/],
  ['2027-06-18 100 1.1', /needs a day to count from/],
  ['Implied vol\n1 90 25', /implied volatilities/],
])('refuses %j', (text, problem) => {
  expect(read(text).problem).toMatch(problem);
});
