// What an event does to the values on a grid, going back in time.
import type { Event } from '../../contracts/timeline';
import { cumDividend, exDividend } from '../../models/dividend';
import { Lagrange } from '../../numerics/lagrange';
import { gauss } from '../../numerics/quadrature';
import { clamp, countBelow, dot, linspace, sortedUnique } from '../../numerics/vector';
import type { Problem } from '../problem';
import type { Extent } from './frame';
import { stateAt } from './mesh';
import { isHitAt, replaceBeyond } from './payoff';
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

/**
 * Whether the values have a jump or a kink as they cross an event, from the `later` grid. No node is consulted, so that grids
 * of all sizes agree.
 */
export function needsAveraging(
  { model, walls }: Problem,
  extent: Extent,
  { isWatched, dividend, time }: Event,
  later: Grid,
): boolean {
  if (later.isBrief || (isWatched && walls.length > 0)) return true;
  const reached = model.underlying(stateAt(extent, REMOTE), time);
  return dividend !== undefined && exDividend(model, dividend, reached) === 0;
}

/** Cells are averaged by a Gauss rule of this many points, on each side of any barrier in them. */
const AVERAGING_POINTS = 4;
/** Shares of a grid's nodes. */
const CUTS = linspace(0, 1, 33);

/**
 * As `readerOf`, from the prices just before an event, with the value `amount` beyond each barrier that is looked at. A short
 * spell of watching leaves a layer thinner than a cell, and a dividend that takes the price to zero leaves a kink. Sampling would
 * see or miss them by chance, so the nodes take weighted means. All of them do: if only those near a barrier did,
 * convergence would falter as the layer outgrew them.
 */
export function averagingReaderOf(
  problem: Problem,
  later: Grid,
  prices: Float64Array,
  event: Event,
  amount: number,
): Reader {
  const { model, walls } = problem;
  const { levels = [], time, dividend } = event;
  const [extent] = later.frame;
  // The later grid crowds into any layer, so its nodes show where to cut a cell.
  const priceAt = (share: number): number =>
    model.underlying(stateAt(extent, later.mesh[Math.round(share * (later.mesh.length - 1))]), time);
  const kinks = [...levels, ...CUTS.map(priceAt)];
  const breaks = sortedUnique(dividend ? [...kinks, 0].map((price) => cumDividend(dividend, price)) : kinks);
  const { nodes, weights } = gauss(AVERAGING_POINTS);
  const points: { price: number; cell: number; weight: number }[] = [];
  for (let cell = 1; cell < prices.length - 2; cell++) {
    const [from, to] = [prices[cell], prices[cell + 1]];
    if (!(from < to)) continue;
    const cuts = [from, ...breaks.filter((level) => from < level && level < to), to];
    cuts.slice(1).forEach((end, i) => {
      const width = end - cuts[i];
      nodes.forEach((node, n) => points.push({ price: cuts[i] + width * node, cell, weight: width * weights[n] }));
    });
  }
  const all = pricesAfter(problem, event, Float64Array.from([...prices, ...points.map(({ price }) => price)]));
  const isHit = Array.from(all, (price) => isHitAt(walls, levels, price));
  const read = readerOf(problem, later, all);
  const lengthAt = (j: number): number => (prices[j + 1] - prices[j - 1]) / 2;
  return (laterValues, atZero) => {
    const samples = read(laterValues, atZero).map((value, n) => (isHit[n] ? amount : value));
    const values = samples.slice(0, prices.length);
    points.forEach(({ price, cell, weight }, n) => {
      const share = (price - prices[cell]) / (prices[cell + 1] - prices[cell]);
      const missed = weight * (samples[prices.length + n] - (1 - share) * samples[cell] - share * samples[cell + 1]);
      values[cell] += ((1 - share) * missed) / lengthAt(cell);
      values[cell + 1] += (share * missed) / lengthAt(cell + 1);
    });
    return values;
  };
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
