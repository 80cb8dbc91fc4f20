// A name for the shape of an exercise region. No solver needs it: it is for notes, captions and refusals.
import { dividendsUpTo } from '../contracts/timeline';
import {
  type GainExtent,
  type Outcomes,
  type RegionFacts,
  americanByPremium,
  gainExtentsOf,
} from '../solvers/exercise';
import type { GaussianProblem } from '../solvers/problem';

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
