// The value before a terminal time, given the exercise region in between:
//
//     V(z, t) = E[terminal value] + ∫ₜ E[gain; zₛ in the region] ds
//
// The region is what lies beyond its near edge, less what lies beyond its far edge.
import { addScaled, mapNumbers, maxAbs, zeros } from '../../numerics/vector';
import type { Arc, EdgePath } from './arc';
import type { Context } from './context';
import type { TerminalValue } from './terminal';

/** Where and when an integral starts, and how closely it is taken. */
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
  quadrature.begin(from.state, ruleSize, from.valueAlone, from.extra);
  if (lag > 0) quadrature.skip(mesh.problem.transitions.between(from.time, lag), lag);
  quadrature.addArcs(arcs, from.extra, false);
}

/** The state past which, on the holding side, no path reaches the region, so that the premium is negligible. */
function cutoffOf(context: Context, edges: readonly EdgePath[], from: Viewpoint): number {
  const { quadrature, model, sign } = context;
  let furthest = -Infinity;
  for (const { arcs } of edges) {
    if (arcs.length === 0) continue;
    gather(context, arcs, from);
    furthest = Math.max(furthest, -sign * quadrature.cutoff(from.state, sign, model.tilt));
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

/** A valuation is not checked by a residual, so its rules have more points than the solver's: usually, and at most. */
const EXTRA = { usual: 2, most: 16 };

export interface Valued {
  strike: number;
  terminal: TerminalValue;
  edges: readonly EdgePath[];
}

/** The extra points that a table of values at one time needs, and its error then: its distance from a smaller rule. */
export function ruleForTable(
  context: Context,
  { strike, edges }: Valued,
  time: number,
): { extra: number; error: number } {
  const { model, mesh, spread, negligible } = context;
  const { growth, shift, variance } = mesh.problem.transitions.between(0, time);
  const [mean, deviation] = [growth * model.start + shift, Math.sqrt(variance)];
  // Today's price reads the table where the paths are.
  const states = [mean - deviation + spread[0], mean + deviation].filter((state) => !model.floor || state > 0);
  const premiums = (extra: number): number[] =>
    mapNumbers(
      states,
      (state) => addPremium(context, edges, { strike, state, time, extra, valueAlone: true }, zeros(3))[0],
    );
  for (let extra = EXTRA.usual, rough = premiums(extra - 1); ; extra++) {
    const own = premiums(extra);
    const error = maxAbs(addScaled(rough, own, -1));
    if (!(error > negligible) || extra >= EXTRA.most) return { extra, error };
    rough = own;
  }
}

/** The time value at time t, as a function of the state: the value and its first two derivatives. */
export function timeValueAt(
  context: Context,
  { strike, terminal, edges }: Valued,
  time: number,
  valueAlone = false,
  extra = EXTRA.usual,
): (state: number) => number[] {
  const { model, mesh, sign } = context;
  const { growth, shift, variance } = mesh.problem.transitions.between(time, terminal.time - time);
  const deviation = Math.sqrt(variance);
  // Many of a table's states lie so far from the region that they need no integral.
  let cutoff = valueAlone ? undefined : -sign * Infinity;
  return (state) => {
    const held = zeros(3);
    for (let order = 0; order < (valueAlone ? 1 : 3); order++) {
      held[order] =
        growth ** order * terminal.value(growth * state + shift, deviation, order, valueAlone) -
        sign * model.gain.payoff(state, time, strike, order);
    }
    const from = { strike, state, time, extra, valueAlone };
    cutoff ??= cutoffOf(context, edges, from);
    return sign * (cutoff - state) > 0 ? held : addPremium(context, edges, from, held);
  };
}
