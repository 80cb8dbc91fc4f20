// For each input that can be solved for: the values to search, a coordinate for them, and what is known of the shape.
import { contractOf, hasBarrier } from '../../contracts/contract';
import { canBeNegative, isVanilla, paidAt } from '../../contracts/payoff';
import { exDividend } from '../../models/dividend';
import { clamp, linspace, sortedUnique } from '../../numerics/vector';
import { isLognormal, smileOf } from '../../scenario/dynamics';
import { ScenarioError } from '../../scenario/error';
import { LIMITS } from '../../scenario/limits';
import type { Scenario } from '../../scenario/types';
import { momentsAt } from '../../solvers/moments';
import type { Problem } from '../../solvers/problem';
import { checkedProblem } from '../price';

/** One input of a scenario that has one strike and one maturity. */
export interface Input {
  /** The scenario with the input flat at a value. */
  at(value: number): Scenario;
  valueAt(coordinate: number): number;
  coordinateOf(value: number): number;
  range: [number, number];
  /** Where a scan starts: increasing coordinates, with both ends of the range. */
  grid(): number[];
  /** Set if the contract guarantees that the price never falls (+1) or never rises (−1). `floor` is a bound below it. */
  monotone?: { direction: number; floor: number; start(target: number): number };
}

/**
 * The standard deviations at expiry that are searched, as shares of the price. The limits cap a logarithm's, and
 * a smile, whose wings widen the spread, needs room below that cap.
 */
const DEVIATIONS = { least: 1e-6, busy: [2e-3, 7], most: 1e3, mostUnderSmile: 3 };
/** Steps of the coordinate, found by experiment: refinement finds every turn of the price from these. */
const [FINE, COARSE] = [0.3, 0.9];
/** In standard deviations: a barrier further away is never hit, to rounding. */
const NEVER_HIT = 9;
/** Where prices must be positive, the least that is searched, as a share of the spot. */
const LEAST_PRICE = 1e-9;

const stepping = (from: number, to: number, step: number): number[] =>
  linspace(from, to, Math.max(2, Math.ceil((to - from) / step) + 1));

const gridOf = (range: Input['range'], points: number[]): number[] =>
  sortedUnique([...range, ...points.filter((at) => at > range[0] && at < range[1])]).filter(
    (at, i, all) => i === 0 || i === all.length - 1 || Math.min(at - all[i - 1], range[1] - at) > 1e-3,
  );

/** The underlying at four times up to expiry, so many standard deviations from its mean and without dividends. */
function pricesAt(problem: Problem, deviations: number): number[] {
  const { model } = problem;
  const [maturity] = problem.maturities;
  if (maturity === 0) return [model.spot];
  return [0.25, 0.5, 0.75, 1].map((share) => {
    const { mean, variance } = momentsAt(problem, share * maturity);
    return model.underlying(mean + deviations * Math.sqrt(variance), share * maturity);
  });
}

/** The largest standard deviation up to expiry of `measure` of the underlying. */
function deviationOf(problem: Problem, measure: (price: number) => number): number {
  const means = pricesAt(problem, 0);
  return Math.max(...pricesAt(problem, 1).map((price, i) => measure(price) - measure(means[i])));
}

/** A convex payoff gains from volatility, with any exercise rights, if the underlying's drift is linear in it. */
function gainsFromVolatility({ model: spec }: Scenario, { contract, model, strikes: [strike] }: Problem): boolean {
  if (hasBarrier(contract) || !isVanilla(contract.payoff)) return false;
  // More volatility multiplies the discounted strike and bond by independent factors of mean 1. A holder who ignores
  // those, and exercises as before, is no worse off by Jensen's inequality.
  if (spec.kind === 'hull-white') return true;
  if (spec.kind === 'mean-reverting' && isLognormal(spec)) return contract.payoff.sign > 0;
  // A price that stops at zero makes a put into a spread, struck at D and K + D. Its vega turns near D (K + D) = F².
  const cash = model.dividends.reduce((sum, { amount }) => sum + amount, 0);
  return contract.payoff.sign > 0 || !model.positiveBecause || cash * (strike + cash) <= model.spot ** 2 / 4;
}

export function volatilityInput(scenario: Scenario): Input {
  const at = (volatility: number): Scenario => ({ ...scenario, model: { ...scenario.model, volatility } });
  const { model: spec } = scenario;
  const isOfLogarithm = spec.kind === 'hull-white' || isLognormal(spec);
  // Any small volatility will do, since the deviation is in proportion to it.
  const trial = 1e-4 * (isOfLogarithm ? 1 : Math.abs(spec.spot) || 1);
  const problem = checkedProblem(at(trial));
  const { model, contract, walls, strikes, maturities } = problem;
  const levels = [model.spot, strikes[0], ...walls.map(({ barrier }) => barrier.value(0))];
  const size = isOfLogarithm ? model.spot : Math.max(trial, ...levels.map(Math.abs));
  const deviation = deviationOf(problem, isOfLogarithm ? Math.log : (price) => price / size);
  // At expiry there is no deviation, and the price depends on no volatility.
  const unit = trial / (deviation > 1e-12 ? deviation : 1e-4);
  const limit = spec.kind === 'hull-white' ? LIMITS.bondDeviation : LIMITS.logDeviation;
  const widest = smileOf(spec) ? DEVIATIONS.mostUnderSmile : isOfLogarithm ? 0.98 * limit : DEVIATIONS.most;
  const most = Math.min(widest, LIMITS.magnitude / unit / 2);
  const range: Input['range'] = [Math.log(DEVIATIONS.least), Math.log(most)];
  const [low, high] = DEVIATIONS.busy.map(Math.log);
  const input: Input = {
    at,
    valueAt: (coordinate) => unit * Math.exp(coordinate),
    coordinateOf: (value) => Math.log(value / unit),
    range,
    grid: () =>
      gridOf(range, [
        ...stepping(range[0], low, COARSE),
        ...stepping(low, high, FINE),
        ...stepping(high, range[1], COARSE),
      ]),
  };
  if (!gainsFromVolatility(scenario, problem)) return input;

  const forward = pricesAt(problem, 0).at(-1)!;
  const settled = paidAt(contract.payoff, forward, strikes[0]) * Math.exp(-model.pde.rate.integral(maturities[0]));
  const now = contract.exercisesEarly ? paidAt(contract.payoff, model.spot, strikes[0]) : 0;
  const floor = Math.max(now, model.dividends.length || spec.kind === 'hull-white' ? 0 : settled);
  // At the money the time value is 0.4 deviations. Away from it, the strike is seldom over two deviations off.
  const start = (target: number): number =>
    clamp(Math.log((2.5 * Math.max(target - floor, 0) + 0.5 * Math.abs(forward - strikes[0])) / size), low, 0);
  return { ...input, monotone: { direction: 1, floor, start } };
}

/** Prices, by a coordinate that counts standard deviations near the spot and grows slowly far from it. */
function priceCoordinate(problem: Problem): Pick<Input, 'valueAt' | 'coordinateOf'> {
  const { positiveBecause, spot, size } = problem.model;
  const deviation = deviationOf(problem, problem.model.tilt ? Math.log : (price) => price / size);
  const unit = clamp(deviation, 1e-6, positiveBecause ? 1 : Infinity);
  if (!positiveBecause) {
    return {
      valueAt: (coordinate) => spot + size * unit * Math.sinh(coordinate),
      coordinateOf: (value) => Math.asinh((value - spot) / (size * unit)),
    };
  }
  const centre = spot || size;
  return {
    valueAt: (coordinate) => centre * Math.exp(unit * Math.sinh(coordinate)),
    coordinateOf: (value) => Math.asinh(Math.log(value / centre) / unit),
  };
}

const afterDividends = ({ model, maturities }: Problem, price: number): number =>
  model.dividends.reduce((left, each) => (each.time <= maturities[0] ? exDividend(model, each, left) : left), price);

/** The lowest and highest prices that the underlying can reach, pushed apart by `margin`. */
function reachOf(problem: Problem, margin: number): number[] {
  const { spot, size, positiveBecause, tilt } = problem.model;
  // A call draws on paths further out than the Gaussian alone would.
  const high = Math.max(spot, ...pricesAt(problem, NEVER_HIT + (tilt && deviationOf(problem, Math.log))));
  const low = afterDividends(problem, Math.min(spot, ...pricesAt(problem, -NEVER_HIT)));
  const least = positiveBecause ? LEAST_PRICE * size : -LIMITS.magnitude / 2;
  return [Math.max(low - margin, least), Math.min(high + margin, LIMITS.magnitude / 2)];
}

export function strikeInput(scenario: Scenario, target: number): Input {
  const at = (strike: number): Scenario => ({ ...scenario, strikes: [strike] });
  const problem = checkedProblem(at(1));
  const coordinate = priceCoordinate(problem);
  // Deep in the money the price follows the discounted strike, so the range must grow with the target.
  const [low, high] = reachOf(problem, 100 * Math.max(problem.model.size, target)).map(coordinate.coordinateOf);
  const range: Input['range'] = [low, high];
  const input = { at, ...coordinate, range, grid: () => gridOf(range, stepping(low, high, FINE)) };
  if (canBeNegative(problem.contract.payoff, problem.model)) return input;
  // On every path, a call pays less as its strike rises and a put more. Neither a hit nor a rebate depends on it.
  const monotone = { direction: -problem.contract.payoff.sign, floor: 0, start: () => 0 };
  return { ...input, monotone };
}

export function barrierInput(scenario: Scenario, name: 'upper' | 'lower'): Input {
  const own = contractOf(scenario.option).barriers.findIndex((barrier) => barrier.name === name);
  if (own < 0) throw new ScenarioError('unknown', `is ${name}, but the option has no ${name} barrier`);
  const problem = checkedProblem(scenario);
  const { model, walls, timeline, maturities, strikes } = problem;
  const coordinate = priceCoordinate(problem);
  const { side } = walls[own];
  const ends = reachOf(problem, 1e-3 * model.size);
  // The ends of the range are the least and the most; `near` is the one at which a hit is surest.
  const [near, inner] = side > 0 ? [0, Math.max] : [1, Math.min];
  if (timeline[0].levels && model.spot >= ends[0]) ends[near] = model.spot;
  const other = walls[1 - own]?.barrier.bounds(0, maturities[0])[1 - near];
  if (other !== undefined) ends[near] = inner(ends[near], other + side * 1e-6 * Math.max(model.size, Math.abs(other)));
  ends[1 - near] = inner(ends[1 - near], ends[near] * (1 + side * Math.sign(ends[near]) * 1e-3));
  const range: Input['range'] = [coordinate.coordinateOf(ends[0]), coordinate.coordinateOf(ends[1])];
  // Under a strong drift, the price changes where the forward passes, which may be many deviations from the spot.
  const path = [-1, 0, 1].flatMap((deviations) => pricesAt(problem, deviations));
  const marks = [strikes[0], ...path, ...path.map((price) => afterDividends(problem, price))];
  const distant = marks.map(coordinate.coordinateOf).filter((at) => Math.abs(at) > 2);
  return {
    at: (level) => ({ ...scenario, option: { ...scenario.option, [name]: level } }),
    ...coordinate,
    range,
    grid: () => gridOf(range, [...stepping(...range, FINE / 2), ...distant]),
  };
}
