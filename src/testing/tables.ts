import erfc from '@stdlib/math-base-special-erfc';
import { expect } from 'vitest';

export const eachCell = (table, visit) => table.forEach((row, i) => row.forEach((value, k) => visit(value, i, k)));

/** `allowed` is a number, or a function of the cell's row and column. */
export function expectTable(actual, expected, allowed, label = '') {
  expect(actual.map((row) => row.length)).toEqual(expected.map((row) => row.length));
  eachCell(expected, (value, i, k) => {
    const limit = typeof allowed === 'function' ? allowed(i, k) : allowed;
    expect(Math.abs(actual[i][k] - value), `${label} [${i}][${k}]: ${actual[i][k]} for ${value}`).toBeLessThanOrEqual(
      limit,
    );
  });
}

export const seeds = (count, from = 0) => Array.from({ length: count }, (_, i) => from + i);

// For expected values: the library's erfc, not the engine's tables.
export const cdf = (x) => erfc(-x / Math.SQRT2) / 2;
export const pdf = (x) => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);

export function simpson(f, from, to, cells = 2000) {
  const h = (to - from) / cells;
  let sum = f(from) + f(to);
  for (let i = 1; i < cells; i++) sum += (i % 2 ? 4 : 2) * f(from + i * h);
  return (sum * h) / 3;
}
