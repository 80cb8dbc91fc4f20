// Meshes for a value that is read over a range of prices and times. A price today smooths every kink over the option's
// whole life. A profile meets each one sooner, at the last time before it that is read, and so needs shorter elements there.
import { type Mesh, meshesOf } from './mesh';
import { type Feature, type Period, periodsOf } from './periods';
import type { Schedule } from './schedule';
import type { Resolution } from './sizes';

/** The width in price, at the period's centre, over which a kink at one time has spread by an earlier one. */
const spreadOf = (schedule: Schedule, { centre, from }: Period, earlier: number, later: number): number =>
  schedule.problem.model.underlyingSlopes(centre, from)[0] * Math.sqrt(schedule.noiseBetween(earlier, later));

/** The payoff's kink. Going back in time it widens, and drift and dividends carry it away from the strike. */
function featuresOfStrike(schedule: Schedule, period: Period): Feature[] {
  const { problem, paths, end } = schedule;
  const { model, strikes } = problem;
  const { from, to, boundaries } = period;
  const atExpiry = paths.after(end);
  const distance = model.state(strikes[0] + atExpiry.paid, end) - atExpiry.mean;
  // The mesh is laid out at the period's start, and then moves with the barriers.
  const moves = [0, ...boundaries.map(({ at }) => at(to) - at(from))];
  const features: Feature[] = [];
  for (const time of schedule.stopsBetween(from, to).reverse()) {
    const { mean, growth, paid } = paths.after(time);
    const price = model.underlying(mean + (distance * growth) / atExpiry.growth, time) - paid;
    const width = spreadOf(schedule, period, Math.min(time, schedule.readBefore(end)), end);
    const [low, high] = [price - Math.max(...moves), price - Math.min(...moves)];
    const last = features.at(-1);
    // A feature covers its neighbourhood too, since elements grow only slowly away from it.
    const isCovered = last && low > last.low - width && high < last.high + width;
    if (Number.isFinite(price) && !isCovered) features.push({ low, high, width });
  }
  return features;
}

/** The jump between the payoff and what a hit gives, if a barrier is still watched at expiry. */
function featuresOfCorners(schedule: Schedule, period: Period): Feature[] {
  const { end } = schedule;
  const width = spreadOf(schedule, period, Math.min(period.to, schedule.readBefore(end)), end);
  return period.boundaries.map(({ at }) => ({ low: at(period.from), high: at(period.from), width }));
}

export function profileMeshes(schedule: Schedule, resolution: Resolution): Mesh[] {
  const { hasStrike } = schedule.problem.contract.payoff;
  const periods = periodsOf(schedule).map((period) => ({
    ...period,
    features: [
      ...period.features,
      ...featuresOfCorners(schedule, period),
      ...(hasStrike ? featuresOfStrike(schedule, period) : []),
    ],
  }));
  return meshesOf(schedule, periods, resolution);
}
