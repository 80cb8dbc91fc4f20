// One cell's exercise region, solved to be looked at: closely all along, and also where no path from the spot goes.
import { stateUnit } from '../../models/model';
import { NumericalFailure } from '../../numerics/failure';
import { type Interval, hull } from '../../numerics/interval';
import { americanTolerance } from '../accuracy';
import type { GaussianProblem } from '../problem';
import { Context } from './context';
import { edgeAt } from './edge';
import { gainExtents, whereGainful } from './gain';
import { findRegion } from './march';
import { Mesh } from './mesh';
import type { Region, RegionFacts } from './region';

/** An edge is found to this share of the spot. */
const EDGE_TOLERANCE = 2e-6;
/** A break-even price is shown up to this many times the spot away. */
const FARTHEST = 1e6;

export interface Picture {
  facts: RegionFacts;
  /** The times at which an edge begins, ends or jumps. */
  events: number[];
  /** The states in which to exercise at time t, if any but the floor. An end that is not free is infinite. */
  at(t: number): Interval | undefined;
  /** The same just before each dividend at which there are any. */
  beforeDividends: { time: number; states: Interval }[];
}

/** The deepest state that a picture must show: the strike, and the break-even price unless that runs off to infinity. */
function deepestToShow(mesh: Mesh, strike: number): number {
  const { model } = mesh.problem;
  const { sign } = mesh;
  const steady = gainExtents(mesh, strike).size === 1;
  const farthest = model.start + sign * FARTHEST * stateUnit(model);
  let deepest = -Infinity;
  for (const sample of mesh.samples.flat()) {
    const level = model.state(strike, sample.time);
    const ends = (steady && whereGainful(sample, strike, level, farthest)) || [];
    for (const end of [level, ...ends]) if (end !== farthest) deepest = Math.max(deepest, sign * end);
  }
  return sign * deepest;
}

function intervalAt({ edges }: Region, t: number): Interval | undefined {
  const present = edges.filter(({ arcs }) => arcs[arcs.length - 1].panel.start <= t && t <= arcs[0].panel.end);
  if (present.length === 0) return undefined;
  const [lower, upper] = [-1, 1].map((side) => {
    const edge = present.find((each) => each.side === side);
    return edge ? edgeAt(edge, t) : side * Infinity;
  });
  return [Math.min(lower, upper), upper];
}

/** For a problem with one strike and maturity. */
export function pictureOf(problem: GaussianProblem): Picture | NumericalFailure {
  const { model } = problem;
  const [[strike], [maturity]] = [problem.strikes, problem.maturities];
  const mesh = new Mesh(problem, maturity);
  const picture = { tolerance: EDGE_TOLERANCE * stateUnit(model), deepest: deepestToShow(mesh, strike) };
  const context = new Context(mesh, { tolerance: americanTolerance(problem, maturity), picture });
  const region = findRegion(context, strike);
  if (region instanceof NumericalFailure) return region;
  const ends = region.edges.flatMap(({ arcs }) => [arcs[arcs.length - 1].panel.start, arcs[0].panel.end]);
  const beforeDividends = region.beforeDividends
    .toReversed()
    .map(({ time, near = NaN, far = mesh.sign * Infinity }) => ({ time, states: hull(near, far) }));
  const events = [...ends, ...region.jumps, ...mesh.dividends.map(({ time }) => time)];
  return { facts: region.facts, events, at: (t) => intervalAt(region, t), beforeDividends };
}
