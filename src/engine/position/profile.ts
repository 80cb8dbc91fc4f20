import { canBeNegative } from '../contracts/payoff';
import { zeroRows } from '../numerics/vector';
import { buildProblem } from '../pricing/build-problem';
import { checkCoverage } from '../pricing/coverage';
import { reportingFailure } from '../pricing/failure';
import { modelUpTo, scenarioOfLeg } from '../pricing/legs';
import { NOTES } from '../pricing/notes';
import { hasFloor } from '../scenario/dynamics';
import { ScenarioError, shortNumber } from '../scenario/error';
import { LIMITS } from '../scenario/limits';
import { checkedNumber } from '../scenario/one-cell';
import { isOptionLeg } from '../scenario/position';
import type { OptionLeg, Scenario, Time } from '../scenario/types';
import { type OptionProfile, type ProfileRow, profileByElements } from '../solvers/fem';
import type { Progress } from '../solvers/problem';
import { ROUNDING } from '../solvers/rows';
import { type AssetLeg, assetValue } from './assets';
import { type Book, type PositionOptions, bookOf, checkedList, checkedTimes } from './book';

/**
 * Where `profile` values a position. Both lists may be in any order.
 *
 * @example
 * const options: ProfileOptions = { spots: [50, 60, 70], times: [0, 0.5] };
 */
export interface ProfileOptions extends PositionOptions {
  spots: readonly number[];
  /** In years, or dates. */
  times: readonly Time[];
}

/**
 * A position's value at each time, in that time's money, if nothing has been hit or exercised before. Every table is
 * [time][spot], and times are in years.
 *
 * @example
 * const { value, error }: Profile = profile(scenario, { strike: 60, maturity: 1, spots: [55, 65], times: [0.5] });
 */
export interface Profile {
  spots: number[];
  times: number[];
  value: number[][];
  /** Errs on the high side. */
  error: number[][];
  delta: number[][];
  gamma: number[][];
  /** Per year, with the spot held. */
  theta: number[][];
  greekError: Record<'delta' | 'gamma' | 'theta', number[][]>;
  notes: string[];
}

export type Grid = Pick<Profile, 'spots' | 'times'>;

export function checkedGrid(scenario: Scenario, options: Pick<ProfileOptions, 'spots' | 'times'>): Grid {
  const { model } = scenario;
  const reason = modelUpTo(scenario, 0).positiveBecause;
  const spots = checkedList('spots', options.spots, LIMITS.profileAxis, (field, given) => {
    const spot = checkedNumber(field, given, -LIMITS.magnitude);
    if (!reason || spot > 0 || (spot === 0 && hasFloor(model))) return spot;
    throw new ScenarioError(field, `must be ${hasFloor(model) ? 'zero or more' : 'above zero'}${reason}, not ${spot}`);
  });
  const times = checkedTimes('times', options.times, LIMITS.profileAxis, scenario);
  const late = times.findIndex((time) => model.kind === 'hull-white' && time >= model.bondMaturity);
  if (late < 0) return { spots, times };
  throw new ScenarioError(
    `times[${late}]`,
    `must come before model.bondMaturity, and ${shortNumber(times[late])} does not`,
  );
}

function optionProfile(
  scenario: Scenario,
  leg: OptionLeg,
  grid: Grid,
  withRegion: boolean,
  progress?: Progress,
): OptionProfile {
  const problem = { ...buildProblem(scenarioOfLeg(scenario, leg)), progress };
  checkCoverage(problem, 'fem');
  const solved = reportingFailure('fem', () => profileByElements(problem, grid, withRegion));
  if (canBeNegative(problem.contract.payoff, problem.model)) return solved;
  for (const row of solved.rows) row?.values[0].forEach((value, i, values) => (values[i] = Math.max(value, 0)));
  return solved;
}

function assetProfile(scenario: Scenario, leg: AssetLeg, { spots, times }: Grid): OptionProfile {
  const valueAt = assetValue(scenario, leg, Math.max(...times));
  const rows = times.map((time): ProfileRow => {
    const each = spots.map((spot) => valueAt(spot, time));
    const values = [0, 1, 2, 3].map((part) => Float64Array.from(each, (parts) => parts[part]));
    return { values, errors: values.map((part) => part.map((value) => ROUNDING * Math.abs(value))) };
  });
  return { rows, region: [], isMet: true };
}

function addInto(sum: number[], part: Float64Array, factor: number): void {
  for (let i = 0; i < sum.length; i++) sum[i] += factor * part[i];
}

/** `atLeg` is told of one unit of each leg, with where it is exercised if that is asked for. */
export function profileOf(
  { scenario, forEach }: Book,
  grid: Grid,
  atLeg?: (index: number, unit: OptionProfile) => void,
  withRegions = false,
): Profile {
  const tables = (): number[][][] => [0, 1, 2, 3].map(() => zeroRows(grid.times.length, grid.spots.length));
  const [values, errors] = [tables(), tables()];
  const notes = new Set(modelUpTo(scenario, 0).notes);
  forEach((leg, index, progress) => {
    const unit = isOptionLeg(leg)
      ? optionProfile(scenario, leg, grid, withRegions, progress)
      : assetProfile(scenario, leg, grid);
    unit.rows.forEach((row, n) => {
      row?.values.forEach((part, p) => addInto(values[p][n], part, leg.quantity));
      row?.errors.forEach((part, p) => addInto(errors[p][n], part, Math.abs(leg.quantity)));
    });
    if (!unit.isMet) notes.add(NOTES.missedTolerance);
    atLeg?.(index, unit);
  });
  if (![...values, ...errors].every((table) => table.every((row) => row.every(Number.isFinite))))
    throw new ScenarioError('model', 'leads to numbers too large for double precision at some of these spots');
  const [value, delta, gamma, theta] = values;
  const greekError = { delta: errors[1], gamma: errors[2], theta: errors[3] };
  return { ...grid, value, error: errors[0], delta, gamma, theta, greekError, notes: [...notes] };
}

/**
 * Values a position over spots and times, by one backward solve on finite elements for each leg, whatever the scenario's
 * method. Curves and smile stay fixed in calendar time. A spot at or past a barrier that is watched then has hit it. A
 * leg pays its payoff at its maturity, and counts for nothing after it.
 *
 * @param input A scenario. With no `position`, one unit of its option is valued.
 * @param options The spots and times.
 * @returns The value, delta, gamma and theta, each with its error.
 * @throws {ScenarioError} If a field, a spot or a time is not valid.
 * @example
 * const { value } = profile(scenario, { strike: 60, maturity: 1, spots: [50, 60, 70], times: [0, 0.5, 1] });
 */
export function profile(input: unknown, options: ProfileOptions): Profile {
  const book = bookOf(input, options ?? {});
  return profileOf(book, checkedGrid(book.scenario, options ?? {}));
}
