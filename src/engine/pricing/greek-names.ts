import { ScenarioError } from '../scenario/error';

/**
 * The Greeks' names, in the order of tables and CSV files.
 *
 * @example
 * const surface = price(scenario, { greeks: true });
 * GREEKS.map((greek) => surface[greek]?.[0][0]);
 */
export const GREEKS = ['delta', 'gamma', 'vega', 'rho', 'theta'] as const;

/**
 * A derivative of the price. Delta and gamma are in the underlying's price, which under Hull-White is the bond's. Vega
 * and rho are per unit (not per 1%) of a parallel shift in the curve. Theta is per year, with the curves held in
 * calendar time.
 *
 * @example
 * const wanted: Greek[] = ['delta', 'vega'];
 */
export type Greek = (typeof GREEKS)[number];

/**
 * Further Greeks, which are computed only when they are named. `vanna` is the slope of delta and `volga` that of vega, per
 * unit of a parallel shift in the volatility. `yieldRho` is per unit of one in the yield, which for FX is the foreign rate.
 *
 * @example
 * price(scenario, { greeks: [...GREEKS, ...EXTRA_GREEKS] }).vanna?.[0][0];
 */
export const EXTRA_GREEKS = ['vanna', 'volga', 'yieldRho'] as const;

/**
 * Any name that `price` takes in `greeks`.
 *
 * @example
 * const wanted: AnyGreek[] = ['delta', 'vanna'];
 */
export type AnyGreek = Greek | (typeof EXTRA_GREEKS)[number];

/** What the option `greeks` may be. */
export type AskedGreeks = boolean | readonly AnyGreek[] | undefined;

/** The name itself, unless it is only one of several that a variable may hold. */
type Certain<Name, All = Name> = Name extends AnyGreek ? ([All] extends [Name] ? Name : never) : never;

/** The Greeks that a result is sure to have. A list whose entries are not known until it runs promises none. */
type Promised<Asked> = Asked extends true
  ? Greek
  : Asked extends readonly [infer First, ...infer Rest]
    ? Certain<First> | Promised<Rest>
    : never;

/** A result with each Greek that was asked for, and its error. */
export type WithGreeks<Result, Asked, Value> = Asked extends true | readonly [AnyGreek, ...AnyGreek[]]
  ? Result & Record<Promised<Asked>, Value> & { greekError: Record<Promised<Asked>, Value> }
  : Result;

export const ALL_GREEKS: readonly AnyGreek[] = [...GREEKS, ...EXTRA_GREEKS];

/** Those that a model has. */
export const greeksOf = (model: object): AnyGreek[] =>
  ALL_GREEKS.filter((greek) => greek !== 'yieldRho' || 'yield' in model);

/** The Greeks that `asked` stands for. With a model, they must be among those that it has. */
export function checkedGreeks(asked: unknown, model?: { kind: string }): readonly AnyGreek[] {
  const greeks: unknown = asked === true ? GREEKS : asked || [];
  const known = model ? greeksOf(model) : ALL_GREEKS;
  const refusal = (problem: string): ScenarioError =>
    new ScenarioError('greeks', `${problem}; use any of ${known.join(', ')}`);
  if (typeof greeks !== 'object' || !(Symbol.iterator in greeks!))
    throw refusal(`must be true or a list, not ${JSON.stringify(greeks)}`);
  for (const greek of greeks as AnyGreek[]) {
    if (known.includes(greek)) continue;
    const reason = ALL_GREEKS.includes(greek) ? `but the ${model?.kind} model has no yield` : 'which is not a Greek';
    throw refusal(`has ${JSON.stringify(greek)}, ${reason}`);
  }
  return [...(greeks as AnyGreek[])];
}
