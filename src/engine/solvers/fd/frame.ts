// Where the grid lies at each time: between the barriers, or else a fixed number of standard deviations around the
// mean. Following the mean removes the drift, so that low volatility and long maturities need no more nodes.
// The moments are stepped here from the PDE's coefficients; nothing is shared with the integral equations.
import { decayIntegral } from '../../curves/curve';
import { type Dividend, exDividend } from '../../models/dividend';
import { type Model, stateUnit } from '../../models/model';
import type { Wall } from '../problem';

export type BoundaryCondition = 'barrier' | 'floor' | 'far';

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
export interface Start {
  mean: number;
  variance: number;
  /** Room to keep beyond the usual reach at all times: [below, above]. */
  room: readonly [number, number];
}

const REACH = 7;
const HEAD_START = 0.5;
/** In deviations: about what the paths spread by in a few steps. */
const NEXT_TO = 0.2;
/** A lognormal price below this share of the spot is worth what zero is, as far as a grid can tell. */
const RUINED = 1e-6;

/** σ², kept above a level that moves no price, so that a grid has some width at a volatility of almost zero. */
export function varianceAt(model: Model, t: number): number {
  return model.pde.variance(t) + (1e-12 * stateUnit(model)) ** 2;
}

interface Moments {
  mean: number;
  variance: number;
  growth: number;
}

export function momentsOn(
  model: Model,
  times: readonly number[],
  start = { mean: model.start, variance: 0 },
): Moments[] {
  const moments = [{ mean: start.mean, variance: start.variance, growth: 1 }];
  for (let n = 1; n < times.length; n++) {
    const [step, middle] = [times[n] - times[n - 1], (times[n] + times[n - 1]) / 2];
    const rate = model.pde.driftSlope(middle);
    const factor = Math.exp(rate * step);
    const { mean, variance, growth } = moments[n - 1];
    moments.push({
      mean: factor * mean + model.pde.driftAtZero(middle) * decayIntegral(-rate, step),
      variance: factor * factor * variance + varianceAt(model, middle) * decayIntegral(-2 * rate, step),
      growth: factor * growth,
    });
  }
  return moments;
}

/** The grid starts out wide, in proportion to the variance that has built up by the first maturity. */
export function startToday(
  model: Model,
  times: readonly number[],
  firstMaturity: number,
  room: Start['room'] = [0, 0],
): Start {
  const { variance, growth } = momentsOn(model, times)[times.findIndex((t) => t >= firstMaturity)];
  return { mean: model.start, variance: (HEAD_START * variance) / Math.max(1, growth ** 2), room };
}

/** A payoff that is exponential in the state draws its value from further out. */
const reachOf = ({ tilt }: Model, deviation: number): number => deviation * (REACH + tilt * deviation);

/** Where the paths are at the end of some times, after any dividend there. */
export function startAfter(model: Model, times: readonly number[], start: Start, dividend?: Dividend): Start {
  const { mean, variance } = momentsOn(model, times, start).at(-1)!;
  if (!dividend) return { mean, variance, room: start.room };
  const [time, deviation] = [times[times.length - 1], Math.sqrt(variance)];
  const reach = reachOf(model, deviation);
  const priceAt = (state: number): number => exDividend(model, dividend, model.underlying(state, time));
  const stateOf = (price: number): number =>
    model.state(model.stateIsPrice ? price : Math.max(price, RUINED * model.spot), time);
  // If the dividend takes the mean to zero, the nodes are better spent on the paths that it leaves.
  const centre = stateOf(
    model.stateIsPrice
      ? priceAt(mean)
      : Math.max(priceAt(mean), priceAt(mean + 2 * deviation) * Math.exp(-2 * deviation - 2)),
  );
  const [low, high] = [mean - reach - start.room[0], mean + reach + start.room[1]].map((state) =>
    stateOf(priceAt(state)),
  );
  // A cash dividend stretches the logarithm of the price, and the nodes must spread with it.
  const wider = Math.max(deviation, (stateOf(priceAt(mean + 2 * deviation)) - centre) / 2);
  const room = (distance: number): number => Math.max(0, distance - reachOf(model, wider));
  return { mean: centre, variance: wider * wider, room: [room(centre - low), room(high - centre)] };
}

export function frameOn(model: Model, times: readonly number[], walls: readonly Wall[], start: Start): Extent[] {
  const { room } = start;
  const upper = walls.find(({ side }) => side > 0);
  const lower = walls.find(({ side }) => side < 0);

  return momentsOn(model, times, start).map(({ mean, variance }, n) => {
    const deviation = Math.sqrt(variance);
    const reach = reachOf(model, deviation);
    const ceiling = upper ? upper.level(times[n]) - mean : Infinity;
    const ground = lower ? lower.level(times[n]) - mean : model.floor ? -mean : -Infinity;
    // Once the mean has crossed a wall, the paths that are left stay next to it.
    const low = Math.max(ground, Math.min(0, ceiling) - reach - room[0]);
    const high = Math.min(ceiling, Math.max(0, ground) + reach + room[1]);
    const lowEnd = low > ground ? 'far' : lower ? 'barrier' : 'floor';
    return { mean, low, high, lowEnd, highEnd: high < ceiling ? 'far' : 'barrier', deviation };
  });
}

/** Whether today's spot is within a small share of a deviation from a barrier. */
export const isNextToBarrier = ({ low, high, lowEnd, highEnd, deviation }: Extent): boolean =>
  (lowEnd === 'barrier' && -low < NEXT_TO * deviation) || (highEnd === 'barrier' && high < NEXT_TO * deviation);
