// From what a caller asks to the price as a function of one input.
import { contractOf } from '../../contracts/contract';
import { hasStrike } from '../../contracts/payoff';
import { ScenarioError } from '../../scenario/error';
import { oneCellOf } from '../../scenario/one-cell';
import { parseOption } from '../../scenario/parse';
import type { Scenario, Time } from '../../scenario/types';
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
  /** In years, a tenor or a date. It may be left out if the scenario has only one. */
  maturity?: Time;
  /** As in `price`. */
  onProgress?: (share: number) => void;
}

/** The scenario cut down to the one cell, and its unknown input. */
export function inputOf(given: unknown, { unknown, strike, maturity }: Varied, target = 0): Input & { cell: Scenario } {
  const whole = parseOption(given);
  if (!UNKNOWNS.includes(unknown))
    throw new ScenarioError('unknown', `must be one of ${UNKNOWNS.join(', ')}, not ${String(unknown).slice(0, 40)}`);
  const needsStrike = unknown !== 'strike' && hasStrike(contractOf(whole.option).payoff);
  const cell = oneCellOf(whole, { strike, maturity }, needsStrike);
  if (unknown === 'volatility') return { cell, ...volatilityInput(cell) };
  return { cell, ...(unknown === 'strike' ? strikeInput(cell, target) : barrierInput(cell, unknown)) };
}
