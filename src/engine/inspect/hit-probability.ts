import { TransitionLaw } from '../models/transition';
import { clamp } from '../numerics/vector';
import { INSTANT } from '../pricing/build-problem';
import { reportingFailure } from '../pricing/failure';
import { withGaussianLaw } from '../pricing/gaussian';
import { prepare } from '../pricing/price';
import { wallAlreadyHit } from '../pricing/solve';
import { expandAxis } from '../scenario/parse';
import { hitChances } from '../solvers/induction';
import type { GaussianProblem } from '../solvers/problem';
import { wrongKind } from './cell';

/**
 * Risk-neutral probabilities, from 0 to 1 and by maturity, that each barrier is the first to be hit. A missing barrier
 * has zeros.
 *
 * @example
 * const { upper, lower }: HitProbability = hitProbability(scenario);
 */
export interface HitProbability {
  maturities: number[];
  upper: number[];
  lower: number[];
  /** Errs on the high side, for either and for their sum. */
  error: number[];
}

/**
 * The chance of a hit by each maturity. It comes from the density of first passage, whatever the scenario's method.
 *
 * @param input A scenario, as in a scenario file. It is checked first.
 * @param options `spot` moves the underlying, as in `price`.
 * @returns The probabilities, with their error.
 * @throws {ScenarioError} If the scenario is not valid, or its option has no barrier.
 * @example
 * const [chance] = hitProbability(scenario).upper;
 */
export function hitProbability(input: unknown, { spot }: { spot?: number } = {}): HitProbability {
  const { scenario, problem: given } = prepare(input, { spot });
  const priced = withGaussianLaw(given);
  if (priced.walls.length === 0) throw wrongKind('barrier', scenario);
  const { model, walls, breaks } = priced;
  const maturities = expandAxis(scenario.maturities);
  const horizon = Math.max(INSTANT, ...maturities);
  const problem: GaussianProblem = {
    ...priced,
    model: { ...model, pricing: model.riskNeutral },
    transitions: new TransitionLaw(model.riskNeutral, breaks, horizon),
  };
  const hit = wallAlreadyHit(problem);
  const live = hit ? [] : problem.maturities.filter((maturity) => maturity > INSTANT);
  const solved =
    live.length > 0 ? reportingFailure('volterra', () => hitChances({ ...problem, maturities: live })) : [];
  const rows = maturities.map((maturity) => solved[live.indexOf(maturity)]);
  const chancesOn = (side: number): number[] => {
    const wall = walls.findIndex((each) => each.side === side);
    return rows.map((row) => (row && wall >= 0 ? clamp(row.chances[wall], 0, 1) : Number(hit?.side === side)));
  };
  return { maturities, upper: chancesOn(1), lower: chancesOn(-1), error: rows.map((row) => row?.error ?? 0) };
}
