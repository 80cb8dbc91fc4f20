import { expect, it } from 'vitest';
import { withError } from './format';

it.each([
  [1.23456789, 2.1e-5, '1.23457 ± 3e−5'],
  [-0.04343, 0.004, '−0.043 ± 0.004'],
  [12345.6, 250, '12300 ± 300'],
  [3.21987e-9, 1e-11, '3.22e−9 ± 1e−11'],
  [-1e-13, 1e-9, '0 ± 1e−9'],
  [10, 0, '10 ± 0'],
])('%d with an error of %d', (value, error, text) => expect(withError(value, error)).toBe(text));

it('widens the error where it cuts digits', () => expect(withError(1.23456789, 1e-9, 3)).toBe('1.23 ± 0.005'));
