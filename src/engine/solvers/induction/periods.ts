// A value that is exponential in the state draws on paths far from the mean, and a transition's tails are cut off at a
// fixed number of deviations. So a period over which the logarithm of the price spreads widely is taken in several steps.
import type { Event, Timeline } from '../../contracts/timeline';
import { bisect } from '../../numerics/roots';
import { sortedUnique } from '../../numerics/vector';
import type { GaussianProblem } from '../problem';

/** A period whose log price has a deviation above `most` is cut into steps of `step`, whose tails lose 1e-12 of a value. */
const DEVIATION = { most: 1.6, step: 1.5 };

/** The problem's timeline, with further events at which nothing happens. */
export function inShortPeriods({ model, timeline, maturities, transitions }: GaussianProblem): Timeline {
  if (model.tilt === 0) return timeline;
  const deviation = (from: number, to: number): number => Math.sqrt(transitions.between(from, to - from).variance);
  const events: Event[] = [timeline[0]];
  let next = 1;
  for (const end of sortedUnique([...timeline.slice(1).map(({ time }) => time), ...maturities])) {
    const { time: start, isWatched, stepFree } = events[events.length - 1];
    const added: Event[] = [];
    // Mean reversion weakens what an earlier state does to the value at the end.
    for (let to = end, tilt = model.tilt; to > start && tilt * deviation(start, to) > DEVIATION.most;) {
      const time = bisect((t) => tilt * deviation(t, to) > DEVIATION.step, start, to);
      added.unshift({ time, isExerciseDate: false, isWatched, stepFree });
      tilt *= transitions.between(time, to - time).growth;
      to = time;
    }
    events.push(...added);
    if (timeline[next]?.time === end) events.push(timeline[next++]);
  }
  return events;
}
