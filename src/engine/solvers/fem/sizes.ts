// How long an element may be at each price: short where the solution has a feature, and longer with the distance from it.
import { justAfter, justBefore } from '../../curves/curve';
import { Equation } from './equation';
import { type Feature, type Period, reachIn } from './periods';
import type { Schedule } from './schedule';

/** What a level of refinement asks of a mesh. */
export interface Resolution {
  /** Multiplies every element's length. */
  scale: number;
  /** The mesh reaches this many standard deviations. */
  deviations: number;
  /** Elements stop shrinking towards zero at this share of the lowest price in the contract. */
  nearZero: number;
}

/** At a scale of 1: an element's length in widths of a feature, and what it gains for each unit of distance from it. */
const [AT_FEATURE, GROWTH] = [1.5, 0.7];
/** The most by which the logarithm of the volatility may change within an element. */
const VOLATILITY_CHANGE = 0.9;
/** Where the volatility is so high that an element is this share of a feature's length, it need not be shorter. */
const SHORT_ENOUGH = 1 / 16;
/** Few paths go further out than the mesh's reach less this many deviations. */
const OUTSKIRTS = 2;
/** As a share of the spot. Shorter elements would be lost to rounding. */
const SHORTEST = 1e-9;

export function sizesIn(schedule: Schedule, period: Period, resolution: Resolution): (price: number) => number {
  const { model, strikes, walls } = schedule.problem;
  const { from, to, centre, boundaries } = period;
  const { scale, deviations, nearZero } = resolution;
  const middle = (from + to) / 2;
  const smallest = Math.min(model.size, strikes[0], ...walls.map(({ barrier }) => barrier.value(middle)));
  // A volatility may vanish or explode at zero. Below this price, it is taken to stay as it is.
  const lowest = model.positiveBecause
    ? Math.max(reachIn(schedule, period, deviations - OUTSKIRTS)[0], nearZero * smallest)
    : -Infinity;

  const probe = new Equation(model, 2);
  const nudge = 1e-4 * period.width;
  const volatilityAt = (price: number, t = middle): number => {
    probe.prices[0] = Math.max(price, lowest);
    probe.prices[1] = probe.prices[0] + Math.max(nudge, 1e-6 * probe.prices[0]);
    probe.pricesChanged(false);
    probe.setTime(t);
    return Math.sqrt(probe.variance[0]);
  };
  const atCentre = volatilityAt(centre);

  // A drift towards or away from a barrier leaves a thin layer on it.
  const layers = boundaries.map(({ at, speed }): Feature => {
    const widths = [justAfter(from), middle, justBefore(to)].map(
      (t) => volatilityAt(at(t), t) ** 2 / Math.abs(probe.drift[0] - speed(t)),
    );
    return { low: at(from), high: at(from), width: (Math.min(...widths) * atCentre) / volatilityAt(at(from)) };
  });
  const features = [...period.features, ...layers];

  return (price) => {
    const perWidth = (AT_FEATURE * volatilityAt(price)) / atCentre;
    const { prices, variance } = probe;
    const steepness = Math.abs(Math.log(variance[1] / variance[0])) / (2 * (prices[1] - prices[0]));
    let size = Math.max(VOLATILITY_CHANGE / steepness, SHORT_ENOUGH * perWidth * period.width);
    for (const { low, high, width } of features)
      size = Math.min(size, perWidth * width + GROWTH * Math.max(0, low - price, price - high));
    return Math.max(scale * size, SHORTEST * Math.max(model.size, Math.abs(price)));
  };
}
