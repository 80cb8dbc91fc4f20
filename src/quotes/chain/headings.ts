// The columns of an option chain, by their headings and by the roles that the user gives.
import type { Role, Roles } from '../choices';
import { rolesIn } from '../roles';
import { readDate } from '../text/date';
import { readTenor } from '../text/tenor';
import { type Side, midColumns, rightNamedIn, sidesOf } from './sides';

export interface ChainHeadings {
  cells: string[];
  /** −1 if only the contracts' symbols give the strikes. */
  strike: number;
  /** Set if that column holds strikes as shares of the spot or the forward. */
  isMoneyness: boolean;
  sides: Side[];
  hasVolatilities: boolean;
  /** Each is −1 if there is no such column. */
  expiry: number;
  days: number;
  quoteDate: number;
  underlying: number;
  type: number;
  root: number;
  forward: number;
  /** The underlying's price, which some exchanges fill with each expiry's forward. */
  level: number;
}

export const STRIKE =
  /^(option |exercise )?strikes?( price| px)?( \(.*\))?$|^exercise price$|^(k|basispreis)$|権利行使価格/;
export const MONEYNESS =
  /moneyness|\bk ?\/ ?[sf]0?\b|^(relative|rel) strikes?$|^strikes? \(?(in )?%|% of (spot|forward)/;
const VOLATILITY = /\b(ivm?|ivol|iv[ab]|impl?(ied)? ?vol\w*|volatility|sigma)\b|ボラティリティ/;
const NOT_IMPLIED = /\b(hist\w*|hv|realized|realised|chg|change|rank|percentile|skew)\b/;
/** Such a heading may only mention the volatility, as "stock price for iv" does. */
const OF_UNDERLYING = /\b(price|spot|stock|underlying)\b/;
const SYMBOL = /^(option |contract )?(symbol|instrument|contract)( name)?$/;
const EXPIRY = /\bexp\b|expir|matur|tenor|満期|^ex ?date$|contract month|^(t|ttm|tte|yte)$/;
const TERM = /^(period|term|time|years?|months?)$/;
const DAYS = /\bdte\b|^days\b/;
const QUOTE = /\b(bid|ask|offer|mid|midpoint|mark)\b/;
const TRADE = /\b(last|ltp|settle\w*|close|price|premium)\b/;
const NOT_PRICE = /\b(size|sz|qty|quantity|time|date|exch\w*|underlying|stock|spot|index|forward|iv|vol\w*)\b/;
const DATE = /^((quote|trade|data|valuation|as ?of) ?)?date$|^as ?of$|^quote ?(date)?time$/;
const UNDERLYING = /^(underlying|ticker|(underlying |act )?symbol)$/;
export const FORWARD = /^(implied |impl? ?|i|outright )?(forward|fwd|future)s?( price| px| rate)?$|^outright$/;

/** In lower case, with words apart: impliedVolatility and [C_IV] become "implied volatility" and "c iv". */
export const wordsOf = (heading: string): string =>
  heading
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .replace(/[\s_.[\]-]+/g, ' ')
    .trim()
    .toLowerCase();

/** The headings that a role displaces, when the user gives it to another column. */
const RIVALS: Partial<Record<Role, RegExp[]>> = {
  strike: [STRIKE, MONEYNESS],
  moneyness: [STRIKE, MONEYNESS],
  maturity: [EXPIRY, TERM, DAYS],
  date: [DATE],
  underlying: [UNDERLYING],
  forward: [FORWARD, /underlying/],
  volatility: [VOLATILITY, /\bvol\b/],
  bid: [/\bbid\b/],
  ask: [/\b(ask|offer)\b/],
  price: [QUOTE, TRADE],
};

/** The words of each heading, with the user's roles written in as words that the patterns know. */
function wordsWith(cells: string[], roles: Roles): string[] | undefined {
  const given = rolesIn(cells, roles);
  const isDisplaced = (word: string): boolean =>
    Object.keys(roles).some((role) => {
      const [kind, right] = role.split('-').reverse() as [Role, string?];
      const isOtherKind = ['bid', 'ask', 'price'].includes(kind) && (NOT_PRICE.test(word) || STRIKE.test(word));
      const isOtherRight = right !== undefined && (rightNamedIn(word) ?? right) !== right;
      return !isOtherKind && !isOtherRight && RIVALS[kind]?.some((pattern) => pattern.test(word));
    });
  return (
    given &&
    cells.map(wordsOf).map((word, i) => {
      return given.get(i)?.replace('-', ' ').replace('price', 'mid') ?? (isDisplaced(word) ? '' : word);
    })
  );
}

const mayHeadChain = (cells: string[]): boolean =>
  cells.some((cell) =>
    /strike|exercise|basispreis|権利行使|^k$|symbol|instrument|contract|moneyness|k ?\/|^puts$/i.test(cell),
  );

/** Undefined unless the row heads a chain. */
export function chainHeadings(cells: string[], roles?: Roles): ChainHeadings | undefined {
  if (cells.length > 500 || !(roles || mayHeadChain(cells))) return undefined;
  const words = roles ? wordsWith(cells, roles) : cells.map(wordsOf);
  if (!words) return undefined;
  const find = (pattern: RegExp): number => words.findIndex((word) => pattern.test(word));
  const all = (pattern: RegExp, unless: RegExp): number[] =>
    words.flatMap((word, i) => (pattern.test(word) && !unless.test(word) ? [i] : []));
  const hasSymbols = find(SYMBOL) >= 0 || (words.includes('calls') && words.includes('puts'));
  const strike = find(STRIKE) >= 0 || hasSymbols ? find(STRIKE) : find(MONEYNESS);
  const quotes = all(QUOTE, NOT_PRICE);
  const prices = quotes.length > 0 ? quotes : all(TRADE, NOT_PRICE).filter((i) => i !== strike);
  const mentions = all(VOLATILITY, NOT_IMPLIED);
  const plain = mentions.filter((i) => !OF_UNDERLYING.test(words[i]));
  const implied = plain.length > 0 ? plain : mentions;
  // Beside prices, "Vol" is the volume.
  const volatilities = implied.length > 0 || quotes.length > 0 ? implied : all(/\bvol\b/, NOT_IMPLIED);
  const grid = cells.flatMap((expiry, i): Side[] =>
    i > strike && (readTenor(expiry) ?? readDate(expiry)) !== undefined ? [{ volatility: { mid: i }, expiry }] : [],
  );
  const isGrid = strike >= 0 && grid.length > 1 && volatilities.length + prices.length === 0;
  const sides = isGrid ? grid : sidesOf(volatilities, prices, words, strike);
  if ((strike < 0 && !hasSymbols) || sides.length === 0) return undefined;
  const days = find(DAYS);
  const expiries = all(EXPIRY, /unix|group|type/).filter((i) => i !== days);
  return {
    cells,
    strike,
    isMoneyness: MONEYNESS.test(words[strike] ?? ''),
    sides,
    hasVolatilities: isGrid || volatilities.length > 0,
    // A date is surer than a rounded count of years.
    expiry: expiries.find((i) => /date/.test(words[i])) ?? expiries[0] ?? (days < 0 && !hasSymbols ? find(TERM) : -1),
    days,
    quoteDate: find(DATE),
    underlying: find(UNDERLYING),
    type: find(/^(option |opt )?(type|right)$|^(cp|c\/p|call\/?put|put\/?call|call put|put call)( flag)?$/),
    root: find(/^(option )?root( symbol)?$|^am settle/),
    forward: find(FORWARD),
    level: find(/^(underlying|stock|spot)( last| mid| close)?( price| last)\b|^spot$/),
  };
}

/** The columns that give a chain's volatilities, or else its prices. */
export const quoteColumns = ({ hasVolatilities }: ChainHeadings, side: Side): number[] =>
  midColumns(hasVolatilities ? side.volatility : side.price);

/** The role in which each column is read. */
export function rolesOf(headings: ChainHeadings): (Role | undefined)[] {
  const { strike, isMoneyness, expiry, days, quoteDate, underlying, type, forward } = headings;
  const found = new Map<number | undefined, Role>([
    [strike, isMoneyness ? 'moneyness' : 'strike'],
    [expiry < 0 ? days : expiry, 'maturity'],
    [quoteDate, 'date'],
    [underlying, 'underlying'],
    [type, 'type'],
    [forward, 'forward'],
  ]);
  for (const { right, volatility, price } of headings.sides.filter((side) => !side.expiry)) {
    const of = right ? (`${right}-` as const) : '';
    found.set(volatility?.mid, found.has(volatility?.mid) ? 'volatility' : `${of}volatility`);
    found.set(price?.bid, `${of}bid`).set(price?.ask, `${of}ask`).set(price?.mid, `${of}price`);
  }
  return headings.cells.map((_, i) => found.get(i));
}
