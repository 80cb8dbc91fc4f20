// What the headings of a table of trades mean, beyond its strike, maturity and price.
import { ALL_GREEKS } from '../../engine/inputs';

/** Columns of words. Any of them may say any term, so that "UOC" can stand under "Type" or under "Product". */
export const WORD_ROLES = ['type', 'product', 'exercise', 'knock', 'monitoring'] as const;
export const LEVEL_ROLES = ['barrier', 'upper', 'lower'] as const;
export const TERM_ROLES = [...WORD_ROLES, ...LEVEL_ROLES, 'rebate', 'payout', 'description'] as const;
export const MARKET_ROLES = ['spot', 'volatility', 'rate', 'yield', 'carry'] as const;
export const HOLDING_ROLES = ['quantity', 'side', 'multiplier', 'cost'] as const;
export const TRADE_ROLES = [
  ...(['strike', 'maturity', 'price', 'unit', 'id', 'underlying'] as const),
  ...TERM_ROLES,
  ...MARKET_ROLES,
  ...HOLDING_ROLES,
  ...ALL_GREEKS,
];

/**
 * What a column of a table of trades holds. `type`, `product`, `exercise`, `knock` and `monitoring` are columns of words.
 *
 * @example
 * const role: TradeRole = 'rebate';
 */
export type TradeRole = (typeof TRADE_ROLES)[number];

const LEVEL = '( (barrier|bound))?( (level|lvl|price|value))?';
export const KNOCK = '(knock ?(out|in)|k[oi])';

/** Each must match a whole heading, in the form of `wordsOf`. */
const HEADINGS: Partial<Record<TradeRole, string>> = {
  id: '((trade|deal|order|position|ticket|contract|option|instrument|test|case|uu?) ?)?(id|ref|reference|identifier)|(trade|deal|order|ticket|case)( (no|number|num|code))?',
  unit: '((tenor|term|expiry|maturity|time) )?unit|(tenor|term|expiry|maturity|time) units',
  type: '((option|opt|contract|payoff) ?)?(type|typ|right|kind)|(call|c) ?(/|or)? ?(put|p)( flag)?|(put|p) ?(/|or)? ?(call|c)( flag)?|(is ?)?(call|put)\\??|type ?flag|optionsart',
  product: '(product|produkt|produit|structure|payoff)( (type|name|family|class))?',
  exercise: '((exercise|option) ?)?style|ex(ercise)? ?type|exercise|a ?/ ?e|e ?/ ?a|(is ?)?american\\??',
  knock: `(barrier|knock|touch) ?(type|kind|direction)|knock|(up|in) ?/? ?(down|out)|${KNOCK} type|pays|pay(ment|out) (type|timing)`,
  monitoring: '(barrier )?(monitoring|observation)( (type|freq|frequency))?|barrier (style|freq|frequency)',
  upper: `(${KNOCK} )?(upper|up|high|hi|top)( ${KNOCK})?${LEVEL}(?<!^(high|hi|up|top)( price)?)|barrier (up|upper|high|hi)|ub`,
  lower: `(${KNOCK} )?(lower|down|low|lo|bottom)( ${KNOCK})?${LEVEL}(?<!^(low|lo|down|bottom)( price)?)|barrier (down|lower|low|lo)|lb`,
  barrier: `(barrier|barriere|barrière|trigger|${KNOCK})${LEVEL}( ?[12])?|h|level`,
  rebate: `((barrier|cash|${KNOCK}) )?rebate( (amount|amt|value))?`,
  payout: '(cash |digital )?(payout|pay out)( (amount|amt))?|cash( amount| payoff)?',
  description:
    '((trade|option|instrument|contract|security) )?(description|desc|name|symbol)|instrument|contract|security|option',
  underlying: 'underlying|underlier|ticker|(ccy|currency) pair',
  spot: '(spot|s|s0|s 0)( (price|rate|level|ref))?|(underlying|stock|asset) (price|spot|level)',
  volatility: '((implied|impl|black|flat|atm) )?(vol|vola|volatility)|iv|v|sigma|σ',
  yield: '(div|dividend)s?( (yield|yld|rate))?|yield|q|foreign( interest)?( rate)?|r ?for',
  rate: '((risk ?free|interest|domestic|discount|zero) )?rate|risk ?free|i?r|r ?d|r ?dom',
  carry: '(cost of )?carry|b',
  quantity: 'quantity|qty|position|units|contracts|lots|notional|nominal|holding|anzahl|stück|quantité|数量',
  side: 'side|direction|b ?/? ?s|l ?/ ?s|buy ?/? ?sell|long ?/? ?short',
  multiplier: '(contract |lot )(size|multiplier)|multiplier',
  cost: '(unit |average |avg )?cost( price)?|(trade|traded|entry|fill|purchase) price|(price|premium) paid',
};
const PATTERNS = Object.entries(HEADINGS).map(
  ([role, words]) => [role as TradeRole, new RegExp(`^(${words})$`)] as const,
);

/** In FX, `rf` is the foreign rate. Elsewhere it is the risk-free one. */
export function tradeRoleOf(words: string, isFx: boolean): TradeRole | undefined {
  if (/^r ?f$/.test(words)) return isFx ? 'yield' : 'rate';
  const bare = words.replace(/ ?(in )?(%|pct|percent|bps?)$/, '');
  const greek = ALL_GREEKS.find((name) =>
    words.replace('yield rho', 'yieldrho').split(/[ /%]/, 2).includes(name.toLowerCase()),
  );
  return (/\berr(or)?\b/.test(words) ? undefined : greek) ?? PATTERNS.find(([, pattern]) => pattern.test(bare))?.[0];
}

/** A heading that is not known, but speaks of a term. Its cells must then be understood: "Barrier start" is not passed over. */
export const speaksOfTerms = (words: string): boolean =>
  /\b(barrier|rebate|monitoring|payout|knock|averaging)\b/.test(words) &&
  !/\b(id|code|prob\w*|chance|dist\w*|price|p?nl|desk|book)\b/.test(words);

/** These say where a trade belongs. "Vanilla" or "Americas" under one of them is no term. */
export const isAboutBooking = (words: string): boolean =>
  /\b(book|desk|region|model|engine|method|comments?|notes?|source|status|portfolio|strategy|counterparty|market|rating)\b/.test(
    words,
  );
