import { isExercisable } from '../contracts/contract';
import type { Interval } from '../numerics/interval';
import { clamp, zeroRows } from '../numerics/vector';
import { INSTANT, buildProblem } from '../pricing/build-problem';
import { checkCoverage } from '../pricing/coverage';
import { reportingFailure } from '../pricing/failure';
import { modelUpTo, scenarioOfLeg } from '../pricing/legs';
import { NOTES } from '../pricing/notes';
import { priceParsed } from '../pricing/price';
import { stepFor } from '../pricing/shifts';
import { asHeld, wallAlreadyHit } from '../pricing/solve';
import { ScenarioError, shortNumber } from '../scenario/error';
import { LIMITS } from '../scenario/limits';
import { isOptionLeg } from '../scenario/position';
import type { Leg, Scenario, Time } from '../scenario/types';
import { toleranceOf } from '../solvers/accuracy';
import { type Change, sensitivitiesByElements } from '../solvers/fem';
import type { Progress } from '../solvers/problem';
import { ROUNDING } from '../solvers/rows';
import { assetValue, durationOf } from './assets';
import { type Book, type PositionOptions, bookOf, checkedTimes } from './book';

/**
 * Vega and rho, with one entry a tenor: per unit of a shift between the tenor before and this one. The last runs to the
 * end, so each list sums to the position's own Greek.
 *
 * @example
 * const { vega, vegaError }: RiskByTenor = riskByTenor(scenario, { strike: 60, maturity: 1, tenors: [0.5, 1] });
 */
export interface RiskByTenor {
  /** In years. */
  tenors: number[];
  vega: number[];
  rho: number[];
  /** They err on the high side. */
  vegaError: number[];
  rhoError: number[];
  notes: string[];
}

/**
 * The equation's coefficients are differentiated by a shift of this share of the size at which they stop being linear in
 * it. That is also about their relative error.
 */
const NUDGE = 1e-6;

/** A shift of one curve between two times. */
export interface Bucket {
  field: 'volatility' | 'rate';
  during: Interval;
}

/** Per unit of each shift, as [bucket][band of price]. */
export interface Risk {
  value: number[][];
  error: number[][];
  isMet: boolean;
}

function noRisk(buckets: readonly Bucket[], edges?: readonly number[]): Risk {
  const table = (): number[][] => zeroRows(buckets.length, edges ? edges.length - 1 : 1);
  return { value: table(), error: table(), isMet: true };
}

/** With the underlying's price held. With `edges`, each bucket is a stretch of one parallel shift. */
function optionRisk(
  scenario: Scenario,
  buckets: readonly Bucket[],
  edges?: readonly number[],
  progress?: Progress,
): Risk {
  const problem = asHeld({ ...buildProblem(scenario), progress });
  const [maturity] = problem.maturities;
  checkCoverage(problem, 'fem');
  if (maturity <= INSTANT || wallAlreadyHit(problem)) return noRisk(buckets, edges);
  const [volatility, rate] = (['volatility', 'rate'] as const).map((field) => {
    const { by } = stepFor({ scenario, problem, field }, NUDGE);
    return { by, model: modelUpTo(scenario, maturity, { field, by }) };
  });
  const parallel = { volatility, rate };
  // A bond's price is tied to the short rate through the curves at other times too. Elsewhere a shift acts only while it lasts.
  const isLocal = problem.model.coordinate !== 'rate' || edges !== undefined;
  const changes = buckets.map(({ field, during }): Change => {
    const { by, model } = parallel[field];
    if (isLocal) return { model, during };
    return { model: modelUpTo(scenario, maturity, { field, by, during }), during: [0, maturity] };
  });
  const tolerance = toleranceOf(
    problem,
    isExercisable(problem.contract) ? 'sensitivitiesWithExercise' : 'sensitivities',
  );
  const stops = buckets.flatMap(({ during }) => during);
  const { value, error, isMet } = reportingFailure('fem', () =>
    sensitivitiesByElements(problem, changes, { tolerance, share: NUDGE, stops, edges }),
  );
  const perUnit = (row: number[], b: number): number[] => row.map((change) => change / parallel[buckets[b].field].by);
  const withNudge = error.map((row, b) => row.map((own, band) => own + NUDGE * Math.abs(value[b][band])));
  return { value: value.map(perUnit), error: withNudge.map(perUnit), isMet };
}

/** Adds the risk of an amount that is discounted for some years. */
function addDiscounting(risk: Risk, buckets: readonly Bucket[], years: number, amount: number, error: number): Risk {
  buckets.forEach(({ field, during: [from, to] }, b) => {
    const overlap = field === 'rate' ? clamp(years, from, to) - from : 0;
    risk.value[b][0] -= overlap * amount;
    risk.error[b][0] += overlap * error;
  });
  return risk;
}

function legRisk(
  scenario: Scenario,
  leg: Leg,
  buckets: readonly Bucket[],
  edges?: readonly number[],
  progress?: Progress,
): Risk {
  const { spot } = modelUpTo(scenario, 0);
  if (!isOptionLeg(leg)) {
    const [value] = assetValue(scenario, leg, 0)(spot, 0);
    return addDiscounting(
      noRisk(buckets, edges),
      buckets,
      durationOf(scenario, leg),
      value,
      ROUNDING * Math.abs(value),
    );
  }
  const own = scenarioOfLeg(scenario, leg);
  const risk = optionRisk(own, buckets, edges, progress);
  if (own.model.kind !== 'hull-white' || edges) return risk;
  // A shift of the rate also moves the bond's price today.
  const { delta, greekError } = priceParsed({ ...own, method: 'auto' }, { greeks: ['delta'] });
  return addDiscounting(risk, buckets, own.model.bondMaturity, spot * delta![0][0], spot * greekError!.delta![0][0]);
}

/** `edges` split a shift of the volatility among the bands between those increasing prices. */
export function riskOf({ scenario, forEach }: Book, buckets: readonly Bucket[], edges?: readonly number[]): Risk {
  const sum = noRisk(buckets, edges);
  forEach((leg, _, progress) => {
    const { value, error, isMet } = legRisk(scenario, leg, buckets, edges, progress);
    value.forEach((row, b) =>
      row.forEach((own, band) => {
        sum.value[b][band] += leg.quantity * own;
        sum.error[b][band] += Math.abs(leg.quantity) * error[b][band];
      }),
    );
    sum.isMet &&= isMet;
  });
  return sum;
}

/**
 * Splits a position's vega and rho by tenor. Each leg takes one backward and one forward solve on finite elements,
 * whatever the scenario's method and however many tenors there are.
 *
 * @param input A scenario. With no `position`, one unit of its option is taken.
 * @param options `tenors` are increasing times, in years or as dates.
 * @returns The risk in each tenor, with its error.
 * @throws {ScenarioError} If a field or a tenor is not valid.
 * @example
 * const { vega, rho } = riskByTenor(scenario, { strike: 60, maturity: 1, tenors: [0.25, 0.5, 1] });
 */
export function riskByTenor(input: unknown, options: PositionOptions & { tenors: readonly Time[] }): RiskByTenor {
  const book = bookOf(input, options ?? {});
  const tenors = checkedTimes('tenors', options?.tenors, LIMITS.tenors, book.scenario);
  const spans = tenors.map((tenor, i): Interval => {
    const before = tenors[i - 1] ?? 0;
    if (tenor > before) return [before, i + 1 < tenors.length ? tenor : Infinity];
    const what = i > 0 ? `the one before (${shortNumber(before)})` : 'today';
    throw new ScenarioError(`tenors[${i}]`, `must come after ${what}, and ${shortNumber(tenor)} does not`);
  });
  const buckets = (['volatility', 'rate'] as const).flatMap((field) => spans.map((during) => ({ field, during })));
  const { value, error, isMet } = riskOf(book, buckets);
  const [values, errors] = [value.flat(), error.flat()];
  const { length } = tenors;
  return {
    tenors,
    vega: values.slice(0, length),
    rho: values.slice(length),
    vegaError: errors.slice(0, length),
    rhoError: errors.slice(length),
    notes: [...modelUpTo(book.scenario, 0).notes, ...(isMet ? [] : [NOTES.missedTolerance])],
  };
}
