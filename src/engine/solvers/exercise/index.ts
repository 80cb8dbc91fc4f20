// American options by the integral equation (`volterra`), under any curves and in every regime.
//
// The value is the European option plus the gain collected while in the exercise region (valuation.ts):
//
//     V(z, t) = European + ∫ₜᵀ E[gain(zₛ, s); zₛ in the region at s] ds
//
// Values and integrated gains are in today's money: multiplied by the model's deflator, such as the discount factor.
// A `GainSample`, the gain at one time, is not.
// Here z is the model's state. The gain is what exercise earns a year over holding, q S − r K for a call on a stock.
// The time value is the option's value less its payoff, with the payoff continued as a straight line to all prices.
//
// At each time the region is empty or one interval. Each free end of it is an exercise boundary, called an edge here.
// Smooth pasting, ∂V/∂z = ∂payoff/∂z, gives each edge an equation of Volterra type (collocation.ts). That is solved back
// from expiry, on one panel of time after another (edge.ts), through the events at which the region is cut, closes or
// opens again (march.ts). The residual of value matching gives the error (premium.ts), and the strikes of a row share
// their work (strikes.ts). The model supplies the transitions and the gain's truncated expectations.
//
// Source: I. J. Kim, "The analytic valuation of American options", Review of Financial Studies 3 (1990), for the premium
// formula. It is the well-posed form of Carr and Itkin's section 2.1.
//
// It assumes that the time value has one minimum in the state, and checks that where the model cannot promise it
// (shape.ts). It gives up on a cell that fails the check, or uses up its budget of panels, and says why: `volterra` then
// refuses, and `auto` turns to finite differences (pricing/fallback.ts).
import { dividendsUpTo } from '../../contracts/timeline';
import { NumericalFailure } from '../../numerics/failure';
import { americanTolerance, tolerancesOf } from '../accuracy';
import { acrossStrikes } from '../across-strikes';
import { type GaussianProblem, type Row, scalesUpTo } from '../problem';
import { partOf } from '../progress';
import { emptyRow } from '../rows';
import { Context } from './context';
import { type GainExtent, gainExtents } from './gain';
import { findRegion } from './march';
import { Mesh } from './mesh';
import { premiumOf, withPremium } from './premium';
import type { Region, RegionFacts } from './region';
import { findRegions } from './strikes';

/** Residuals can add up over many arcs. A cell that misses its tolerance is solved again, this many times tighter. */
const SECOND_TRY = 8;
/** The strikes that a row with dividends is interpolated through. Found by experiment. */
const SAMPLES = { least: 13, perDeviation: 3 };
/** That interpolation may use this share of the tolerance. The rest is left for the error of the strikes solved. */
const INTERPOLATION_SHARE = 0.75;

export { americanOnBoundaries } from './premium';
export { type Picture, pictureOf } from './picture';
export type { GainExtent, RegionFacts };

/** By strike: what its region is like; or, for a cell with an infinite error, the reason for that. */
export interface Outcomes {
  facts: (RegionFacts | undefined)[];
  failures: (string | undefined)[];
}

export interface PremiumRow extends Outcomes {
  /** In units of the numeraire. Where the march failed, zero with an infinite error. */
  premium: Row;
  /** Whether the spot is in the region today, and whether it is too near an edge to tell. */
  exercised: boolean[];
  ambiguous: boolean[];
  /** Whether the option is never exercised early within reach of the spot. */
  isEmpty(index: number): boolean;
}

export interface AmericanRow extends Outcomes {
  row: Row;
}

/** The size of the gain where the paths go, in today's money a year. The premium is in proportion to it. */
export const gainSizeOf = (problem: GaussianProblem, maturity: number): number =>
  new Context(new Mesh(problem, maturity), { tolerance: 1 }).gainSize;

/** Where the gain is positive during the life, for any strike. The gain is sampled at the first call. */
export function gainExtentsOf(problem: GaussianProblem, maturity: number): (strike: number) => Set<GainExtent> {
  let mesh: Mesh | undefined;
  return (strike) => gainExtents((mesh ??= new Mesh(problem, maturity)), strike);
}

/** With dividends, each strike's region opens at a time of its own, unless the whole problem scales with the strike. */
const sharesNoEdges = (problem: GaussianProblem, maturity: number): boolean =>
  dividendsUpTo(problem.timeline, maturity).length > 0 && !scalesUpTo(problem, maturity);

/** This is made outside `premiumRow`, since a closure made there would keep the solver's panels alive. */
const emptyAmong = (facts: Outcomes['facts']) => (index: number) => facts[index]?.isEmpty ?? false;

/** With `heldOnly`, cells that are surely exercised today are left at zero, with no error. */
export function premiumRow(
  problem: GaussianProblem,
  maturity: number,
  tolerance: number,
  heldOnly = false,
): PremiumRow {
  const context = new Context(new Mesh(problem, maturity), { tolerance });
  let tighter: Context | undefined;
  const premium = emptyRow(problem);
  const exercised: boolean[] = [];
  const ambiguous: boolean[] = [];
  const facts: Outcomes['facts'] = [];
  const failures: Outcomes['failures'] = [];
  for (const errors of premium.error) errors.fill(Infinity);

  /** Keeps a region's premium if it is the cell's best so far. Returns the error of its first quadrature rule. */
  const record = (index: number, by: Context, region: Region | NumericalFailure, knownRuleError?: number): number => {
    if (region instanceof NumericalFailure) {
      if (!facts[index]) failures[index] = region.message;
      return Infinity;
    }
    const { value, error, ruleError, isExercised, isAmbiguous } = premiumOf(by, region, heldOnly, knownRuleError);
    if (error[0] < premium.error[0][index]) {
      for (let order = 0; order < problem.orders; order++) {
        premium.value[order][index] = value[order];
        premium.error[order][index] = error[order];
      }
      facts[index] = region.facts;
      exercised[index] = isExercised;
      ambiguous[index] = isAmbiguous;
    }
    failures[index] = facts[index] ? undefined : 'the premium is not finite';
    return ruleError;
  };
  const ruleErrors: number[] = [];
  let found = 0;
  findRegions(context, (index, region, between) => {
    problem.progress?.(++found / problem.strikes.length);
    // An interpolated region has the panels of those that it lies between, so their quadrature error stands for its own.
    ruleErrors[index] = record(index, context, region, between && Math.max(...between.map((k) => ruleErrors[k])));
    if (premium.error[0][index] <= tolerance) return;
    // With cash dividends, a march that fails has usually met a second region. No tolerance mends that.
    if (region instanceof NumericalFailure && sharesNoEdges(problem, maturity)) return;
    tighter ??= new Context(new Mesh(problem, maturity), { tolerance: tolerance / SECOND_TRY });
    record(index, tighter, findRegion(tighter, problem.strikes[index]));
  });
  return { premium, exercised, ambiguous, facts, failures, isEmpty: emptyAmong(facts) };
}

/** While the option is held its premium is smooth in the strike, so a long row is interpolated through a few strikes. */
function interpolatedRow(
  problem: GaussianProblem,
  maturity: number,
  tolerance: number,
): Omit<PremiumRow, 'ambiguous' | 'isEmpty'> {
  const { model, strikes, transitions } = problem;
  const width = model.state(strikes[strikes.length - 1], maturity) - model.state(strikes[0], maturity);
  const deviations = width / Math.sqrt(transitions.between(0, maturity).variance);
  const solved = new Map<number, { row: PremiumRow; index: number }>();
  let done = 0;
  const rowAt = (levels: number[], sampling: boolean): Row => {
    const part = partOf(problem, done, (done = (1 + done) / 2));
    const row = premiumRow({ ...part, strikes: levels }, maturity, tolerance, true);
    levels.forEach((strike, index) => {
      if (!sampling) solved.set(strike, { row, index });
      // A NaN bars interpolation through a strike at which the premium is not smooth, or not known well enough.
      else if (row.exercised[index] || row.ambiguous[index] || row.premium.error[0][index] > tolerance)
        row.premium.value[0][index] = NaN;
    });
    return row.premium;
  };
  const allowed = tolerancesOf(problem, 'americanWithDividends').map((each) => INTERPOLATION_SHARE * each);
  const samples = Math.max(SAMPLES.least, Math.ceil(SAMPLES.perDeviation * deviations));
  const premium = acrossStrikes({ rowAt, samples, kinks: [], tolerance: allowed }, strikes);
  const cells = strikes.map((strike) => solved.get(strike));
  return {
    premium,
    exercised: cells.map((cell) => cell?.row.exercised[cell.index] ?? false),
    failures: cells.map((cell) => cell?.row.failures[cell.index]),
    facts: cells.map((cell) => cell?.row.facts[cell.index]),
  };
}

/** Where the march failed, the European or the exercise value, with an infinite error. */
export function americanByPremium(problem: GaussianProblem, maturity: number): AmericanRow {
  const tolerance = americanTolerance(problem, maturity);
  const { premium, exercised, facts, failures } = sharesNoEdges(problem, maturity)
    ? interpolatedRow(problem, maturity, tolerance)
    : premiumRow(problem, maturity, tolerance, true);
  return { row: withPremium(problem, maturity, premium, exercised), facts, failures };
}
