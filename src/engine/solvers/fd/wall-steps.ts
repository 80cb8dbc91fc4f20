// What moving barriers ask of the time steps, beyond the length that the user chose.
import { justAfter, justBefore } from '../../curves/curve';
import type { Problem } from '../problem';
import { varianceAt } from './frame';
import { stopsUpTo } from './grids';

/** A barrier that has moved this many deviations has crossed most of the paths. */
const FULL_SWEEP = 4;
const STEPS_PER_DEVIATION = 4;
const MOST_SWEEP_STEPS = 4000;
const STEPS_PER_DOUBLING = 16;
const DEEPEST = 40;

/** How many times the corridor between two barriers doubles or halves in width. */
function doublings({ walls }: Problem, from: number, to: number): number {
  if (walls.length < 2) return 0;
  // Barriers that are apart as prices can round to the same state.
  const width = (t: number): number => Math.max(Math.abs(walls[0].level(t) - walls[1].level(t)), Number.MIN_VALUE);
  return Math.min(DEEPEST, Math.abs(Math.log2(width(justBefore(to)) / width(justAfter(from)))));
}

/** The grid stretches with the corridor, so a corridor that opens from almost nothing needs steps that grow with it. */
export function stopsForWalls(problem: Problem, maturity: number): number[] {
  const split = (from: number, to: number, depth: number): number[] => {
    if (depth === DEEPEST || doublings(problem, from, to) <= 2) return [to];
    const middle = (from + to) / 2;
    return [...split(from, middle, depth + 1), ...split(middle, to, depth + 1)];
  };
  return stopsUpTo(problem, maturity).flatMap((to, i, stops) => split(stops[i - 1] ?? 0, to, 0));
}

/** Steps for a short piece of time in which a barrier sweeps through many of the paths, or a corridor opens. */
export function stepsForWalls(problem: Problem, maturity: number): (from: number, to: number) => number {
  const { model, settings } = problem;
  const walls = problem.timeline.some(({ isWatched }) => isWatched) ? problem.walls : [];
  const deviation = Math.sqrt(varianceAt(model, maturity / 2, model.start) * maturity);
  const sweep = (from: number, to: number, most: number): number =>
    Math.max(
      0,
      ...walls.map((wall) =>
        Math.min(most, Math.abs(wall.level(justBefore(to)) - wall.level(justAfter(from))) / deviation),
      ),
    );
  const total = (most: number): number =>
    stopsUpTo(problem, maturity).reduce((sum, to, i, stops) => sum + sweep(stops[i - 1] ?? 0, to, most), 0);
  const scaling = maturity / settings.fd.timeStep / Math.max(FULL_SWEEP, total(FULL_SWEEP) / 2);
  // However long Δt is, no step may take a barrier across the grid: halving such a step would show no error.
  const least = Math.min(STEPS_PER_DEVIATION, MOST_SWEEP_STEPS / total(Infinity));
  return (from, to) =>
    Math.max(
      scaling * sweep(from, to, FULL_SWEEP),
      least * sweep(from, to, Infinity),
      STEPS_PER_DOUBLING * doublings(problem, from, to),
    );
}
