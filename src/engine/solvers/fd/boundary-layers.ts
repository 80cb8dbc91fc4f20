// Where a barrier recedes from the paths at speed v, the price climbs to its free value within σ²/2v of it; and after a
// short spell of watching, within σ√t. Every grid that is too coarse for this boundary layer gives the same wrong answer, so
// comparing grids would not show the error.
import type { Model } from '../../models/model';
import { type Extent, varianceAt } from './frame';

/** In shares of the grid's length. */
export interface BoundaryLayer {
  centre: number;
  width: number;
}

/** The thinnest layer at the low and the high end. Its width is infinite where there is none. */
export function boundaryLayersOf(model: Model, frame: readonly Extent[], times: readonly number[]): BoundaryLayer[] {
  const [first, last] = [times[0], times[times.length - 1]];
  return (['low', 'high'] as const).map((end, centre) => {
    const isBarrier = (extent: Extent): boolean => extent[`${end}End`] === 'barrier';
    const length = ({ low, high }: Extent): number => high - low;
    const variance = varianceAt(model, (first + last) / 2, frame[0].mean + frame[0][end]);
    let width = isBarrier(frame[0]) && first > 0 ? Math.sqrt(variance * (last - first)) / length(frame[0]) : Infinity;
    for (let n = 1; n < times.length; n++) {
      const [early, late] = [frame[n - 1], frame[n]];
      if (!isBarrier(early)) continue;
      const [step, middle] = [times[n] - times[n - 1], (times[n] + times[n - 1]) / 2];
      // How far the barrier gets ahead of a path that starts on it and follows the drift.
      const { growth } = model.pde.momentsAfter({ mean: early.mean, variance: 0, growth: 1 }, times[n - 1], times[n]);
      const retreat = (end === 'high' ? 1 : -1) * (late[end] - growth * early[end]);
      const spread = (varianceAt(model, middle, early.mean + early[end]) * step) / (2 * length(early));
      if (retreat > 0) width = Math.min(width, spread / retreat);
    }
    return { centre, width };
  });
}
