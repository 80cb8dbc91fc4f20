// Contract symbols, which name the expiry, the right and the strike.
import type { Right } from './headings';

export interface Terms {
  /** A date, as text. */
  expiry: string;
  right: Right;
  strike: number;
}

/** The Options Clearing Corporation's: a root, YYMMDD, C or P, and the strike, in thousandths if it has eight digits. */
const CLEARING = /^[.A-Z][A-Z\d :]*?(\d\d)(\d\d)(\d\d)([CP])(\d[\d.]*)(?:-\w+)?$/;
/** As in BTC-28JUN24-60000-C. */
const DASHED = /^[A-Z_]+-(\d\d?[A-Z]{3}\d\d)-(\d[\d.]*)-([CP])$/;

const rightOf = (letter: string): Right => (letter === 'C' ? 'call' : 'put');

/** The terms in a row's first symbol. */
export function termsIn(cells: string[]): Terms | undefined {
  for (const cell of cells) {
    if (cell.length < 9 || cell.length > 40 || /^\d/.test(cell)) continue;
    const clearing = CLEARING.exec(cell);
    if (clearing) {
      const [, year, month, day, right, strike] = clearing;
      const scale = /^\d{8}$/.test(strike) ? 1000 : 1;
      return { expiry: `20${year}-${month}-${day}`, right: rightOf(right), strike: parseFloat(strike) / scale };
    }
    const dashed = DASHED.exec(cell);
    if (dashed) return { expiry: dashed[1], strike: parseFloat(dashed[2]), right: rightOf(dashed[3]) };
  }
  return undefined;
}
