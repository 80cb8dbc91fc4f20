// Finds links in text that mail, chat and redirects have rewritten. It may offer wrong readings: the checksum decides.

/** Each layer of redirect encodes the address once more. */
const MOST_LAYERS = 4;
const MOST_LINKS = 8;
/** Some mail filters write * for #. Past a query, a zlib stream is known by its first letter. */
const MARKER = /(?:#s|[*&?]s(?==e))=+/g;

export const fromBase64 = (text: string): string =>
  // A last character on its own holds no whole byte.
  atob((text.length % 4 === 1 ? text.slice(0, -1) : text).replaceAll('-', '+').replaceAll('_', '/'));

const unescaped = (text: string, escape: RegExp): string =>
  text.replace(escape, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

/** Drops the breaks, quotation marks and markup that wrapping puts anywhere, even inside an escape or the marker. */
const unwrapped = (text: string): string =>
  text.replace(/(?<!s)=\r?\n|<w?br ?\/?>|&(amp;)?(gt|nbsp|shy);|[^!-=?-~]/g, '');

function decoded(text: string): string {
  for (let layer = 0; layer < MOST_LAYERS; layer++) text = unescaped(unwrapped(text), /%([\da-f]{2})/gi);
  return unwrapped(text);
}

/** Each undoes one way of rewriting a link. None can be told from the link's own characters for certain. */
const REWRITINGS: ((text: string) => string)[] = [
  (text) => text,
  // Quoted-printable mail.
  (text) => unescaped(text.replace(/=\r?\n/g, ''), /=([\dA-F]{2})/g),
  // A space in a query.
  (text) => text.replaceAll('+', ''),
  // Proofpoint's redirects, which escape with a hyphen.
  (text) => unescaped(unwrapped(text), /-([\dA-F]{2})/g),
  // Redirects that carry the address in base64, where "http" is aHR0c.
  (text) => decoded(text).replace(/aHR0c[\w+/-]+/g, fromBase64),
];

/** The base64 that follows each marker, with whatever comes after it. The zlib stream marks its own end. */
export function* payloadsIn(text: string): Generator<string> {
  for (const restore of REWRITINGS) {
    const plain = decoded(restore(text));
    let count = 0;
    for (const { index } of plain.matchAll(MARKER)) {
      if (count++ === MOST_LINKS) break;
      yield plain.slice(index + 2).replace(/[^\w+/-]/g, '');
    }
  }
}

/**
 * Whether text has something like a link in it, whole or not.
 *
 * @param text Any text, such as a command's argument or what was pasted.
 * @returns True if `decodeLink` would read it or call it damaged.
 * @example
 * holdsLink('see https://example.org/%23s%3DeNq'); // true
 */
export const holdsLink = (text: string): boolean => !payloadsIn(text).next().done;
