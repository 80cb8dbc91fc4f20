// Where one grid hands over to the next, the value may be steep on less than a cell of the grid that receives it. The grid
// that it comes from resolves that place, so its nodes show where to cut the cells for averaging (projection.ts).
import type { Operator } from '../../contracts/operators';
import type { Event } from '../../contracts/timeline';
import { exDividend } from '../../models/dividend';
import { linspace } from '../../numerics/vector';
import type { Problem } from '../problem';
import { pricesOn, stateAt } from './mesh';
import type { Grid } from './stepper';

/** Paths seldom reach this outermost share of a grid. */
const REMOTE = 0.2;
/** The shares of a grid's nodes at which to cut. */
const CUTS = linspace(0, 1, 33);

/**
 * A short spell of watching leaves a boundary layer, and a dividend that takes the price to zero squeezes all the lowest
 * prices together. No node is consulted, so that grids of all sizes agree. At expiry there is no `later` grid.
 */
export function mayBeSteep(
  { model }: Problem,
  { time, dividend, isWatched }: Event,
  earlier: Grid,
  later?: Grid,
): boolean {
  const lowPrice = model.underlying(stateAt(earlier.frame.at(-1)!, REMOTE), time);
  const dropsToZero = dividend !== undefined && exDividend(model, dividend, lowPrice) === 0;
  return dropsToZero || (later !== undefined && (later.hasCloseDates || isWatched));
}

/** Marks a value at the start of a grid as having a break at some of its nodes. */
export function cutBy({ model }: Problem, later: Grid): Operator {
  const prices = pricesOn(model, later, 0);
  const cuts = CUTS.map((share) => prices[Math.round(share * (prices.length - 1))]);
  return ({ at, breaksAmong }) => ({ at, breaksAmong: (among) => [...cuts, ...breaksAmong(among)] });
}
