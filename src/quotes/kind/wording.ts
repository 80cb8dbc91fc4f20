// The words and series codes by which a file names its kind of quote.
// A wrong guess is worse than a question, so a kind needs plain words, and a mere hint of another undoes it.
import { QUOTE_KINDS, type QuoteKind } from '../choices';
import { POINTS } from '../layout/other-quotes';

/** A kind of quote, and the file's own words for it. */
export interface Naming {
  kind: QuoteKind;
  text: string;
}

/** A short heading, such as "Zero", "EUR par (%)" or "2Y swap". In a longer text the word alone proves nothing. */
const heading = (word: string): string =>
  `^(?:(?:[a-z]{3}|\\d+ ?[a-z]+) )?(?:${word})(?: (?:bid|ask|mid|\\d+ ?[a-z]+))?(?:,? ?[(\\[]?(?:in )?(?:%|percent|bps?)[)\\]]?)?$`;
const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'), 'i');

const NORMAL = '(?<!log[ -]?)\\bnormal';

/** The codes are the ECB's, the Bundesbank's, the Federal Reserve's and the Open Source Risk Engine's. */
const NAMES: Record<QuoteKind, RegExp> = {
  zero: anyOf(
    '\\b(?:zero[ -]?(?:coupon )?|spot )(?:rate|yield|curve)|taux z[ée]ro|nullkupon',
    '\\bSR \\d|\\.ZST\\.|\\bSVENY(?:\\d|\\b)|^ZERO/RATE/',
  ),
  par: anyOf(
    '\\bpar[ -]?(?:swap |coupon )?(?:rate|yield|curve)|\\bswap[ -]?rate|constant maturit',
    '\\bPY \\d|\\bDGS(?:\\d|\\b)|\\bSVENPY|\\bCMT\\b',
  ),
  forward: anyOf('instantaneous (?:\\w+ )?(?:forward|fwd)|\\b(?:forward|fwd)[ -]?rate', '\\bIF \\d|\\bSVENF'),
  discount: anyOf('discount[ -]?factor|(?:diskont|abzinsungs)faktor', '^DISCOUNT/RATE/'),
  'lognormal-vol': anyOf('log[ -]?normal|\\bblack(?:[ -](?:scholes|76))? (?:implied )?vol', '\\bLNVOL'),
  'normal-vol': anyOf(`${NORMAL} (?:implied |atm )?vol|bachelier`, '\\bNVOL'),
  'forward-points': POINTS,
};

const HEADINGS: Partial<Record<QuoteKind, RegExp>> = {
  zero: anyOf(heading('zeros?|zero[ -]coupon')),
  par: anyOf(heading('par|swap')),
  discount: anyOf(heading('df')),
  'normal-vol': anyOf(heading('normal')),
};

const HINTS: Record<QuoteKind, RegExp> = {
  zero: /\bzero|\bspot\b(?! date)|bootstrap|\bstrip/i,
  par: /\bpar\b|swap|yields? to maturity|\bytm\b/i,
  forward: /forward|\bfwd|\bfra\b|\bfutures?\b/i,
  discount: /discount|\bdf\b/i,
  'lognormal-vol': /\bblack\b/i,
  'normal-vol': anyOf(`${NORMAL}\\b|absolute`),
  'forward-points': POINTS,
};

/** Such numbers borrow the words of a kind, and are none. */
const OTHER_THINGS = /(?<!strike )\bprices?\b|spread|outright|\bfx\b|exchange rate|\b(?:swap|forward|fwd) points/i;
const OTHER_VOLATILITIES = /shifted|displaced|SLNVOL|\b(?:local|forward|reali[sz]ed|historical) vol/i;

/** Parts the words of ZERO_RATE and ZeroRate. */
const spaced = (text: string): string => text.replaceAll('_', ' ').replace(/(?<=[a-z])(?=[A-Z][a-z])/g, ' ');

export const isHinted = (kind: QuoteKind, texts: readonly string[]): boolean =>
  texts.map(spaced).some((text) => NAMES[kind].test(text) || HINTS[kind].test(text));

export const isOtherVolatility = (texts: readonly string[]): boolean =>
  texts.some((text) => OTHER_VOLATILITIES.test(spaced(text)));

/** The one kind that the texts name, if nothing in them points elsewhere. `headings` are those above the numbers. */
export function namingIn(texts: readonly string[], headings: readonly string[]): Naming | undefined {
  const namings = QUOTE_KINDS.flatMap((kind) => {
    const text =
      texts.find((each) => NAMES[kind].test(spaced(each))) ??
      headings.find((each) => HEADINGS[kind]?.test(spaced(each)));
    return text === undefined ? [] : { kind, text };
  });
  if (namings.length !== 1) return undefined;
  const [{ kind }] = namings;
  if (kind === 'forward-points') return namings[0];
  // A table of volatilities may well mention its spot, or being at the money forward.
  if (kind.endsWith('vol')) {
    const other = kind === 'normal-vol' ? 'lognormal-vol' : 'normal-vol';
    return isHinted(other, texts) || isOtherVolatility(texts) ? undefined : namings[0];
  }
  const isInDoubt =
    QUOTE_KINDS.some((other) => other !== kind && !other.endsWith('vol') && isHinted(other, texts)) ||
    texts.some((text) => OTHER_THINGS.test(spaced(text)) || /\bvol(?:s|atilit\w+)?\b/i.test(spaced(text)));
  return isInDoubt ? undefined : namings[0];
}
