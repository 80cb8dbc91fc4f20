// One cell's exercise region, solved to be looked at: closely all along, and also where no path from the spot goes.
import { stateUnit } from '../../models/model';
import { NumericalFailure } from '../../numerics/failure';
import { type Interval, hull } from '../../numerics/interval';
import { americanTolerance } from '../accuracy';
import type { GaussianProblem } from '../problem';
import { Context } from './context';
import { edgeAt } from './edge';
import type { Region } from './history';
import { findRegion } from './march';
import { Mesh } from './mesh';
import { whereGainful } from './opening';
import type { GainSample } from './panel';

/** An edge is found to this share of the spot. */
const EDGE_TOLERANCE = 2e-6;
/** A break-even price is kept in sight up to this many times the spot away. */
const FARTHEST = 1e6;

export interface Picture {
  regime: Regime;
  /** The times at which an edge begins, ends or jumps. */
  events: number[];
  /** The states in which to exercise at time t, if any but the floor. An end that is not free is infinite. */
  at(t: number): Interval | undefined;
  /** The same just before each dividend at which there are any. */
  beforeDividends: { time: number; states: Interval }[];
}

/** The deepest state that must be in sight: the strike, and the break-even price unless that runs off to infinity. */
function sightOf(mesh: Mesh, strike: number): number {
  const { model } = mesh.problem;
  const { sign } = mesh;
  const samples = mesh.samples.flat();
  const steady = new Set(samples.map((sample) => shapeOfGain(mesh, sample, strike))).size === 1;
  const farthest = model.start + sign * FARTHEST * stateUnit(model);
  let deepest = -Infinity;
  for (const sample of samples) {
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

/** A region with more to it than one boundary is named for that only if the spot can reach it. */
function regimeFor(mesh: Mesh, region: Region): Regime {
  const { problem, maturity } = mesh;
  if (problem.model.numeraireSlope) return 'nonlinear';
  const regime = regimeOf(mesh, region);
  if (regime === 'single' || regime === 'never' || regime === 'dividends') return regime;
  const context = new Context(new Mesh(problem, maturity), { tolerance: americanTolerance(problem, maturity) });
  const inReach = findRegion(context, region.strike);
  return !(inReach instanceof NumericalFailure) && regimeOf(mesh, inReach) === 'remote' ? 'remote' : regime;
}

/** For a problem with one strike and maturity. */
export function pictureOf(problem: GaussianProblem): Picture | NumericalFailure {
  const { model } = problem;
  const [[strike], [maturity]] = [problem.strikes, problem.maturities];
  const mesh = new Mesh(problem, maturity);
  const picture = {
    tolerance: EDGE_TOLERANCE * stateUnit(model),
    sight: sightOf(mesh, strike),
  };
  const context = new Context(mesh, { tolerance: americanTolerance(problem, maturity), picture });
  const region = findRegion(context, strike);
  if (region instanceof NumericalFailure) return region;
  const ends = region.edges.flatMap(({ arcs }) => [arcs[arcs.length - 1].panel.start, arcs[0].panel.end]);
  const beforeDividends = region.beforeDividends
    .toReversed()
    .map(({ time, near = NaN, far = mesh.sign * Infinity }) => ({
      time,
      states: hull(near, far),
    }));
  const events = [...ends, ...region.jumps, ...mesh.dividends.map(({ time }) => time)];
  return { regime: regimeFor(mesh, region), events, at: (t) => intervalAt(region, t), beforeDividends };
}

// A name for the shape of a solved region. The solver has no use for it: it is for notes, captions and refusals.

export type Regime =
  /** Early exercise never pays; or pays only at prices that the spot cannot reach. */
  | 'never'
  | 'remote'
  /** One boundary, continuous in time. */
  | 'single'
  /** Exercise pays only between two boundaries. */
  | 'band'
  /** The region appears or vanishes, or changes between the kinds above. */
  | 'changing'
  /** A step in a curve makes the boundary jump. */
  | 'jumping'
  /** A put's boundary falls to the absorbing floor. */
  | 'floor'
  /** An option on a bond, whose price is not linear in the state. */
  | 'nonlinear'
  /** The region changes at each dividend. */
  | 'dividends'
  /** Exercise is allowed only on some dates. */
  | 'dates'
  /** The march could not follow the region to the tolerance. */
  | 'rough';

/** A state so far from any other that only the gain's slope counts there. */
const INFINITELY_DEEP = 1e100;

/** Where in the money the gain is positive: nowhere, from some price on, or only up to some price. */
export function shapeOfGain({ problem, sign }: Mesh, { time, gain, turn }: GainSample, strike: number): Regime {
  const { model } = problem;
  if (gain(model.floor && sign < 0 ? 0 : sign * INFINITELY_DEEP, strike) > 0) return 'single';
  const level = model.state(strike, time);
  const peak = turn !== undefined && sign * (turn - level) > 0 && gain(turn, strike) > 0;
  return peak || gain(level, strike) > 0 ? 'band' : 'never';
}

/** What `regimeOf` needs of a region. */
export type Outline = Pick<Region, 'strike' | 'isEmpty' | 'jumps' | 'reachesFloor' | 'metGain'>;

export function regimeOf(mesh: Mesh, region: Outline): Regime {
  const shapes = new Set(mesh.samples.flat().map((sample) => shapeOfGain(mesh, sample, region.strike)));
  const [shape] = shapes.size === 1 ? shapes : (['changing'] as const);
  if (mesh.dividends.length > 0) return region.isEmpty ? 'remote' : 'dividends';
  if (region.isEmpty && !region.metGain) return shape === 'never' ? shape : 'remote';
  if (mesh.problem.model.numeraireSlope) return 'nonlinear';
  if (shape !== 'single') return shape === 'never' ? 'changing' : shape;
  return region.jumps.length > 0 ? 'jumping' : region.reachesFloor ? 'floor' : 'single';
}
