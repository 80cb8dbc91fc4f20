// What an event does to the values on a grid, going back in time.
import { hasStrike, paidAt } from '../../contracts/payoff';
import type { Event } from '../../contracts/timeline';
import { cumDividend, exDividend } from '../../models/dividend';
import { Lagrange } from '../../numerics/lagrange';
import { clamp, countBelow, dot, linspace } from '../../numerics/vector';
import type { Problem } from '../problem';
import { type Averaging, averagingOn } from './averaging';
import type { Extent } from './frame';
import { stateAt } from './mesh';
import { type Leg, replaceBeyond } from './payoff';
import type { Grid } from './stepper';

const POINTS = 4;

type Reader = (values: Float64Array, atZero: number) => Float64Array;

export const pricesAfter = ({ model }: Problem, event: Event | undefined, prices: Float64Array): Float64Array =>
  prices.map((price) => (event?.dividend ? exDividend(model, event.dividend, price) : price));

/** Reads values at the start of a later grid at some prices, by cubics. Past its ends they stay level. */
export function readerOf(
  { model }: Problem,
  { frame: [{ mean, low, high }], mesh, times }: Grid,
  prices: Float64Array,
): Reader {
  const stencils = Array.from(prices, (price) => {
    if (price === 0 && model.positiveBecause) return undefined;
    const x = clamp((model.state(price, times[0]) - mean - low) / (high - low), 0, 1);
    const first = clamp(countBelow(mesh, x) - POINTS / 2, 0, mesh.length - POINTS);
    const width = mesh[first + POINTS - 1] - mesh[first];
    const nodes = Array.from(mesh.subarray(first, first + POINTS), (node) => (node - mesh[first]) / width);
    return { first, weights: new Lagrange(nodes).basis((x - mesh[first]) / width) };
  });
  return (values, atZero) =>
    Float64Array.from(stencils, (stencil) => (stencil ? dot(stencil.weights, values, stencil.first) : atZero));
}

/** Paths seldom reach this outermost share of a grid. */
const REMOTE = 0.2;

/** No node is consulted, here or below, so that grids of all sizes agree. */
function mayRuin({ model }: Problem, extent: Extent, { dividend, time }: Event): boolean {
  return dividend !== undefined && exDividend(model, dividend, model.underlying(stateAt(extent, REMOTE), time)) === 0;
}

/** Whether the values from the `later` grid have a layer or a kink as they cross an event. */
export const needsAveraging = (problem: Problem, extent: Extent, event: Event, later: Grid): boolean =>
  later.hasCloseDates || (event.isWatched && problem.walls.length > 0) || mayRuin(problem, extent, event);

/**
 * Whether an event at expiry leaves a jump or a kink that may share a cell with the payoff's own. Otherwise each is better
 * averaged alone: a kink's mean over one cell offsets most of the scheme's error.
 */
export function crowdsPayoff(problem: Problem, extent: Extent, event: Event): boolean {
  const { payoff, exercisesEarly } = problem.contract;
  return (
    !exercisesEarly &&
    ((event.levels !== undefined && hasStrike(payoff) && !payoff.slope) || mayRuin(problem, extent, event))
  );
}

/** Shares of a grid's nodes. */
const CUTS = linspace(0, 1, 33);

const isHitAt = ({ walls }: Problem, { levels = [] }: Event, price: number): boolean =>
  levels.some((level, i) => walls[i].side * (price - level) >= 0);

/** Averages over the prices just before an event. The kinks are those just after it; it adds its barriers', and ruin's. */
function averagingAcross({ levels = [], dividend }: Event, prices: Float64Array, kinks: number[]): Averaging {
  const all = [...levels, ...kinks];
  return averagingOn(prices, dividend ? [...all, 0].map((price) => cumDividend(dividend, price)) : all);
}

/**
 * As `readerOf`, from the prices just before an event, with the value `amount` beyond each barrier that is looked at. A short
 * spell of watching leaves a layer thinner than a cell, and a dividend that takes the price to zero leaves a kink.
 */
export function averagingReaderOf(
  problem: Problem,
  later: Grid,
  prices: Float64Array,
  event: Event,
  amount: number,
): Reader {
  // The later grid crowds into any layer, so its nodes show where to cut a cell.
  const priceAt = (share: number): number =>
    problem.model.underlying(
      stateAt(later.frame[0], later.mesh[Math.round(share * (later.mesh.length - 1))]),
      event.time,
    );
  const averaging = averagingAcross(event, prices, CUTS.map(priceAt));
  const after = pricesAfter(problem, event, averaging.prices);
  const isHit = Array.from(after, (price) => isHitAt(problem, event, price));
  const read = readerOf(problem, later, after);
  return (values, atZero) => averaging.meansOf(read(values, atZero).map((value, n) => (isHit[n] ? amount : value)));
}

/** The values just before an event at expiry, with all their jumps and kinks averaged at once. */
export function payoffAcross(
  problem: Problem,
  { atBarrier, bonus }: Leg,
  event: Event,
  prices: Float64Array,
  strike: number,
): Float64Array {
  const averaging = averagingAcross(event, prices, [strike]);
  const paid = (price: number): number =>
    isHitAt(problem, event, price) ? atBarrier : paidAt(problem.contract.payoff, price, strike) + bonus;
  return averaging.meansOf(pricesAfter(problem, event, averaging.prices).map(paid));
}

/** Pays `amount` beyond each level. Two levels may lie in one cell, so each is applied to the values as they were. */
export function watchLevels(
  { walls }: Problem,
  prices: Float64Array,
  levels: readonly number[],
  amount: number,
  values: Float64Array,
): void {
  if (levels.length === 1) return replaceBeyond(prices, levels[0], walls[0].side, amount, values);
  const before = values.slice();
  levels.forEach((level, i) => {
    const after = before.slice();
    replaceBeyond(prices, level, walls[i].side, amount, after);
    for (let j = 0; j < values.length; j++) values[j] += after[j] - before[j];
  });
}

/**
 * Exercises where that is worth more. Sampling the kink at nodes would make the error depend on where between them it
 * falls, so the two beside it take the Euler-Maclaurin correction.
 */
export function takeBetter(values: Float64Array, exercise: Float64Array): void {
  const advantage = exercise.map((amount, j) => amount - values[j]);
  for (let j = 0; j < values.length; j++) values[j] = Math.max(values[j], exercise[j]);
  for (let j = 1; j < values.length - 2; j++) {
    if (advantage[j] > 0 === advantage[j + 1] > 0) continue;
    const share = advantage[j] / (advantage[j] - advantage[j + 1]);
    const excess = Math.abs(advantage[j] - advantage[j + 1]) * ((share * (1 - share)) / 2 - 1 / 12);
    values[j] -= (1 - share) * excess;
    values[j + 1] -= share * excess;
  }
}
