import { expect, it } from 'vitest';
import { isoDate, readDate } from './date';
import { readNumber } from './number';
import { readTime } from './tenor';

it.each([
  ['2%', 0.02],
  ['4,22 %', 0.0422],
  ['25bp', 0.0025],
  ['1e-3', 0.001],
  ['0,5', 0.5],
  ['−1', -1],
  ['(0.3)', -0.3],
  ['1,234.5', 1234.5],
  ['1.234,5', 1234.5],
  ['1 234 567,5', 1234567.5],
  ['.5', 0.5],
  ...['', '1e999', '0x10', '1..2', '1 2', 'Infinity', '%'].map((text) => [text, undefined]),
])('the number %j', (text, value) => expect(readNumber(text)?.value).toBe(value));

it.each([
  ['6M', 0.5],
  ['1/12', 1 / 12],
  ['1y 6m', 1.5],
  ['2w', 14 / 365],
  ['0,25', 0.25],
  ['3ヶ月', 0.25],
  ['1年6か月', 1.5],
  ['2週間', 14 / 365],
  ['10年債', 10],
  ['5Y5Y', undefined],
  ['1/0', undefined],
  ['6 furlongs', undefined],
])('the time %j', (text, years) => expect(readTime(text)).toBe(years));

it.each([
  '2024-03-15',
  '2024/3/15',
  '20240315',
  '2024-03-15T00:00:00Z',
  '15.03.2024',
  '3/15/24 12:00 AM',
  '15/3/2024',
  '15-Mar-24',
  '15MAR2024',
  'Friday, March 15th, 2024',
  '15. März 2024',
  'March 15 2024, 8:09 PM EST',
  'R6.3.15',
  'R06/03/15',
  '令和6年3月15日',
  '2024年3月15日(金)',
])('the date %j', (text) => expect(isoDate(readDate(text))).toBe('2024-03-15'));

it.each([
  ['令和元年5月1日', '2019-05-01'],
  ['H31.4.30', '2019-04-30'],
  ['H1.1.8', '1989-01-08'],
  ['S64.1.7', '1989-01-07'],
])('the era date %j', (text, date) => expect(isoDate(readDate(text))).toBe(date));

it.each(['2024-02-30', '13/13/2024', '1.5 Month', '0.173742'])('%j is no date', (text) =>
  expect(readDate(text)).toBeUndefined(),
);
