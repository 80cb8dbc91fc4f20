// A name for the shape of a solved region. The solver has no use for it: it is for notes, captions and refusals.
import type { Region } from './march';
import type { Mesh } from './mesh';
import type { GainSample } from './panel';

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
  /** The march could not follow the region to the tolerance. */
  | 'rough';

/** A state so far from any other that only the gain's slope counts there. */
const INFINITELY_DEEP = 1e100;

/** Where in the money the gain is positive: nowhere, from some price on, or only up to some price. */
export function shapeOfGain({ problem, sign }: Mesh, { time, gain }: GainSample, strike: number): Regime {
  const { market } = problem;
  if (gain(market.floor && sign < 0 ? 0 : sign * INFINITELY_DEEP, strike) > 0) return 'single';
  return gain(market.state(strike, time), strike) > 0 ? 'band' : 'never';
}

/** What `regimeOf` needs of a region. */
export type Outline = Pick<Region, 'strike' | 'isEmpty' | 'jumps' | 'reachesFloor' | 'metGain'>;

export function regimeOf(mesh: Mesh, region: Outline): Regime {
  const shapes = new Set(mesh.samples.flat().map((sample) => shapeOfGain(mesh, sample, region.strike)));
  const [shape] = shapes.size === 1 ? shapes : (['changing'] as const);
  if (region.isEmpty && !region.metGain) return shape === 'never' ? shape : 'remote';
  if (!mesh.problem.market.linear) return 'nonlinear';
  if (shape !== 'single') return shape === 'never' ? 'changing' : shape;
  return region.jumps.length > 0 ? 'jumping' : region.reachesFloor ? 'floor' : 'single';
}
