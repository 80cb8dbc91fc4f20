// American options cell by cell: by the premium formula where its assumptions hold, and otherwise by finite
// differences fine enough for the tolerance.
import { americanByGrid } from '../fd/adaptive';
import { countBelow } from '../numerics/vector';
import { toleranceOf, tolerancesOf } from '../problem/accuracy';
import { acrossStrikes } from '../problem/across-strikes';
import { europeanRow, intrinsicRow } from '../problem/european';
import type { Problem, Row } from '../problem/problem';
import { addRow, emptyRow } from '../problem/rows';
import { fredholmBoundaries } from './fredholm';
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

/** Adds the premium to the European row. An American option is never worth less than its exercise value. */
function withPremium(problem: Problem, maturity: number, premium: Row, exercised: (strike: number) => boolean): Row {
  const [row, intrinsic] = [addRow(europeanRow(problem, maturity), premium, 1), intrinsicRow(problem)];
  problem.strikes.forEach((strike, k) => {
    if (!exercised(strike) && row.value[0][k] >= intrinsic.value[0][k]) return;
    for (let order = 0; order < problem.orders; order++) row.value[order][k] = intrinsic.value[order][k];
  });
  return row;
}

function setCell(row: Row, k: number, cell: Pick<Premium, 'value' | 'error'>): void {
  for (let order = 0; order < row.value.length; order++) {
    row.value[order][k] = cell.value[order];
    row.error[order][k] = cell.error[order];
  }
}

const cellOf = (row: Row, k: number): Pick<Premium, 'value' | 'error'> => ({
  value: row.value.map((values) => values[k]),
  error: row.error.map((errors) => errors[k]),
});

/** Cells whose outcome has no formula are left at their European value, or their exercise value if that is more. */
export function americanByPremium(problem: Problem, maturity: number): AmericanRow {
  const { strikes, orders } = problem;
  const regimes = new Regimes(problem, maturity);
  const outcomeOf = (strike: number): Outcome => {
    const regime = regimes.of(strike);
    return regime !== 'never' && regimes.outOfReach(strike) ? 'remote' : regime;
  };
  const outcomes = strikes.map(outcomeOf);
  const solver = new BoundarySolver(problem, maturity, regimes);
  const exercised = new Set<number>();

  const rowAt = (levels: number[], sampling: boolean): Row => {
    const row = emptyRow({ orders, strikes: levels });
    // The premium has a kink in the strike where the boundary passes the spot, so samples must keep clear of that.
    const clearance = sampling ? 0.1 * (levels[levels.length - 1] - levels[0]) : -Infinity;
    for (const [i, strike] of levels.entries()) {
      const outcome = sampling ? regimes.of(strike) : outcomes[countBelow(strikes, strike)];
      const atFloor = outcome === 'single' && solver.reachesFloor(strike);
      const premium = outcome === 'single' && !atFloor ? solver.premium(strike) : undefined;
      if (premium && premium.distance > clearance) {
        setCell(row, i, premium);
        if (premium.distance <= 0) exercised.add(strike);
      } else if (sampling) {
        row.value[0][i] = NaN;
        break;
      } else if (outcome === 'single') outcomes[countBelow(strikes, strike)] = atFloor ? 'floor' : 'rough';
    }
    return row;
  };
  const kinks = strikes.flatMap((strike, k) =>
    k > 0 && outcomes[k] !== outcomes[k - 1] ? [(strike + strikes[k - 1]) / 2] : [],
  );
  const tolerance = tolerancesOf(problem, 'american').map((allowed) => allowed / 2);
  const premium = outcomes.includes('single')
    ? acrossStrikes({ rowAt, samples: 9, kinks, tolerance }, strikes)
    : emptyRow(problem);
  return { row: withPremium(problem, maturity, premium, (strike) => exercised.has(strike)), outcomes };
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
    setCell(row, k, cellOf(byGrid, i));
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
  // The finest rule serves every strike, however near the spot its boundary is.
  const points = new PremiumRules(problem, stretchesOf(problem, maturity, Infinity), 14).at(0);
  const places = new Map(points.map((point, n) => [point, n + 1]));
  const strikes = problem.strikes.filter((_, k) => outcomes[k] !== 'never' && outcomes[k] !== 'remote');
  const premium = emptyRow(problem);
  const exercised = new Set<number>();
  fredholmBoundaries(problem, maturity, strikes, [0, ...points.map(({ time }) => time)]).forEach(({ levels }, i) => {
    const value = premiumOf(problem, strikes[i], points, (point) => levels[places.get(point)!]);
    setCell(premium, countBelow(problem.strikes, strikes[i]), { value, error: [0, 0, 0] });
    if (levels[0] <= problem.market.start) exercised.add(strikes[i]);
  });
  return withPremium(problem, maturity, premium, (strike) => exercised.has(strike)).value;
}
