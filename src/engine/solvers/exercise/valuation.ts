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

/** Adds the integral and its first two derivatives in the state to `out`. No edge may start before time t. */
export function addPremium(
  { quadrature, model, mesh, sign, ruleSize }: Context,
  edges: readonly EdgePath[],
  from: { strike: number; state: number; time: number; extra: number; valueAlone: boolean },
  out: number[],
): number[] {
  for (const { side, arcs } of edges) {
    if (arcs.length === 0) continue;
    const lag = arcs[arcs.length - 1].panel.start - from.time;
    quadrature.begin(from.state, ruleSize, from.valueAlone);
    if (lag > 0) quadrature.skip(mesh.problem.transitions.between(from.time, lag), lag);
    quadrature.addArcs(arcs, from.extra, false);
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
  return (state) => {
    const held = zeros(3);
    for (let order = 0; order < (valueAlone ? 1 : 3); order++) {
      held[order] =
        growth ** order * terminal.value(growth * state + shift, deviation, order) -
        sign * model.gain.payoff(state, time, strike, order);
    }
    return addPremium(context, edges, { strike, state, time, extra: EXTRA_POINTS, valueAlone }, held);
  };
}
