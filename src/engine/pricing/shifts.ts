// The Greeks of a parallel shift in a curve: differences of the same method's results (differences.ts).
import { isExercisable } from '../contracts/contract';
import { buildCurve } from '../curves/build';
import { justAfter } from '../curves/curve';
import { slopesToday } from '../models/model';
import { remembered } from '../numerics/memo';
import { linspace } from '../numerics/vector';
import { expandAxis } from '../scenario/parse';
import type { Scenario } from '../scenario/types';
import { momentsAt } from '../solvers/moments';
import type { Problem, Row } from '../solvers/problem';
import { partOf } from '../solvers/progress';
import { intrinsicRow, mayExerciseToday } from '../solvers/rows';
import { INSTANT, type Shift, buildProblem } from './build-problem';
import { exercisesOnElements } from './choice';
import {
  type Estimates,
  type Sampler,
  type Step,
  curvatureOf,
  slopeAtStep,
  slopeFromFive,
  slopeNearKinks,
} from './differences';
import { asHeld, solve } from './solve';

/**
 * A shift is this share of the size at which the price stops being linear in it. The second derivatives magnify the prices'
 * errors more, so they start from longer steps: the longest for American options and grids, which are the least accurate.
 */
export const SHARES = { slope: 2e-3, roughSlope: 0.02, roughVanna: 0.04, volga: 0.04, roughVolga: 0.2 };
/** A step in a rate is never cut for a deviation below this share of the spot, nor grown for a life below this many years. */
const LEAST = { deviation: 1e-3, life: 0.05 };
/** A step is taken as for this volatility at least, so that its square does not underflow. */
const LEAST_VOLATILITY_FOR_STEP = 1e-100;

/** What is asked of one curve. `rows` are the scenario's own, with derivatives in the state if delta is asked for. */
export interface Shifting {
  scenario: Scenario;
  problem: Problem;
  rows: readonly Row[];
  field: Shift['field'];
}

/** A shift holds the state. That is the price, unless it is a rate: a bond's price then moves with the curve. */
export function shiftedProblems(
  { scenario, problem, field }: Shifting,
  orders: Problem['orders'] = 1,
): (by: number) => Problem {
  const { model, maturities } = problem;
  return remembered((by) => {
    const variation = { shift: { field, by }, maturities, orders };
    const movesSpot = problem.spot !== undefined && model.coordinate === 'rate' && field === 'rate';
    const spot = movesSpot ? buildProblem(scenario, variation).model.underlying(model.start, 0) : problem.spot;
    return buildProblem(scenario, { ...variation, spot });
  });
}

export const ofOrder = (rows: readonly Row[], order = 0): Estimates => ({
  value: rows.map(({ value }) => value[order]),
  error: rows.map(({ error }) => error[order]),
});

/** It depends on the scenario alone, so that workers that share a surface take the same. `isTooLong` if no step is short enough. */
export function stepFor(
  { scenario, problem, field }: Omit<Shifting, 'rows'>,
  share: number,
): Step & { isTooLong: boolean } {
  const { model, knots } = problem;
  const last = Math.max(...expandAxis(scenario.maturities), INSTANT);
  if (field === 'volatility') {
    const { value } = buildCurve(scenario.model.volatility, last);
    const samples = linspace(0, last, 33).map(value);
    const by = share * Math.max(Math.hypot(...samples) / Math.sqrt(samples.length), LEAST_VOLATILITY_FOR_STEP);
    // A volatility must stay clear of zero.
    const isUpward = Math.min(...samples, ...knots.map((t) => value(justAfter(t)))) <= 2 * by;
    return { share, by, isUpward, isTooLong: isUpward };
  }
  // A shift moves the forward, and the scale for that is the standard deviation.
  const { variance, growth } = momentsAt(problem, last);
  const deviation = (Math.sqrt(variance) * slopesToday(model)[0]) / (model.size * Math.max(1, growth));
  const isBond = model.coordinate === 'rate';
  const life = Math.max(last, isBond ? model.tilt : 0, LEAST.life);
  const by = (share * Math.min(1, Math.max(deviation, LEAST.deviation))) / life;
  // A bond's price moves at once, and may cross a barrier, or a strike that is about to expire.
  return { share, by, isUpward: false, isTooLong: isBond || deviation < LEAST.deviation };
}

/** The price, or its derivative of some order in the state, after any shift. The first `expected` solves share the progress. */
function samplerOf(shifting: Shifting, expected: number, order = 0): Sampler {
  const { scenario, problem, rows } = shifting;
  const shifted = shiftedProblems(shifting, order ? 3 : 1);
  let solves = 0;
  return remembered((by) => {
    if (by === 0) return ofOrder(rows, order);
    const { progress } = partOf(problem, Math.min(solves / expected, 1), Math.min(++solves / expected, 1));
    return ofOrder(solve({ ...shifted(by), progress }, scenario.method).rows, order);
  });
}

/** The slope of what exercise pays today. It is zero unless the curve sets the underlying's price, as it does a bond's. */
export function intrinsicSlopes(shifting: Shifting, step: Step): Estimates {
  const shifted = shiftedProblems(shifting);
  return slopeNearKinks(
    remembered((by) => ofOrder([intrinsicRow(shifted(by))])),
    step,
  );
}

/** Puts a slope that is known in place of one that was found. If it holds on one side only, the error reaches the other. */
export function settle(
  slopes: Estimates,
  i: number,
  k: number,
  known: [value: number, error: number],
  oneSided: boolean,
): void {
  slopes.error[i][k] = known[1] + (oneSided ? slopes.error[i][k] + Math.abs(slopes.value[i][k] - known[0]) : 0);
  slopes.value[i][k] = known[0];
}

/** An option that is exercised today follows its exercise value, on one side at least. */
function whereExercised(shifting: Shifting, step: Step, slopes: Estimates): Estimates {
  const { problem, rows } = shifting;
  if (!mayExerciseToday(asHeld(problem))) return slopes;
  const [intrinsic, known] = [intrinsicRow(problem).value[0], intrinsicSlopes(shifting, step)];
  rows.forEach(({ value: [prices] }, i) =>
    prices.forEach((price, k) => {
      if (price > 0 && price === intrinsic[k]) settle(slopes, i, k, [known.value[0][k], known.error[0][k]], true);
    }),
  );
  return slopes;
}

const isOnElements = ({ scenario, problem }: Shifting): boolean =>
  exercisesOnElements(problem, scenario.method, Math.max(...expandAxis(scenario.maturities)));

const isRough = (shifting: Shifting): boolean =>
  shifting.problem.contract.exercisesEarly || shifting.scenario.method.startsWith('fd') || isOnElements(shifting);

export function slopeOf(shifting: Shifting): Estimates {
  const step = stepFor(shifting, isOnElements(shifting) ? SHARES.roughSlope : SHARES.slope);
  // With exercise, a price is the largest of many smooth ones, and it kinks where another of them becomes the largest.
  const mayKink = isExercisable(shifting.problem.contract) || step.isTooLong;
  const sample = samplerOf(shifting, mayKink ? 4 : 2);
  const slopes = mayKink ? slopeNearKinks(sample, step) : slopeAtStep(sample, step, false);
  return whereExercised(shifting, step, slopes);
}

/** In the state: the slope of the price's first derivative in it. */
export function vannaOf(shifting: Shifting): Estimates {
  const step = stepFor(shifting, isRough(shifting) ? SHARES.roughVanna : SHARES.slope);
  return whereExercised(shifting, step, slopeFromFive(samplerOf(shifting, 4, 1), step));
}

export function volgaOf(shifting: Shifting): Estimates {
  const { problem } = shifting;
  const sample = samplerOf(shifting, 4);
  const intrinsic = intrinsicRow(problem).value[0];
  // In the volatility, a price kinks only where it pays to exercise today.
  const kinksWithin = (shifts: number[], i: number, k: number): boolean =>
    mayExerciseToday(asHeld(problem)) &&
    shifts.map(sample).some(({ value, error }) => intrinsic[k] > 0 && value[i][k] - intrinsic[k] <= error[i][k]);
  return curvatureOf(sample, stepFor(shifting, isRough(shifting) ? SHARES.roughVolga : SHARES.volga), kinksWithin);
}
