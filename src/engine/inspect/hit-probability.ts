import { TransitionLaw } from '../models/transition';
import { clamp } from '../numerics/vector';
import { INSTANT } from '../pricing/build-problem';
import { reportingFailure } from '../pricing/failure';
import { prepare } from '../pricing/price';
import { wallAlreadyHit } from '../pricing/solve';
import { expandAxis } from '../scenario/parse';
import { TARGETS } from '../solvers/accuracy';
import { DensityUpTo } from '../solvers/first-passage/at-hit';
import { densityOf } from '../solvers/first-passage/price';
import type { Problem } from '../solvers/problem';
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
  const { scenario, problem: priced } = prepare(input, { spot });
  if (priced.walls.length === 0) throw wrongKind('barrier', scenario);
  const { model, walls, breaks } = priced;
  const maturities = expandAxis(scenario.maturities);
  const horizon = Math.max(INSTANT, ...maturities);
  const problem: Problem = {
    ...priced,
    model: { ...model, pricing: model.riskNeutral },
    transitions: new TransitionLaw(model.riskNeutral, breaks, horizon),
  };
  const tolerance = [TARGETS.barrier[problem.settings.accuracy] / 2];
  const hit = wallAlreadyHit(problem);
  const density =
    hit || horizon === INSTANT
      ? undefined
      : reportingFailure('volterra', () => densityOf(problem, model.start, tolerance));

  const result: HitProbability = { maturities, upper: [], lower: [], error: [] };
  for (const maturity of maturities) {
    const upTo = density && maturity > INSTANT ? new DensityUpTo(density, maturity, problem) : undefined;
    const row = upTo?.integrate(
      {
        columns: 2,
        kinkDistance: [Infinity, Infinity],
        valuesInto({ wall }, out) {
          out[0] = Number(walls[wall].side > 0);
          out[1] = 1 - out[0];
        },
      },
      tolerance,
    );
    result.upper.push(row ? clamp(row.value[0][0], 0, 1) : Number(hit?.side === 1));
    result.lower.push(row ? clamp(row.value[0][1], 0, 1) : Number(hit?.side === -1));
    result.error.push(row && upTo ? row.error[0][0] + row.error[0][1] + upTo.error[0] + 1e-13 : 0);
  }
  return result;
}
