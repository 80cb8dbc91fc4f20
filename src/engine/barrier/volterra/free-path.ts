// The paths from the spot, as if there were no walls. They drive the equation, and show where flux can appear.
import { REACH, normalTail } from '../../numerics/normal';
import { mapNumbers, zeroRows } from '../../numerics/vector';
import { type Kernel, passesUnseen } from './kernel';
import { NODES, type Panel } from './panel';

/** Their law at the start of a panel: the gap from their mean up to each wall, their variance, and ∂mean/∂spot. */
export interface FreePath {
  gap: number[];
  variance: number;
  growth: number;
}

export function advance(path: FreePath, panel: Panel): FreePath {
  const growth = panel.finalGrowth;
  return {
    gap: mapNumbers(path.gap, (gap, wall) => growth * (gap + panel.shift[wall].total)),
    variance: growth * growth * (path.variance + panel.clock.total),
    growth: growth * path.growth,
  };
}

/** The right-hand side, as probability per unit of x: [order][wall · NODES + node]. */
export function freeFlux(path: FreePath, panel: Panel, kernel: Kernel, orders: number): number[][] {
  const source = zeroRows(orders, path.gap.length * NODES);
  for (let wall = 0; wall < path.gap.length; wall++) {
    for (let node = 0; node < NODES; node++) {
      const growth = panel.growth[node];
      const gap = growth * (path.gap[wall] + panel.shift[wall].value[node]);
      const variance = growth * growth * (path.variance + panel.clock.value[node]);
      kernel.aim(node, wall);
      for (let order = 0, factor = panel.pace[node]; order < orders; order++, factor *= growth * path.growth) {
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
  unseen: boolean;
}

export function approach(path: FreePath, panel: Panel, sides: readonly number[]): Approach {
  const result = { distance: Infinity, unseen: false };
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
      if (passesUnseen(gap, move, deviation)) result.unseen = true;
    }
  }
  return result;
}

/** A generous bound on the flux, and its derivatives in the spot, over a panel that stays `distance` from the walls. */
export function strayFlux(distance: number, path: FreePath, order: number): number {
  const tail = normalTail(Math.min(distance, REACH));
  return tail && 8 * tail * (((distance + 1) * path.growth) / Math.sqrt(path.variance)) ** order;
}
