/**
 * What sets off a number's fraction. The other mark then groups its thousands.
 *
 * @example
 * const decimalMark: DecimalMark = ','; // 1,234 is a little over 1
 */
export type DecimalMark = '.' | ',';

export interface WrittenNumber {
  value: number;
  /** Set if the text carried % or bp, which `value` then allows for. */
  suffix?: '%' | 'bp';
}

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** India groups by two above the thousands: 1,07,458. */
const GROUPED = {
  '.': /^[+-]?[1-9](\d{0,2}(,\d{3})+|\d?(,\d\d)+,\d{3})(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};

/**
 * Moves the decimal point, and rounds as if the number had been written so.
 *
 * @param value Any number.
 * @param power A whole number of places to the right.
 * @returns value × 10^power.
 * @example
 * timesPowerOfTen(4.22, -2); // 0.0422, where 4.22 / 100 is 0.042199999999999994
 */
export function timesPowerOfTen(value: number, power: number): number {
  if (!Number.isFinite(value)) return value;
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + power}`);
}

function withPoint(text: string, mark?: DecimalMark): string {
  const both = text.includes(',') && text.includes('.');
  const decimal = both ? (text.lastIndexOf(',') > text.lastIndexOf('.') ? ',' : '.') : mark;
  const grouped = decimal && GROUPED[decimal].test(text);
  return (grouped ? text.replaceAll(decimal === '.' ? ',' : '.', '') : text).replace(',', '.');
}

/**
 * Reads a number as people write it: 2%, 25bp, 1e-3, 0,5, −1, (0.3), 1 234.5.
 *
 * @param text One cell or field.
 * @param mark The decimal mark, if it is known. Without it a lone comma is one, even in 1,234.
 * @returns The value, as a decimal if the text carried % or bp; undefined if it is no number.
 * @example
 * readNumber('4,2 %'); // { value: 0.042, suffix: '%' }
 */
export function readNumber(text: string, mark?: DecimalMark): WrittenNumber | undefined {
  if (text.length > 60 || !/\d/.test(text)) return undefined;
  if (mark !== ',' && /^-?\d+\.?\d*$/.test(text)) return { value: Number(text) };
  const tidy = text
    .trim()
    .replace(/[−–—‐‑]/g, '-')
    .replace(/^\((.*)\)$/, '-$1')
    .replace(/^([\d.,]+)-$/, '-$1');
  const suffix = /\s*(%|bps?)$/i.exec(tidy);
  const digits = tidy
    .slice(0, suffix?.index)
    .replace(/(?<=^[+-])\s|(?<=^[+-]?\d{1,3}(\D\d{3})*)[\s'’](?=\d{3}(\D|$))/g, '');
  const plain = withPoint(digits, mark);
  if (!PLAIN.test(plain) || !Number.isFinite(Number(plain))) return undefined;
  if (!suffix) return { value: Number(plain) };
  const percent = suffix[1] === '%';
  return { value: timesPowerOfTen(Number(plain), percent ? -2 : -4), suffix: percent ? '%' : 'bp' };
}

/** The decimal mark that a number's spelling proves; undefined for 12 or 1,234. */
export function markShownBy(text: string): DecimalMark | undefined {
  if (/^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/.test(text)) return undefined;
  return /([.,])[^.,]*$/.exec(text)?.[1] as DecimalMark | undefined;
}
