// Where one entry of a line ends and the next begins. A comma or a space may part two entries, or be inside one.
import { readDate } from '../text/date';
import { readTenor } from '../text/tenor';
import { type Line, type Read, firstFew, named, onLine } from './read';

/** What a doubtful comma or space does: it parts entries, groups thousands, or starts the decimals. */
const WAYS = ['apart', 'thousands', 'decimals'] as const;
type Way = (typeof WAYS)[number];

/** The size of an entry, or undefined if it is none, or is a date. */
type SizeOf = (entry: string) => number | undefined;

/** These private characters stand for the spaces and commas inside an entry, while the line is split. */
const [SPACE, COMMA] = ['\ue000', '\ue001'];
export const released = (entry: string): string => entry.replaceAll(SPACE, ' ').replaceAll(COMMA, ',').trim();

/** "Friday, March 15, 2027 4:00 PM" has six words. */
const MOST_WORDS = 6;
/** In 4,400 the second part is more than this many times the first. In 90,100,110 it is not. */
const LEAP = 5;

/** Hides the spaces and commas of "June 15, 2027", "6 months" and "1.5 %", which `released` brings back. */
export function heldTogether(line: string): string {
  const tokens = line.replace(/(?<=\d)[^\S\t]+(?=%|bp)/gi, SPACE).split(/([\s,;]+)/);
  for (let at = 0; at < tokens.length && /[a-z:]/i.test(line); at += 2) {
    for (let count = Math.min(2 * MOST_WORDS - 1, tokens.length - at); count > 1; count -= 2) {
      const text = tokens.slice(at, at + count).join('');
      const isDate = !/[\t;]|(^|[ ,])\d+\.\d+( |,|$)|^[ ,]|[ ,]$/.test(text) && readDate(text) !== undefined;
      if (!isDate && !(/^[^\s,]+ \p{L}+$/u.test(text) && readTenor(text))) continue;
      tokens.splice(at, count, text.replace(/\s/g, SPACE).replaceAll(',', COMMA));
      break;
    }
  }
  return tokens.join('');
}

/**
 * Joins each group of three digits to the part before it. Where a shorter part starts one, as in 900,950,1,000, only
 * such parts do. An even run, as in 95,000,100,000, is taken in pairs.
 */
function withThousands(parts: string[]): string[] {
  const text = parts.join(' ');
  const runs = (most: number): RegExp => new RegExp(`(?<![^ ])-?[1-9]\\d{0,${most}}( \\d{3}(?!\\d))+`, 'g');
  const joined = text.replace(runs(runs(1).test(text) ? 1 : 2), (run) =>
    run.split(' ').length % 2 ? run.replaceAll(' ', '') : run.replace(/(\S+) (\S+)/g, '$1$2'),
  );
  return joined.split(' ');
}

const withDecimals = (parts: string[]): string[] =>
  parts
    .join(' ')
    .replace(/(?<![^ ])(-?\d+) (\d+[^\s.]*)(?![^ ])/g, '$1.$2')
    .split(' ');

const isPadded = (part: string): boolean => /^0\d/.test(part);

/**
 * Whether parts look like a list in their own right: they rise or fall throughout, and none leaps to three digits.
 * `withOthers` is the answer if some have no size.
 */
function isOrderly(parts: string[], sizeOf: SizeOf, withOthers = true): boolean {
  const sizes = parts.map((part) => sizeOf(released(part)) ?? NaN);
  if (sizes.some(Number.isNaN)) return withOthers;
  const steps = new Set(sizes.slice(1).map((size, i) => Math.sign(size - sizes[i])));
  const leaps = parts.some((part, i) => /^\d{3}(?!\d)/.test(part) && sizes[i] > LEAP * Math.abs(sizes[i - 1]));
  return steps.size === 1 && !steps.has(0) && !leaps && !parts.some(isPadded);
}

/** `isAlone` says that no other kind of separator parts the list. Each piece that is in doubt is added to `doubts`. */
function split(piece: string, isAlone: boolean, way: Way, sizeOf: SizeOf, doubts: string[]): string[] {
  const isSpaced = /\s/.test(piece);
  const parts = piece.split(isSpaced ? /\s+/ : ',').filter(Boolean);
  if (parts.length < 2) return parts;
  const isOne = sizeOf(released(piece)) !== undefined;
  const isPair = isOne && parts.length === 2;
  const isList = isOrderly(parts, sizeOf);
  const thousands = withThousands(parts);
  if (isOne && (isAlone ? /^[-−]?0,/.test(piece) : !isList || (isPair && !isSpaced) || /[a-z]/i.test(piece)))
    return [piece];
  const joined = { apart: parts, thousands, decimals: isSpaced ? parts : withDecimals(parts) };
  if (isOne && /[a-z]|\..*,/i.test(piece)) joined.decimals = [String(sizeOf(released(piece)))];
  const canJoin = Math.min(thousands.length, joined.decimals.length) < parts.length;
  const isInDoubt = canJoin && (isPair || !isList);
  if (isInDoubt) doubts.push(piece);
  const entries = isInDoubt ? joined[way] : parts;
  return isSpaced ? entries.flatMap((entry) => split(entry, false, way, sizeOf, doubts)) : entries;
}

/** The entries of each line, or a question if they can be parted in more than one way. */
export function entriesOf(lines: readonly Line[], sizeOf: SizeOf): Read<string[][]> {
  const pieces = lines.map(({ text }) =>
    heldTogether(text.replace(/[\u200b-\u200f]|^\s*\[|\]\s*$/g, ''))
      .split(/[\t;"]|,(?!\S)|\s,/)
      .map((piece) => piece.trim())
      .filter(Boolean),
  );
  // In "1,2, 3" the commas may all be alike, one having lost its space.
  const hasOnlyCommas = lines.length === 1 && !/[;"]|[^,]\s/.test(lines[0].text.trim());
  const isAlone =
    pieces.flat().length === 1 || (hasOnlyCommas && isOrderly(pieces[0].join().split(','), sizeOf, false));
  const doubts: string[] = [];
  const partedAs = (way: Way): string[][] =>
    pieces.map((line) => line.flatMap((piece) => split(piece, isAlone, way, sizeOf, doubts)).map(released));
  const apart = partedAs('apart');
  if (doubts.length === 0) return { value: apart };

  const ways = WAYS.map(partedAs).filter((rows) => !rows.flat().some((entry) => /^0\d+$/.test(entry)));
  if (ways.length === 0) return { value: apart };
  const texts = new Map(ways.map((rows) => [rows.map((row) => row.join('; ')).join('\n'), firstFew(rows.flat())]));
  const { line } = lines[pieces.findIndex((each) => each.some((piece) => piece.includes(doubts[0])))];
  const problem = `${named(released(doubts[0]))} can be read in more than one way. Choose one, or put a semicolon between entries.`;
  return { problem: onLine(line, problem), readings: [...texts].map(([text, label]) => ({ label, text })) };
}
