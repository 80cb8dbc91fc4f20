// One entry for each method. A solver is handed positive maturities, and a spot that has not yet hit a barrier.
import {
  type AmericanRow,
  type Outcome,
  americanByAnyMeans,
  americanByFredholm,
  americanByPremium,
  hasFormula,
} from '../american';
import { fredholmBarrier } from '../barrier/fredholm';
import { volterraBarrier } from '../barrier/volterra';
import { fdBackward, fdForward } from '../fd';
import { maxAbs } from '../numerics/vector';
import { toleranceOf } from '../problem/accuracy';
import type { Problem, Row, Solution } from '../problem/problem';
import type { MethodName } from '../scenario/types';
import { NOTES, outcomeNotes, refuseOutcome } from './notes';

const FREDHOLM_TARGET = 1e-5;

const exceeds = (rows: readonly Row[], tolerance: number): boolean =>
  rows.some(({ error }) => maxAbs(error[0]) > tolerance);

function barrierSolution(problem: Problem): Solution {
  const rows = volterraBarrier(problem);
  return {
    method: 'volterra',
    rows,
    notes: exceeds(rows, 3 * toleranceOf(problem, 'barrier')) ? [NOTES.missedTolerance] : [],
  };
}

function americanSolution(problem: Problem, cells: AmericanRow[]): Solution {
  const outcomes = cells.flatMap((cell) => cell.outcomes);
  const rows = cells.map(({ row }) => row);
  const notes = outcomeNotes(outcomes);
  if (exceeds(rows, 2 * toleranceOf(problem, 'americanByGrid'))) notes.push(NOTES.missedTolerance);
  return { method: outcomes.every(hasFormula) ? 'volterra' : 'fd', rows, notes };
}

function refuseUnless(
  allowed: (outcome: Outcome) => boolean,
  method: MethodName,
  problem: Problem,
  maturity: number,
  cells: AmericanRow,
): AmericanRow {
  const k = cells.outcomes.findIndex((outcome) => !allowed(outcome));
  if (k >= 0) refuseOutcome(method, cells.outcomes[k], { strike: problem.strikes[k], maturity });
  return cells;
}

/**
 * A first-kind equation can be far from its solution with no sign of it in its residual, or in a finer solve. So the
 * paper's methods take their error, and nothing else, from the well-posed form: their distance from it, plus its own.
 */
function measuredAgainst(values: number[][], yardstick: Row): Row {
  const value = values.map((row, order) =>
    row.map((own) => (Number.isFinite(own) ? (order ? own : Math.max(0, own)) : 0)),
  );
  const error = value.map((row, order) =>
    row.map((own, k) => 1.25 * Math.abs(own - yardstick.value[order][k]) + yardstick.error[order][k]),
  );
  return { value, error };
}

function papersBarrier(problem: Problem, withFlux: boolean): Row[] {
  return volterraBarrier(problem).map((yardstick, i) =>
    measuredAgainst(fredholmBarrier(problem, problem.maturities[i], withFlux), yardstick),
  );
}

function fredholm(problem: Problem): Solution {
  const notes: string[] = [];
  const rows =
    problem.kind === 'barrier'
      ? papersBarrier(problem, true)
      : problem.maturities.map((maturity) => {
          const allowed = (outcome: Outcome): boolean => hasFormula(outcome) || outcome === 'rough';
          const { row, outcomes } = refuseUnless(
            allowed,
            'fredholm',
            problem,
            maturity,
            americanByAnyMeans(problem, maturity),
          );
          notes.push(...outcomeNotes(outcomes.filter(hasFormula)));
          return measuredAgainst(americanByFredholm(problem, maturity, outcomes), row);
        });
  if (exceeds(rows, 1.25 * FREDHOLM_TARGET * problem.market.size)) notes.push(NOTES.fredholmStruggles);
  return { method: 'fredholm', rows, notes };
}

export const METHODS: Record<MethodName, (problem: Problem) => Solution> = {
  auto: (problem) =>
    problem.kind === 'american'
      ? americanSolution(
          problem,
          problem.maturities.map((maturity) => americanByAnyMeans(problem, maturity)),
        )
      : barrierSolution(problem),
  volterra(problem) {
    if (problem.kind !== 'american') return barrierSolution(problem);
    const cells = problem.maturities.map((maturity) =>
      refuseUnless(hasFormula, 'volterra', problem, maturity, americanByPremium(problem, maturity)),
    );
    return americanSolution(problem, cells);
  },
  fredholm,
  'no-flux': (problem) => ({ method: 'no-flux', rows: papersBarrier(problem, false), notes: [NOTES.noFlux] }),
  fd: (problem) => ({ method: 'fd', rows: fdBackward(problem), notes: [] }),
  'fd-forward': (problem) => ({ method: 'fd-forward', rows: fdForward(problem), notes: [] }),
};
