import type { Problem } from '../problem/problem';
import { type FrameOptions, frameOn } from './frame';
import { type Cluster, clustersOf, meshOf } from './mesh';
import type { Grid } from './stepper';
import { type Schedule, scaled, timeGrid } from './times';

/** A grid with the given number of cells, and `refinement` times the schedule's steps. */
export type GridFamily = (cells: number, refinement: number) => Grid;

/** Grids that differ only in their resolution, so that their results can be compared and extrapolated. */
export function gridFamily(
  problem: Problem,
  plan: Schedule,
  rough: 'start' | 'end',
  options: FrameOptions,
): GridFamily {
  let clusters: Cluster[] | undefined;
  return (cells, refinement) => {
    const time = timeGrid(scaled(plan, refinement), { rough, graded: problem.kind === 'american' });
    const frame = frameOn(problem.market, time.times, options);
    clusters ??= clustersOf(frame, time.times);
    return { ...time, frame, mesh: meshOf(clusters, cells) };
  };
}

export const stopsUpTo = ({ breaks }: Problem, maturity: number): number[] => [
  ...breaks.filter((t) => t < maturity),
  maturity,
];
