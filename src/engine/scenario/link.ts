// A link is "#s=" and the scenario's JSON, as UTF-8, zlib-compressed, in base64url without padding.
import { Inflate, deflate } from 'pako';
import { ScenarioError } from './error';
import { LIMITS } from './limits';
import { parseShape } from './parse';
import type { Scenario } from './types';

const PREFIX = '#s=';
/** Deflate can grow its input a little, and base64 grows it by a third. */
const LONGEST_LINK = 1.4 * LIMITS.bytes;

const damaged = (how: string): ScenarioError =>
  new ScenarioError('link', `is damaged (${how}); it may have been cut short when it was copied`);
const tooLarge = (): ScenarioError => new ScenarioError('link', 'holds more than the limit of 1 MB');

/** The fragment, "#s=…", that holds the whole scenario. */
export function encodeLink(scenario: unknown): string {
  const packed = deflate(JSON.stringify(parseShape(scenario)), { level: 9 });
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function fromBase64Url(text: string): Uint8Array {
  if (text.length > LONGEST_LINK) throw tooLarge();
  try {
    return Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));
  } catch {
    throw damaged('it is not base64url');
  }
}

/** Streams, so that a link which inflates without end is stopped at the limit. */
function inflateWithinLimit(packed: Uint8Array): Uint8Array {
  const stream = new Inflate({ windowBits: 15 });
  let size = 0;
  stream.onData = (chunk) => {
    size += chunk.length;
    if (size > LIMITS.bytes) throw tooLarge();
    stream.chunks.push(chunk);
  };
  if (!stream.push(packed, true)) throw damaged('it does not unpack, or its checksum is wrong');
  return stream.result;
}

/** The scenario in a link, given whole or as its fragment. */
export function decodeLink(link: string): Scenario {
  const start = link.indexOf(PREFIX);
  if (start < 0) throw new ScenarioError('link', `holds no scenario: it must contain "${PREFIX}"`);
  const bytes = inflateWithinLimit(fromBase64Url(link.slice(start + PREFIX.length).trim()));
  let content: unknown;
  try {
    content = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    throw damaged('what it holds is not JSON');
  }
  return parseShape(content);
}
