import { contractOf } from '../contracts/contract';
import { hasStrike } from '../contracts/payoff';
import { ScenarioError } from '../scenario/error';
import { oneCellOf } from '../scenario/one-cell';
import { parseOption } from '../scenario/parse';
import type { Time } from '../scenario/types';
import { ALL_GREEKS, type AnyGreek, type AskedGreeks, type WithGreeks } from './greek-names';
import { type PriceOptions, priceParsed } from './price';

/**
 * Which option `priceOne` prices, and what it computes beyond the price.
 *
 * @example
 * const options: OnePriceOptions = { strike: 60, maturity: '6M', greeks: ['delta'] };
 */
export interface OnePriceOptions extends Omit<PriceOptions, 'rows'> {
  /** It may be left out if the scenario has only one, or for a touch. */
  strike?: number;
  /** In years, a tenor or a date. It may be left out if the scenario has only one. */
  maturity?: Time;
}

/**
 * One cell of a `Surface`, in the same units.
 *
 * @example
 * const { price, error }: OnePrice = priceOne(scenario, { strike: 60, maturity: 1 });
 */
export interface OnePrice extends Partial<Record<AnyGreek, number>> {
  price: number;
  error: number;
  /** From `monte-carlo`. */
  standardError?: number;
  bias?: number;
  greekError?: Partial<Record<AnyGreek, number>>;
  method: string;
  notes: string[];
}

type Tables = Partial<Record<string, number[][]>>;

const firstCells = (tables: Tables, names: readonly string[]): Record<string, number> =>
  Object.fromEntries(names.flatMap((name) => (tables[name] ? [[name, tables[name][0][0]]] : [])));

/**
 * Prices one option, synchronously.
 *
 * @param input A scenario. It needs no `version`, and no strikes or maturities if `options` gives them.
 * @param options The strike and the maturity; and as in `price`, Greeks, another spot or a callback for progress.
 * @returns The price in the currency of the spot, with an estimate of its absolute error.
 * @throws {ScenarioError} As `price` does; or if the strike or the maturity is in doubt.
 * @example
 * const { model, option } = scenario;
 * const { price, error, delta } = priceOne({ model, option }, { strike: 60, maturity: '6M', greeks: true });
 */
export function priceOne<const Asked extends AskedGreeks>(
  input: unknown,
  options: OnePriceOptions & { greeks: Asked },
): WithGreeks<OnePrice, Asked, number>;
export function priceOne(input: unknown, options?: OnePriceOptions): OnePrice;
export function priceOne(input: unknown, options: OnePriceOptions = {}): OnePrice {
  const { strike, maturity, greeks, spot, onProgress } = options;
  // `oneCellOf` puts the options in the place of these, once it has checked them.
  const axes = { ...(strike !== undefined && { strikes: [1] }), ...(maturity !== undefined && { maturities: [0] }) };
  try {
    const whole = parseOption(typeof input === 'object' ? { version: 1, ...input, ...axes } : input);
    const cell = oneCellOf(whole, { strike, maturity }, hasStrike(contractOf(whole.option).payoff));
    const { method, notes, greekError, ...tables } = priceParsed(cell, { greeks, spot, onProgress });
    return {
      ...firstCells(tables as unknown as Tables, ['price', 'error', 'standardError', 'bias', ...ALL_GREEKS]),
      ...(greekError && { greekError: firstCells(greekError, ALL_GREEKS) }),
      method,
      notes,
    } as OnePrice;
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    const field = { strikes: 'strike', maturities: 'maturity' }[error.field];
    throw field ? new ScenarioError(field, error.problem) : error;
  }
}
