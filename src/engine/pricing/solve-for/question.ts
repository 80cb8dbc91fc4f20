// From what a caller asks to the price as a function of one input.
import { contractOf } from '../../contracts/contract';
import { hasStrike } from '../../contracts/payoff';
import { ScenarioError } from '../../scenario/error';
import { maturityOf } from '../../scenario/in-years';
import { LIMITS } from '../../scenario/limits';
import { expandAxis, parseShape } from '../../scenario/parse';
import type { Axis, Scenario, Time } from '../../scenario/types';
import { type Input, barrierInput, strikeInput, volatilityInput } from './unknowns';

const UNKNOWNS = ['volatility', 'strike', 'upper', 'lower'] as const;

/**
 * An input that `solveFor` can find. A curve is replaced by one flat level.
 *
 * @example
 * const unknown: Unknown = 'upper';
 */
export type Unknown = (typeof UNKNOWNS)[number];

/** An unknown, and the cell in which it is varied. */
export interface Varied {
  unknown: Unknown;
  /** It may be left out if the scenario has only one, if it is the unknown, or for a touch. */
  strike?: number;
  /** In years, or a date. It may be left out if the scenario has only one. */
  maturity?: Time;
  /** As in `price`. */
  onProgress?: (share: number) => void;
}

export function checkedNumber(field: string, value: unknown, low: number, high: number = LIMITS.magnitude): number {
  if (typeof value === 'number' && value >= low && value <= high) return value;
  const [from, to] = [low, high].map((end) => (Math.abs(end) > 1e6 ? end.toExponential() : end));
  throw new ScenarioError(field, `must be a number from ${from} to ${to}, not ${String(value).slice(0, 40)}`);
}

function onlyOne(field: string, axis: Axis): number {
  const values = new Set(expandAxis(axis));
  if (values.size > 1) throw new ScenarioError(field, `is needed, since the scenario has ${values.size} of them`);
  return [...values][0];
}

/** The scenario cut down to the one cell, and its unknown input. */
export function inputOf(given: unknown, { unknown, strike, maturity }: Varied, target = 0): Input & { cell: Scenario } {
  const whole = parseShape(given);
  if (!UNKNOWNS.includes(unknown))
    throw new ScenarioError('unknown', `must be one of ${UNKNOWNS.join(', ')}, not ${String(unknown).slice(0, 40)}`);
  const needsStrike = unknown !== 'strike' && hasStrike(contractOf(whole.option).payoff);
  const level = strike ?? (needsStrike ? onlyOne('strike', whole.strikes) : 1);
  const years = maturityOf(maturity ?? onlyOne('maturity', whole.maturities), whole.today, 'maturity');
  const cell = {
    ...whole,
    strikes: [checkedNumber('strike', level, -LIMITS.magnitude)],
    maturities: [checkedNumber('maturity', years, 0, LIMITS.maturity)],
  };
  if (unknown === 'volatility') return { cell, ...volatilityInput(cell) };
  return { cell, ...(unknown === 'strike' ? strikeInput(cell, target) : barrierInput(cell, unknown)) };
}
