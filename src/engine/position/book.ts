// From what a caller gives to the legs that are valued: the scenario's position, or else one unit of its option.
import { contractOf } from '../contracts/contract';
import { hasStrike } from '../contracts/payoff';
import { checkLeg } from '../pricing/legs';
import { ScenarioError } from '../scenario/error';
import { checkedTime, oneCellOf } from '../scenario/one-cell';
import { parseShape } from '../scenario/parse';
import { inLeg } from '../scenario/position';
import type { Leg, Scenario, Time } from '../scenario/types';
import type { Progress } from '../solvers/problem';
import { paced } from '../solvers/progress';

/**
 * What `valuation`, `profile` and `riskByTenor` all take.
 *
 * @example
 * const options: PositionOptions = { strike: 60, maturity: 1 };
 */
export interface PositionOptions {
  /** With no position: the strike of the one option. It may be left out if the scenario has only one. */
  strike?: number;
  /** The same for its maturity, as any `Time`. */
  maturity?: Time;
  /** As in `price`. */
  onProgress?: (share: number) => void;
}

export interface Book {
  scenario: Scenario;
  legs: Leg[];
  /** Runs a job on each leg in turn, with its share of the progress. A refusal names the leg. */
  forEach(run: (leg: Leg, index: number, progress?: Progress) => void): void;
}

function onlyLeg(scenario: Scenario, options: PositionOptions): Leg {
  const { option, strikes, maturities } = oneCellOf(scenario, options, hasStrike(contractOf(scenario.option).payoff));
  return { quantity: 1, option, strike: strikes[0], maturity: maturities[0] };
}

export function bookOf(input: unknown, options: PositionOptions): Book {
  const scenario = parseShape(input);
  const { position } = scenario;
  const stray = (['strike', 'maturity'] as const).find((field) => position && options[field] !== undefined);
  if (stray) throw new ScenarioError(stray, 'must be left out, since each leg of the position has its own');
  const legs = position ?? [onlyLeg(scenario, options)];
  const named = (index: number, run: () => void): void => (position ? inLeg(index, run) : run());
  // A bad leg is refused before any time is spent on those before it.
  legs.forEach((leg, i) => named(i, () => checkLeg(scenario, leg)));
  return {
    scenario,
    legs,
    forEach(run) {
      const report = paced(options.onProgress);
      legs.forEach((leg, i) => named(i, () => run(leg, i, report && ((share) => report((i + share) / legs.length)))));
      options.onProgress?.(1);
    },
  };
}

/** Checks that an option is a list, and each of its entries by `check`. */
export function checkedList(
  field: string,
  list: unknown,
  most: number,
  check: (field: string, entry: unknown) => number,
): number[] {
  if (list === undefined) throw new ScenarioError(field, 'is missing');
  const isList = Array.isArray(list) || list instanceof Float64Array;
  if (!isList || list.length === 0) throw new ScenarioError(field, 'must be a list with at least one entry');
  if (list.length > most) throw new ScenarioError(field, `has ${list.length} entries; the limit is ${most}`);
  return Array.from(list, (entry, i) => check(`${field}[${i}]`, entry));
}

export const checkedTimes = (field: string, list: unknown, most: number, { today }: Scenario): number[] =>
  checkedList(field, list, most, (path, time) => checkedTime(path, time, today));
