export type DecimalMark = '.' | ',';

export interface WrittenNumber {
  value: number;
  /** Set if the text carried % or bp, which `value` then allows for. */
  suffix?: '%' | 'bp';
}

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = { '.': /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/, ',': /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/ };

/** value × 10^power, rounded as if it had been written so: 4.22% is 0.0422, not 0.042199999999999994. */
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
 * A number as people write it: 2%, 25bp, 1e-3, 0,5, −1, (0.3), 1 234.5. A lone comma is a decimal mark, unless `mark`
 * says that it is not and it stands where a thousands separator would.
 */
export function readNumber(text: string, mark?: DecimalMark): WrittenNumber | undefined {
  if (text.length > 60) return undefined;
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
