// A cell's number format says what its number means: a date, a percentage, basis points, or a count of months.
import { format, getFormatInfo, isValidFormat } from 'numfmt';
import { type DateStyle, fromSerial, isoDate } from '../../text/date';
import { timesPowerOfTen } from '../../text/number';
import { readTenor } from '../../text/tenor';
import type { Part } from './archive';
import { elementsOf } from './xml';

/** Writes a number with all its digits, and with the unit that the format shows. */
export type Writer = (value: number) => string;

const within = (id: number, ...ranges: [number, number][]): boolean => ranges.some(([a, b]) => id >= a && id <= b);

/** ECMA-376, part 1, 18.8.30, with the East Asian and Thai formats. Only their kind matters. */
function builtIn(id: number): string {
  if (within(id, [9, 10], [67, 68])) return '0%';
  if (id === 22) return 'yyyy hh:mm';
  return within(id, [14, 17], [27, 31], [34, 36], [50, 58], [71, 74], [77, 77], [81, 81]) ? 'yyyy' : '0';
}

/** `shown` is a number as a format shows it. Any text beside the number is kept only if it is a unit. */
function withUnit(value: number, shown: string): string {
  const words = shown.normalize('NFKC').match(/%|\p{L}+/gu) ?? [];
  // A lone letter among other words is no unit, as the a of "p.a." is not.
  const isUnit = (word: string): boolean =>
    /^(%|bps?)$/i.test(word) || ((words.length === 1 || word.length > 1) && readTenor(`1${word}`) !== undefined);
  return `${value}${words.find(isUnit) ?? ''}`;
}

/** A time of day is kept if the format shows one. */
function dateText(serial: number, isTimed: boolean, style: DateStyle): string {
  const day = Math.floor(serial + 1e-7);
  const minutes = isTimed ? Math.min(1439, Math.round((serial - day) * 1440)) : 0;
  return (
    isoDate(fromSerial(day, style)) + (minutes > 0 ? ` ${new Date(minutes * 60_000).toISOString().slice(11, 16)}` : '')
  );
}

function writerOf(pattern: string, style: DateStyle): Writer {
  // Programs other than Excel write 0Y for 0"Y".
  if (!isValidFormat(pattern)) return (value) => withUnit(value, pattern.replace(/["\\]/g, ''));
  const { type, isPercent } = getFormatInfo(pattern);
  if (isPercent) return (value) => `${timesPowerOfTen(value, 2)}%`;
  if (type === 'date' || type === 'datetime')
    return (value) => (value >= 0 && value < 1e6 ? dateText(value, type === 'datetime', style) : String(value));
  if (/^([\d#?.,]*|general)$/i.test(pattern)) return String;
  return (value) => withUnit(value, format(pattern, value, { throws: false }));
}

/** The writer for each of a workbook's cell styles, by index. */
export async function readStyles(part: Part | undefined, style: DateStyle): Promise<Writer[]> {
  const patterns = new Map<number, string>();
  const ids: number[] = [];
  let section = '';
  const elements = await elementsOf(part, ['numFmts', 'numFmt', 'cellStyleXfs', 'cellXfs', 'xf', 'dxfs']);
  for (const { name, attributes } of elements) {
    const id = Number(attributes.numFmtId ?? 0);
    if (name === 'numFmt' && section === 'numFmts') patterns.set(id, (attributes.formatCode ?? '').slice(0, 255));
    else if (name === 'xf' && section === 'cellXfs') ids.push(id);
    else if (name.endsWith('s')) section = name;
  }
  const writers = new Map([...new Set(ids)].map((id) => [id, writerOf(patterns.get(id) ?? builtIn(id), style)]));
  return ids.map((id) => writers.get(id)!);
}
