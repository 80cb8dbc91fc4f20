// How an edge ends: it meets the other edge or the limit, leaves the truncation range, or strays to where exercise loses.
import { bisect } from '../../numerics/roots';
import type { Context } from './context';
import { type Edge, edgeAt } from './edge';
import { TIME_ROUNDING } from './mesh';

/** Two edges are compared at this many times on each panel that they share. */
const COMPARISONS = 12;
/** An edge next to the floor is dropped at a cost of up to this many negligible amounts. Chosen, not derived. */
const DROP_AT_FLOOR = 4;

/** The time, from `latest` back to `earliest`, at which the near edge meets the far one or the limit. */
export function meetingOf(
  { sign, limit }: Context,
  near: Edge,
  far: Edge | undefined,
  latest: number,
  earliest: number,
): number | undefined {
  const isOpen = (t: number): boolean => sign * ((far ? edgeAt(far, t) : limit) - edgeAt(near, t)) > 0;
  for (let n = 1, later = latest; n <= COMPARISONS; n++) {
    const t = n < COMPARISONS ? latest - (latest - earliest) * (n / COMPARISONS) ** 2 : earliest;
    if (!isOpen(t)) return bisect(isOpen, later, t, 40);
    later = t;
  }
  return undefined;
}

/**
 * The error of going on without the far edge, or undefined if the edge is still needed. It is not needed past the limit.
 * With dividends it is dropped as soon as it passes the search limit, since further on it might meet a second region.
 */
export function errorOfDropping(context: Context, strike: number, { level, time, arcs }: Edge): number | undefined {
  const { model, mesh, sign, limit, floored, negligible } = context;
  const later = time + TIME_ROUNDING * (1 + time);
  const { gain } = mesh.sampleAt(later);
  const isPast = (state: number): boolean => sign * (level - state) > 0;
  if (mesh.dividends.length > 0 && isPast(context.searchLimitBefore(later)) && gain(limit, strike) >= 0) return 0;
  if (!floored) return isPast(limit) ? 0 : undefined;
  // Below the edge ½σ² W″ is the gain, and W and W′ are zero on it. That gives the time value W at the floor.
  const atFloor = (gain(level, strike) * model.deflator(0, time) * level * level) / model.pricing.variance(later);
  const allowed = Math.max(DROP_AT_FLOOR * negligible, arcs[arcs.length - 1].residual.value);
  return gain(0, strike) >= 0 && atFloor <= allowed ? atFloor : undefined;
}

/**
 * What is lost by exercising on an edge's last arc. A true edge lies where the gain is positive, and loses nothing. But
 * at a low volatility a solved one can lag behind a break-even price that moves fast, and its residual does not show it.
 */
export function lossOnLastArc({ mesh, model }: Context, strike: number, { level, time, arcs }: Edge): number {
  const { panel, residual } = arcs[arcs.length - 1];
  const gain = mesh.sampleAtStart(panel).gain(level, strike);
  return gain < 0 ? (-gain * model.deflator(level, time) * residual.weight * (panel.end - time)) / 2 : 0;
}
