// Descriptions and headings, where a known word may mean something else: "American Airlines", "KO", "Price in EUR".
import type { Option } from '../../engine';
import { fileError, quoted } from '../errors';
import { wordsOf } from './headings';
import { optionName } from './name';
import { namesProduct, saidOf } from './option';
import { type Said, wordingOf } from './words';

const DOUBTFUL = /^(..?|out|dot|doc|dip|down|upper|lower|double|euro?|amer|europe|americas)$/;
/** As in "P100" and "17DEC27-100-P". */
const RIGHT_BESIDE_STRIKE = /\d[ -]?([CP])(?![A-Za-z])|(?<![A-Za-z\d])([CP]) ?\d/;
const LEVEL = /\b(?:barrier|k[oi])(?: at)?[ =@:]+(\d+(?:\.\d+)?)(?![\d.]*%)/i;

const isAboutOption = (parts: Said[]): boolean => parts.some(({ right, hasBarrier }) => right ?? hasBarrier);

/** The terms of a description that holds nothing else. Undefined for any other. */
export function termsIn(text: string): Said[] | undefined {
  const { parts, unknown } = wordingOf(text);
  return !unknown && text.length > 2 && isAboutOption(parts) ? parts : undefined;
}

function plainlySaid(text: string): Said[] {
  const { found } = wordingOf(text);
  const letter = RIGHT_BESIDE_STRIKE.exec(text)?.slice(1).join('');
  const parts = found.flatMap(([phrase, said]) => (DOUBTFUL.test(phrase) ? [] : said));
  if (letter) parts.push({ right: letter === 'C' ? 'call' : 'put' });
  if (!isAboutOption(parts) && !parts.some(({ payoff }) => payoff)) return [];
  return [
    ...parts,
    ...found.flatMap(([phrase, said]) => (/^k[oi]$/.test(phrase) && !/^k[oi]\b/i.test(text) ? said : [])),
  ];
}

/** Any other description sets no term, but a row is not priced against what it plainly says. */
export function checkDescription(text: string, said: Said, option: Option): void {
  const priced = saidOf(option);
  const differs = plainlySaid(text)
    .flatMap((part) => Object.entries(part) as [keyof Said, unknown][])
    .some(([term, value]) => !['sign', 'watch'].includes(term) && said[term] === undefined && priced[term] !== value);
  const level = Number(LEVEL.exec(text.replace(/^k[oi]\b/i, ''))?.[1]);
  const hasOtherLevel = level > 0 && option.kind !== 'european' && option.upper !== level && option.lower !== level;
  if (differs || hasOtherLevel || (wordingOf(text).otherProduct && !namesProduct(said)))
    throw fileError(`${quoted(text)} is not understood, and does not look like this: ${optionName(option)}`);
}

/** What a heading such as "American put price" says of every row. */
export function saidByPriceHeading(heading: string): Said[] {
  const rest = wordsOf(heading)
    .replace(/\bin \w+$|\b(prices?|premium|value|n?pv|mtm|mid|eur|usd|gbp|jpy|chf)\b/g, '')
    .trim();
  const said = termsIn(rest) ?? plainlySaid(rest);
  return said.length === 0 && /^(american|european|bermudan)$/.test(rest) ? wordingOf(rest).parts : said;
}
