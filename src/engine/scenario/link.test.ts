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

describe('a link that has travelled', () => {
  const wrapped = (text, width, joint) => text.match(new RegExp(`.{1,${width}}`, 'g')).join(joint);
  const hex = (mark) => (char) => mark + char.charCodeAt(0).toString(16).toUpperCase();
  const redirect = (link) => `https://filter.example/?url=${encodeURIComponent(link)}&data=05%7C02&s=1&reserved=0`;
  const JOURNEYS = {
    'before a full stop': (link) => `${link}.`,
    'in a sentence': (link) => `Prices (see ${link}), as promised. Regards`,
    'in angle brackets': (link) => `<${link}>`,
    'in quotation marks': (link) => `“${link}” or "${link}"`,
    'in Markdown, under a shortened label': (link) => `[${link.slice(0, 50)}…](${link})`,
    'with Markdown escapes': (link) => link.replaceAll('_', '\\_'),
    'with a tracker after it': (link) => `${link}&utm_source=x&utm_medium=mail`,
    'with a query after it': (link) => `${link}?utm_source=x`,
    'with a query before it': (link) => link.replace('#', '?utm_source=x#'),
    'with a tracker first in the fragment': (link) => link.replace('#', '#utm_source=x&'),
    'with wrong padding': (link) => `${link}===`,
    'with encoded padding': (link) => `${link}%3D%3d`,
    'quoted in a reply': (link) => `> ${wrapped(link, 72, '\r\n> > ')}\r\n>\r\n> Thanks`,
    'in HTML': (link) => wrapped(link, 60, '<br>&gt; '),
    'with soft breaks': (link) => wrapped(link, 75, '=\n'),
    'with soft breaks on one line': (link) => wrapped(link, 75, '= '),
    'as quoted-printable': (link) => wrapped(link.replace('=', '=3D'), 75, '=\r\n'),
    'with encoded spaces': (link) => wrapped(link, 70, '%20'),
    'with encoded line ends': (link) => wrapped(link, 70, '%0D%0A%3E%20'),
    'with zero-width spaces': (link) => wrapped(link, 9, '\u200b'),
    'with encoded zero-width spaces': (link) => wrapped(link, 50, '%E2%80%8B'),
    'with # encoded': (link) => link.replace('#', '%23'),
    'with = encoded': (link) => link.replace('=', '%3d'),
    'in a redirect': redirect,
    'in a redirect of a redirect': (link) => redirect(redirect(link)),
    'in a wrapped redirect': (link) => wrapped(redirect(link), 7, '\n> '),
    'wrapped, then in a query': (link) =>
      `https://filter.example/?${new URLSearchParams({ q: wrapped(link, 70, ' ') })}`,
    'in a redirect with hyphens': (link) =>
      `https://filter.example/v2/url?u=${link.replace(/[-_:#=]/g, hex('-')).replaceAll('/', '_')}&d=Dw&s=eXy&e=`,
    'in a redirect with stars': (link) => `https://filter.example/v3/__${link.replace('#', '*')}__;Iw!!Ab$`,
    'in a redirect in base64': (link) => `https://filter.example/?u=${Buffer.from(link).toString('base64url')}&i=1`,
  };
  // Their lengths leave every remainder of base64's groups of four.
  const scenarios = ['', 'a', 'ab', 'abc', 'abcd'].map((title) => ({ ...scenario, view: { title } }));
  const addressOf = (each) => `https://example.org/app/${linkOf(JSON.stringify(each))}`;

  it.each(Object.entries(JOURNEYS))('opens %s, unless it was cut short', (_, travel) => {
    for (const each of scenarios) {
      expect(decodeLink(travel(addressOf(each)))).toEqual(each);
      expect(() => decodeLink(travel(addressOf(each).slice(0, -5)))).toThrow(/link: is damaged/);
    }
  });

  it.each(['\n> ', '=\n', '%0A', '\u200b'])('opens with %j at any place', (joint) => {
    const link = addressOf(scenario);
    for (let at = 0; at < link.length; at++)
      expect(decodeLink(link.slice(0, at) + joint + link.slice(at))).toEqual(scenario);
  });

  it('is told from text that has none', () => {
    expect(() => decodeLink('https://example.org/?s=rates#section')).toThrow(/holds no scenario/);
  });
});
