import { readDate } from '../text/date';
import { readNumber } from '../text/number';
import { readTenor } from '../text/tenor';

const LONGEST_CELL = 2000;

/** Stands in a workbook's cell for the value of a formula that was never calculated. */
export const UNSAVED = '(no saved value)';

/** Also undoes a spreadsheet's ="…" and leading apostrophe, and drops invisible characters and a stray quotation mark. */
export const tidyCell = (cell: string): string =>
  cell.length <= LONGEST_CELL && /^[\w.,/%-]*$/.test(cell)
    ? cell
    : cell
        .slice(0, LONGEST_CELL)
        .normalize('NFKC')
        .replace(/[\u200b-\u200f\ufeff]/g, '')
        .trim()
        .replace(/^=?"(.*)"$|^'([^']*)'?$|^"([^"]*)$|^([^"]*)"$/s, '$1$2$3$4')
        .replace(/\s+/g, ' ')
        .trim();

export const isData = (cell: string): boolean => (readNumber(cell) ?? readTenor(cell) ?? readDate(cell)) !== undefined;
