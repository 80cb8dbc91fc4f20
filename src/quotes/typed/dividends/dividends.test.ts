import { expect, it } from 'vitest';
import { readDividends } from '../..';

const TODAY = '2027-01-04';
const read = (text) => readDividends(text, TODAY);
const lines = (...rows) => rows.map((row) => row.replaceAll(' | ', '\t')).join('\n');
const answers = (text) => read(text).readings.map((reading) => read(reading.text).value);
const PAIR = [
  { time: '2027-02-08', amount: 0.26 },
  { time: '2027-05-10', amount: 0.27 },
];

it.each([
  '2027-03-15\t0.6\n2027-06-15\t1.5%',
  'Ex-date;Amount\r\n15.03.2027;0,6\r\n15.06.2027;1,5 %\r\n',
  '"03/15/2027","$0.60"\n\n"06/15/2027","1.5%"',
  '15 Mar 2027 0.6\rJune 15, 2027, 1.5%',
  '\ufeff2027-03-15, 0.6\n2027-06-15, 1.5%',
  '2027-06-15 1,500 %\n2027-03-15\t€ 0,60',
])('dividends are read from %j', (text) => {
  expect(read(text).value).toEqual([
    { time: '2027-03-15', amount: 0.6 },
    { time: '2027-06-15', share: 0.015 },
  ]);
});

it('the page’s own format reads back exactly', () => {
  const text = lines(
    '1e-7 | 1.125',
    '0.0833333333333 | 1.125%',
    '2027-03-15 | 2027 | 0.5%',
    '1.125 | 0',
    '2 | 1e-7 | 0%',
  );
  expect(read(text).value).toEqual([
    { time: 1e-7, amount: 1.125 },
    { time: 0.0833333333333, share: 0.01125 },
    { time: '2027-03-15', amount: 2027, share: 0.005 },
    { time: 1.125, amount: 0 },
    { time: 2, amount: 1e-7, share: 0 },
  ]);
});

it.each(['0.5 | 2000', '0.5 | 2000\n1 | 2000\n2 | 3', '1 | 3\n2 | 2000'])(
  'an amount may look like a year: %j',
  (text) => {
    const expected = text.split('\n').map((line) => line.split(' | ').map(Number));
    expect(read(lines(text)).value).toEqual(expected.map(([time, amount]) => ({ time, amount })));
  },
);

it.each(
  Object.entries({
    'an exchange’s page': lines(
      'XYZ Dividend History',
      'Ex-Dividend Date | 05/10/2027',
      'Dividend Yield | 0.45%',
      'Annual Dividend | $1.08',
      'Ex/EFF Date | Type | Cash Amount | Declaration Date | Record Date | Payment Date',
      '05/10/2027 | Cash | $0.27 | 04/29/2027 | 05/10/2027 | 05/13/2027',
      '02/08/2027 | Cash | $0.26 | N/A | 02/08/2027 | 02/11/2027',
      'Data as of May 20, 2027',
    ),
    'a history of prices': lines(
      'Date | Open | High | Low | Close | Adj Close | Volume',
      'May 11, 2027 | 210.1 | 213.4 | 209.0 | 212.9 | 212.6 | 51,909,300',
      'May 10, 2027 | 0.27 Dividend',
      'Mar 1, 2027 | 4:1 Stock Splits',
      'Feb 8, 2027 | 0.26 Dividend',
      '*Close price adjusted for splits.',
    ),
    'an investor page': lines(
      'Dividends 2027',
      'Year | Declared | Ex-dividend date | Record | Payable | Dividend per share | Dividend yield',
      '2027',
      '2027 | April 29, 2027 | May 10, 2027 | May 11, 2027 | May 13, 2027 | US$ 0.27* | 0.5%',
      '2027 | January 28, 2027 | February 8, 2027 | February 9, 2027 | February 11, 2027 | 0.26 USD | 0.4%',
      'Total |  |  |  |  | 0.53',
      '(1) Includes a special dividend of $0.01',
    ),
    'a terminal': lines(
      'Declaration | Ex-Date | Record | Payable | Curr | Amount | Type',
      '04/29/27 | 05/10/27 | 05/11/27 | 05/13/27 | USD | .27 | Regular Cash',
      '01/28/27 | 02/08/27 | 02/09/27 | 02/11/27 | USD | .26 | Regular Cash',
    ),
    'a CSV file':
      'Symbol,Pay Date,Ex Date,Type,Cash Amount\nXYZ,,2027-05-10,Regular Cash,0.27\nXYZ,2027-02-11,2027-02-08,,0.26',
    'spaced text':
      'XYZ dividends\n10 May 2027 Regular Cash USD 0.27\n8 Feb 2027 Special USD 0.26\nSource: XYZ, 20 May 2027',
    'a blank corner': lines(
      ' | Ex-date | Amount | Yield',
      'Q2 | 2027-05-10 | 0.27 | 1%',
      'Q1 | 2027-02-08 | 0.26 | 1%',
    ),
    'spaced text with yields': 'Date Amount Yield\n2027-05-10 0.27 0.5%\n2027-02-08 0.26 0.4%',
    'titles with numbers':
      'S&P 500 dividend history\n2027-05-10 0.27\n2027-02-08 0.26\n1 Includes a special dividend of about $0.01',
    'the amount first': lines('0.27 | 2027-05-10', '0.26 | 2027-02-08'),
  }),
)('%s is read', (_, text) => expect(read(text)).toEqual({ value: PAIR }));

it('asks which dates are the ex-dates, and keeps the order that the others prove', () => {
  expect(answers(lines('05/10/2027 | 05/13/2027 | 0.27', '02/08/2027 | 02/11/2027 | 0.26'))).toEqual([
    PAIR,
    [
      { time: '2027-02-11', amount: 0.26 },
      { time: '2027-05-13', amount: 0.27 },
    ],
  ]);
  expect(answers(lines('Payment date | Amount', '2027-05-10 | 0.27', '2027-02-08 | 0.26'))).toEqual([PAIR]);
});

it.each([
  ['0.5\t1\t2', /more than one amount/, [1, 2]],
  ['0.5\t4,500', /“4,500”/, [4500, 4.5]],
  ['0.5\t12.5p', /pence or cents/, [12.5, 0.125]],
  ['Time\tDividend (cents)\n0.5\t26', /pence or cents/, [26, 0.26]],
])('asks about the amount in %j', (text, problem, amounts) => {
  expect(read(text).problem).toMatch(problem);
  expect(answers(text)).toEqual(amounts.map((amount) => [{ time: 0.5, amount }]));
});

it('asks about the order of day and month', () => {
  expect(answers('05/10/2027\t0.27\n02/08/2027\t0.26')[1]).toEqual(PAIR);
});

it.each([
  ['0.5\t1\n0.75', /^Line 2: give a time, then an amount/],
  ['2027-13-15\t0.6\n2027-06-15\t0.6', /^Line 1: “2027-13-15”/],
  ['Dividends\nO.25\t0.6\n0.5\t0.6\nsoon\n1\tx', /^Line 2: “O.25”.* Line 4: “soon”.* Line 5: “x” is not a number/],
  ['Mrach 15, 2027 0.6\n2027-06-15 0.6', /^Line 1: /],
  ['2027-03-15\t0.6\nTBA\t0.6', /^Line 2: “TBA”/],
  ['Ex-date\tYield\n2027-03-15\t1.5%', /yield/],
  ['Ex-date\tAmount\tType\n2027-03-15\t4\tStock Split', /^Line 2: this is not a cash dividend/],
  ['Year\tDividend\n2027\t1.04', /^Line 2: “2027” needs its month and day/],
  ['2027-03-15 0.6\nJnue 15 2027 regular cash 0.6', /^Line 2: /],
  ['2027-03-15 0.6\n15 Jnue 2027 regular cash dividend 0.6', /^Line 2: /],
  ['Date\tAmount\n2027-03-15\tx\nDate\tAmount\n2027-06-15\t0.6', /^Line 2: “x” is not a number/],
  ['Ex-date,Type,Amount\n2027-03-15,Cash;,0.6\n2027-06-15,Cash,0.6', /^Line 2: /],
  ['2027-03-15\t2027-03-18\n2027-06-15\t0.6', /^Line 1: “2027-03-18” is not a number/],
  ['1,5', /^Give a time, then an amount/],
  ['', /empty/],
])('%j is refused', (text, problem) => expect(read(text)).toEqual({ problem: expect.stringMatching(problem) }));

it('a last line with a remark is no footnote', () => {
  expect(read('0.25 0.6\n1 0.7 special cash dividend').value).toEqual([
    { time: 0.25, amount: 0.6 },
    { time: 1, amount: 0.7 },
  ]);
});
