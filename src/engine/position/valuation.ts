import { type AnyGreek, type AskedGreeks, type WithGreeks, checkedGreeks } from '../pricing/greek-names';
import { modelUpTo, scenarioOfLeg } from '../pricing/legs';
import { type PriceOptions, priceParsed } from '../pricing/price';
import { isOptionLeg } from '../scenario/position';
import type { Leg, OptionLeg, Scenario } from '../scenario/types';
import type { Progress } from '../solvers/problem';
import { ROUNDING } from '../solvers/rows';
import { type AssetLeg, assetValue, durationOf } from './assets';
import { type PositionOptions, bookOf } from './book';

/**
 * A holding's value today in the currency of the spot, and the Greeks that were asked for, in the units of `price`.
 *
 * @example
 * const { value, error }: Valued = valuation(scenario, { strike: 60, maturity: 1 });
 */
export interface Valued extends Partial<Record<AnyGreek, number>> {
  value: number;
  /** Errs on the high side. */
  error: number;
  /** The value less what was paid, with no interest. A leg with no `cost` counts as bought at today's value. */
  profit: number;
  greekError?: Partial<Record<AnyGreek, number>>;
  notes: string[];
}

/**
 * One leg, times its quantity.
 *
 * @example
 * const [first]: ValuedLeg[] = valuation(scenario, { strike: 60, maturity: 1 }).legs;
 */
export interface ValuedLeg extends Valued {
  id?: string;
  quantity: number;
  /** Of one unit. */
  price: number;
  /** The method that ran, or `exact` for the underlying and cash. */
  method: string;
}

/**
 * A whole position. Each number is the sum of its legs', and so is each error.
 *
 * @example
 * const { value, legs }: Valuation = valuation(scenario, { strike: 60, maturity: 1 });
 */
export interface Valuation extends Valued {
  legs: ValuedLeg[];
}

type Pair = [value: number, error: number];

interface Unit extends Pick<ValuedLeg, 'method' | 'notes'> {
  price: Pair;
  greek(name: AnyGreek): Pair;
}

function optionUnit(scenario: Scenario, leg: OptionLeg, greeks: readonly AnyGreek[], onProgress?: Progress): Unit {
  const surface = priceParsed(scenarioOfLeg(scenario, leg), { greeks, onProgress });
  return {
    method: surface.method,
    notes: surface.notes,
    price: [surface.price[0][0], surface.error[0][0]],
    greek: (name) => [surface[name]![0][0], surface.greekError![name]![0][0]],
  };
}

function assetUnit(scenario: Scenario, leg: AssetLeg): Unit {
  const [price, delta, gamma, theta] = assetValue(scenario, leg, 0)(modelUpTo(scenario, 0).spot, 0);
  const greeks: Partial<Record<AnyGreek, number>> = { delta, gamma, theta, rho: -durationOf(scenario, leg) * price };
  const rounded = (value = 0): Pair => [value, ROUNDING * Math.abs(value)];
  return { method: 'exact', notes: [], price: rounded(price), greek: (name) => rounded(greeks[name]) };
}

function withGreeks<Result extends Valued>(
  result: Result,
  greeks: readonly AnyGreek[],
  of: (name: AnyGreek) => Pair,
): Result {
  const valued: Valued = result;
  for (const name of greeks) [valued[name], (valued.greekError ??= {})[name]] = of(name);
  return result;
}

function timesQuantity({ id, quantity, cost }: Leg, unit: Unit, greeks: readonly AnyGreek[]): ValuedLeg {
  // Adding zero turns −0 into 0.
  const scaled = ([value, error]: Pair): Pair => [quantity * value + 0, Math.abs(quantity) * error];
  const [[price], [value, error]] = [unit.price, scaled(unit.price)];
  const profit = quantity * (price - (cost ?? price)) + 0;
  const { method, notes } = unit;
  const leg = { ...(id !== undefined && { id }), quantity, price, value, error, profit, method, notes };
  return withGreeks(leg, greeks, (name) => scaled(unit.greek(name)));
}

/**
 * Values a position today, each option by the scenario's method.
 *
 * @param input A scenario. With no `position`, one unit of its option is valued.
 * @param options `greeks` is as in `price`.
 * @returns The whole, and each leg times its quantity.
 * @throws {ScenarioError} As `price` does. The field of a leg is named as `position[2].strike`.
 * @example
 * const position = [{ quantity: -2, option: scenario.option, strike: 60, maturity: 1 }];
 * const { value, error, delta } = valuation({ ...scenario, position }, { greeks: true });
 */
export function valuation<const Asked extends AskedGreeks>(
  input: unknown,
  options: PositionOptions & { greeks: Asked },
): WithGreeks<{ legs: WithGreeks<ValuedLeg, Asked, number>[] } & Valuation, Asked, number>;
export function valuation(input: unknown, options?: PositionOptions & Pick<PriceOptions, 'greeks'>): Valuation;
export function valuation(input: unknown, options: PositionOptions & Pick<PriceOptions, 'greeks'> = {}): Valuation {
  const { scenario, forEach } = bookOf(input, options);
  const greeks = checkedGreeks(options.greeks, scenario.model);
  const legs: ValuedLeg[] = [];
  forEach((leg, _, progress) => {
    const unit = isOptionLeg(leg) ? optionUnit(scenario, leg, greeks, progress) : assetUnit(scenario, leg);
    legs.push(timesQuantity(leg, unit, greeks));
  });
  const sum = (of: (leg: ValuedLeg) => number): number => legs.reduce((total, leg) => total + of(leg), 0);
  const whole: Valued = {
    value: sum(({ value }) => value),
    error: sum(({ error }) => error),
    profit: sum(({ profit }) => profit),
    notes: [...new Set(legs.flatMap(({ notes }) => notes))],
  };
  withGreeks(whole, greeks, (name) => [sum((leg) => leg[name]!), sum((leg) => leg.greekError![name]!)]);
  return { ...whole, legs };
}
