// How long an element may be at each price: short where the solution has a feature, and longer with the distance from it.
import { justAfter, justBefore } from '../../curves/curve';
import { Equation } from './equation';
import { type Feature, type Period, reachIn } from './periods';
import type { Schedule } from './schedule';

/** What a level of refinement asks of a mesh. */
export interface Resolution {
  /** An element's length in widths of a feature, and what it gains for each unit of distance from it. */
  atFeature: number;
  growth: number;
  /** The mesh reaches this many standard deviations. */
  deviations: number;
  /** So few paths get into the last so many of them that elements may be much longer there. */
  outskirts: number;
  /** Elements stop shrinking towards zero at this share of the lowest price in the contract. */
  nearZero: number;
}

/** The most by which the logarithm of the volatility may change within an element, as a multiple of `growth`. */
const VOLATILITY_CHANGE = 1.4;
/** Where the volatility is so high that an element is this share of a feature's length, it need not be shorter. */
const SHORT_ENOUGH = 1 / 16;
/** As a share of the spot. Shorter elements would be lost to rounding. */
const SHORTEST = 1e-9;

export function sizesIn(schedule: Schedule, period: Period, resolution: Resolution): (price: number) => number {
  const { model, strikes, walls } = schedule.problem;
  const { from, to, centre, boundaries } = period;
  const { atFeature, growth, deviations, outskirts, nearZero } = resolution;
  const middle = (from + to) / 2;
  const smallest = Math.min(model.size, strikes[0], ...walls.map(({ barrier }) => barrier.value(middle)));
  const core = reachIn(schedule, period, deviations - outskirts);
  // A volatility may vanish or explode at zero. Below this price, it is taken to stay as it is.
  const lowest = model.positiveBecause ? Math.max(core[0], nearZero * smallest) : -Infinity;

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
  const features = [...period.features, ...layers].map((feature) => ({
    ...feature,
    volatility: Math.max(volatilityAt(feature.low), volatilityAt(feature.high)),
  }));
  const top = Math.max(core[1], centre);
  const perWidth = atFeature / atCentre;

  return (price) => {
    const here = volatilityAt(price);
    const { prices, variance } = probe;
    const steepness = Math.abs(Math.log(variance[1] / variance[0])) / (2 * (prices[1] - prices[0]));
    let size = Math.max((VOLATILITY_CHANGE * growth) / steepness, SHORT_ENOUGH * perWidth * here * period.width);
    for (const { low, high, width, volatility } of features) {
      const distance = Math.max(0, low - price, price - high);
      size = Math.min(size, perWidth * Math.min(here, volatility) * width + growth * distance);
    }
    if (price > top) size *= 1 + (price - top) / (top - centre + period.width);
    return Math.max(size, SHORTEST * Math.max(model.size, Math.abs(price)));
  };
}
