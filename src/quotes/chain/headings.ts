// The columns of an option chain. Brokers put calls and puts either side of the strike, or one contract on each row.
import { readDate } from '../text/date';
import { readTenor } from '../text/tenor';

export type Right = 'call' | 'put';

/** The columns of one contract in a row. */
export interface Side {
  /** Unset if each row says which it is. */
  right?: Right;
  /** Implied volatilities, or else prices. Where there are two, a bid and an ask, their mean is taken. */
  columns: number[];
  /** Set in a grid of volatilities with an expiry above each column. */
  expiry?: string;
}

export interface ChainHeadings {
  cells: string[];
  /** −1 if only the contracts' symbols give the strikes. */
  strike: number;
  sides: Side[];
  hasVolatilities: boolean;
  /** Each is −1 if there is no such column. */
  expiry: number;
  days: number;
  quoteDate: number;
  underlying: number;
}

const STRIKE = /^(option |exercise )?strikes?( price| px)?( \(.*\))?$|^exercise price$|^(k|basispreis)$|権利行使価格/;
const VOLATILITY = /\b(ivm?|ivol|iv[ab]|impl?(ied)? ?vol\w*|volatility|sigma)\b|ボラティリティ/;
const NOT_IMPLIED = /\b(hist\w*|hv|realized|realised|chg|change|rank|percentile|skew)\b/;
const SYMBOL = /^(option |contract )?(symbol|instrument|contract)( name)?$/;
const EXPIRY = /\bexp\b|expir|matur|tenor|満期|^ex ?date$|contract month|^(t|ttm|tte|yte)$/;
const NOT_PRICE = /\b(size|sz|qty|quantity|time|date|exch\w*|underlying|stock|iv|vol\w*)\b/;

/** In lower case, with words apart: impliedVolatility and [C_IV] become "implied volatility" and "c iv". */
const wordsOf = (heading: string): string =>
  heading
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .replace(/[\s_.[\]-]+/g, ' ')
    .trim()
    .toLowerCase();

export const rightNamedIn = (text: string): Right | undefined =>
  /^c\b|\bcalls?\b|コール/i.test(text) ? 'call' : /^p\b|\bputs?\b|プット/i.test(text) ? 'put' : undefined;

/** A column for the middle of the market if there is one, and otherwise the bid and the ask. */
function midColumns(candidates: number[], words: string[]): number[] {
  const [bid, ask] = [/\b(bid|ivb)\b/, /\b(ask|offer|iva)\b/].map((side) =>
    candidates.find((i) => side.test(words[i])),
  );
  const others = candidates.filter((i) => i !== bid && i !== ask);
  const mid = others.find((i) => /\b(mid|midpoint|mark|ivm)\b/.test(words[i])) ?? others[0];
  return mid !== undefined ? [mid] : [bid, ask].filter((i) => i !== undefined);
}

function sidesOf(candidates: number[], words: string[], strike: number): Side[] {
  const named = (right: Right): number[] => candidates.filter((i) => rightNamedIn(words[i]) === right);
  let groups = [named('call'), named('put')];
  if (groups.some(({ length }) => length === 0)) {
    // Otherwise the same headings come twice, mostly on both sides of the strike.
    const repeat = candidates.find((i) => candidates.some((j) => j < i && words[j] === words[i].replace(/ 1$/, '')));
    if (repeat === undefined) return candidates.length > 0 ? [{ columns: midColumns(candidates, words) }] : [];
    const border = candidates[0] < strike && strike < repeat ? strike : repeat;
    groups = [candidates.filter((i) => i < border), candidates.filter((i) => i >= border)];
    if (rightNamedIn(words.find((word) => /^(call|put)s?$/.test(word)) ?? '') === 'put') groups.reverse();
  }
  return groups.map((group, i) => ({ right: i === 0 ? 'call' : 'put', columns: midColumns(group, words) }));
}

/** Undefined unless the row heads a chain. */
export function chainHeadings(cells: string[]): ChainHeadings | undefined {
  if (
    cells.length > 500 ||
    !cells.some((cell) => /strike|exercise|basispreis|権利行使|^k$|symbol|instrument|contract/i.test(cell))
  )
    return undefined;
  const words = cells.map(wordsOf);
  const find = (pattern: RegExp): number => words.findIndex((word) => pattern.test(word));
  const all = (pattern: RegExp, unless: RegExp): number[] =>
    words.flatMap((word, i) => (pattern.test(word) && !unless.test(word) ? [i] : []));
  const strike = find(STRIKE);
  const quotes = all(/\b(bid|ask|offer|mid|midpoint|mark)\b/, NOT_PRICE);
  const prices =
    quotes.length > 0 ? quotes : all(/\b(last|settle\w*|close|price|premium)\b/, NOT_PRICE).filter((i) => i !== strike);
  // Beside prices, "Vol" is the volume.
  const implied = all(VOLATILITY, NOT_IMPLIED);
  const volatilities = implied.length > 0 || quotes.length > 0 ? implied : all(/\bvol\b/, NOT_IMPLIED);
  const grid = cells.flatMap((expiry, i): Side[] =>
    i > strike && (readTenor(expiry) ?? readDate(expiry)) !== undefined ? [{ columns: [i], expiry }] : [],
  );
  const isGrid = strike >= 0 && grid.length > 1 && volatilities.length + prices.length === 0;
  const sides = isGrid ? grid : sidesOf(volatilities.length > 0 ? volatilities : prices, words, strike);
  if ((strike < 0 && find(SYMBOL) < 0) || sides.length === 0) return undefined;
  const days = find(/\bdte\b|^days\b/);
  const expiries = all(EXPIRY, /unix|group|type/).filter((i) => i !== days);
  return {
    cells,
    strike,
    sides,
    hasVolatilities: isGrid || volatilities.length > 0,
    // A date is surer than a rounded count of years.
    expiry: expiries.find((i) => /date/.test(words[i])) ?? expiries[0] ?? -1,
    days,
    quoteDate: find(/^((quote|trade|data|valuation|as ?of) ?)?date$|^as ?of$|^quote ?(date)?time$/),
    underlying: find(/^(underlying|ticker|(underlying |act )?symbol)$/),
  };
}
