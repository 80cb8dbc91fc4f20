// What the headings of a table of prices mean.
export type Role = 'strike' | 'maturity' | 'price';

/** In lower case, with words apart and without a unit in brackets: "StrikePrice (USD)" becomes "strike price". */
export const wordsOf = (heading: string): string =>
  heading
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .replace(/(?<=\S) ?[([].*[)\]]/, '')
    .replace(/[\s_.:#*-]+/g, ' ')
    .trim()
    .toLowerCase();

const ROLES: [Role, RegExp][] = [
  ['strike', /\bstrikes?\b|^(k|x|exercise price|basispreis|ausübungspreis|prix d.exercice)$|権利行使価格/],
  [
    'maturity',
    /\b(matur\w*|expir\w*|exp|tenors?|laufzeit|fälligkeit|verfall|maturité)\b|échéance|満期|^(t|ttm|tte|dte|term|time|year|month|day|(exercise|end) date|((t|n|num|trading|bus|business|cal|calendar) )?(years|months|quarters|weeks|days|hours))$/,
  ],
  ['price', /\b(prices?|premium|value|n?pv|mtm|mid|preis|prämie|prix|precio|prezzo)\b|価格/],
];
/** A price, but not the option's. */
const OTHER_PRICE = /\b(spot|underlying|stock|forward|barrier|error|date|time)\b/;

export function roleOf(heading: string): Role | undefined {
  const words = wordsOf(heading);
  const role = ROLES.find(([, pattern]) => pattern.test(words))?.[0];
  const isOther =
    role === 'price' ? OTHER_PRICE.test(words) : role === 'strike' && /\b(date|barrier|type)\b/.test(words);
  return isOther ? undefined : role;
}

/** Whether a cell could stand in a row of units under the headings. */
export const isUnit = (cell: string): boolean =>
  /^([([]\D*[)\]]|[-$€£¥]|usd|eur|gbp|jpy|chf|ccy|units?|date|years?|months?|weeks?|days?|yrs|mths|hours|%)$/i.test(
    cell,
  );
