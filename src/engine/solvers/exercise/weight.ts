// How much an arc's residual counts in today's price: about the chance that a path from the spot meets the arc.
import type { Interval } from '../../numerics/interval';
import { normalTail } from '../../numerics/normal';
import { clamp } from '../../numerics/vector';
import { levelAt } from './arc';
import type { Context } from './context';
import type { EdgePanel } from './panel';

/** However unlikely an arc is to be met, its chance is taken as at least this. A safety margin, not derived. */
const LEAST_CHANCE = 1e-3;
/** Caps the square of a distance in deviations, so that an infinite one gives a chance of zero and not NaN. */
const MOST_SQUARE = 100;

/** The distance to an edge from the nearest of the paths' means, given its distance from the spot's own. */
const beyond = (spread: Interval, gap: number): number => gap - clamp(gap, spread[0], spread[1]);

/**
 * About the chance that a path from today's spot meets an arc. By the reflection principle it is twice the tail at the
 * closest approach. Mean reversion raises it, since a path that is pulled back can approach again.
 */
function chanceOf({ relaxations, spread }: Context, panel: EdgePanel, coefficients: readonly number[]): number {
  const nodes = panel.nodesFor(coefficients.length - 1);
  let gap = beyond(spread, coefficients[0] - panel.meanAtEnd);
  let deviation = panel.deviationAtEnd;
  let nearest = Math.abs(gap) / deviation;
  for (let i = 0; i < nodes.length; i++) {
    const earlier = beyond(spread, levelAt(coefficients, nodes[i].x) - nodes[i].meanFromToday);
    if (earlier * gap <= 0) return 1;
    // Today the paths have no deviation yet. An edge that then moves away is a linear barrier, with its own chance.
    const caught = Math.sqrt(earlier * (Math.abs(gap) > 2 * Math.abs(earlier) ? gap - earlier : earlier)) / deviation;
    gap = earlier;
    deviation = nodes[i].deviationFromToday;
    nearest = Math.min(nearest, deviation > 0 ? Math.abs(gap) / deviation : caught);
  }
  return Math.min(1, 2 * normalTail(nearest) * (1 + Math.min(nearest * nearest, MOST_SQUARE) * relaxations));
}

/** The chance is only an estimate, so its square root is used as a margin, unless Doob's bound is lower. */
export function weightOf(context: Context, panel: EdgePanel, coefficients: readonly number[]): number {
  const chance = chanceOf(context, panel, coefficients);
  const most = context.errorWeightAt(Math.min(coefficients[0], levelAt(coefficients, 1)));
  return Math.max(chance, Math.min(Math.sqrt(Math.max(chance, LEAST_CHANCE)), most));
}
