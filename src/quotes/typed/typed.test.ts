import { describe, expect, it } from 'vitest';
import { readNumberList, readTimes, readTypedNumber, readTypedTime, readWindows } from '..';

const TODAY = '2027-01-04';

describe('a number', () => {
  it.each([
    ['0,500', 0.5],
    ['4,5', 4.5],
    ['4,500.25', 4500.25],
    ['1,234,567', 1234567],
    ['1.234.567', 1234567],
    ['4 500', 4500],
    ['4 500,125', 4500.125],
    ['1.234,5', 1234.5],
    ['1.125', 1.125],
    ['1234,567', 1234.567],
    [' 1/12 ', 1 / 12],
    ['−1e-3', -0.001],
  ])('%j is read', (text, value) => expect(readTypedNumber(text)).toEqual({ value: { value } }));

  it.each([
    ['4,500', '4500', '4.5'],
    ['-1,125', '-1125', '-1.125'],
    ['1,250 bp', '1250bp', '1.25bp'],
    ['1/1,000', '0.001', '1'],
  ])('%j is asked about', (text, ...texts) => {
    const { problem, readings } = readTypedNumber(text);
    expect(problem).toContain(`“${text}”`);
    expect(readings.map((reading) => reading.text)).toEqual(texts);
    for (const each of texts) expect(readTypedNumber(each)).toHaveProperty('value');
  });

  it.each(['', 'abc', '1/0', '1/2/3', '1,2,3', '6M'])('%j is none', (text) =>
    expect(readTypedNumber(text)).toBeUndefined(),
  );
});

describe('a time', () => {
  it.each([
    ['6M', 0.5],
    ['1/12', 1 / 12],
    ['1,500', 1.5],
    ['15/03/2027', '2027-03-15'],
    ['June 15, 2027', '2027-06-15'],
  ])('%j is read', (text, value) => expect(readTypedTime(text, TODAY)).toEqual({ value }));

  it('offers both readings of a date', () => {
    expect(readTypedTime('04/05/2027', TODAY)).toEqual({
      problem: '“04/05/2027” could have the day or the month first.',
      readings: [
        { label: '4 May 2027', text: '2027-05-04' },
        { label: '5 Apr 2027', text: '2027-04-05' },
      ],
    });
  });

  it('asks whether 1,095 days are three years', () => {
    expect(readTypedTime(readTypedTime('1,095 days').readings[0].text)).toEqual({ value: 3 });
  });

  it.each(['2027-03-15', '04/05/2027'])('%s needs a day to count from', (text) =>
    expect(readTypedTime(text)).toEqual({ problem: expect.stringContaining('“Use dates”') }),
  );
});

describe('a list of numbers', () => {
  const numbers = (text) => readNumberList(text).value?.map(({ value }) => value);

  it.each([
    ['50,55,60', [50, 55, 60]],
    ['100,110,120', [100, 110, 120]],
    ['90,100,110', [90, 100, 110]],
    ['120 110 100', [120, 110, 100]],
    ['100,110,120, 130', [100, 110, 120, 130]],
    ['50, 55.5; 60', [50, 55.5, 60]],
    ['50.5,55,60', [50.5, 55, 60]],
    ['60 50 70', [60, 50, 70]],
    ['1.125, 1.375', [1.125, 1.375]],
    ['4, 400, 4, 500', [4, 400, 4, 500]],
    ['4,400, 4,500.5', [4400, 4500.5]],
    ['4,400; 4,5', [4.4, 4.5]],
    ['4.400; 4.500,5', [4400, 4500.5]],
    ['4 400; 4 500', [4400, 4500]],
    ['999,000; 1,000,000', [999000, 1000000]],
    ['0,5', [0.5]],
    ['0,5, 1, 1,5', [0.5, 1, 1.5]],
    ['0,5 1 1,5', [0.5, 1, 1.5]],
    ['90 %, 100%,', [0.9, 1]],
    ['50\n55\t60', [50, 55, 60]],
  ])('%j is read', (text, values) => expect(numbers(text)).toEqual(values));

  it.each([
    ['4,400, 4,500, 4,600', [4400, 4500, 4600], [4.4, 4.5, 4.6]],
    ['4,400 4,500', [4400, 4500], [4.4, 4.5]],
    ['4,400,4,500', [4, 400, 4, 500], [4400, 4500], [4.4, 4.5]],
    ['4 400 4 500', [4, 400, 4, 500], [4400, 4500]],
    ['95,000,100,000', [95000, 100000], [95, 100]],
    ['4,500', [4, 500], [4500], [4.5]],
    ['900,950,1,000', [900, 950, 1000], [900.95, 1]],
    ['50,55, 60', [50, 55, 60], [50.55, 60]],
    ['50,55', [50, 55], [50.55]],
    ['1.234,5', [1.234, 5], [1234.5]],
    ['1.125; 1,5', [1.125, 1.5], [1125, 1.5]],
  ])('%j is asked about', (text, ...lists) => {
    expect(readNumberList(text).readings.map((reading) => numbers(reading.text))).toEqual(lists);
  });

  it('names every wrong entry, up to a few', () => {
    expect(readNumberList('50, x, 60, y').problem).toBe('“x” is not a number. “y” is not a number.');
    expect(readNumberList('a b c d e f').problem).toMatch(/“d” is not a number\. 2 more cannot be read\.$/);
    expect(readNumberList(' , ').problem).toMatch(/empty/);
  });
});

describe('a list of times', () => {
  it.each([
    ['0.1, 3M\n0,5\n2027-12-17', [0.1, 0.25, 0.5, '2027-12-17']],
    ['1,2,3', [1, 2, 3]],
    ['3M,6M,1Y', [0.25, 0.5, 1]],
    ['2Y 1Y 6M 3M', [2, 1, 0.5, 0.25]],
    ['3 months, 1Y 6M, 2 years', [0.25, 1.5, 2]],
    ['0.25,0.5', [0.25, 0.5]],
    ['2027-03-15,2027-06-15', ['2027-03-15', '2027-06-15']],
    ['Mar 15, 2027, June 15, 2027', ['2027-03-15', '2027-06-15']],
    ['15 Mar 2027 15 Jun 2027', ['2027-03-15', '2027-06-15']],
    ['Watch dates\nDate\n15/06/2027\n04/05/2027\n0.1', [0.1, '2027-05-04', '2027-06-15']],
  ])('%j is read, and a column put in order', (text, value) => expect(readTimes(text, TODAY)).toEqual({ value }));

  it.each([
    ['1,5', [1, 5], [1.5]],
    ['1Y 6M', [1, 0.5], [1.5]],
    ['0,25,0,5,1', [0, 25, 0, 5, 1], [0.25, 0.5, 1]],
    ['03/04/2027\n6M', ['2027-04-03', 0.5], ['2027-03-04', 0.5]],
  ])('%j is asked about', (text, ...lists) => {
    expect(readTimes(text, TODAY).readings.map((reading) => readTimes(reading.text, TODAY).value)).toEqual(lists);
  });

  it.each([
    ['0.5\n2027-03-15', undefined, /^Line 2: .*Use dates/],
    ['03/04/2027', TODAY, /^“03\/04\/2027”/],
    ['0.5\n03/04/2027', TODAY, /^Line 2: .*03\/04\/2027/],
    ['2027-02-30\n0.5\n\nsoon', TODAY, /^Line 1: .*2027-02-30.* Line 4: “soon”/],
    [' \n', TODAY, /empty/],
  ])('%j is refused by its line', (text, today, problem) => expect(readTimes(text, today).problem).toMatch(problem));
});

describe('a list of windows', () => {
  it.each(['0 to 3M\n0.5\t1Y', 'From;To\n0,5;1\n0;0,25', '0,0.25\n6 M – 1 Y', '0 0,25\n0.5,1'])(
    '%j is read',
    (text) => {
      expect(readWindows(text).value).toEqual([
        [0, 0.25],
        [0.5, 1],
      ]);
    },
  );

  it('needs two times on each line', () => {
    expect(readWindows('0.1\t0.2\t0.3\n0.5').problem).toMatch(/^Line 1: a window is two times.* Line 2: a window/);
  });
});
