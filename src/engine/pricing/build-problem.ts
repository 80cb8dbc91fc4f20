// From a well-formed scenario to a Problem, refusing what is wrong between its fields.
import { type Contract, contractOf, hasBarrier, isExercisable } from '../contracts/contract';
import { hasStrike } from '../contracts/payoff';
import { timelineOf } from '../contracts/timeline';
import { checkApart, checkIntegral, checkPositive, checkedCurve, jumpsOf } from '../curves/check';
import { shifted, shiftedBetween } from '../curves/curve';
import { buildModel } from '../models';
import { isGaussianModel } from '../models/gaussian';
import type { CurveSource, Model } from '../models/model';
import { TransitionLaw } from '../models/transition';
import type { Interval } from '../numerics/interval';
import { sortedUnique } from '../numerics/vector';
import { DEFAULT_FD, DEFAULT_MONTE_CARLO } from '../scenario/defaults';
import { ScenarioError } from '../scenario/error';
import { LIMITS } from '../scenario/limits';
import { expandAxis } from '../scenario/parse';
import type { CurveSpec, ModelSpec, Option, Scenario } from '../scenario/types';
import type { Problem, Wall } from '../solvers/problem';

/** Maturities up to this count as zero; their variance would underflow. */
export const INSTANT = 1e-60;

const INTEGRAL_RANGES: Record<string, number[] | undefined> = {
  rate: [-LIMITS.logGrowth, LIMITS.logGrowth],
  yield: [-LIMITS.logGrowth, LIMITS.logGrowth],
  speed: [-LIMITS.logGrowth, LIMITS.reversion],
};

/** A parallel shift of one curve, for a Greek. */
export interface Shift {
  field: 'volatility' | 'rate' | 'yield';
  by: number;
  /** The times that it is limited to. */
  during?: Interval;
}

export function curveSource(spec: ModelSpec, lastMaturity: number, shift?: Shift): CurveSource {
  return (field, horizon = lastMaturity) => {
    const path = `model.${field}`;
    const curve = checkedCurve(path, (spec as unknown as Record<string, CurveSpec>)[field], horizon);
    const range = INTEGRAL_RANGES[field];
    if (range) checkIntegral(path, curve, horizon, range);
    if (field === 'volatility') checkPositive(path, curve, horizon);
    if (shift?.field !== field) return curve;
    return shift.during ? shiftedBetween(curve, shift.by, shift.during) : shifted(curve, shift.by);
  };
}

/** With early exercise each term of a barrier is optional, but they must come together. */
function checkBarrierTerms(option: Option, contract: Contract): void {
  if (option.kind === 'european') return;
  if (option.kind !== 'touch' && option.knock === undefined) {
    const stray = (['upper', 'lower', 'rebate', 'monitoring'] as const).find((name) => option[name] !== undefined);
    if (stray) throw new ScenarioError('option.knock', `is missing; with ${stray} it must be out or in`);
  } else if (!hasBarrier(contract)) {
    const what = isExercisable(contract) ? 'has a knock' : `is a ${option.kind} option`;
    throw new ScenarioError('option', `${what}, so it needs upper, lower or both`);
  }
}

function buildWalls({ barriers }: Contract, model: Model, horizon: number): Wall[] {
  const walls = barriers.map(({ name, side, level }): Wall => {
    const field = `option.${name}`;
    const barrier = checkedCurve(field, level, horizon);
    // A step today is over before any time has passed.
    const first = jumpsOf(barrier, horizon)[0] === 0 ? Number.MIN_VALUE : 0;
    const reason = model.positiveBecause;
    if (reason) checkPositive(field, barrier, horizon, reason);
    return {
      side,
      barrier,
      level: (t) => model.state(barrier.value(Math.max(t, first)), t),
      slope: (t) => model.stateSlope(barrier.value(t), barrier.slope(t), t),
    };
  });
  if (walls.length === 2) checkApart(walls[0].barrier, walls[1].barrier, horizon);
  return walls;
}

function timesOf(curves: Model['curves'], which: 'knots' | 'breaks', horizon: number): number[] {
  const times: number[] = [];
  for (const curve of curves) for (const t of curve[which]()) if (t > 0 && t < horizon) times.push(t);
  return times.length > 1 ? sortedUnique(times) : times;
}

export interface Variation {
  orders?: Problem['orders'];
  shift?: Shift;
  /** Another price for the underlying today. */
  spot?: number;
  /** Some of the scenario's maturities. Curves are still built up to the last of all. */
  maturities?: readonly number[];
}

export function buildProblem(
  scenario: Scenario,
  { orders = 1, shift, spot, maturities: only }: Variation = {},
): Problem {
  const { model: spec, option, numerics, fd, monteCarlo } = scenario;
  const maturities = sortedUnique(expandAxis(scenario.maturities));
  const horizon = Math.max(maturities[maturities.length - 1], INSTANT);
  const model = buildModel(spec, curveSource(spec, horizon, shift), horizon, spot);
  const contract = contractOf(option);
  const strikes = hasStrike(contract.payoff) ? sortedUnique(expandAxis(scenario.strikes)) : [model.size];
  const reason = model.positiveBecause;
  if (reason && strikes[0] <= 0) throw new ScenarioError('strikes', `must be above zero${reason}, not ${strikes[0]}`);

  checkBarrierTerms(option, contract);
  const walls = buildWalls(contract, model, horizon);
  const barriers = walls.map((wall) => wall.barrier);
  const curves = [...model.curves, ...barriers];
  const breaks = timesOf(curves, 'breaks', horizon);
  const problem: Problem = {
    model,
    spot,
    contract,
    walls,
    timeline: timelineOf({ contract, barriers, dividends: model.dividends, maturities }),
    size: contract.payoff.slope ? model.size : Math.max(1, contract.rebate),
    strikes,
    maturities: only ? sortedUnique(only) : maturities,
    knots: timesOf(curves, 'knots', horizon),
    breaks,
    orders,
    settings: {
      accuracy: numerics?.accuracy ?? 'standard',
      fd: { nodes: fd?.nodes ?? DEFAULT_FD.nodes, timeStep: fd?.timeStep ?? DEFAULT_FD.timeStep },
      monteCarlo: {
        paths: monteCarlo?.paths ?? DEFAULT_MONTE_CARLO.paths,
        seed: monteCarlo?.seed ?? DEFAULT_MONTE_CARLO.seed,
      },
      unknowns: numerics?.unknowns,
      regularisation: numerics?.regularisation,
    },
  };
  if (!isGaussianModel(model)) return problem;
  return Object.assign(problem, { transitions: new TransitionLaw(model.pricing, breaks, horizon) });
}
