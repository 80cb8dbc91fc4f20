// The kernel of the Volterra equation, in calendar time. Take a path that is normal with variance v, its mean a gap d
// below a wall of the given side (+1 upper, −1 lower), whose speed against the drift is β. Then
//
//     Q(d, v) = side · (σ² d/v − β) φ(d; v)  +  λ · P(the path is beyond the wall)
//
// The last term is λ times an identity, so the equation is exact for any λ. If the state reverts to a level beyond the
// wall, errors would grow exponentially with λ = 0. So once mean reversion has acted for an e-fold, λ is its speed.
// Where the price is absorbed at zero (the floor), each path's mirror image in zero is subtracted.
import { TAIL_CUTOFF, normalDensity, normalTail } from '../../numerics/normal';
import { mapNumbers, zeroRows, zeros } from '../../numerics/vector';
import { NODES, type DensityPanel } from './panel';
import type { Lag, Segment } from './quadrature';

export interface KernelOptions {
  sides: readonly number[];
  /** Whether paths have an image in the floor. */
  mirrored: boolean;
  /** Whether λ is the speed of mean reversion, or zero. */
  damped: boolean;
}

/** A wall that moves more than this many deviations from node to node can step over the peak of a normal density. */
export const LONGEST_MOVE = 2;

/** Whether a wall, `gap` from some paths at one node, could pass through them in its `move` to the next. */
const crossesBetweenNodes = (gap: number, move: number, deviation: number): boolean =>
  move > LONGEST_MOVE * deviation && Math.abs(gap) - move < TAIL_CUTOFF * deviation;

/** The kernel for one wall at one node of a panel. */
export class Kernel {
  /** The values that `evaluate` last gave. */
  readonly values = zeros(NODES);
  private readonly panel: DensityPanel;
  readonly options: KernelOptions;
  private node = 0;
  private wall = 0;
  // These start as fractions, so that V8 stores them as doubles from the first.
  private variance = 0.5;
  private speed = 0.5;
  private damping = 0.5;

  constructor(panel: DensityPanel, options: KernelOptions) {
    this.panel = panel;
    this.options = options;
  }

  select(node: number, wall: number): void {
    const { panel, options } = this;
    this.node = node;
    this.wall = wall;
    this.variance = panel.variance[node];
    this.speed = panel.speed[wall][node];
    this.damping = options.damped ? Math.max(0, -panel.driftSlope[node]) : 0;
  }

  /** The variance in which a path diffuses across the wall's boundary layer σ²/β, or a quarter of the corridor if that is less. */
  boundaryLayerAt(node: number, wall: number): number {
    const { level, variance, speed } = this.panel;
    const lower = level[1]?.[node] ?? (this.options.mirrored ? 0 : -Infinity);
    return Math.min((variance[node] / speed[wall][node]) ** 2, (level[0][node] - lower) ** 2 / 16);
  }

  /** Q, or its first or second derivative in the path's mean. */
  at(gap: number, variance: number, order: number): number {
    const inverse = 1 / Math.sqrt(variance);
    const direct = this.free(gap * inverse, inverse, order) * (order === 1 ? -1 : 1);
    if (!this.options.mirrored) return direct;
    return direct - this.free((2 * this.panel.level[this.wall][this.node] - gap) * inverse, inverse, order);
  }

  /** Q is linear in a path's density at the wall, that density's slope in the gap, and its mass beyond the wall. */
  combine(density: number, slope: number, beyond: number): number {
    return -this.options.sides[this.wall] * (this.variance * slope + this.speed * density) + this.damping * beyond;
  }

  /** Fills `values` with Q for the paths that left wall `source` at a segment's instants. */
  evaluate(segment: Segment, lag: Lag, source: number): void {
    const { values, damping } = this;
    const { clock } = segment;
    const { scale, variance } = lag;
    const shift = segment.shift[source];
    const level = this.panel.level[this.wall][this.node];
    const offset = this.offset(lag, source);
    if (damping > 0) {
      for (let m = 0; m < NODES; m++)
        values[m] = this.at(offset + scale * shift[m], scale * scale * clock[m] + variance, 0);
      return;
    }
    // This is `at` written out for λ = 0, because this loop is most of the solver's time.
    const { mirrored, sides } = this.options;
    const [diffusion, speed] = [sides[this.wall] * this.variance, sides[this.wall] * this.speed];
    for (let m = 0; m < NODES; m++) {
      const inverse = 1 / Math.sqrt(scale * scale * clock[m] + variance);
      const u = (offset + scale * shift[m]) * inverse;
      let value = (diffusion * u * inverse - speed) * normalDensity(u);
      if (mirrored) {
        const image = 2 * level * inverse - u;
        value -= (diffusion * image * inverse - speed) * normalDensity(image);
      }
      values[m] = value * inverse;
    }
  }

  /** Whether the source moved so fast that Q is a spike between two of the segment's instants, which no sum would show. */
  spikesBetweenNodes(segment: Segment, lag: Lag, source: number): boolean {
    const { scale } = lag;
    const shift = segment.shift[source];
    const varianceAt = (m: number): number => scale * scale * segment.clock[m] + lag.variance;
    const [middle, last] = [NODES >> 1, NODES - 1];
    const travel = scale * (Math.abs(shift[middle] - shift[0]) + Math.abs(shift[last] - shift[middle]));
    // Nodes are at most a tenth of the segment apart, so with under five deviations of travel no move is too long.
    if (travel * travel < 25 * varianceAt(last)) return false;
    const offset = this.offset(lag, source);
    for (let m = 0; m < NODES; m++) {
      const move = scale * Math.abs(shift[m] - shift[m < middle ? m + 1 : m - 1]);
      if (crossesBetweenNodes(offset + scale * shift[m], move, Math.sqrt(varianceAt(m)))) return true;
    }
    return false;
  }

  private offset(lag: Lag, source: number): number {
    const { level } = this.panel;
    return level[this.wall][this.node] - level[source][this.node] + lag.gap[source];
  }

  /** Derivatives in the gap, for a path u deviations from the wall and with no image. */
  private free(u: number, inverse: number, order: number): number {
    const side = this.options.sides[this.wall];
    const { speed, damping } = this;
    const diffusion = this.variance * inverse;
    const density = side * normalDensity(u) * inverse;
    if (order === 0) return (diffusion * u - speed) * density + (damping && damping * normalTail(side * u));
    if (order === 1) return ((diffusion * (1 - u * u) + speed * u) * inverse - damping) * density;
    return ((diffusion * u * (u * u - 3) + speed * (1 - u * u)) * inverse + damping * u) * density * inverse;
  }
}

// Free paths are those from the spot as if there were no walls. They give the equation its first term.

/** Their law at the start of a panel: the gap from their mean up to each wall, their variance, and ∂mean/∂spot. */
export interface FreePath {
  gap: number[];
  variance: number;
  growth: number;
}

export function advance(path: FreePath, panel: DensityPanel): FreePath {
  const growth = panel.finalGrowth;
  return {
    gap: mapNumbers(path.gap, (gap, wall) => growth * (gap + panel.shift[wall].total)),
    variance: growth * growth * (path.variance + panel.clock.total),
    growth: growth * path.growth,
  };
}

/** The right-hand side, as probability per unit of x: [order][wall · NODES + node]. */
export function freeDensity(path: FreePath, panel: DensityPanel, kernel: Kernel, orders: number): number[][] {
  const source = zeroRows(orders, path.gap.length * NODES);
  for (let wall = 0; wall < path.gap.length; wall++) {
    for (let node = 0; node < NODES; node++) {
      const growth = panel.growth[node];
      const gap = growth * (path.gap[wall] + panel.shift[wall].value[node]);
      const variance = growth * growth * (path.variance + panel.clock.value[node]);
      kernel.select(node, wall);
      for (let order = 0, factor = panel.jacobian[node]; order < orders; order++, factor *= growth * path.growth) {
        source[order][wall * NODES + node] = factor * kernel.at(gap, variance, order);
      }
    }
  }
  return source;
}

export interface Approach {
  /** The least distance to a wall on the panel, in standard deviations. */
  distance: number;
  /** Whether a wall could sweep through the paths between two nodes, as it can when drift dominates. */
  isUndersampled: boolean;
}

export function approach(path: FreePath, panel: DensityPanel, sides: readonly number[]): Approach {
  const result = { distance: Infinity, isUndersampled: false };
  for (let wall = 0; wall < sides.length; wall++) {
    const { value: shift, total } = panel.shift[wall];
    for (let node = 0; node < NODES; node++) {
      const last = node === NODES - 1;
      const deviation = Math.sqrt(path.variance + (last ? panel.clock.total : panel.clock.value[node]));
      const gap = sides[wall] * (path.gap[wall] + shift[node]);
      const move = Math.max(
        Math.abs(shift[node] - (node ? shift[node - 1] : 0)),
        Math.abs(shift[node] - (last ? total : shift[node + 1])),
      );
      result.distance = Math.min(result.distance, gap / deviation);
      if (crossesBetweenNodes(gap, move, deviation)) result.isUndersampled = true;
    }
  }
  return result;
}

/**
 * A bound on the chance of a hit, and on its derivatives in the spot, over a panel that stays `distance` deviations from
 * the walls. Of all straight walls, one that recedes for ever is hit most often, with chance exp(−distance²/2). That is
 * doubled, since the closest approach may fall between two nodes.
 */
export function densityBound(distance: number, path: FreePath, order: number): number {
  if (distance >= TAIL_CUTOFF) return 0;
  const chance = 2 * Math.exp(-(Math.max(distance, 0) ** 2) / 2);
  return chance * (((Math.abs(distance) + 1) * path.growth) / Math.sqrt(path.variance)) ** order;
}
