// Long jobs report the share that is done. A job hands each of its parts a slice of its own range.
import type { Problem, Progress } from './problem';

/** The problem as the part of its job that runs between two shares. */
export function partOf<Kind extends Problem>(problem: Kind, from: number, to: number): Kind {
  const { progress } = problem;
  return progress ? { ...problem, progress: (share: number) => progress(from + (to - from) * share) } : problem;
}

/** Does a part of the job for each item in turn. `cost` need only be in proportion to the time that each takes. */
export function inParts<Kind extends Problem, Item, Result>(
  problem: Kind,
  items: readonly Item[],
  run: (part: Kind, item: Item, index: number) => Result,
  cost: (item: Item) => number = () => 1,
): Result[] {
  if (!problem.progress) return items.map((item, i) => run(problem, item, i));
  const total = items.reduce((sum, item) => sum + cost(item), Number.MIN_VALUE);
  let done = 0;
  return items.map((item, i) => {
    const part = partOf(problem, done / total, (done += cost(item)) / total);
    const result = run(part, item, i);
    part.progress?.(1);
    return result;
  });
}

/** Milliseconds between calls to a user's callback. */
const INTERVAL = 50;

/** Passes on shares that never fall, at a pace that costs nothing. */
export function paced(onProgress: Progress | undefined): Progress | undefined {
  let [highest, last] = [0, -Infinity];
  return (
    onProgress &&
    ((share) => {
      highest = Math.min(1, Math.max(highest, share));
      if (performance.now() - last < INTERVAL) return;
      last = performance.now();
      onProgress(highest);
    })
  );
}
