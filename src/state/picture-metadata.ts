// A scenario inside a picture: as JSON in a PNG's iTXt chunk "Thetascope", or in an SVG's <metadata id="thetascope">.
import { crc32 } from './checksum';

const KEYWORD = 'Thetascope';
/** After an iTXt keyword: its end, no compression, no language and no translation. */
const PLAIN = '\0\0\0\0\0';
/** In bytes: a PNG's signature; that with its header chunk, which must come first; a chunk's length, type and checksum. */
const [SIGNATURE, AFTER_HEADER, FRAME] = [8, 33, 12];
const LARGEST_PICTURE = 64e6;

const encode = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

function textChunk(keyword: string, text: string): Uint8Array<ArrayBuffer> {
  const body = encode(`iTXt${keyword}${PLAIN}${text}`);
  const chunk = new Uint8Array(body.length + 8);
  chunk.set(body, 4);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, body.length - 4);
  view.setUint32(body.length + 4, crc32(body));
  return chunk;
}

export function pngWith(png: Uint8Array<ArrayBuffer>, scenario: object, software: string): Blob {
  const added = [textChunk(KEYWORD, JSON.stringify(scenario)), textChunk('Software', software)];
  return new Blob([png.subarray(0, AFTER_HEADER), ...added, png.subarray(AFTER_HEADER)], { type: 'image/png' });
}

export function svgWith(svg: string, scenario: object, software: string): Blob {
  // As JSON escapes, so that nothing in a user's text means anything to XML.
  const json = JSON.stringify(scenario).replace(
    /[^ -~]|[<>&]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const at = svg.indexOf('>', svg.indexOf('<svg')) + 1;
  const metadata = `<metadata id="thetascope" data-software="${software}">${json}</metadata>`;
  return new Blob([svg.slice(0, at), metadata, svg.slice(at)], { type: 'image/svg+xml' });
}

function inPng(bytes: Uint8Array): Uint8Array | undefined {
  const view = new DataView(bytes.buffer);
  const start = encode(`iTXt${KEYWORD}${PLAIN}`);
  for (let at = SIGNATURE; at + FRAME <= bytes.length; at += FRAME + view.getUint32(at)) {
    if (!start.every((byte, i) => bytes[at + 4 + i] === byte)) continue;
    const end = at + 8 + view.getUint32(at);
    if (end + 4 > bytes.length || view.getUint32(end) !== crc32(bytes.subarray(at + 4, end)))
      throw new Error('Its scenario is damaged.');
    return bytes.subarray(at + 4 + start.length, end);
  }
  return undefined;
}

function inSvg(bytes: Uint8Array): Uint8Array | undefined {
  const json = /<metadata\s[^<>]{0,200}?id=["']thetascope["'][^<>]*>([^<]*)/.exec(new TextDecoder().decode(bytes))?.[1];
  // Drawing programs write quotation marks back as entities.
  return json === undefined ? undefined : encode(json.replaceAll('&quot;', '"').replaceAll('&apos;', "'"));
}

/** The bytes of the scenario file that a picture holds. */
export async function scenarioIn(picture: Blob): Promise<Uint8Array> {
  if (picture.size > LARGEST_PICTURE) throw new Error(`It is larger than the limit of ${LARGEST_PICTURE / 1e6} MB.`);
  const bytes = new Uint8Array(await picture.arrayBuffer());
  const found = bytes[0] === 0x89 ? inPng(bytes) : inSvg(bytes);
  if (found) return found;
  throw new Error('It holds no scenario. Pictures saved here do, unless another program has saved them again.');
}
