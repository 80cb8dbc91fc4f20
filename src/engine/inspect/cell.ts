import { INSTANT } from '../pricing/build-problem';
import { prepare } from '../pricing/price';
import { ScenarioError } from '../scenario/error';
import { maturityOf } from '../scenario/in-years';
import { parseOption } from '../scenario/parse';
import type { Option, Scenario, Time } from '../scenario/types';
import { HeatClock } from '../solvers/carr-itkin/1-heat-transform';
import { type Problem, isGaussian } from '../solvers/problem';

/**
 * One strike, and one maturity in years. They need not be on the scenario's grid.
 *
 * @example
 * const cell: Cell = { strike: 60, maturity: 0.5 };
 */
export interface Cell {
  strike: number;
  maturity: number;
}

/**
 * A `Cell` whose maturity may be a date, if the scenario has `today`.
 *
 * @example
 * const cell: DatedCell = { strike: 60, maturity: '2027-06-18' };
 */
export interface DatedCell {
  strike: number;
  maturity: Time;
}

export function prepareCell(input: unknown, dated: DatedCell): { scenario: Scenario; problem: Problem; cell: Cell } {
  const whole = parseOption(input);
  const cell = { strike: dated.strike, maturity: maturityOf(dated.maturity, whole.today, 'maturity') };
  return { ...prepare({ ...whole, position: undefined, strikes: [cell.strike], maturities: [cell.maturity] }), cell };
}

/** For a function that is asked about a term which the option lacks. */
export const wrongKind = (needed: Option['kind'], { option }: Scenario): ScenarioError =>
  new ScenarioError('option.kind', `must be ${needed} here, not ${option.kind}`);

export const hasExpired = ({ maturity }: Cell): boolean => maturity <= INSTANT;

/** Times from today to expiry that cluster towards expiry, where walls and boundaries move like √τ, and meet the knots. */
export function plotTimes({ maturities: [maturity], knots }: Problem, count: number): number[] {
  const times = Array.from({ length: count + 1 }, (_, i) => maturity * (1 - (1 - i / count) ** 2));
  return [...new Set([...times, ...(knots.length <= count ? knots : [])])].sort((a, b) => a - b);
}

/** The paper's variables at some times. A price P there is at x = g·state(P) − offset. */
export interface HeatView {
  tau: number[];
  /** x of a price at the time with the given index. */
  x(price: number, index: number): number;
  g: number[];
}

/** Undefined without a Gaussian law, or if g ranges too widely for the variables to show anything, as it does under fast mean reversion. */
export function heatView(problem: Problem, times: readonly number[]): HeatView | undefined {
  if (!isGaussian(problem)) return undefined;
  const clock = new HeatClock(problem, problem.maturities[0]);
  const instants = times.map((time) => clock.atTime(time));
  if (!instants.every(({ g, tau }) => g > 1e-4 && g < 1e4 && Number.isFinite(tau))) return undefined;
  return {
    tau: instants.map(({ tau }) => tau),
    g: instants.map(({ g }) => g),
    x: (price, i) =>
      Number.isFinite(price) ? instants[i].g * problem.model.state(price, times[i]) - instants[i].offset : price,
  };
}
