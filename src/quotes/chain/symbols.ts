// Contract symbols, which name the expiry, the right and the strike.
import type { Right } from './sides';

export interface Terms {
  /** It tells apart series that expire on one day, such as SPX and SPXW. */
  root: string;
  /** A date, as text. */
  expiry: string;
  right: Right;
  strike: number;
}

/** The Options Clearing Corporation's: a root, YYMMDD, C or P, and the strike, in thousandths if it has eight digits. */
const CLEARING = /^([.A-Z][A-Z\d :]*?)(\d\d)(\d\d)(\d\d)([CP])(\d[\d.]*)(?:-\w+)?$/;
/** As in BTC-28JUN24-60000-C. */
const DASHED = /^([A-Z_]+)-(\d\d?[A-Z]{3}\d\d)-(\d[\d.]*)-([CP])$/;
/** The older code, in brackets: a root, the year, the day, and A to L for a call's month or M to X for a put's. */
const MONTH_LETTER = /\(([A-Z]+\d?)(\d\d)(\d\d)([A-X])(\d[\d.]*)(?:-\w+)?\)$/;

const rightOf = (letter: string): Right => (letter === 'C' ? 'call' : 'put');

function termsOf(cell: string): Terms | undefined {
  const clearing = CLEARING.exec(cell);
  if (clearing) {
    const [, root, year, month, day, right, digits] = clearing;
    const strike = parseFloat(digits) / (/^\d{8}$/.test(digits) ? 1000 : 1);
    return { root: root.trim(), expiry: `20${year}-${month}-${day}`, right: rightOf(right), strike };
  }
  const dashed = DASHED.exec(cell);
  if (dashed) return { root: dashed[1], expiry: dashed[2], strike: parseFloat(dashed[3]), right: rightOf(dashed[4]) };
  const lettered = MONTH_LETTER.exec(cell);
  if (!lettered) return undefined;
  const [, root, year, day, letter, strike] = lettered;
  const place = letter.charCodeAt(0) - 'A'.charCodeAt(0);
  const month = String((place % 12) + 1).padStart(2, '0');
  return { root, expiry: `20${year}-${month}-${day}`, right: place < 12 ? 'call' : 'put', strike: parseFloat(strike) };
}

/** The terms in a row's first symbol. */
export function termsIn(cells: string[]): Terms | undefined {
  for (const cell of cells) {
    const terms = cell.length >= 9 && cell.length <= 50 && /^\D|\)$/.test(cell) ? termsOf(cell) : undefined;
    if (terms) return terms;
  }
  return undefined;
}
