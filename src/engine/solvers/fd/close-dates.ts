// A watch date leaves a jump in the value, which takes time to spread over a cell. If another event comes just before it,
// that event meets the jump as the grid has blurred it, and the error is of first order. So a run of such close dates has a
// grid of its own, with its nodes concentrated at the jump.
import type { Event } from '../../contracts/timeline';
import { cumDividend } from '../../models/dividend';
import type { Model } from '../../models/model';
import { countBelow } from '../../numerics/vector';
import { type Extent, varianceAt } from './frame';
import type { BoundaryLayer } from './boundary-layers';

/**
 * Two dates are close if the time between them is below both these shares. In the share of the option's life, the paths
 * spread by about a cell of the coarsest grid that the error estimate uses. The share of the mean period keeps a dense
 * calendar on one grid, since each change of grid costs some accuracy too.
 */
const CLOSE = { ofLife: 1e-2, ofMeanPeriod: 0.1 };

/** Whether an event is a watch date that comes soon after the event before. */
export function isCloseDate(events: readonly Event[], i: number, maturity: number): boolean {
  const [before, event] = [events[i - 1], events[i]];
  if (!before || !event?.levels || before.isWatched || event.isWatched) return false;
  return event.time - before.time < maturity * Math.min(CLOSE.ofLife, CLOSE.ofMeanPeriod / events.length);
}

/** For a run of such dates, the boundary layer at each barrier: as wide as its jumps spread in a period, or as the barrier moves. */
export function boundaryLayersAtDates(
  model: Model,
  frame: readonly Extent[],
  times: readonly number[],
  dates: readonly Event[],
): BoundaryLayer[] {
  if (dates.length === 0) return [];
  const period = (times[times.length - 1] - times[0]) / dates.length;
  const spread =
    Math.sqrt(varianceAt(model, times[0] + period / 2, frame[0].mean) * period) / (frame[0].high - frame[0].low);
  return dates[0].levels!.flatMap((_, wall) => {
    let [least, most] = [Infinity, -Infinity];
    for (const { time, levels, dividend } of dates) {
      const { mean, low, high } = frame[countBelow(times, time)];
      const price = dividend ? cumDividend(dividend, levels![wall]) : levels![wall];
      const share = (model.state(price, time) - mean - low) / (high - low);
      [least, most] = [Math.min(least, share), Math.max(most, share)];
    }
    return least > 0 && most < 1 ? { centre: (least + most) / 2, width: Math.max(spread, (most - least) / 2) } : [];
  });
}
