import type { Problem } from '../problem';
import { type FrameOptions, frameOn } from './frame';
import { layersOf } from './layers';
import { clustersOf, layerClusters, meshOf } from './mesh';
import type { Grid } from './stepper';
import { type Schedule, scaled, timeGrid } from './times';

/** A grid with the given number of intervals, and `refinement` times the schedule's steps. */
export type GridFamily = (intervals: number, refinement: number) => Grid;

/** Grids that differ only in their resolution, so that their results can be compared and extrapolated. */
export function gridFamily(
  problem: Problem,
  plan: Schedule,
  rough: 'start' | 'end',
  options: FrameOptions,
): GridFamily {
  const { model } = problem;
  const graded = problem.contract.exercisesEarly;
  const { times } = timeGrid(plan, { rough, graded });
  const outline = frameOn(model, times, options);
  const broad = clustersOf(outline, times);
  const thin = layerClusters(layersOf(model, outline, times), broad);
  return (intervals, refinement) => {
    // A layer's tiny intervals ring after each turn of the barrier, and the spot may lie among them.
    const time = timeGrid(scaled(plan, refinement), { rough: thin.length > 0 ? 'both' : rough, graded });
    return { ...time, frame: frameOn(model, time.times, options), mesh: meshOf([...broad, ...thin], intervals) };
  };
}

export const stopsUpTo = ({ breaks }: Problem, maturity: number): number[] => [
  ...breaks.filter((t) => t < maturity),
  maturity,
];
