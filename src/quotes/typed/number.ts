// A typed number. The page writes a decimal point, so 1.125 is in no doubt; 4,500 is.
import { type DecimalMark, type WrittenNumber, markShownBy, readNumber, timesPowerOfTen } from '../text/number';
import { type Read, named } from './read';

export const MARKS = ['.', ','] as const;

/** A mark that comes twice, as in 1,234,567, groups thousands, and so proves the other. */
function markProvedBy(text: string): DecimalMark | undefined {
  if (/,.*,/.test(text)) return '.';
  return /\..*\./.test(text) ? ',' : markShownBy(text);
}

function partWith(text: string, mark: DecimalMark): WrittenNumber | undefined {
  const proved = markProvedBy(text);
  // `readNumber` takes a plain 4.500 as it stands, whatever the mark.
  return readNumber(!proved && mark === ',' ? text.replace('.', '') : text, proved ?? mark);
}

/** `mark` is used only where the number's own spelling leaves it open. */
export function numberWith(text: string, mark: DecimalMark): WrittenNumber | undefined {
  const [top, bottom, ...rest] = text.split('/').map((part) => partWith(part, mark));
  if (!text.includes('/')) return top;
  if (!top || !bottom || top.suffix || bottom.suffix || rest.length > 0) return undefined;
  const value = top.value / bottom.value;
  return Number.isFinite(value) ? { value } : undefined;
}

/** The first entry that the decimal mark would change. */
export const doubtfulIn = (entries: readonly string[]): string | undefined =>
  entries.find((entry) => numberWith(entry, '.')?.value !== numberWith(entry, ',')?.value);

/** The decimal mark that entries written together must have, or undefined if that has to be asked. */
export function markOf(entries: readonly string[]): DecimalMark | undefined {
  const open = entries.filter((entry) => doubtfulIn([entry]));
  const proved = new Set(entries.map(markProvedBy));
  if (!open.join().includes('.')) {
    if (open.length === 0) return '.';
    return proved.has('.') === proved.has(',') ? undefined : proved.has('.') ? '.' : ',';
  }
  // 1,5 may have been typed into a list where the page wrote 1.125. Only 1.234,5 shows that points group thousands.
  if (!proved.has('.') && entries.some((entry) => /\..*[.,]/.test(entry))) return ',';
  const hasOpenComma = open.some((entry) => entry.includes(','));
  return (proved.has('.') ? hasOpenComma && proved.has(',') : hasOpenComma || proved.has(',')) ? undefined : '.';
}

/** In a spelling that reads one way only. */
export const numberText = ({ value, suffix }: WrittenNumber): string =>
  suffix ? `${timesPowerOfTen(value, suffix === '%' ? 2 : 4)}${suffix}` : String(value);

export const markQuestion = (text: string): string =>
  `${named(text)} could have a thousands separator or a decimal ${text.includes(',') ? 'comma' : 'point'}.`;

/**
 * Reads a field that holds one number.
 *
 * @param text A number as `readNumber` takes it, or a fraction such as 1/12.
 * @returns The number, or a question if it reads two ways; undefined if it is no number at all.
 * @example
 * readTypedNumber('4,500'); // a problem, with the readings 4500 and 4.5
 */
export function readTypedNumber(text: string): Read<WrittenNumber> | undefined {
  const [withPoint, withComma] = MARKS.map((mark) => numberWith(text, mark));
  if (!withPoint || !withComma) return undefined;
  if (withPoint.value === withComma.value || !text.includes(',')) return { value: withPoint };
  const readings = [withPoint, withComma].map(numberText).map((each) => ({ label: each, text: each }));
  return { problem: markQuestion(text), readings };
}
