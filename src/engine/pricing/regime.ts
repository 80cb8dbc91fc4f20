// A name for the shape of an exercise region. No solver needs it: it is for notes, captions and refusals.
import { dividendsUpTo } from '../contracts/timeline';
import { justAfter, justBefore } from '../curves/curve';
import { coefficientsAt } from '../models/pde';
import { linspace } from '../numerics/vector';
import {
  type GainExtent,
  type Outcomes,
  type RegionFacts,
  americanByPremium,
  gainExtentsOf,
} from '../solvers/exercise';
import type { GaussianProblem, Problem } from '../solvers/problem';
import type { Span } from '../solvers/spans';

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
  /** A barrier ends the option, and so bounds the region or draws it near. */
  | 'barrier'
  /** The march could not follow the region to the tolerance. */
  | 'rough';

/** For a life with no dividend in it. */
function regimeOf(problem: GaussianProblem, facts: RegionFacts, extents: Set<GainExtent>): Regime {
  const { isEmpty, gainsWhileEmpty, hasJumps, reachesFloor } = facts;
  const isAlways = (extent: GainExtent): boolean => extents.size === 1 && extents.has(extent);
  if (isEmpty && !gainsWhileEmpty) return isAlways('nowhere') ? 'never' : 'remote';
  if (problem.model.numeraireSlope) return 'nonlinear';
  if (!isAlways('unbounded')) return isAlways('bounded') ? 'band' : 'changing';
  return hasJumps ? 'jumping' : reachesFloor ? 'floor' : 'single';
}

/** The regime of each strike of a row, by its index. Most prices need none, so each is worked out when asked for. */
export function regimesOf(problem: GaussianProblem, maturity: number, row: Outcomes): (index: number) => Regime {
  const extentsAt = gainExtentsOf(problem, maturity);
  return (index) => {
    const facts = row.facts[index];
    if (row.failures[index]) return 'rough';
    // Only a row with dividends has cells that are interpolated, and so have no facts of their own.
    if (!facts || dividendsUpTo(problem.timeline, maturity).length > 0) return facts?.isEmpty ? 'remote' : 'dividends';
    return regimeOf(problem, facts, extentsAt(problem.strikes[index]));
  };
}

/** The regime that the price meets, for a problem with one strike and one maturity. */
export function regimeInReach(problem: GaussianProblem): Regime {
  const [maturity] = problem.maturities;
  return regimesOf(problem, maturity, americanByPremium(problem, maturity))(0);
}

/** A picture also shows what no path reaches. More than one boundary is named only if the spot can reach the region. */
export function regimeOfPicture(problem: GaussianProblem, facts: RegionFacts): Regime {
  if (problem.model.numeraireSlope) return 'nonlinear';
  const regime = regimesOf(problem, problem.maturities[0], { facts: [facts], failures: [] })(0);
  if (regime === 'single' || regime === 'never' || regime === 'dividends') return regime;
  return regimeInReach(problem) === 'remote' ? 'remote' : regime;
}

/** Whether waiting never costs a holder interest or yield: a call on what pays out nothing, or the like. */
function waitingIsFree({ model, contract: { payoff }, maturities: [maturity], breaks }: Problem): boolean {
  const ends = [0, ...breaks, maturity];
  return ends.slice(1).every((to, n) =>
    linspace(justAfter(ends[n]), justBefore(to), 5).every((t) => {
      const { drift, variance, rate } = coefficientsAt(model.pde, t, model.start);
      const [slope, curvature] = model.underlyingSlopes(model.spot, t);
      const payout = rate - (slope * drift + (curvature * variance) / 2) / model.spot;
      return payoff.sign * rate >= 0 && payoff.sign * payout <= 1e-14;
    }),
  );
}

/** For a region that a general solver found, from its spans at each time. */
export function regimeOfSpans(problem: Problem, spans: readonly Span[][]): Regime {
  if (problem.walls.length > 0) return 'barrier';
  if (dividendsUpTo(problem.timeline, problem.maturities[0]).length > 0) return 'dividends';
  const found = spans.filter((each) => each.length > 0);
  if (found.length === 0) return waitingIsFree(problem) ? 'never' : 'remote';
  const bands = found.filter(([[low, high]]) => low > 0 && high < Infinity);
  if (found.length < spans.length || bands.length % spans.length > 0) return 'changing';
  return bands.length > 0 ? 'band' : 'single';
}
