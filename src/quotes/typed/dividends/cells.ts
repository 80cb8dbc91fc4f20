// The cells of one line of a dividend list, and what each of them holds.
import { tidyCell } from '../../tables/cell';
import { delimitedRows } from '../../tables/delimited';
import { readDate } from '../../text/date';
import { readTenor } from '../../text/tenor';
import { heldTogether, released } from '../entries';
import { numberWith } from '../number';
import type { Line } from '../read';

export interface Row extends Line {
  cells: string[];
  /** Set if only spaces part the cells, which leave no trace of an empty one. */
  isSpaced?: boolean;
}

const CODES = 'USD|EUR|GBP|GBX|JPY|CHF|CAD|AUD|NZD|HKD|SGD|CNY|RMB|TWD|KRW|INR|SEK|NOK|DKK|PLN|CZK|HUF|ZAR|BRL|MXN|ILS';
const CURRENCY = `(?:[A-Z]{0,2}\\$|[€£¥₹₩円]|${CODES}|kr\\.?|Fr\\.?)`;
const HUNDREDTHS = '(?:p|pence|c|¢|cents?)';
const BEFORE = new RegExp(`^(?:${CURRENCY} ?){1,2}`, 'i');
const AFTER = new RegExp(`(?: ?(?:${CURRENCY}|${HUNDREDTHS}|dividend[eo]?s?|cash|per share|/ ?share))+$`, 'i');
/** Publishers mark a cell that has a footnote. */
const NOTE_MARK = /(?<=\S) ?(?:[*†‡]+|\(\d\)|\[\d\])$/;

/** The number in "$0.26", "0,26 EUR" or "0.26 Dividend", as it is written; undefined if the cell is no amount. */
export function amountIn(cell: string): string | undefined {
  const text = cell.replace(BEFORE, '').replace(AFTER, '');
  return numberWith(text, '.') && text;
}

export const isShare = (cell: string): boolean => numberWith(amountIn(cell) ?? '', '.')?.suffix !== undefined;

export const isInHundredths = (text: string): boolean =>
  new RegExp(`[\\d(] ?${HUNDREDTHS}(?![a-z])|\\b(?:pence|cents|GBX)\\b`, 'i').test(text) || /\bGBp\b/.test(text);

/** A date or a tenor, or what was meant for a date, such as 2027-02-30. A bare number of years is not. */
export const isDateLike = (cell: string): boolean =>
  /^\d+([/.-])\d+\1\d+$/.test(cell) ||
  (/^\d{8}$/.test(cell) && readDate(cell) !== undefined) ||
  (!amountIn(cell) && (readDate(cell) ?? readTenor(cell)) !== undefined);

/** Words that follow each other are one cell, and a currency or "Dividend" stays with its number. */
function joinWords(words: string[]): string[] {
  const cells: string[] = [];
  for (const word of words) {
    const joined = `${cells.at(-1)} ${word}`;
    if (cells.length > 0 && (!/\d/.test(joined) || (!/\d.* .*\d/.test(joined) && amountIn(joined)))) {
      cells[cells.length - 1] = joined;
    } else cells.push(word);
  }
  return cells;
}

function splitLine(text: string): Pick<Row, 'cells' | 'isSpaced'> {
  const delimiter = ['\t', ';', '|'].find((each) => text.trim().includes(each)) ?? (/",|,"/.test(text) && ',');
  if (delimiter) return { cells: delimitedRows(text, delimiter).cells(0) };
  const held = heldTogether(text.trim());
  const words = held.split(/,?\s+/);
  // A comma inside a number is a decimal one only if something else parts the cells.
  const partsCells = (word: string): boolean =>
    word.includes(',') && (words.length > 1 ? !amountIn(released(word)) && !readTenor(word) : !/^\d+,\d+$/.test(word));
  if (words.some(partsCells)) return { cells: held.split(',').map(released) };
  if (/,\s/.test(held)) return { cells: held.split(/,\s+/).map(released) };
  return { cells: /\d/.test(text) ? joinWords(words.map(released)) : text.trim().split(/\s{2,}/), isSpaced: true };
}

export function rowOf(line: Line): Row {
  // A raised footnote digit would otherwise become one more digit of its number.
  const { cells, isSpaced } = splitLine(line.text.replace(/[¹²³⁴-⁹\ufeff]/g, ''));
  return { ...line, isSpaced, cells: cells.map((cell) => tidyCell(cell).replace(NOTE_MARK, '')) };
}
