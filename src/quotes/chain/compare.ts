// A chain's quotes against each other near the money: volatilities against prices, and calls against puts.
import { median } from '../../engine/numerics';
import { type ListedExpiry, type Option, around, impliedVolatility } from './option';
import { parityOf } from './parity';

/** Two volatilities disagree when one is this many times the other. */
const APART = 1.1;

export const volatilityText = (volatility: number, isLognormal = true): string =>
  isLognormal ? `${(100 * volatility).toFixed(1)}%` : volatility.toPrecision(3);

/** A sentence for each comparison that fails at some expiry. It gives the worst. */
export function disagreements(expiries: readonly ListedExpiry[]): string[] {
  const levels = expiries.map(({ label, options, market: own, forward }) => {
    const market = { ...own, forward: parityOf(options, own.discount)?.forward ?? forward ?? own.forward };
    const near = around(options, market.forward, 2);
    const usual = (of: (option: Option) => number | undefined): number =>
      median(near.flatMap((option) => of(option) ?? []));
    const [calls, puts] = ['call', 'put'].map((right) =>
      usual((option) => (option.right === right ? option.volatility : undefined)),
    );
    const priced = usual((option) => impliedVolatility(market, option, option.price));
    return { label, calls, puts, priced, stated: usual(({ volatility }) => volatility) };
  });
  type Part = Exclude<keyof (typeof levels)[number], 'label'>;
  function compare(one: Part, other: Part, say: (one: string, other: string) => string): string[] {
    const gap = (level: (typeof levels)[number]): number => Math.abs(Math.log(level[one] / level[other]));
    const apart = levels.filter((level) => gap(level) > Math.log(APART)).sort((a, b) => gap(b) - gap(a));
    if (apart.length === 0) return [];
    const [first, second] = [one, other].map((part) => volatilityText(apart[0][part], expiries[0].market.isLognormal));
    const more = apart.length > 1 ? ` They disagree at ${apart.length} expiries in all.` : '';
    return [`Near the money at ${apart[0].label}, ${say(first, second)}.${more}`];
  }
  return [
    ...compare(
      'stated',
      'priced',
      (stated, priced) => `the file's volatility is ${stated}, but its prices give ${priced}`,
    ),
    ...compare('calls', 'puts', (calls, puts) => `the file's volatility is ${calls} for calls, but ${puts} for puts`),
  ];
}
