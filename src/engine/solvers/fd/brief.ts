// A barrier that is looked at leaves a jump, which takes time to spread over a cell. If another event comes first, going
// back, it meets the jump as the grid has blurred it, and the error is of first order. So such a brief period has a grid of
// its own, which crowds at the jump.
import type { Event } from '../../contracts/timeline';
import { cumDividend } from '../../models/dividend';
import type { Model } from '../../models/model';
import { countBelow } from '../../numerics/vector';
import { type Extent, varianceAt } from './frame';
import type { Layer } from './layers';

/**
 * A period is brief below both these shares. In that of the life, the paths spread by about a cell of the coarsest grid that
 * the usual one is compared with (estimate.ts). That of the mean period keeps a dense calendar on one grid, since each change
 * of grid costs some accuracy too.
 */
const BRIEF = { ofLife: 1e-2, ofMeanPeriod: 0.1 };

/** Whether an event is a watch date that comes soon after the event before. */
export function endsBriefPeriod(events: readonly Event[], i: number, maturity: number): boolean {
  const [before, event] = [events[i - 1], events[i]];
  if (!before || !event?.levels || before.isWatched || event.isWatched) return false;
  return event.time - before.time < maturity * Math.min(BRIEF.ofLife, BRIEF.ofMeanPeriod / events.length);
}

/** For a run of such dates, the layer at each barrier: as wide as its jumps spread in a period, or as the barrier moves. */
export function layersAtDates(
  model: Model,
  frame: readonly Extent[],
  times: readonly number[],
  dates: readonly Event[],
): Layer[] {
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
