// Text that a user wrote, made fit for a picture or a file's name.

/** No real letter or emoji has more code points than this. A longer pile of accents is split. */
const LONGEST_CHARACTER = /.{1,16}/gsu;
/** In bytes. Two of these and a checksum stay within the 255 that a file's name may have. */
const LONGEST_SLUG = 90;

/** What a reader takes for one character: an emoji with its joiners, or a letter with its accents. */
function charactersOf(text: string): string[] {
  const whole = Intl.Segmenter
    ? Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment)
    : (text.match(/.\p{M}*/gsu) ?? []);
  return whole.flatMap((character) => character.match(LONGEST_CHARACTER) ?? []);
}

/** XML forbids control characters and halves of a surrogate pair. An open change of direction would run on into our words. */
const printable = (text: string): string =>
  text
    .replace(/[\u202a-\u202e\u2066-\u2069]/g, '')
    .replace(/[\p{Cc}\p{Zl}\p{Zp} ]+/gu, ' ')
    .replace(/[\p{Cs}\p{Noncharacter_Code_Point}]/gu, '\ufffd')
    .trim();

/** At most so many characters, and an ellipsis if there were more. */
export function shortened(text: string, most: number): string {
  // A title from a file may be of any length.
  const characters = charactersOf(printable(text).slice(0, 64 * most));
  return characters.slice(0, most).join('') + (characters.length > most ? '…' : '');
}

/** Breaks at spaces, and within a word only if it has no room on a line of its own. */
export function wrapped(text: string, fits: (line: string) => boolean): string[] {
  const lines = [''];
  for (const word of printable(text).split(' '))
    (fits(word) ? [word] : charactersOf(word)).forEach((piece, i) => {
      const last = lines.at(-1)!;
      const longer = last && i === 0 ? `${last} ${piece}` : last + piece;
      if (last && !fits(longer)) lines.push(piece);
      else lines[lines.length - 1] = longer;
    });
  return lines;
}

const STARTS_RIGHT_TO_LEFT = /^\P{L}*[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/u;

/** A line runs the way that its paragraph does, and that goes by the paragraph's first letter. */
export const inItsDirection = (line: string, paragraph: string): string =>
  STARTS_RIGHT_TO_LEFT.test(paragraph) ? `\u2067${line}\u2069` : line;

/** Plotly reads its labels as HTML, and may take `$…$` for TeX and `%{…}` for a template. */
export const asLabel = (text: string): string => text.replace(/[&<>$%]/g, (char) => `&#${char.charCodeAt(0)};`);

/** The words of a text, in any script, between hyphens. */
export function slugOf(text: string): string {
  const visible = text
    .replace(/[\p{Default_Ignorable_Code_Point}\p{Me}]/gu, '')
    .toLowerCase()
    .normalize();
  const words = visible.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu) ?? [];
  let slug = '';
  for (const character of charactersOf(words.join('-').slice(0, 2 * LONGEST_SLUG))) {
    if (new TextEncoder().encode(slug + character).length > LONGEST_SLUG) break;
    slug += character;
  }
  return slug.replace(/-$/, '');
}
