// Where the grid lies at each time: between the barriers, or else a fixed number of standard deviations around the
// mean. Following the mean removes the drift, so that low volatility and long maturities need no more nodes.
// The moments are stepped here from the PDE's coefficients; nothing is shared with the integral equations.
import { decayIntegral } from '../../curves/curve';
import type { Model } from '../../models/model';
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

export interface FrameOptions {
  walls: readonly Wall[];
  /** The grid starts out wide in proportion to the variance that has built up by this time. */
  firstMaturity: number;
  /** Keep this much room beyond the usual reach at all times: [below, above]. */
  room?: readonly [number, number];
}

const REACH = 7;
const HEAD_START = 0.5;

/** σ², kept above a level that moves no price, so that a grid has some width at a volatility of almost zero. */
export function varianceAt({ pde, size, underlyingSlopes }: Model, t: number): number {
  return pde.variance(t) + ((1e-12 * size) / underlyingSlopes[0]) ** 2;
}

interface Moments {
  mean: number;
  variance: number;
  growth: number;
}

export function momentsOn(model: Model, times: readonly number[]): Moments[] {
  const moments = [{ mean: model.start, variance: 0, growth: 1 }];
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

export function frameOn(model: Model, times: readonly number[], options: FrameOptions): Extent[] {
  const { walls, firstMaturity, room = [0, 0] } = options;
  const moments = momentsOn(model, times);
  const first = moments[times.findIndex((t) => t >= firstMaturity)];
  const headStart = (HEAD_START * first.variance) / Math.max(1, first.growth ** 2);
  const upper = walls.find(({ side }) => side > 0);
  const lower = walls.find(({ side }) => side < 0);

  return moments.map(({ mean, variance, growth }, n) => {
    const deviation = Math.sqrt(variance + growth * growth * headStart);
    // A payoff that is exponential in the state draws its value from further out.
    const reach = deviation * (REACH + model.tilt * deviation);
    const ceiling = upper ? upper.level(times[n]) - mean : Infinity;
    const ground = lower ? lower.level(times[n]) - mean : model.floor ? -mean : -Infinity;
    // Once the mean has crossed a wall, the paths that are left stay next to it.
    const low = Math.max(ground, Math.min(0, ceiling) - reach - room[0]);
    const high = Math.min(ceiling, Math.max(0, ground) + reach + room[1]);
    const lowEnd = low > ground ? 'far' : lower ? 'barrier' : 'floor';
    return { mean, low, high, lowEnd, highEnd: high < ceiling ? 'far' : 'barrier', deviation };
  });
}
