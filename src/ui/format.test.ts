import { expect, it } from 'vitest';
import { asTyped, comparedWith, withError } from './format';

it.each([
  [1.23456789, 2.1e-5, '1.23457 ± 3e−5'],
  [-0.04343, 0.004, '−0.043 ± 0.004'],
  [12345.6, 250, '12300 ± 300'],
  [3.21987e-9, 1e-11, '3.22e−9 ± 1e−11'],
  [-1e-13, 1e-9, '0 ± 1e−9'],
  [10, 0, '10 ± 0'],
  [1.10452, 0.00095, '1.105 ± 0.001'],
  [1.2, 9.5, '0 ± 10'],
  [0.123456, 1e-3, '0.123 ± 0.001'],
])('%d with an error of %d', (value, error, text) => expect(withError(value, error)).toBe(text));

it('widens the error where it cuts digits', () => expect(withError(1.23456789, 1e-9, 3)).toBe('1.23 ± 0.005'));

it('compares with the pin to a few digits, and to none below the errors', () => {
  expect(comparedWith({ value: 2.751612, error: 1e-8 }, { value: 1.099004, error: 1e-8 })).toBe('was 1.0990, +1.6526');
  expect(comparedWith({ value: 1, error: 0.004 }, { value: 1.2345, error: 0.007 })).toBe('was 1.23, −0.23');
});

it('gives no error for a number that is still to come, and no zero for an error that is unknown', () => {
  expect([withError(NaN, NaN), withError(1, Infinity).slice(-3)]).toEqual(['…', '± ?']);
});

it('gives an input in full if it could have been typed', () =>
  expect([100000.5, 61234.567, 12345678, 230 / 6].map(asTyped)).toEqual([
    '100000.5',
    '61234.567',
    '12345678',
    '38.3333',
  ]));
