// One entry for each method. A solver is handed positive maturities, and a spot that has not yet hit a barrier.
import { isExercisable, isWatchedOnDates } from '../contracts/contract';
import { NumericalFailure } from '../numerics/failure';
import { countBelow, maxAbs } from '../numerics/vector';
import type { MethodName } from '../scenario/types';
import { americanTolerance, toleranceOf } from '../solvers/accuracy';
import { americanByFredholm, fredholmBarrier } from '../solvers/carr-itkin';
import { type AmericanRow, americanByPremium } from '../solvers/exercise';
import { fdBackward, fdForward } from '../solvers/fd';
import { femRows } from '../solvers/fem';
import { volterraBarrier } from '../solvers/first-passage';
import { bermudanRow, scheduledRows } from '../solvers/induction';
import { type GaussianProblem, type Problem, type Row, type Solution, isUneventful } from '../solvers/problem';
import { inParts, partOf } from '../solvers/progress';
import { hasIntegralEquation } from './coverage';
import { americanByAnyMeans } from './fallback';
import { withGaussianLaw } from './gaussian';
import { NOTES, checkRegime, europeanNotes, fallbackNote, unconvergedNote, volterraRefusal } from './notes';
import { regimesOf } from './regime';

/** As a share of the spot. */
const FREDHOLM_TARGET = 1e-5;
/** An estimate sums several parts that are each held to the target. Only this multiple of it shows a solver in trouble. */
const NOTEWORTHY = 3;

const exceeds = (rows: readonly Row[], tolerance: number): boolean =>
  rows.some(({ error }) => maxAbs(error[0]) > tolerance);

/** An American row's cost grows with the square of the knots before its maturity. */
const eachMaturity = <Result>(
  problem: GaussianProblem,
  run: (part: GaussianProblem, maturity: number) => Result,
): Result[] => inParts(problem, problem.maturities, run, (maturity) => (3 + countBelow(problem.breaks, maturity)) ** 2);

/** Every contract but the American. The integral equation is the method wherever a barrier is watched without a break. */
function exactSolution(problem: GaussianProblem): Solution {
  const { contract, walls, maturities, timeline } = problem;
  let rows: Row[];
  if (contract.exerciseDates) rows = inParts(problem, maturities, bermudanRow, Number);
  else rows = isUneventful(problem) ? volterraBarrier(problem) : scheduledRows(problem);
  const byDates = contract.exerciseDates || isWatchedOnDates(contract) || (walls.length === 0 && timeline.length > 1);
  return {
    method: byDates ? 'induction' : 'volterra',
    rows,
    notes: exceeds(rows, NOTEWORTHY * toleranceOf(problem, 'barrier')) ? [NOTES.missedTolerance] : [],
  };
}

function notesOf(problem: GaussianProblem, maturity: number, solved: AmericanRow): string[] {
  const regime = regimesOf(problem, maturity, solved);
  return solved.facts.flatMap((facts, k) => (facts?.isEmpty ? europeanNotes(regime(k)) : []));
}

function americanSolution(problem: GaussianProblem, solved: AmericanRow[], fallbacks: string[]): Solution {
  const rows = solved.map(({ row }) => row);
  const notes = solved.flatMap((row, i) => notesOf(problem, problem.maturities[i], row));
  notes.push(...[...new Set(fallbacks)].map(fallbackNote));
  const byGrid = fallbacks.length > 0;
  const tolerance = byGrid
    ? toleranceOf(problem, 'elementsWithExercise')
    : americanTolerance(problem, problem.maturities.at(-1)!);
  if (exceeds(rows, NOTEWORTHY * tolerance)) notes.push(NOTES.missedTolerance);
  return { method: byGrid ? 'fd' : 'volterra', rows, notes };
}

function americanByVolterra(problem: GaussianProblem, maturity: number): AmericanRow {
  const solved = americanByPremium(problem, maturity);
  solved.failures.forEach((reason, k) => {
    if (reason) throw volterraRefusal(reason, { strike: problem.strikes[k], maturity });
  });
  return solved;
}

/**
 * A first-kind equation can be far from its solution with no sign of it in its residual, or in a finer solve. So the
 * paper's methods take their error from the well-posed form, by the triangle inequality. They take no flux,
 * boundary or price from it. For an American call it also says whether there is one boundary to look for.
 */
function measuredAgainst(values: number[][], reference: Row): Row {
  if (!values.flat().every(Number.isFinite)) throw new NumericalFailure('its price is not finite');
  const value = values.map((row, order) => (order ? row : row.map((own) => Math.max(0, own))));
  const error = value.map((row, order) =>
    row.map((own, k) => Math.abs(own - reference.value[order][k]) + reference.error[order][k]),
  );
  return { value, error };
}

function carrItkinBarrier(problem: GaussianProblem, withFlux: boolean): Row[] {
  const references = volterraBarrier(partOf(problem, 0, 0.5));
  return inParts(partOf(problem, 0.5, 1), problem.maturities, (part, maturity, i) =>
    measuredAgainst(fredholmBarrier(part, maturity, withFlux), references[i]),
  );
}

function carrItkinAmerican(problem: GaussianProblem, maturity: number, notes: string[]): Row {
  const reference = americanByAnyMeans(problem, maturity);
  const regime = regimesOf(problem, maturity, reference);
  problem.strikes.forEach((strike, k) => checkRegime('fredholm', regime(k), { strike, maturity }));
  const { values, failures } = americanByFredholm(
    problem,
    maturity,
    problem.strikes.map((_, k) => !reference.facts[k]?.isEmpty),
  );
  notes.push(...notesOf(problem, maturity, reference), ...failures.map(unconvergedNote));
  return measuredAgainst(values, reference.row);
}

function fredholm(problem: GaussianProblem): Solution {
  const notes: string[] = [];
  const rows = !problem.contract.exercisesEarly
    ? carrItkinBarrier(problem, true)
    : eachMaturity(problem, (part, maturity) => carrItkinAmerican(part, maturity, notes));
  if (exceeds(rows, FREDHOLM_TARGET * problem.model.size)) notes.push(NOTES.fredholmStruggles);
  return { method: 'fredholm', rows, notes };
}

function auto(problem: GaussianProblem): Solution {
  if (!problem.contract.exercisesEarly) return exactSolution(problem);
  const solved = eachMaturity(problem, americanByAnyMeans);
  return americanSolution(
    problem,
    solved,
    solved.flatMap(({ fallbacks }) => fallbacks),
  );
}

function volterra(problem: GaussianProblem): Solution {
  if (!problem.contract.exercisesEarly) return exactSolution(problem);
  return americanSolution(problem, eachMaturity(problem, americanByVolterra), []);
}

const noFlux = (problem: GaussianProblem): Solution => ({
  method: 'no-flux',
  rows: carrItkinBarrier(problem, false),
  notes: [NOTES.noFlux],
});

function fem(problem: Problem): Solution {
  const tolerance = toleranceOf(problem, isExercisable(problem.contract) ? 'elementsWithExercise' : 'elements');
  const rows = femRows(problem, tolerance);
  return { method: 'fem', rows, notes: exceeds(rows, NOTEWORTHY * tolerance) ? [NOTES.missedTolerance] : [] };
}

export const METHODS: Record<MethodName, (problem: Problem) => Solution> = {
  auto: (problem) => (hasIntegralEquation(problem) ? auto(withGaussianLaw(problem)) : fem(problem)),
  fem,
  volterra: (problem) => volterra(withGaussianLaw(problem)),
  fredholm: (problem) => fredholm(withGaussianLaw(problem)),
  'no-flux': (problem) => noFlux(withGaussianLaw(problem)),
  fd: (problem) => ({ method: 'fd', rows: fdBackward(problem), notes: [] }),
  'fd-forward': (problem) => ({ method: 'fd-forward', rows: fdForward(problem), notes: [] }),
};
