// The two ways in which an edge ends: it meets the other one or the limit, or it leaves sight.
import { bisect } from '../../numerics/roots';
import type { Arc } from './arc';
import type { Context } from './context';
import { type Edge, edgeAt } from './edge';

/** Two edges are compared at this many times on each panel that they share. */
const COMPARISONS = 12;

/** A quick bound: no power of x exceeds 1. */
function staysShortOf(limit: number, sign: number, { coefficients }: Arc): boolean {
  let reach = 0;
  for (let k = 1; k < coefficients.length; k++) reach += 2 * Math.abs(coefficients[k]);
  return sign * (limit - coefficients[0]) > reach;
}

/** The time, from `latest` back to `earliest`, at which the near edge meets the far one or the limit. */
export function meetingOf(
  { sign, limit }: Context,
  near: Edge,
  far: Edge | undefined,
  latest: number,
  earliest: number,
): number | undefined {
  if (!far && staysShortOf(limit, sign, near.arcs[near.arcs.length - 1])) return undefined;
  const isOpen = (t: number): boolean => sign * ((far ? edgeAt(far, t) : limit) - edgeAt(near, t)) > 0;
  for (let n = 1, later = latest; n <= COMPARISONS; n++) {
    const t = n < COMPARISONS ? latest - (latest - earliest) * (n / COMPARISONS) ** 2 : earliest;
    if (!isOpen(t)) return bisect(isOpen, later, t, 40);
    later = t;
  }
  return undefined;
}

/**
 * Whether the far edge is past the limit, or so near the floor that the time value below it is negligible. With dividends it
 * need only be out of sight: further on, it might run into a second region.
 */
export function hasLeft(context: Context, strike: number, { level, time, arcs }: Edge): boolean {
  const { model, mesh, sign, limit, floored, negligible } = context;
  const later = time + 1e-13 * (1 + time);
  const { gain } = mesh.sampleAt(later);
  if (mesh.dividends.length > 0 && sign * (level - context.sightBefore(later)) > 0 && gain(limit, strike) >= 0)
    return true;
  if (!floored) return sign * (level - limit) > 0;
  const below = (gain(level, strike) * model.deflator(0, time) * level * level) / model.pricing.variance(later);
  const { residual } = arcs[arcs.length - 1];
  if (!(gain(0, strike) >= 0 && below <= Math.max(4 * negligible, residual.value))) return false;
  residual.value += below;
  return true;
}
