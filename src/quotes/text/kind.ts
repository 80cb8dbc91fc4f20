// What a cell holds, and what a heading says that its column holds.
import { UNSAVED } from '../tables/cell';
import { readDate } from './date';
import { readNumber } from './number';
import { readTenor } from './tenor';
import { lastTenorIn } from './tenor-in-text';

/** A `code` is text with a tenor inside it. */
export type Kind = 'date' | 'tenor' | 'code' | 'number' | 'text' | 'missing';

const MISSING = /^([.…:\-–—]*|#?n\/?[adv]!?|n\.\s?[ad]\.|nan|null|none|nil|#n\/a.*)$/i;
export const isMissing = (cell = ''): boolean => MISSING.test(cell);

/** A formula that was never calculated holds the place of a number. */
export const isNumber = (cell = ''): boolean => cell === UNSAVED || readNumber(cell) !== undefined;

export function kindOf(cell = ''): Kind {
  if (isMissing(cell)) return 'missing';
  if (readDate(cell) !== undefined) return 'date';
  if (isNumber(cell)) return 'number';
  if (readTenor(cell) !== undefined) return 'tenor';
  return lastTenorIn(cell) ? 'code' : 'text';
}

export const TENOR_HEADING =
  /tenor|pillar|matur|expir|laufzeit|looptijd|scadenza|plazo|prazo|期限|만기|[ée]ch[ée]ance|年限|期間|残存|満期|[年月日]数|(^|[^a-z])(terms?|t|ttm|dt[em]|time|years?|yrs?|months?|weeks?|days?|jahre)($|[^a-z])/i;
export const DATE_HEADING = /(?<!up)date|datum|period|^day$|基準日|日付|年月日/i;

/** Statistical offices state a series' frequency as P1D, which is no tenor. */
export const isAboutFormat = (heading: string): boolean => /format|freq/i.test(heading);
