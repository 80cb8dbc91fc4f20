import { dividendsUpTo } from '../contracts/timeline';
import { stateUnit } from '../models/model';
import { tabulate } from '../numerics/vector';
import type { Accuracy } from '../scenario/types';
import type { Problem } from './problem';

/** The error that each adaptive solver aims under, as a share of the spot, or of a digital's or a touch's payment. */
export const TARGETS = {
  barrier: { draft: 1e-5, standard: 1e-8, fine: 1e-10 },
  american: { draft: 1e-5, standard: 1e-7, fine: 1e-8 },
  americanWithDividends: { draft: 2e-5, standard: 1e-6, fine: 1e-7 },
  elements: { draft: 1e-5, standard: 2e-7, fine: 1e-8 },
  elementsWithExercise: { draft: 5e-5, standard: 2e-6, fine: 2e-7 },
  profile: { draft: 1e-4, standard: 2e-6, fine: 2e-7 },
  profileWithExercise: { draft: 5e-4, standard: 2e-5, fine: 2e-6 },
  /** Of the change in the price for a shift as large as the volatility, or one that moves the forward by a deviation. */
  sensitivities: { draft: 2e-4, standard: 5e-6, fine: 5e-7 },
  sensitivitiesWithExercise: { draft: 1e-3, standard: 5e-5, fine: 1e-5 },
} as const satisfies Record<string, Record<Accuracy, number>>;

/** An estimate errs on the high side, and may sum parts that each meet the target. Only this multiple of it shows trouble. */
export const NOTEWORTHY = 3;

export function toleranceOf({ size, settings }: Problem, solver: keyof typeof TARGETS): number {
  return TARGETS[solver][settings.accuracy] * size;
}

/** For the price and each derivative in the state. A derivative's error may move the price as much over a tenth of the spot. */
export function tolerancesOf(problem: Problem, solver: keyof typeof TARGETS): number[] {
  const length = 0.1 * stateUnit(problem.model);
  return tabulate(problem.orders, (order) => toleranceOf(problem, solver) / length ** order);
}

export const americanTolerance = (problem: Problem, maturity: number): number =>
  toleranceOf(problem, dividendsUpTo(problem.timeline, maturity).length > 0 ? 'americanWithDividends' : 'american');
