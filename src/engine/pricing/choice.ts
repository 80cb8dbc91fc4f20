// Where `auto` takes finite elements although an integral equation applies, because they meet its target sooner. It goes
// by the problem and never by the clock, so that a scenario always gives the same number. The limits come from timing both
// solvers on random trades.
import { isExercisable } from '../contracts/contract';
import { dividendsUpTo } from '../contracts/timeline';
import type { MethodName } from '../scenario/types';
import { momentsAt } from '../solvers/moments';
import type { Problem } from '../solvers/problem';
import { hasIntegralEquation } from './coverage';

/** The first-passage equation's cost grows with the square of the curves' breaks, and that of elements in proportion. */
const MOST_BREAKS = 90;
/** Each dividend closes and reopens a put's exercise region, but seldom gives a call's more than an instant. */
const MOST_DIVIDENDS = { put: 4, call: 40 };
/** Paths this many deviations down, at under this share of the spot, meet the kinks that dividends leave near zero. */
const LOW_PATHS = { deviations: 6.5, share: 0.12 };

/** Whether a put's exercise boundary must be followed to such low prices, which can take the integral equation minutes. */
export function reachesLowPrices(problem: Problem, maturity: number): boolean {
  const { model, contract } = problem;
  const { mean, variance } = momentsAt(problem, maturity);
  const lowest = model.underlying(mean - LOW_PATHS.deviations * Math.sqrt(variance), maturity);
  return contract.payoff.sign < 0 && lowest < LOW_PATHS.share * model.size;
}

/** For an American option, at one maturity. */
export function americanIsQuickerOnElements(problem: Problem, maturity: number): boolean {
  const { length } = dividendsUpTo(problem.timeline, maturity);
  const most = problem.contract.payoff.sign < 0 ? MOST_DIVIDENDS.put : MOST_DIVIDENDS.call;
  return length > most || (length > 0 && reachesLowPrices(problem, maturity));
}

/** For a surface without early exercise. Elements do not reach the fine target quickly. */
export function surfaceIsQuickerOnElements({ contract, timeline, breaks, settings }: Problem): boolean {
  const isWatched = timeline.some((event) => event.isWatched);
  return !isExercisable(contract) && isWatched && breaks.length > MOST_BREAKS && settings.accuracy !== 'fine';
}

/** Whether a method takes the backward pass on elements, at this maturity if not before. */
export function exercisesOnElements(problem: Problem, method: MethodName, maturity: number): boolean {
  if (!isExercisable(problem.contract) || (method !== 'auto' && method !== 'fem')) return false;
  const isQuicker = problem.contract.exercisesEarly && americanIsQuickerOnElements(problem, maturity);
  return method === 'fem' || !hasIntegralEquation(problem) || isQuicker;
}
