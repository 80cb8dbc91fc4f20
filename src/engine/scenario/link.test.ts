import { deflateSync, inflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { paperWith } from '../../testing/reference';
import { decodeLink, encodeLink } from './link';

const scenario = paperWith({ method: 'fredholm', view: { note: 'θ₃ <b>' } });
const linkOf = (content) => `#s=${deflateSync(content).toString('base64url')}`;

describe('links', () => {
  it("are read by Node's own zlib, and the other way round", () => {
    const link = encodeLink(scenario);
    expect(link).toMatch(/^#s=[\w-]+$/);
    expect(JSON.parse(inflateSync(Buffer.from(link.slice(3), 'base64url')))).toEqual(scenario);
    expect(decodeLink(`https://example.org/app/${linkOf(JSON.stringify(scenario))}`)).toEqual(scenario);
  });

  it('never turn damage into another scenario', () => {
    const link = encodeLink(scenario);
    for (let at = 3; at < link.length - 1; at++) {
      expect(() => decodeLink(link.slice(0, at))).toThrow(/link: is damaged/);
      const changed = link.slice(0, at) + (link[at] === 'g' ? 'A' : 'g') + link.slice(at + 1);
      let decoded = scenario;
      try {
        decoded = decodeLink(changed);
      } catch (error) {
        expect(error.message).toMatch(/link: is damaged/);
      }
      expect(decoded).toEqual(scenario);
    }
  });

  it('name what else is wrong', () => {
    expect(() => decodeLink('#other')).toThrow(/holds no scenario/);
    expect(() => decodeLink(linkOf('not json'))).toThrow(/not JSON/);
    expect(() => decodeLink(linkOf('{"version":2,"future":true}'))).toThrow(/newer Thetascope/);
    expect(() => decodeLink(linkOf(Buffer.alloc(2e8, 32)))).toThrow(/limit of 1 MB/);
  });
});
