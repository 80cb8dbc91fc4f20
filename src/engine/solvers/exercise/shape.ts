// Where values need not be convex, the region need not be one interval, and the march could miss a part of it. But a
// region is the true one if its value is nowhere below the payoff, and exercise gains everywhere in it. This samples both.
import { linspace } from '../../numerics/vector';
import { levelAt, restricted } from './arc';
import type { Context } from './context';
import type { Terminal } from './terminal';
import { type EdgePath, timeValueAt } from './valuation';

/** Times in a stage; states looked over at each; and of those where exercise could be missed, how many are valued. */
const SAMPLES = { times: 12, states: 48, valued: 5 };

/** A terminal value, and what has been exercised from there back to `from`. */
export interface Stage {
  terminal: Terminal;
  since: readonly EdgePath[];
  from: number;
}

function edgesFrom({ mesh }: Context, edges: readonly EdgePath[], t: number): EdgePath[] {
  return edges.map(({ side, arcs }) => ({
    side,
    arcs: arcs
      .filter(({ panel }) => panel.end > t)
      .map((arc) => (arc.panel.start < t ? restricted(arc, mesh.panel(t, arc.panel.end, arc.panel.origin)) : arc)),
  }));
}

/** The most that the sampled times and states show to be lost, in today's money. */
export function lossIn(context: Context, strike: number, { terminal, since, from }: Stage): number {
  const { model, mesh, sign } = context;
  const step = (terminal.time - from) / SAMPLES.times;
  let [inside, outside] = [0, 0];
  for (let n = 0; n < SAMPLES.times && step > 0; n++) {
    const t = from + (n + 0.5) * step;
    const edges = edgesFrom(context, since, t);
    const present = edges.filter(({ arcs }) => arcs.at(-1)?.panel.start === t);
    const isExercised = (z: number): boolean =>
      present.length > 0 && present.every(({ side, arcs }) => side * (z - levelAt(arcs.at(-1)!.coefficients, 1)) < 0);
    const { gain } = mesh.sampleAt(t);
    const [atTheMoney, deepest] = [model.state(strike, t), context.searchLimitBefore(t)];
    const states = sign * (deepest - atTheMoney) > 0 ? linspace(atTheMoney, deepest, SAMPLES.states) : [];
    const losses = states.filter(isExercised).map((z) => -gain(z, strike) * model.deflator(z, t));
    inside += step * Math.max(0, ...losses);
    const held = states.filter((z) => !isExercised(z) && gain(z, strike) > 0);
    const timeValue = timeValueAt(context, { strike, terminal, edges }, t);
    const stride = Math.ceil(held.length / SAMPLES.valued);
    for (let i = held.length - 1; i >= 0; i -= stride) outside = Math.max(outside, -timeValue(held[i])[0]);
  }
  return inside + outside;
}
