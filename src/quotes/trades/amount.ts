// Amounts of money in a table. One decimal mark holds for all of them.
import { LIMITS } from '../../engine/inputs';
import { ImportQuestion, fileError, quoted } from '../errors';
import type { Table } from '../tables/rows';
import { type DecimalMark, markShownBy, readNumber } from '../text/number';

const CURRENCY = /^(?:[$€£¥]|USD|EUR|GBP|JPY|CHF) ?| ?(?:[$€£¥]|USD|EUR|GBP|JPY|CHF)$/g;
const GROUPED_OR_NOT = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

export const withoutCurrency = (cell: string): string => cell.replace(CURRENCY, '');

export function markOf(written: string[], { delimiter }: Table, chosen: DecimalMark | undefined): DecimalMark {
  if (chosen) return chosen;
  const cells = written.map(withoutCurrency);
  const shown = new Set(cells.flatMap((cell) => (readNumber(cell) && markShownBy(cell)) || []));
  // A workbook's own numbers are always written with a point.
  if (shown.size === 1 && delimiter) return [...shown][0];
  const mayGroupByPoints = delimiter === ';' || (delimiter !== undefined && shown.has(','));
  const doubtful = cells.find((cell) => GROUPED_OR_NOT.test(cell) && (cell.includes(',') || mayGroupByPoints));
  if (!doubtful) return '.';
  throw new ImportQuestion('decimalMark', `${quoted(doubtful)} could have a decimal mark or a thousands separator`, [
    ',',
    '.',
  ]);
}

/** The value, and half a unit in its last digit. */
export function amountIn(cell: string, what: string, mark: DecimalMark): { value: number; rounding: number } {
  const text = withoutCurrency(cell);
  const read = readNumber(text, mark);
  if (!read) throw fileError(cell ? `the ${what} ${quoted(cell)} is not a number` : `the ${what} is missing`);
  if (read.suffix) throw fileError(`the ${what} ${quoted(cell)} is in ${read.suffix}, but must be a plain amount`);
  if (Math.abs(read.value) > LIMITS.magnitude) throw fileError(`the ${what} ${quoted(cell)} is too large`);
  const [, last, decimals = '', power = 0] = /(?:([.,])(\d*))?(?:e([+-]?\d+))?[)-]?$/i.exec(text)!;
  const isGrouped =
    last !== mark && decimals.length === 3 && Number.isInteger(read.value) && !power && !/^\D*0/.test(text);
  return { value: read.value, rounding: 0.5 * 10 ** Math.min(15, Number(power) - (isGrouped ? 0 : decimals.length)) };
}
