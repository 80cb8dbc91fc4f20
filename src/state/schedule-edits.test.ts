import { expect, it } from 'vitest';
import { patternOfDividends, readDividends, readTimes, readWindows, regularDividends } from './schedule-edits';

const TODAY = '2027-01-04';

it.each([
  '2027-03-15\t0.6\n2027-06-15\t1.5%',
  'Ex-date;Amount\r\n15.03.2027;0,6\r\n15.06.2027;1,5 %\r\n',
  '"03/15/2027","$0.60"\n\n"06/15/2027","1.5%"',
  '15 Mar 2027 0.6\rJune 15, 2027, 1.5%',
  '\ufeff2027-03-15, 0.6\n2027-06-15, 1.5%',
])('dividends are read from %j', (text) => {
  expect(readDividends(text, TODAY)).toEqual({
    value: [
      { time: '2027-03-15', amount: 0.6 },
      { time: '2027-06-15', share: 0.015 },
    ],
  });
});

it('times and windows may be years, tenors or dates', () => {
  expect(readTimes('0.1, 3M\n0,5\n2027-12-17', TODAY)).toEqual({ value: [0.1, 0.25, 0.5, '2027-12-17'] });
  expect(readWindows('0 to 3M\n0.5\t1Y')).toEqual({
    value: [
      [0, 0.25],
      [0.5, 1],
    ],
  });
});

it.each([
  [() => readTimes('0.5\n2027-03-15'), /^Line 2: .*Use dates/],
  [() => readTimes('03/04/2027', TODAY), /^Line 1: .*03\/04\/2027/],
  [() => readTimes('2027-02-30', TODAY), /^Line 1: .*2027-02-30/],
  [() => readTimes(' \n'), /empty/],
  [() => readWindows('0.1\t0.2\t0.3'), /^Line 1: a window is two times/],
  [() => readDividends('0.5\t1\n0.75'), /^Line 2: give a time, then an amount/],
  [() => readDividends('0.5\t1\t2'), /more than one amount/],
])('what cannot be read is refused by its line (%#)', (read, problem) => {
  expect(read().problem).toMatch(problem);
});

it.each([0.1, '2027-02-15'])('a regular list from %s is known for its pattern, until one amount changes', (time) => {
  const list = regularDividends({ time, amount: 1 }, 1 / 4, 2, TODAY);
  expect(list).toHaveLength(8);
  expect(patternOfDividends(list, TODAY)).toBe('quarterly');
  expect(patternOfDividends(list.with(3, { ...list[3], amount: 2 }), TODAY)).toBeUndefined();
});
