// Which columns of a chain quote which contract. Brokers put calls and puts either side of the strike, or one on each row.
export type Right = 'call' | 'put';

/** The columns of one kind of quote. */
export interface Columns {
  bid?: number;
  ask?: number;
  mid?: number;
}

/** The columns of one contract in a row. */
export interface Side {
  /** Unset if each row says which it is. */
  right?: Right;
  volatility?: Columns;
  price?: Columns;
  /** Set in a grid of volatilities with an expiry above each column. */
  expiry?: string;
}

export const rightNamedIn = (text: string): Right | undefined =>
  /^c\b|\bcalls?\b|コール/i.test(text) ? 'call' : /^p\b|\bputs?\b|プット/i.test(text) ? 'put' : undefined;

/** The column for the middle of the market if there is one, and otherwise the bid and the ask. */
export const midColumns = ({ bid, ask, mid }: Columns = {}): number[] =>
  mid !== undefined ? [mid] : [bid, ask].filter((i) => i !== undefined);

function columnsAmong(candidates: number[], words: string[]): Columns {
  const [bid, ask] = [/\b(bid|ivb)\b/, /\b(ask|offer|iva)\b/].map((side) =>
    candidates.find((i) => side.test(words[i])),
  );
  const others = candidates.filter((i) => i !== bid && i !== ask);
  return { bid, ask, mid: others.find((i) => /\b(mid|midpoint|mark|ivm)\b/.test(words[i])) ?? others[0] };
}

/** None, one for any right, or the calls' and the puts'. */
function groupsOf(candidates: number[], words: string[], strike: number): Columns[] {
  const named = (right: Right): number[] => candidates.filter((i) => rightNamedIn(words[i]) === right);
  let groups = [named('call'), named('put')];
  if (groups.some(({ length }) => length === 0)) {
    // Otherwise the same headings come twice, mostly on both sides of the strike.
    const repeat = candidates.find((i) => candidates.some((j) => j < i && words[j] === words[i].replace(/ 1$/, '')));
    if (repeat === undefined) return candidates.length > 0 ? [columnsAmong(candidates, words)] : [];
    const border = candidates[0] < strike && strike < repeat ? strike : repeat;
    groups = [candidates.filter((i) => i < border), candidates.filter((i) => i >= border)];
    if (rightNamedIn(words.find((word) => /^(call|put)s?$/.test(word)) ?? '') === 'put') groups.reverse();
  }
  return groups.map((group) => columnsAmong(group, words));
}

/** From the columns that may hold volatilities, and those that may hold prices. */
export function sidesOf(volatilityColumns: number[], priceColumns: number[], words: string[], strike: number): Side[] {
  const [volatilities, prices] = [volatilityColumns, priceColumns].map((each) => groupsOf(each, words, strike));
  if (volatilities.length < 2 && prices.length < 2) {
    const [volatility, price] = [volatilities[0], prices[0]];
    const [heading = ''] = midColumns(price).map((i) => words[i]);
    const right = /\bcall\b/.test(heading) === /\bput\b/.test(heading) ? undefined : rightNamedIn(heading);
    return volatility || price ? [{ right, volatility, price }] : [];
  }
  // One volatility may serve both rights, but one price cannot.
  return (['call', 'put'] as const).map((right, i) => ({
    right,
    volatility: volatilities[i] ?? volatilities[0],
    price: prices.length > 1 ? prices[i] : undefined,
  }));
}
