// Where the grid lies at each time: between the barriers, or else as far around the mean as the model says that its paths
// reach. Following the mean removes the drift, so that low volatility and long maturities need no more nodes.
import { type Dividend, exDividend } from '../../models/dividend';
import type { Model } from '../../models/model';
import { type Moments, coefficientsAt } from '../../models/pde';
import { NumericalFailure } from '../../numerics/failure';
import { momentsOn } from '../moments';
import type { Wall } from '../problem';

export type BoundaryCondition = 'barrier' | 'floor' | 'far';

/** The grid at one time. */
export interface Extent {
  mean: number;
  /** The grid's ends, as offsets from the mean, and what lies at each. */
  low: number;
  high: number;
  lowEnd: BoundaryCondition;
  highEnd: BoundaryCondition;
  deviation: number;
}

/** The paths when a frame begins. */
export interface Start extends Moments {
  /** Room to keep beyond the paths' reach at all times: [below, above]. */
  room: readonly [number, number];
}

/** A far end lies this many deviations out. A path gets there with a chance of about 3e-12. */
const FAR_END = 7;
/** Today's grid must have a width, so it starts with this share of the variance that builds up by the first maturity. */
const HEAD_START = 0.5;
/** In deviations: about what the paths spread by in a few steps. */
const NEXT_TO = 0.2;
/** A logarithmic grid stops at this share of the spot. A lower price differs from zero by less than a grid's error. */
const LOWEST_GRID_PRICE = 1e-6;
/** A grid that ends further than this many deviations and spots above the mean has too few nodes where the paths are. */
const MOST_REACH = 3000;

export const varianceAt = ({ pde }: Model, t: number, state: number): number => coefficientsAt(pde, t, state).variance;

export function startToday(
  model: Model,
  times: readonly number[],
  firstMaturity: number,
  room: Start['room'] = [0, 0],
): Start {
  const { variance, growth } = momentsOn(model, times)[times.findIndex((t) => t >= firstMaturity)];
  return { mean: model.start, variance: (HEAD_START * variance) / Math.max(1, growth ** 2), growth: 1, room };
}

/** Where the paths are at the end of some times, after any dividend there. */
export function startAfter(model: Model, times: readonly number[], start: Start, dividend?: Dividend): Start {
  const before = momentsOn(model, times, start).at(-1)!;
  if (!dividend) return { ...before, room: start.room };
  const { mean } = before;
  const [time, deviation] = [times[times.length - 1], Math.sqrt(before.variance)];
  const isPrice = model.coordinate === 'price';
  const priceAt = (state: number): number => exDividend(model, dividend, model.underlying(state, time));
  const stateOf = (price: number): number =>
    model.state(isPrice ? price : Math.max(price, LOWEST_GRID_PRICE * model.spot), time);
  // If the dividend takes the mean to zero, the nodes are better spent on the paths that it leaves.
  const centre = stateOf(
    isPrice ? priceAt(mean) : Math.max(priceAt(mean), priceAt(mean + 2 * deviation) * Math.exp(-2 * deviation - 2)),
  );
  const [below, above] = model.pde.reach(before, FAR_END, time);
  const [low, high] = [mean - below - start.room[0], mean + above + start.room[1]].map((state) =>
    stateOf(priceAt(state)),
  );
  // A cash dividend stretches the logarithm of the price, and the nodes must spread with it.
  const wider = Math.max(deviation, (stateOf(priceAt(mean + 2 * deviation)) - centre) / 2);
  const after = { mean: centre, variance: wider * wider, growth: 1 };
  const reach = model.pde.reach(after, FAR_END, time);
  return { ...after, room: [Math.max(0, centre - low - reach[0]), Math.max(0, high - centre - reach[1])] };
}

export function frameOn(model: Model, times: readonly number[], walls: readonly Wall[], start: Start): Extent[] {
  const { room } = start;
  const upper = walls.find(({ side }) => side > 0);
  const lower = walls.find(({ side }) => side < 0);

  return momentsOn(model, times, start).map((moments, n) => {
    const { mean } = moments;
    const [below, above] = model.pde.reach(moments, FAR_END, times[n]);
    const ceiling = upper ? upper.level(times[n]) - mean : Infinity;
    const ground = lower ? lower.level(times[n]) - mean : model.floor ? -mean : -Infinity;
    // Once the mean has crossed a wall, the paths that are left stay next to it.
    const low = Math.max(ground, Math.min(0, ceiling) - below - room[0]);
    const high = Math.min(ceiling, Math.max(0, ground) + above + room[1]);
    if (model.floor && !(high < MOST_REACH * Math.max(Math.sqrt(moments.variance), model.size)))
      throw new NumericalFailure('its grid in the price cannot span the paths');
    const lowEnd = low > ground ? 'far' : lower ? 'barrier' : 'floor';
    const highEnd = high < ceiling ? 'far' : 'barrier';
    return { mean, low, high, lowEnd, highEnd, deviation: Math.sqrt(moments.variance) };
  });
}

/** Whether today's spot is within a small share of a deviation from a barrier. */
export const isNextToBarrier = ({ low, high, lowEnd, highEnd, deviation }: Extent): boolean =>
  (lowEnd === 'barrier' && -low < NEXT_TO * deviation) || (highEnd === 'barrier' && high < NEXT_TO * deviation);
