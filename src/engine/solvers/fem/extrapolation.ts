// Backward passes with ever more cells and steps. Each level has twice as many of both as the last, and so a quarter of
// the error. Richardson's extrapolation removes that, and its changes give the estimate.
import type { Problem } from '../problem';
import type { Watcher } from './backward';
import { progressOfLevel } from './levels';

/** Three extrapolations, which the estimate needs, take four levels. */
export const FEWEST_LEVELS = 4;
const LAST_LEVEL = 7;
/** A step costs this many times as much on a mesh that moves. */
const WHEN_MOVING = 8;

/**
 * Runs levels until `isMet`, or until the next would take more than `mostWork` cells times steps for one strike. `run`
 * must hand the pass the watcher that it is given, or call it.
 */
export function refine(
  problem: Problem,
  mostWork: number,
  run: (level: number, watcher: Watcher) => void,
  isMet: () => boolean,
): void {
  for (let level = 0; level <= LAST_LEVEL; level++) {
    let work = 0;
    run(level, {
      progress: progressOfLevel(problem, level, FEWEST_LEVELS),
      atStep: ({ prices, mesh }) => (work += prices.length * (mesh.moves ? WHEN_MOVING : 1)),
    });
    if (level + 1 >= FEWEST_LEVELS && (isMet() || 4 * work > mostWork)) return;
  }
}

export interface Estimate {
  value: number;
  /** The error if the levels go on as they have, and one that allows for their being uneven. */
  likely: number;
  error: number;
}

/** The last change in a sequence. Two results can agree by chance, so the change before counts too, cut by a factor. */
const lastChange = (before: number, previous: number, last: number, factor: number): number =>
  Math.max(Math.abs(last - previous), Math.abs(previous - before) / factor);

/** One entry of each level's results, from the last four. `isUneven` if an exercise boundary plays a part. */
export function extrapolated(levels: readonly ArrayLike<number>[], entry: number, isUneven: boolean): Estimate {
  const last = levels.length - 1;
  const finest = levels[last][entry];
  const fine = levels[last - 1][entry];
  const coarse = levels[last - 2][entry];
  const value = finest + (finest - fine) / 3;
  const previous = fine + (fine - coarse) / 3;
  const before = coarse + (coarse - levels[last - 3][entry]) / 3;
  // What extrapolation leaves is mostly of third order. But an exercise boundary makes that uneven, so the error counts on
  // second order alone, and on the removal of only half of the finest level's error, which is a third of its change.
  const ofThirdOrder = lastChange(before, previous, value, 8);
  const error = isUneven
    ? Math.max(lastChange(before, previous, value, 4), lastChange(coarse, fine, finest, 4) / 6)
    : ofThirdOrder;
  return { value, likely: ofThirdOrder / 2, error };
}
