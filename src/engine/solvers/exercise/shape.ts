// Where values need not be convex, the region need not be one interval, and the march could miss a part of it. But a
// region is the true one if its value is nowhere below the payoff, and exercise gains everywhere in it. This samples both.
import { NumericalFailure } from '../../numerics/failure';
import { linspace } from '../../numerics/vector';
import { type EdgePath, levelAt, restricted } from './arc';
import type { Context } from './context';
import type { Terminal } from './terminal';
import { timeValueAt } from './valuation';

/** The times sampled in a stage, the states at each, and how many of the held states with a positive gain are valued. */
const SAMPLES = { times: 12, states: 48, valued: 5 };
/** Edges far from the paths are solved loosely, so only a loss of this many tolerances shows a wrong shape. */
const WRONG_SHAPE = 30;

/** A terminal value, and what has been exercised from there back to the next stage, or to today. */
export interface Stage {
  terminal: Terminal;
  since: EdgePath[];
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
function lossIn(context: Context, strike: number, { terminal, since }: Stage, from: number): number {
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

/** Throws if the region that a march found is not the whole of the true one. */
export function checkShape(context: Context, strike: number, stages: readonly Stage[]): void {
  const { model, mesh, limit, tolerance } = context;
  // Where a dividend can take the price to zero, a put's value has a concave kink.
  const mayRuin =
    model.positiveBecause && mesh.dividends.some(({ time, amount }) => model.underlying(limit, time) < amount);
  if (model.gain.isConvex && !mayRuin) return;
  const losses = stages.map((stage, i) => lossIn(context, strike, stage, stages[i + 1]?.terminal.time ?? 0));
  if (!(Math.max(...losses) <= WRONG_SHAPE * tolerance))
    throw new NumericalFailure('the time value has a second minimum');
}
