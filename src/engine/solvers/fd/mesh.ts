import type { Model } from '../../models/model';
import { invertIncreasing } from '../../numerics/roots';
import { clamp } from '../../numerics/vector';
import type { BoundaryLayer } from './boundary-layers';
import type { Extent } from './frame';
import type { Grid } from './stepper';

/** Nodes are concentrated within `width` of `centre`. */
export interface Cluster extends BoundaryLayer {
  weight: number;
}

const LAYER_WEIGHT = 0.25;
/** Below this, rounding would run nodes together at the high end. */
const THINNEST = 1e-9;

/** Concentrates the nodes where the paths spend their time, and at each barrier for the time that it bounds the grid. */
export function clustersOf(frame: readonly Extent[], times: readonly number[]): Cluster[] {
  const mean = (of: (extent: Extent) => number): number =>
    frame.reduce((sum, extent, n) => (n ? sum + of(extent) * (times[n] - times[n - 1]) : 0), 0) /
    (times[times.length - 1] - times[0]);
  const width = mean(({ low, high, deviation }) => Math.min(1, deviation / (high - low)));
  return [
    { centre: mean(({ low, high }) => clamp(-low / (high - low), 0, 1)), width: 1.2 * width, weight: 1 },
    { centre: 0, width: width / 3, weight: 0.4 * mean(({ lowEnd }) => Number(lowEnd === 'barrier')) },
    { centre: 1, width: width / 3, weight: 0.4 * mean(({ highEnd }) => Number(highEnd === 'barrier')) },
  ];
}

/** More nodes for each boundary layer that is thinner than all of `clusters`. */
export function layerClusters(layers: readonly BoundaryLayer[], clusters: readonly Cluster[]): Cluster[] {
  const covered = Math.min(...clusters.map(({ width }) => width));
  return layers
    .map(({ centre, width }) => ({
      centre,
      width: Math.max(width, THINNEST),
      weight: LAYER_WEIGHT * (1 - width / covered),
    }))
    .filter(({ weight }) => weight > 0);
}

/** Nodes in [0, 1] at even steps of a sum of arsinh functions: a smooth map, which keeps the second order. */
export function meshOf(clusters: readonly Cluster[], intervals: number): Float64Array {
  const map = {
    value: (x: number): number => clusters.reduce((sum, c) => sum + c.weight * Math.asinh((x - c.centre) / c.width), 0),
    slope: (x: number): number => clusters.reduce((sum, c) => sum + c.weight / Math.hypot(x - c.centre, c.width), 0),
  };
  const [from, to] = [map.value(0), map.value(1)];
  const mesh = new Float64Array(intervals + 1);
  for (let j = 1; j < intervals; j++) {
    mesh[j] = invertIncreasing(map, from + ((to - from) * j) / intervals, [mesh[j - 1], 1], mesh[j - 1]);
  }
  mesh[intervals] = 1;
  return mesh;
}

export const stateAt = ({ mean, low, high }: Extent, x: number): number => mean + (low + x * (high - low));

/** The underlying's prices at the nodes at time number n, or at those that are `stride` apart. */
export function pricesInto(
  model: Model,
  { mesh, frame, times }: Grid,
  n: number,
  out: Float64Array,
  stride = 1,
): Float64Array {
  for (let j = 0; j < mesh.length; j += stride) out[j] = stateAt(frame[n], mesh[j]);
  if (model.coordinate === 'price') return out;
  for (let j = 0; j < mesh.length; j += stride) out[j] = model.underlying(out[j], times[n]);
  return out;
}

export const pricesOn = (model: Model, grid: Grid, n: number): Float64Array =>
  pricesInto(model, grid, n, new Float64Array(grid.mesh.length));
