// A link is "#s=" and the scenario's JSON, as UTF-8, zlib-compressed, in base64url without padding.
import { Inflate, deflate } from 'pako';
import { ScenarioError } from './error';
import { LIMITS, SIZE_LIMIT, sizeLimitFor } from './limits';
import { fromBase64, payloadsIn } from './link-text';
import { parseDated } from './parse';
import type { DatedScenario } from './types';
import type * as written from './written';

const PREFIX = '#s=';
/** Room for a link of the largest scenario, with the escapes and wrapping that it may have gathered. */
const LONGEST_TEXT = LIMITS.bytesWithTable;

const damaged = (how: string): ScenarioError =>
  new ScenarioError('link', `is damaged (${how}); it may have been cut short when it was copied`);
const tooLarge = (): ScenarioError => new ScenarioError('link', `holds more than ${SIZE_LIMIT}`);

/**
 * Packs a whole scenario into the fragment of a link.
 *
 * @param scenario A scenario, as in a scenario file. Its `view` is kept.
 * @returns `#s=…`, to put after the page's address.
 * @throws {ScenarioError} If a field is missing, unknown or out of range.
 * @example
 * const link = `https://example.org/thetascope/${encodeLink(scenario)}`;
 */
export function encodeLink(scenario: unknown): string {
  return packLink(parseDated(scenario));
}

/** `encodeLink` without its checks. */
export function packLink(content: DatedScenario): string {
  const packed = deflate(JSON.stringify(content), { level: 9 });
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Undefined unless the checksum holds. Streams, so that a link which inflates without end is stopped at the limit. */
function inflateWithinLimit(payload: string): Uint8Array | undefined {
  const stream = new Inflate({ windowBits: 15 });
  let size = 0;
  stream.onData = (chunk) => {
    size += chunk.length;
    if (size > LIMITS.bytesWithTable) throw tooLarge();
    stream.chunks.push(chunk);
  };
  const packed = Uint8Array.from(fromBase64(payload), (char) => char.charCodeAt(0));
  return stream.push(packed, true) ? stream.result : undefined;
}

function contentOf(bytes: Uint8Array): unknown {
  if (bytes.length > sizeLimitFor(new TextDecoder().decode(bytes))) throw tooLarge();
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    throw damaged('what it holds is not JSON');
  }
}

/**
 * Reads the scenario in a link. Nothing is fetched.
 *
 * @param link The link or its fragment. It may stand in other text, be wrapped over lines, percent-encoded, or inside
 * a mail filter's redirect address. Of several links, the first whole one is read.
 * @returns The scenario, with `method` and `absorbAtZero` filled in.
 * Dates stay dates: to allow for them in the type, ask for a `DatedScenario`.
 * @throws {ScenarioError} With the field `link` if there is no link, if it is cut short or altered, or if it holds too
 * much; with a scenario's field if that field is not valid.
 * @example
 * const scenario = decodeLink(`Have a look at <${link}>.`);
 */
export function decodeLink<Read extends written.DatedScenario = written.Scenario>(link: string): Read {
  return parseDated(unpackLink(link)) as Read;
}

/** `decodeLink` without its checks on the scenario. */
export function unpackLink(link: string): unknown {
  if (link.length > LONGEST_TEXT) throw tooLarge();
  const tried = new Set<string>();
  for (const payload of payloadsIn(link)) {
    const bytes = tried.has(payload) ? undefined : inflateWithinLimit(payload);
    if (bytes) return contentOf(bytes);
    tried.add(payload);
  }
  if (tried.size > 0) throw damaged('it does not unpack, or its checksum is wrong');
  throw new ScenarioError('link', `holds no scenario: it must contain "${PREFIX}"`);
}
