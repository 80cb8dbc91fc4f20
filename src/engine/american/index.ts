// American options cell by cell: by the premium formula where its assumptions hold, and otherwise by finite
// differences fine enough for the tolerance.
import { americanByGrid } from '../fd/adaptive';
import { toleranceOf } from '../problem/accuracy';
import { europeanRow, intrinsicRow } from '../problem/european';
import type { Problem, Row } from '../problem/problem';
import { BoundaryEquation } from './fredholm';
import { stretchesOf } from './mesh';
import { PremiumRules, premiumOf } from './premium';
import { type Regime, Regimes } from './regime';
import { BoundarySolver, type Premium } from './volterra';

/** What became of a cell: its regime; or, in the 'single' regime, that the boundary is too remote or too rough. */
export type Outcome = Regime | 'remote' | 'rough';

export const hasFormula = (outcome: Outcome): boolean =>
  outcome === 'single' || outcome === 'never' || outcome === 'remote';

export interface AmericanRow {
  row: Row;
  outcomes: Outcome[];
}

/** Turns a European cell into the American one, which is never worth less than its exercise value. */
function addPremium(
  row: Row,
  intrinsic: Row,
  k: number,
  premium: Pick<Premium, 'exercised' | 'value' | 'error'>,
): void {
  const exercised = premium.exercised || row.value[0][k] + premium.value[0] < intrinsic.value[0][k];
  row.value.forEach((values, order) => {
    values[k] = exercised ? intrinsic.value[order][k] : values[k] + premium.value[order];
    row.error[order][k] += premium.error[order];
  });
}

/** Cells whose outcome has no formula are left at their European value. */
export function americanByPremium(problem: Problem, maturity: number): AmericanRow {
  const regimes = new Regimes(problem, maturity);
  const [row, intrinsic] = [europeanRow(problem, maturity), intrinsicRow(problem)];
  let solver: BoundarySolver | undefined;
  const outcomes = problem.strikes.map((strike, k): Outcome => {
    const regime = regimes.of(strike);
    if (regime !== 'never' && regimes.outOfReach(strike)) return 'remote';
    if (regime !== 'single') return regime;
    solver ??= new BoundarySolver(problem, maturity, regimes);
    if (solver.reachesFloor(strike)) return 'floor';
    const premium = solver.premium(strike);
    if (premium) addPremium(row, intrinsic, k, premium);
    return premium ? 'single' : 'rough';
  });
  return { row, outcomes };
}

function fillByGrid(
  problem: Problem,
  maturity: number,
  row: Row,
  { where, tolerance }: { where: boolean[]; tolerance: number },
): void {
  const cells = where.flatMap((wanted, k) => (wanted ? [k] : []));
  if (cells.length === 0) return;
  const byGrid = americanByGrid({ ...problem, strikes: cells.map((k) => problem.strikes[k]) }, maturity, tolerance);
  cells.forEach((k, i) => {
    // Where the premium is smaller than the grid's error, the European price is the better value.
    byGrid.value[0][i] = Math.max(byGrid.value[0][i], row.value[0][k]);
    for (let order = 0; order < problem.orders; order++) {
      row.value[order][k] = byGrid.value[order][i];
      row.error[order][k] = byGrid.error[order][i];
    }
  });
}

export function americanByAnyMeans(problem: Problem, maturity: number): AmericanRow {
  const { row, outcomes } = americanByPremium(problem, maturity);
  const tolerance = toleranceOf(problem, 'americanByGrid');
  // A single boundary is owed the integral equation's accuracy. The grid's estimate is several times its true error.
  fillByGrid(problem, maturity, row, {
    where: outcomes.map((outcome) => outcome === 'rough'),
    tolerance: tolerance / 4,
  });
  fillByGrid(problem, maturity, row, {
    where: outcomes.map((outcome) => outcome !== 'rough' && !hasFormula(outcome)),
    tolerance,
  });
  return { row, outcomes };
}

/** The paper's boundary, put through the premium formula, which forgives an error in it. Values as [order][strike]. */
export function americanByFredholm(problem: Problem, maturity: number, outcomes: readonly Outcome[]): number[][] {
  const [row, intrinsic] = [europeanRow(problem, maturity), intrinsicRow(problem)];
  const equation = new BoundaryEquation(problem, maturity);
  const rules = new PremiumRules(problem, stretchesOf(problem, maturity, Infinity), 14);
  problem.strikes.forEach((strike, k) => {
    if (outcomes[k] === 'never' || outcomes[k] === 'remote') return;
    const boundary = equation.solve(strike);
    const distance = boundary.at(0) - problem.market.start;
    const value = premiumOf(problem, strike, rules.at(distance), ({ time }) => boundary.at(time));
    addPremium(row, intrinsic, k, { exercised: distance <= 0, value, error: [0, 0, 0] });
  });
  return row.value;
}
