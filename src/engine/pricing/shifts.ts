// Vega and rho: derivatives for a parallel shift of a curve, by second-order differences of the same method's prices.
//
// An American price is the largest of many smooth ones, one for each rule of exercise. So it can kink, but only
// upwards, and then its derivatives on both sides lie between the two one-sided differences. The error covers that range.
import { buildCurve } from '../curves/build';
import { slopesToday } from '../models/model';
import { linspace, maxAbs } from '../numerics/vector';
import { expandAxis } from '../scenario/parse';
import type { Scenario } from '../scenario/types';
import { toleranceOf } from '../solvers/accuracy';
import { europeanRow } from '../solvers/european';
import { gainSizeOf, premiumRow } from '../solvers/exercise';
import { momentsAt } from '../solvers/moments';
import type { Problem, Row, Solution } from '../solvers/problem';
import { inParts } from '../solvers/progress';
import { emptyRow, intrinsicRow } from '../solvers/rows';
import { INSTANT, type Shift, buildProblem } from './build-problem';
import { withGaussianLaw } from './gaussian';
import type { Estimates } from './greeks';
import { solve } from './solve';

/** A shift is this share of the size at which the price stops being linear in it. */
const SHIFT = 2e-3;
/** The premium is differenced over a much smaller share, and is solved so many times more closely to match. */
const PREMIUM = { shift: 1e-4, tighter: 100 };
/** Below this shift of the rate, and this tolerance as a share of the spot, rounding would take over. */
const LEAST = { shift: 1e-8, tolerance: 1e-12 };
/** Three prices cannot show the third derivative, so it is bounded by the second and the first. Found by experiment. */
const THIRD_ORDER = { ofBend: 5, ofSlope: 10 };

type Field = Shift['field'];

/** A step, and the three multiples of it at which prices are taken: about zero, or upwards from it. */
interface Stencil {
  share: number;
  by: number;
  steps: number[];
}

interface Slopes {
  value: number[];
  error: number[];
}

function stencilFor(scenario: Scenario, problem: Problem, field: Field, share: number): Stencil {
  const { model } = problem;
  const last = Math.max(...expandAxis(scenario.maturities), INSTANT);
  if (field === 'rate') {
    // A shift moves the forward, and the scale for that is the standard deviation.
    const { variance, growth } = momentsAt(problem, last);
    const spread = (Math.sqrt(variance) * slopesToday(model)[0]) / (model.size * Math.max(1, growth));
    const duration = Math.max(last, model.coordinate === 'rate' ? model.tilt : 0);
    return { share, by: (share * Math.min(1, Math.max(spread, 1e-3))) / Math.max(duration, 0.05), steps: [-1, 0, 1] };
  }
  const samples = linspace(0, last, 33).map(buildCurve(scenario.model.volatility, last).value);
  const by = (share * Math.hypot(...samples)) / Math.sqrt(samples.length);
  return { share, by, steps: Math.min(...samples) > 4 * by ? [-1, 0, 1] : [0, 1, 2] };
}

function difference([low, middle, high]: readonly Row[], { share, by, steps }: Stencil, mayKink: boolean): Slopes {
  const central = steps[1] === 0;
  const slopes: Slopes = { value: [], error: [] };
  low.value[0].forEach((a, k) => {
    const [b, c] = [middle.value[0][k], high.value[0][k]];
    const bend = (a - 2 * b + c) / by;
    const slope = (c - a) / (2 * by) - (central ? 0 : bend);
    const ownShare = central ? (mayKink ? 2 : 0) : 3;
    const inherited = (low.error[0][k] + ownShare * middle.error[0][k] + high.error[0][k]) / (2 * by);
    // A kink's one-sided slopes lie half a bend from the central difference, and up to three halves from the other.
    const bendShare = THIRD_ORDER.ofBend * share + (mayKink ? (central ? 0.5 : 1.5) : 0);
    slopes.value.push(slope);
    slopes.error.push(inherited + bendShare * Math.abs(bend) + THIRD_ORDER.ofSlope * share * share * Math.abs(slope));
  });
  return slopes;
}

/** Sets a slope that is known to be zero. If that holds on one side only, the error reaches the other. */
function settleAtZero(slopes: Slopes, k: number, oneSided: boolean): void {
  slopes.error[k] = oneSided ? slopes.error[k] + Math.abs(slopes.value[k]) : 0;
  slopes.value[k] = 0;
}

/**
 * By the integral equation, the European option and the premium are differenced apart. Near a rate and yield of zero the
 * premium bends on the scale of the gain itself, so the step in the rate shrinks with the gain.
 */
function premiumSlopes(scenario: Scenario, problem: Problem, field: Field, shifted: (by: number) => Problem): Slopes[] {
  const [wide, narrow] = [SHIFT, PREMIUM.shift].map((share) => stencilFor(scenario, problem, field, share));
  return inParts(problem, problem.maturities, (onRow, maturity) => {
    if (maturity <= INSTANT)
      return difference(
        wide.steps.map(() => emptyRow(problem)),
        wide,
        false,
      );
    const gainAsRate =
      field === 'rate'
        ? gainSizeOf(withGaussianLaw(problem), maturity) / maxAbs([problem.model.size, ...problem.strikes])
        : Infinity;
    // Powers of two let rows share their shifted problems.
    const by =
      narrow.by /
      2 ** Math.max(0, Math.floor(Math.log2(narrow.by / Math.max(10 * PREMIUM.shift * gainAsRate, LEAST.shift))));
    const tolerance = Math.max(
      (toleranceOf(problem, 'american') / PREMIUM.tighter) * (by / narrow.by),
      LEAST.tolerance * problem.model.size,
    );
    const solved = inParts(onRow, narrow.steps, ({ progress }, step) =>
      premiumRow({ ...withGaussianLaw(shifted(step * by)), progress }, maturity, tolerance),
    );
    const slopes = difference(
      solved.map(({ premium }) => premium),
      { ...narrow, by },
      true,
    );
    const european = difference(
      wide.steps.map((step) => europeanRow(withGaussianLaw(shifted(step * wide.by)), maturity)),
      wide,
      false,
    );
    const { exercised, ambiguous, isEmpty } = solved[narrow.steps.indexOf(0)];
    problem.strikes.forEach((_, k) => {
      // A premium of zero is at its least, though a shift may cross into early exercise.
      if (isEmpty(k)) settleAtZero(slopes, k, true);
      slopes.value[k] += european.value[k];
      slopes.error[k] += european.error[k];
      // What is exercised today does not depend on the curves.
      if (exercised[k]) settleAtZero(slopes, k, ambiguous[k]);
    });
    return slopes;
  });
}

function priceSlopes(
  scenario: Scenario,
  problem: Problem,
  rows: readonly Row[],
  stencil: Stencil,
  shifted: (by: number) => Problem,
): Slopes[] {
  const american = problem.contract.exercisesEarly || problem.timeline[0].isExerciseDate;
  const solved = inParts(
    problem,
    stencil.steps,
    ({ progress }, step) => (step ? solve({ ...shifted(step * stencil.by), progress }, scenario.method).rows : rows),
    (step) => (step ? 1 : 0),
  );
  const intrinsic = intrinsicRow(problem).value[0];
  return rows.map(({ value: [prices] }, i) => {
    const slopes = difference(
      solved.map((each) => each[i]),
      stencil,
      american,
    );
    prices.forEach((price, k) => {
      if (american && price > 0 && price === intrinsic[k]) settleAtZero(slopes, k, true);
    });
    return slopes;
  });
}

/** `solution` is the scenario's own. */
export function shiftSlope(scenario: Scenario, problem: Problem, solution: Solution, field: Field): Estimates {
  const problems = new Map<number, Problem>();
  const shifted = (by: number): Problem => {
    const { spot, maturities } = problem;
    if (!problems.has(by)) problems.set(by, buildProblem(scenario, { shift: { field, by }, spot, maturities }));
    return problems.get(by)!;
  };
  const byPremium = problem.contract.exercisesEarly && solution.method === 'volterra' && problem.timeline.length === 1;
  let slopes = byPremium ? premiumSlopes(scenario, problem, field, shifted) : undefined;
  // A march that held at the price's tolerance can fail at a closer one.
  if (!slopes?.every(({ error }) => error.every(Number.isFinite))) {
    slopes = priceSlopes(scenario, problem, solution.rows, stencilFor(scenario, problem, field, SHIFT), shifted);
  }
  return { value: slopes.map(({ value }) => value), error: slopes.map(({ error }) => error) };
}
