import { canBeNegative } from '../contracts/payoff';
import { countBelow } from '../numerics/vector';
import { ScenarioError } from '../scenario/error';
import { inYears } from '../scenario/in-years';
import { expandAxis, parseDated, parseOption } from '../scenario/parse';
import { fieldsLeftOut, inLeg } from '../scenario/position';
import type { Scenario } from '../scenario/types';
import type * as written from '../scenario/written';
import { checkStepCount } from '../solvers/fd';
import { STANDARD_ERRORS } from '../solvers/monte-carlo';
import type { Problem } from '../solvers/problem';
import { inParts, paced, partOf } from '../solvers/progress';
import { type Variation, buildProblem } from './build-problem';
import { checkCoverage } from './coverage';
import { type AnyGreek, type AskedGreeks, type WithGreeks, checkedGreeks } from './greek-names';
import { NEEDS, greekOf } from './greeks';
import { checkLeg } from './legs';
import type { Solver } from './methods';
import { solve } from './solve';

/**
 * Prices, in the currency of the spot. Every table is [maturity][strike], in the order that the scenario gives them,
 * and maturities are in years. A Greek is present if it was asked for.
 *
 * @example
 * const { price: prices, error }: Surface = price(scenario);
 * console.log(prices[0][0], '±', error[0][0]);
 */
export interface Surface extends Partial<Record<AnyGreek, number[][]>> {
  strikes: number[];
  maturities: number[];
  /** The method that ran: `fem` if `auto` took it for any cell. */
  method: string;
  price: number[][];
  /** An estimate of the absolute error that errs on the high side. */
  error: number[][];
  /** Anything surprising, such as a fallback or a barrier that is already hit. */
  notes: string[];
  /** From `monte-carlo`, whose `error` is three standard errors plus the bias. */
  standardError?: number[][];
  /** An estimate of what the time steps cost, and of what paths too rare to be drawn would add. */
  bias?: number[][];
  /** The error of each Greek that was asked for. */
  greekError?: Partial<Record<AnyGreek, number[][]>>;
}

/**
 * What `price` computes beyond the scenario's own prices.
 *
 * @example
 * const options: PriceOptions = { greeks: ['delta'], spot: 61, rows: [0] };
 */
export interface PriceOptions {
  /** The five in `GREEKS`, or those listed, which may include `EXTRA_GREEKS`. */
  greeks?: boolean | readonly AnyGreek[];
  /** Prices as if the underlying stood here today, with the curves held. For a bond, that moves the short rate. */
  spot?: number;
  /** Prices only the maturities at these places in the scenario's list, so that workers can share a surface. */
  rows?: readonly number[];
  /** Called about twenty times a second with the share that is done, and last with 1. To stop the job, throw from it. */
  onProgress?: (share: number) => void;
}

export function checkedProblem(scenario: Scenario, variation?: Variation): Problem {
  const problem = buildProblem(scenario, variation);
  checkCoverage(problem, scenario.method);
  if (scenario.fd || scenario.method.startsWith('fd')) checkStepCount(problem);
  return problem;
}

export function prepare(input: unknown, variation?: Variation): { scenario: Scenario; problem: Problem } {
  const scenario = parseOption(input);
  return { scenario, problem: checkedProblem(scenario, variation) };
}

/**
 * Checks a scenario without pricing it.
 *
 * @param input A scenario, as in a scenario file.
 * @returns A copy with its defaults filled in.
 * Dates stay dates: to allow for them in the type, ask for a `DatedScenario`.
 * @throws {ScenarioError} Whatever `price` would throw before it starts to solve, or if a leg of its position is not valid.
 * @example
 * const checked = validate(JSON.parse(JSON.stringify(scenario)));
 */
export function validate<Read extends written.DatedScenario = written.Scenario>(input: unknown): Read {
  const dated = parseDated(input);
  const scenario = inYears(dated);
  if (fieldsLeftOut(dated).length === 0) checkedProblem(scenario);
  scenario.position?.forEach((leg, i) => inLeg(i, () => checkLeg(scenario, leg)));
  return dated as Read;
}

/** Solvers work on sorted axes without repeats; this puts a table back in the user's order. */
function arranger(
  problem: Problem,
  strikes: number[],
  maturities: number[],
): (table: number[][], least?: number) => number[][] {
  const columns = strikes.map((strike) => Math.min(countBelow(problem.strikes, strike), problem.strikes.length - 1));
  return (table, least = -Infinity) =>
    maturities.map((maturity) => {
      const source = table[countBelow(problem.maturities, maturity)];
      const row = strikes.slice();
      for (let k = 0; k < row.length; k++) {
        const value = source[columns[k]];
        if (!Number.isFinite(value)) {
          throw new ScenarioError(
            'model',
            `leads to numbers too large for double precision at K = ${strikes[k]}, T = ${maturity}`,
          );
        }
        // Adding zero turns −0 into 0.
        row[k] = Math.max(value, least) + 0;
      }
      return row;
    });
}

/**
 * Prices every strike and maturity of a scenario, synchronously.
 *
 * @param input A scenario, as in a scenario file. It is checked first.
 * @param options Greeks, another spot, some of the rows, or a callback for progress.
 * @returns Prices in the currency of the spot, each with an estimate of its absolute error.
 * @throws {ScenarioError} If a field is not valid; or, for the field `method`, if the method does not cover the
 * contract or fails on it; or, for `greeks`, if one is unknown or the model does not have it.
 * @example
 * const surface = price(scenario, { greeks: ['delta'] });
 * console.log(surface.price[0][0], '±', surface.error[0][0], surface.delta[0][0]);
 */
export function price<const Asked extends AskedGreeks>(
  input: unknown,
  options: PriceOptions & { greeks: Asked },
): WithGreeks<Surface, Asked, number[][]>;
export function price(input: unknown, options?: PriceOptions): Surface;
export function price(input: unknown, options: PriceOptions = {}): Surface {
  return priceParsed(parseOption(input), options);
}

/** `price` for a scenario in years whose shape is known to be valid. `solver` takes the place of the method's own. */
export function priceParsed(scenario: Scenario, options: PriceOptions = {}, solver?: Solver): Surface {
  if (options.spot !== undefined && !Number.isFinite(options.spot)) throw new ScenarioError('spot', 'must be a number');
  const greeks = checkedGreeks(options.greeks, scenario.model);
  const [strikes, all] = [expandAxis(scenario.strikes), expandAxis(scenario.maturities)];
  const maturities = options.rows?.map((row) => all[row]) ?? all;
  if (maturities.length === 0 || maturities.some((maturity) => maturity === undefined)) {
    throw new ScenarioError('rows', `must list places from 0 to ${all.length - 1}`);
  }
  const isSimulated = scenario.method === 'monte-carlo';
  const problem = checkedProblem(scenario, {
    orders: greeks.some((greek) => NEEDS[greek].derivatives) ? 3 : 1,
    spot: options.spot,
    // A simulation's steps depend on all its maturities, and some rows must come out as they do among the rest.
    maturities: options.rows && !isSimulated ? maturities : undefined,
  });
  problem.progress = paced(options.onProgress);
  const costOf = (greek: AnyGreek): number => NEEDS[greek].solves;
  const ownShare = 1 / greeks.reduce((solves, greek) => solves + costOf(greek), 1);
  const solution = solve(partOf(problem, 0, ownShare), scenario.method, solver);
  const { method, rows, notes } = solution;
  const arrange = arranger(problem, strikes, maturities);
  const surface: Surface = {
    strikes,
    maturities,
    method,
    price: arrange(
      rows.map(({ value }) => value[0]),
      canBeNegative(problem.contract.payoff, problem.model) ? -Infinity : 0,
    ),
    error: arrange(rows.map(({ error }) => error[0])),
    notes: [...new Set(notes)],
  };
  if (isSimulated) {
    const noise = arrange(rows.map(({ error, standardError }) => error[0].map((own, k) => own && standardError![k])));
    surface.standardError = noise;
    surface.bias = surface.error.map((row, i) => row.map((error, k) => error - STANDARD_ERRORS * noise[i][k]));
  }
  const addGreek = (part: Problem, greek: AnyGreek): void => {
    const { value, error } = greekOf(greek, scenario, part, solution);
    surface[greek] = arrange(value);
    (surface.greekError ??= {})[greek] = arrange(error);
  };
  inParts(partOf(problem, ownShare, 1), greeks, addGreek, costOf);
  options.onProgress?.(1);
  return surface;
}
