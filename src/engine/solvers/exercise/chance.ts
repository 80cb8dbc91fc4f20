// How much an arc matters to today's price.
import { normalTail } from '../../numerics/normal';
import type { Panel } from './panel';
import { levelAt } from './polynomial';
import type { Setting } from './setting';

/**
 * About the chance that a path from today's spot meets an arc. By the reflection principle it is twice the tail at the
 * closest approach; and mean reversion gives paths more tries.
 */
export function chanceOf({ relaxations }: Setting, panel: Panel, coefficients: readonly number[]): number {
  const nodes = panel.nodesFor(coefficients.length - 1);
  let gap = coefficients[0] - panel.meanAtEnd;
  let deviation = panel.deviationAtEnd;
  let nearest = Math.abs(gap) / deviation;
  for (let i = 0; i < nodes.length; i++) {
    const earlier = levelAt(coefficients, nodes[i].x) - nodes[i].meanFromToday;
    if (earlier * gap <= 0) return 1;
    // From today, a path can catch an edge that is running away from it.
    const caught = Math.sqrt(earlier * (Math.abs(gap) > 2 * Math.abs(earlier) ? gap - earlier : earlier)) / deviation;
    gap = earlier;
    deviation = nodes[i].deviationFromToday;
    nearest = Math.min(nearest, deviation > 0 ? Math.abs(gap) / deviation : caught);
  }
  return Math.min(1, 2 * normalTail(nearest) * (1 + Math.min(nearest * nearest, 100) * relaxations));
}

/** How much an arc's residual counts. The chance of meeting it is rough, and so is trusted only in part. */
export const weightOf = (chance: number): number => Math.sqrt(Math.max(chance, 1e-3));
