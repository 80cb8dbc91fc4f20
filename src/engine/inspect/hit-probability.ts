import { isExercisable } from '../contracts/contract';
import { TransitionLaw } from '../models/transition';
import { clamp } from '../numerics/vector';
import { INSTANT, buildProblem } from '../pricing/build-problem';
import { reportingFailure } from '../pricing/failure';
import { prepare } from '../pricing/price';
import { wallAlreadyHit } from '../pricing/solve';
import { expandAxis } from '../scenario/parse';
import type { Option, Scenario } from '../scenario/types';
import { TARGETS } from '../solvers/accuracy';
import { hitChancesByElements } from '../solvers/fem';
import { hitChances } from '../solvers/induction';
import { type GaussianProblem, isGaussian } from '../solvers/problem';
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

/** For each wall, in the problem's order. */
type Chances = { chances: number[]; error: number };

function byFirstPassage(problem: GaussianProblem, horizon: number): Chances[] {
  const { model, breaks } = problem;
  const transitions = new TransitionLaw(model.riskNeutral, breaks, horizon);
  return hitChances({ ...problem, model: { ...model, pricing: model.riskNeutral }, transitions });
}

function neverExercised(scenario: Scenario): Scenario {
  const { upper, lower, monitoring } = scenario.option as Extract<Option, { kind: 'barrier' }>;
  return { ...scenario, option: { kind: 'touch', pays: 'at-hit', upper, lower, monitoring } };
}

/**
 * The chance of a hit by each maturity, whether or not the option has been exercised by then. It comes from `fem` if that
 * is the scenario's method or there is a smile, and otherwise from the density of first passage.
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
  if (given.walls.length === 0) throw wrongKind('barrier', scenario);
  const problem = isExercisable(given.contract) ? buildProblem(neverExercised(scenario), { spot }) : given;
  const maturities = expandAxis(scenario.maturities);
  const hit = wallAlreadyHit(problem);
  const live = { ...problem, maturities: hit ? [] : problem.maturities.filter((maturity) => maturity > INSTANT) };
  let solved: Chances[] = [];
  if (live.maturities.length > 0) {
    solved =
      isGaussian(live) && scenario.method !== 'fem'
        ? reportingFailure('volterra', () => byFirstPassage(live, Math.max(...maturities)))
        : reportingFailure('fem', () => hitChancesByElements(live, TARGETS.elements[live.settings.accuracy]));
  }
  const rows = maturities.map((maturity) => solved[live.maturities.indexOf(maturity)]);
  const chancesOn = (side: number): number[] => {
    const wall = problem.walls.findIndex((each) => each.side === side);
    return rows.map((row) => (row && wall >= 0 ? clamp(row.chances[wall], 0, 1) : Number(hit?.side === side)));
  };
  return { maturities, upper: chancesOn(1), lower: chancesOn(-1), error: rows.map((row) => row?.error ?? 0) };
}
