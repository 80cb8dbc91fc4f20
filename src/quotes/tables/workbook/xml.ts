import { Parser, decode } from 'saxen';
import { Malformed, type Part, unpack } from './archive';

export type Attributes = Record<string, string | undefined>;

/** Names come without their prefixes. Attributes are parsed only if asked for, and their entities are not decoded. */
export interface XmlListener {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** The parser goes over an unfinished tag or text again with every piece. No cell is nearly this many bytes long. */
const LONGEST_TOKEN = 2 ** 22;

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

/** XML allows spaces around an attribute's equals sign, where the parser would drop the attribute. */
const withTightAttributes = (xml: string): string =>
  /\s=|=\s/.test(xml)
    ? xml.replace(/<[^<>]*>/g, (tag) =>
        tag.replace(/("[^"]*"|'[^']*')|[\s=]+/g, (gap, value?: string) => value ?? (gap.includes('=') ? '=' : ' ')),
      )
    : xml;

export async function readXml(part: Part, { open, close, text }: XmlListener): Promise<void> {
  let sinceTag = 0;
  const parser = new Parser()
    .on('openTag', (name, attributes) => {
      sinceTag = 0;
      open(local(name), attributes);
    })
    .on('closeTag', (name) => close?.(local(name)))
    .on('text', (content) => text?.(decode(content)))
    .on('cdata', (content) => text?.(content))
    .on('error', ({ message }) => {
      throw new Malformed(`its XML is malformed (${message})`);
    });
  const decoder = new TextDecoder();
  let lastTag = '';
  await unpack(part, (piece) => {
    sinceTag += piece.length;
    if (sinceTag > LONGEST_TOKEN) throw new Malformed('its XML has a tag or text of more than 4 MB');
    // A piece may end inside a tag, so its last one waits for the next piece.
    const xml = lastTag + decoder.decode(piece, { stream: true });
    const cut = Math.max(0, xml.lastIndexOf('<'));
    parser.write(withTightAttributes(xml.slice(0, cut)));
    lastTag = xml.slice(cut);
  });
  parser.write(withTightAttributes(lastTag)).end();
}

interface XmlElement {
  name: string;
  attributes: Attributes;
}

/** The attributes of each element with one of the names, decoded, by their names without prefixes. */
export async function elementsOf(part: Part | undefined, names: string[]): Promise<XmlElement[]> {
  const found: XmlElement[] = [];
  const open: XmlListener['open'] = (name, attributes) => {
    if (!names.includes(name)) return;
    const entries = Object.entries(attributes()).map(([key, value = '']) => [local(key), decode(value)]);
    found.push({ name, attributes: Object.fromEntries(entries) });
  };
  if (part) await readXml(part, { open });
  return found;
}

export const isTrue = (value?: string): boolean => value === '1' || value === 'true';
