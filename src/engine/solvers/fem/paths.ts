// Where the paths from the spot lie at each time, dividends included. It is rough: the mesh is placed by it, and no
// price is taken from it.
import type { Dividend } from '../../models/dividend';
import { type Model, stateUnit } from '../../models/model';
import type { Moments } from '../../models/pde';
import { type Interval, hull } from '../../numerics/interval';
import { countBelow, linspace, sortedUnique } from '../../numerics/vector';
import type { Problem } from '../problem';

/** The paths at one time. */
export interface Bulk extends Moments {
  time: number;
  /** How far the dividends in cash have lowered the price. The moments leave them out. */
  paid: number;
  /** The variance of all the noise so far. It measures time as diffusion feels it. */
  clock: number;
  /** How far the mean may be off, since it is found in steps. */
  doubt: number;
}

const EVEN_STEPS = 16;
/** As shares of the spot: paths are given this much spread at least, and no price above this is looked at. */
const LEAST_DEVIATION = 1e-7;
const HIGHEST_PRICE = 1e40;
/** Where dividends use up the price, the centre stays this share of a deviation above zero, with the paths that are left. */
const LOWEST_CENTRE = 0.2;

/** A logarithm has no paths from zero, so those from this share of the spot stand in for them. */
const LOWEST_START = 1e-3;

/** The change in the price for each unit of the state. */
const slopeAt = (model: Model, state: number, t: number): number =>
  model.underlyingSlopes(model.underlying(state, t), t)[0];

function advanced(model: Model, bulk: Bulk, time: number): Bulk {
  const { pde } = model;
  const [start, middle] = [{ mean: bulk.mean, variance: 0, growth: 1 }, (bulk.time + time) / 2];
  const { mean, variance, growth } = pde.momentsAfter(pde.momentsAfter(start, bulk.time, middle), middle, time);
  return {
    time,
    mean,
    variance: growth * growth * bulk.variance + variance,
    growth: growth * bulk.growth,
    paid: bulk.paid && (bulk.paid * growth * slopeAt(model, mean, time)) / slopeAt(model, bulk.mean, bulk.time),
    clock: bulk.clock + variance,
    doubt: growth * bulk.doubt + Math.abs(pde.momentsAfter(start, bulk.time, time).mean - mean) / 3,
  };
}

function dropped(model: Model, bulk: Bulk, { kept, amount }: Dividend): Bulk {
  const mean = model.state(kept * model.underlying(bulk.mean, bulk.time), bulk.time);
  const shrink = model.coordinate === 'price' ? kept : 1;
  return { ...bulk, mean, variance: shrink * shrink * bulk.variance, paid: kept * bulk.paid + amount };
}

export class Paths {
  private readonly model: Model;
  private readonly times: number[];
  /** At each of the times, before and after any dividend there. */
  private readonly arriving: Bulk[] = [];
  private readonly leaving: Bulk[] = [];

  /**
   * `stops` must hold the times of all events, and of the curves' breaks. With an `edge`, the paths may set off from its
   * price at any time, and only those that get furthest to its side are followed.
   */
  constructor({ model, timeline }: Problem, stops: readonly number[], edge?: { price: number; side: 1 | -1 }) {
    const dividends = new Map(timeline.map(({ time, dividend }) => [time, dividend]));
    this.model = model;
    this.times = sortedUnique([...stops, ...linspace(0, stops[stops.length - 1], EVEN_STEPS + 1)]);
    const furthest = (bulk: Bulk): Bulk =>
      edge && edge.side * (edge.price - model.underlying(bulk.mean, bulk.time)) > 0
        ? { ...bulk, mean: model.state(edge.price, bulk.time) }
        : bulk;
    const mean = edge ? model.state(edge.price, 0) : model.start;
    let bulk: Bulk = { time: 0, mean, variance: 0, growth: 1, paid: 0, clock: 0, doubt: 0 };
    for (const time of this.times) {
      if (time > 0) bulk = furthest(advanced(model, bulk, time));
      this.arriving.push(bulk);
      const dividend = dividends.get(time);
      if (dividend) bulk = furthest(dropped(model, bulk, dividend));
      this.leaving.push(bulk);
    }
  }

  /** Before any dividend at that time. */
  at(time: number): Bulk {
    const next = countBelow(this.times, time);
    return this.times[next] === time ? this.arriving[next] : advanced(this.model, this.leaving[next - 1], time);
  }

  after(time: number): Bulk {
    const next = countBelow(this.times, time);
    return this.times[next] === time ? this.leaving[next] : this.at(time);
  }

  /** From just after one time to just before another, at one time between them at least. */
  between(from: number, to: number): Bulk[] {
    const bulks = [this.after(from)];
    for (let n = countBelow(this.times, from); this.times[n] < to; n++) {
      if (this.times[n] === from) continue;
      bulks.push(this.arriving[n]);
      if (this.leaving[n] !== this.arriving[n]) bulks.push(this.leaving[n]);
    }
    if (bulks.length === 1) bulks.push(this.at((from + to) / 2));
    return [...bulks, this.at(to)];
  }

  /** The standard deviation of the state, with a floor under its variance. */
  deviationOf({ variance, doubt }: Bulk, leastVariance: number): number {
    return Math.max(Math.sqrt(Math.max(variance, leastVariance)), doubt, LEAST_DEVIATION * stateUnit(this.model));
  }

  /** A price in the midst of the paths. */
  centreOf({ mean, variance, paid, time }: Bulk): number {
    const { model } = this;
    const price = model.underlying(mean, time);
    if (!paid || !model.positiveBecause) return price - paid;
    return Math.max(price - paid, LOWEST_CENTRE * Math.min(price, Math.sqrt(variance) * slopeAt(model, mean, time)));
  }

  /** The prices that paths reach, if so many deviations count as never. The lower end may lie under a floor. */
  reachOf(bulk: Bulk, deviations: number, leastVariance: number): Interval {
    const { model } = this;
    const { mean, growth, paid, time } = bulk;
    const variance = this.deviationOf(bulk, leastVariance) ** 2;
    const [below, above] = model.pde.reach({ mean, variance, growth }, deviations, time);
    const high = model.underlying(mean + above, time);
    return [model.underlying(mean - below, time) - paid, Math.min(high, HIGHEST_PRICE * model.size)];
  }
}

/** The paths from the spot, with a reach that also holds those that set off at any time from any of a range of prices. */
export class PathsFromRange extends Paths {
  private readonly range: Interval;
  private readonly lowest: number;
  private readonly outer: Paths[];

  constructor(problem: Problem, stops: readonly number[], range: Interval) {
    super(problem, stops);
    const { positiveBecause, size } = problem.model;
    this.lowest = positiveBecause ? LOWEST_START * size : -Infinity;
    this.range = range;
    this.outer = ([-1, 1] as const).map(
      (side, end) => new Paths(problem, stops, { price: Math.max(range[end], this.lowest), side }),
    );
  }

  override reachOf(bulk: Bulk, deviations: number, leastVariance: number): Interval {
    const reaches = this.outer.flatMap((paths) => paths.reachOf(paths.after(bulk.time), deviations, leastVariance));
    return hull(
      ...super.reachOf(bulk, deviations, leastVariance),
      ...reaches,
      this.range[0] < this.lowest ? 0 : this.range[0],
    );
  }
}
