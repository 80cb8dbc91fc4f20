// For a function that is asked about one option of a scenario's grid, or about one that lies off it.
import { ScenarioError } from './error';
import { maturityOf } from './in-years';
import { LIMITS } from './limits';
import { expandAxis } from './parse';
import type { Axis, Scenario, Time } from './types';

export function checkedNumber(field: string, value: unknown, low: number, high: number = LIMITS.magnitude): number {
  if (typeof value === 'number' && value >= low && value <= high) return value;
  const [from, to] = [low, high].map((end) => (Math.abs(end) > 1e6 ? end.toExponential() : end));
  throw new ScenarioError(field, `must be a number from ${from} to ${to}, not ${String(value).slice(0, 40)}`);
}

/** Years, a tenor or a date, from today up to the limit. */
export const checkedTime = (field: string, value: unknown, today: string | undefined): number =>
  checkedNumber(field, maturityOf(value as Time, today, field), 0, LIMITS.maturity);

function onlyOne(field: string, axis: Axis): number {
  const values = new Set(expandAxis(axis));
  if (values.size > 1) throw new ScenarioError(field, `is needed, since the scenario has ${values.size} of them`);
  return [...values][0];
}

/** The scenario cut down to one strike and maturity. Either may be left out if the scenario has only one. */
export function oneCellOf(
  whole: Scenario,
  { strike, maturity }: { strike?: number; maturity?: Time },
  needsStrike: boolean,
): Scenario & { strikes: number[]; maturities: number[] } {
  const level = strike ?? (needsStrike ? onlyOne('strike', whole.strikes) : 1);
  const years = checkedTime('maturity', maturity ?? onlyOne('maturity', whole.maturities), whole.today);
  return { ...whole, strikes: [checkedNumber('strike', level, -LIMITS.magnitude)], maturities: [years] };
}
