// The value before a terminal time, given the exercise region in between:
//
//     V(z, t) = E[terminal value] + ∫ₜ E[gain; zₛ in the region] ds
//
// The region is what lies beyond its near edge, less what lies beyond its far edge.
import { zeros } from '../../numerics/vector';
import type { Arc } from './arc';
import type { Context } from './context';
import type { Terminal } from './terminal';

/** An edge as far as a valuation needs it. */
export interface EdgePath {
  side: number;
  /** From the latest back, with no gaps. */
  arcs: readonly Arc[];
}

interface Viewpoint {
  strike: number;
  state: number;
  time: number;
  /** How many more points the rules have than the solver's. */
  extra: number;
  valueAlone: boolean;
}

function gather({ quadrature, mesh, ruleSize }: Context, arcs: readonly Arc[], from: Viewpoint): void {
  const lag = arcs[arcs.length - 1].panel.start - from.time;
  quadrature.begin(from.state, ruleSize, from.valueAlone);
  if (lag > 0) quadrature.skip(mesh.problem.transitions.between(from.time, lag), lag);
  quadrature.addArcs(arcs, from.extra, false);
}

/** The state past which, on the holding side, no path reaches the region. */
function clearanceOf(context: Context, edges: readonly EdgePath[], from: Viewpoint): number {
  const { quadrature, model, sign } = context;
  let furthest = -Infinity;
  for (const { arcs } of edges) {
    if (arcs.length === 0) continue;
    gather(context, arcs, from);
    furthest = Math.max(furthest, -sign * quadrature.clearance(from.state, sign, model.tilt));
  }
  return -sign * furthest;
}

/** Adds the integral and its first two derivatives in the state to `out`. No edge may start before time t. */
export function addPremium(context: Context, edges: readonly EdgePath[], from: Viewpoint, out: number[]): number[] {
  const { quadrature, model, sign } = context;
  for (const { side, arcs } of edges) {
    if (arcs.length === 0) continue;
    gather(context, arcs, from);
    model.gain.sumTruncated(quadrature.sum, from.strike, sign, model.floor);
    for (let order = 0; order < 3; order++) out[order] -= side * quadrature.sum.total[order];
  }
  return out;
}

/** A valuation is not checked by a residual, so its rules have this many more points than the solver's. */
const EXTRA_POINTS = 2;

/** The time value at time t, as a function of the state: the value and its first two derivatives. */
export function timeValueAt(
  context: Context,
  { strike, terminal, edges }: { strike: number; terminal: Terminal; edges: readonly EdgePath[] },
  time: number,
  valueAlone = false,
): (state: number) => number[] {
  const { model, mesh, sign } = context;
  const { growth, shift, variance } = mesh.problem.transitions.between(time, terminal.time - time);
  const deviation = Math.sqrt(variance);
  // Most of a table's states lie far from the region, and need no integral.
  let clearance = valueAlone ? undefined : -sign * Infinity;
  return (state) => {
    const held = zeros(3);
    for (let order = 0; order < (valueAlone ? 1 : 3); order++) {
      held[order] =
        growth ** order * terminal.value(growth * state + shift, deviation, order, valueAlone) -
        sign * model.gain.payoff(state, time, strike, order);
    }
    const from = { strike, state, time, extra: EXTRA_POINTS, valueAlone };
    clearance ??= clearanceOf(context, edges, from);
    return sign * (clearance - state) > 0 ? held : addPremium(context, edges, from, held);
  };
}
