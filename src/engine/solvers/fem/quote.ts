// The value that is quoted at one time for each of some prices: any dividend has gone, and the barriers and the holder's
// choice are still to come. It follows the same rules as a price today.
import { amountOf, isInTheMoney } from '../../contracts/payoff';
import type { Interval } from '../../numerics/interval';
import { clamp, countBelow } from '../../numerics/vector';
import { layerOf, watchedAt } from '../layer';
import { type Problem, corridor } from '../problem';
import type { Slice } from './backward';
import { doubtsNear } from './early-exercise';
import { elementAt } from './mesh';

/** The value, delta and gamma, as [order][spot]. */
export type Orders = Float64Array[];

export const emptyOrders = (count: number): Orders => [0, 1, 2].map(() => new Float64Array(count));

/** A price at or beyond either of these has hit a barrier at that time. */
export function corridorAt(problem: Problem, time: number): Interval {
  const { walls, timeline, maturities } = problem;
  const levels = timeline.find((event) => event.time === time)?.levels;
  const looked = corridor(levels ? walls : [], levels ?? []);
  const watched = watchedAt(layerOf(problem), time, maturities[0]) ?? looked;
  return [Math.max(looked[0], watched[0]), Math.min(looked[1], watched[1])];
}

export const isOutside = ([lower, upper]: Interval, price: number): boolean => price <= lower || price >= upper;

/** What the option pays at its expiry. At the strike, delta is the mean of its two sides. */
export function quoteAtExpiry(problem: Problem, spots: readonly number[]): Orders {
  const { contract, strikes, maturities } = problem;
  const { payoff, knockIn, rebate } = contract;
  const barriers = corridorAt(problem, maturities[0]);
  const [value, delta, gamma] = emptyOrders(spots.length);
  spots.forEach((spot, i) => {
    if (isOutside(barriers, spot) !== knockIn) value[i] = rebate;
    else if (isInTheMoney(payoff, spot, strikes[0]))
      [value[i], delta[i]] = [amountOf(payoff, spot, strikes[0]), payoff.slope];
    else if (spot === strikes[0]) delta[i] = payoff.slope / 2;
  });
  return [value, delta, gamma];
}

/**
 * The value of holding on, from the quartic through the five nearest nodes of an element. Its error is of a higher order
 * than the nodes' own, even in gamma, and so does not spoil their extrapolation. A knock-out that is hit is left at zero.
 */
export function readHeld({ mesh: { edges }, columns }: Slice, spots: readonly number[], barriers: Interval): Orders {
  const [{ live, waiting }] = columns;
  const cells = (live.length - 1) / (edges.length - 1);
  const [value, delta, gamma] = emptyOrders(spots.length);
  for (let i = 0; i < spots.length; i++) {
    const isHit = isOutside(barriers, spots[i]);
    if (isHit && !waiting) continue;
    const nodes = isHit ? live : (waiting ?? live);
    const e = elementAt(edges, spots[i]);
    const perCell = cells / (edges[e + 1] - edges[e]);
    const place = (spots[i] - edges[e]) * perCell;
    const middle = clamp(Math.round(place), 2, cells - 2);
    const x = place - middle;
    const j = e * cells + middle;
    // Stirling's formula, in central differences.
    const first = (nodes[j + 1] - nodes[j - 1]) / 2;
    const second = nodes[j + 1] - 2 * nodes[j] + nodes[j - 1];
    const third = (nodes[j + 2] - nodes[j - 2]) / 2 - 2 * first;
    const fourth = nodes[j + 2] - 2 * nodes[j] + nodes[j - 2] - 4 * second;
    const slope = first - third / 6;
    const bend = second - fourth / 12;
    value[i] = nodes[j] + x * (slope + x * (bend / 2 + x * (third / 6 + (x * fourth) / 24)));
    delta[i] = perCell * (slope + x * (bend + x * (third / 2 + (x * fourth) / 6)));
    gamma[i] = perCell * perCell * (bend + x * (third + (x * fourth) / 2));
  }
  return [value, delta, gamma];
}

/** What an American holder does at each spot, by the nodes on either side; and what the level cannot see near the boundary. */
export interface Choices {
  isExercised: Uint8Array;
  doubts: Orders;
}

export function readChoices({ contract }: Problem, slice: Slice, spots: readonly number[]): Choices {
  const { prices, columns } = slice;
  const [{ live, strike }] = columns;
  const excess = (j: number): number => live[j] - amountOf(contract.payoff, prices[j], strike);
  const choices = { isExercised: new Uint8Array(spots.length), doubts: emptyOrders(spots.length) };
  for (let i = 0; i < spots.length; i++) {
    const above = clamp(countBelow(prices, spots[i]), 1, prices.length - 2);
    choices.isExercised[i] = Number(excess(above - 1) <= 0 && excess(above) <= 0);
    const nearest = spots[i] - prices[above - 1] < prices[above] - spots[i] ? Math.max(above - 1, 1) : above;
    const doubts = doubtsNear(nearest, prices, excess);
    for (let order = 0; order < 3; order++) choices.doubts[order][i] = doubts[order];
  }
  return choices;
}
