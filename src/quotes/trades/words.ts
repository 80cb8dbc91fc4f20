// The words that desks use for a trade's terms: "Down-and-out put", "UOC", "P", "DNT".
import { fileError, quoted } from '../errors';
import { BUSINESS_YEAR } from '../text/tenor';

/** What some words say. Each term is unset unless they say it. */
export interface Said {
  right?: 'call' | 'put';
  exercise?: 'european' | 'american' | 'bermudan';
  payoff?: 'vanilla' | 'digital' | 'asset';
  hasBarrier?: boolean;
  direction?: 'up' | 'down' | 'double';
  knock?: 'in' | 'out';
  touch?: 'one' | 'no';
  pays?: 'at-hit' | 'at-expiry';
  /** Years between looks at the barrier, with 0 for all times. */
  watch?: number | 'at-expiry';
  /** −1 for a sale. */
  sign?: 1 | -1;
}

const BARRIER = { hasBarrier: true };
const RIGHTS = { c: 'call', p: 'put' } as const;
const DIRECTIONS = { u: 'up', d: 'down' } as const;
const KNOCKS = { i: 'in', o: 'out' } as const;

/** The initials of the eight single barriers, with the right before them, after them or left out: CUO, UOC, UAO. */
const INITIALS = Object.entries(DIRECTIONS).flatMap(([d, direction]) =>
  Object.entries(KNOCKS).flatMap(([k, knock]): [string, Said][] => [
    ...Object.entries(RIGHTS).map(([r, right]): [string, Said] => [
      `${d}a?${k}${r}|${r}${d}a?${k}`,
      { ...BARRIER, direction, knock, right },
    ]),
    [`${d}[a ]?${k}|${direction} ?(and ?)?${knock}`, { ...BARRIER, direction, knock }],
  ]),
);

/** Longer phrases come before the words that they hold. */
const PHRASES: [string, Said][] = [
  ['asset or nothing( binary| digital)?|(binary|digital) asset( or nothing)?|aon', { payoff: 'asset' }],
  ['cash or nothing|binary|digitals?|digi', { payoff: 'digital' }],
  ['dnt', { ...BARRIER, touch: 'no', direction: 'double' }],
  ['dot', { ...BARRIER, touch: 'one', direction: 'double' }],
  ['no ?touch|nt', { ...BARRIER, touch: 'no' }],
  ['(one ?)?touch|ot', { ...BARRIER, touch: 'one' }],
  ['(at|on) (hit|touch)', { pays: 'at-hit' }],
  ['(at|on) (expiry|maturity)|deferred', { pays: 'at-expiry' }],
  ['eko', { ...BARRIER, knock: 'out', watch: 'at-expiry' }],
  ['eki', { ...BARRIER, knock: 'in', watch: 'at-expiry' }],
  ['dko', { ...BARRIER, knock: 'out', direction: 'double' }],
  ['dki', { ...BARRIER, knock: 'in', direction: 'double' }],
  ...INITIALS,
  ['no barrier', { hasBarrier: false }],
  ['(knock|kick) ?out|r?ko|out', { ...BARRIER, knock: 'out' }],
  ['(knock|kick) ?in|r?ki|in', { ...BARRIER, knock: 'in' }],
  ['up|upper', { ...BARRIER, direction: 'up' }],
  ['down|lower', { ...BARRIER, direction: 'down' }],
  ['double', { ...BARRIER, direction: 'double' }],
  ['barriers?', BARRIER],
  ['calls?|c|コール', { right: 'call' }],
  ['puts?|p|プット', { right: 'put' }],
  ['ce', { right: 'call', exercise: 'european' }],
  ['pe', { right: 'put', exercise: 'european' }],
  ['europ\\p{L}+|euro?|eu|e', { exercise: 'european' }],
  ['am[eé]ri[ck]a\\p{L}+|amer|am|a', { exercise: 'american' }],
  ['bermud\\p{L}+|berm', { exercise: 'bermudan' }],
  ['vanilla|plain', { payoff: 'vanilla' }],
  ['continuous(ly)?', { watch: 0 }],
  ['long|buy|bought', { sign: 1 }],
  ['short|sell|sold', { sign: -1 }],
  [
    'options?|opt|type|ql|and|with|style|exercise|single|reverse|regular|standard|otc|listed|equity|stock|index|fx|pa(id|ys?)',
    {},
  ],
];
const PATTERNS = PHRASES.map(([words, said]) => [new RegExp(`(?<=^| )(${words})(?= |$)`, 'gu'), said] as const);

/** Products that are not priced here. They are looked for even in free text, where other unknown words pass. */
const OTHER_PRODUCTS =
  /\b(asian|average|look ?back|quanto|basket|cliquet|straddle|strangle|spread|butterfly|collar|auto ?call\w*|chooser|compound|parisian|rainbow|accumulator|forward start|swap\w*|kiko)\b/;
const NOTHING = /^([-–—.]*|#?n\/?a|none|null|nan|-?inf(inity)?)$/i;
const OPTION_SYMBOL = /^[A-Z.]{1,6} *\d{6}([CP])\d{8}$/;

export const isBlank = (cell = ''): boolean => NOTHING.test(cell);

const NAMES: Record<keyof Said, string> = {
  right: 'whether it is a call or a put',
  exercise: 'the exercise',
  payoff: 'the payoff',
  hasBarrier: 'whether there is a barrier',
  direction: 'the side of the barrier',
  knock: 'whether it knocks in or out',
  touch: 'the kind of touch',
  pays: 'when it pays',
  watch: 'when the barrier is watched',
  sign: 'whether it is bought or sold',
};

/** All that several cells say, which must agree. */
export function together(parts: readonly Said[]): Said {
  const all: Record<string, unknown> = {};
  for (const [term, value] of parts.flatMap(Object.entries)) {
    if (term in all && all[term] !== value) throw fileError(`its terms disagree on ${NAMES[term as keyof Said]}`);
    all[term] = value;
  }
  return all;
}

export interface Wording {
  found: [phrase: string, said: Said][];
  parts: Said[];
  /** What is left when the known words are taken out. */
  unknown: string;
  /** A product that the words name, and that is not priced here. */
  otherProduct?: string;
}

export function wordingOf(cell: string): Wording {
  if (isBlank(cell)) return { found: [], parts: [], unknown: '' };
  const symbol = OPTION_SYMBOL.exec(cell)?.[1];
  const words = (symbol ?? cell)
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .replace(/[^\p{L}\p{N}?]+/gu, ' ')
    .trim()
    .toLowerCase();
  const found: Wording['found'] = [];
  const left = PATTERNS.reduce(
    (text, [pattern, said]) => text.replace(pattern, (phrase) => (found.push([phrase, said]), '|')),
    words,
  );
  const unknown = words === '' ? cell : left.replace(/[| ]+/g, ' ').trim();
  return { found, parts: found.map(([, said]) => said), unknown, otherProduct: OTHER_PRODUCTS.exec(words)?.[0] };
}

/** For a cell that holds nothing but terms. */
export function saidBy(cell: string, heading: string): Said {
  const { parts, unknown } = wordingOf(cell);
  if (unknown) throw fileError(`${quoted(cell)} under ${quoted(heading)} is not understood`);
  return together(parts);
}

/** Of a barrier, "American" means watched at all times, and "European" at expiry alone. */
const WATCHING: [RegExp, Said['watch']][] = [
  [/^(cont(inuous(ly)?)?|american)$/i, 0],
  [/^daily( close)?$/i, 1 / BUSINESS_YEAR],
  [/^weekly$/i, 1 / 52],
  [/^monthly$/i, 1 / 12],
  [/^quarterly$/i, 1 / 4],
  [/^((at )?(expiry|maturity)|european)$/i, 'at-expiry'],
];

export function watchingIn(cell: string, heading: string): Said {
  const watch = WATCHING.find(([pattern]) => pattern.test(cell))?.[1];
  return watch === undefined ? saidBy(cell, heading) : { watch };
}
