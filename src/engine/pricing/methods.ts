// One entry for each method. A solver is handed positive maturities, and a spot that has not yet hit a barrier.
import { isExercisable, isWatchedOnDates } from '../contracts/contract';
import { NumericalFailure } from '../numerics/failure';
import { countBelow, maxAbs } from '../numerics/vector';
import type { MethodName } from '../scenario/types';
import { NOTEWORTHY, americanTolerance, toleranceOf } from '../solvers/accuracy';
import { americanByFredholm, fredholmBarrier } from '../solvers/carr-itkin';
import { type AmericanRow, americanByPremium } from '../solvers/exercise';
import { fdBackward, fdForward } from '../solvers/fd';
import { femRows } from '../solvers/fem';
import { volterraBarrier } from '../solvers/first-passage';
import { bermudanRow, scheduledRows } from '../solvers/induction';
import { type Sample, monteCarloRows } from '../solvers/monte-carlo';
import { type GaussianProblem, type Problem, type Row, type Solution, isUneventful } from '../solvers/problem';
import { inParts, partOf } from '../solvers/progress';
import { americanIsQuickerOnElements, reachesLowPrices, surfaceIsQuickerOnElements } from './choice';
import { hasIntegralEquation } from './coverage';
import { americanByAnyMeans } from './fallback';
import { withGaussianLaw } from './gaussian';
import { NOTES, checkRegime, europeanNotes, fallbackNote, unconvergedNote, volterraRefusal } from './notes';
import { regimesOf } from './regime';

/** As a share of the spot. */
const FREDHOLM_TARGET = 1e-5;

const exceeds = (rows: readonly Row[], tolerance: number): boolean =>
  rows.some(({ error }) => maxAbs(error[0]) > tolerance);

/** Adds a note if a solution's estimates are well above a tolerance. */
const heldTo = (tolerance: number, solution: Solution): Solution =>
  exceeds(solution.rows, NOTEWORTHY * tolerance)
    ? { ...solution, notes: [...solution.notes, NOTES.missedTolerance] }
    : solution;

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
  return heldTo(toleranceOf(problem, 'barrier'), { method: byDates ? 'induction' : 'volterra', rows, notes: [] });
}

function notesOf(problem: GaussianProblem, maturity: number, solved: AmericanRow): string[] {
  const regime = regimesOf(problem, maturity, solved);
  return solved.facts.flatMap((facts, k) => (facts?.isEmpty ? europeanNotes(regime(k)) : []));
}

function americanSolution(
  problem: GaussianProblem,
  maturity: number,
  solved: AmericanRow,
  fallbacks: string[] = [],
): Solution {
  const fellBack = fallbacks.length > 0;
  const tolerance = fellBack ? toleranceOf(problem, 'elementsWithExercise') : americanTolerance(problem, maturity);
  const notes = [...notesOf(problem, maturity, solved), ...fallbacks.map(fallbackNote)];
  return heldTo(tolerance, { method: fellBack ? 'fem' : 'volterra', rows: [solved.row], notes });
}

/** One solution from one for each maturity. */
const joined = (parts: readonly Solution[]): Solution => ({
  method: parts.some(({ method }) => method === 'fem') ? 'fem' : 'volterra',
  rows: parts.flatMap(({ rows }) => rows),
  notes: [...new Set(parts.flatMap(({ notes }) => notes))],
});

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

const onElements = (problem: Problem, tolerance: number): Solution =>
  heldTo(tolerance, { method: 'fem', rows: femRows(problem, tolerance), notes: [] });

const fem = (problem: Problem): Solution =>
  onElements(problem, toleranceOf(problem, isExercisable(problem.contract) ? 'elementsWithExercise' : 'elements'));

const meetsTarget = ({ notes }: Solution): boolean => !notes.includes(NOTES.missedTolerance);

function autoAmerican(problem: GaussianProblem, maturity: number): Solution {
  if (americanIsQuickerOnElements(problem, maturity)) {
    const solution = onElements({ ...problem, maturities: [maturity] }, americanTolerance(problem, maturity));
    if (meetsTarget(solution) || reachesLowPrices(problem, maturity)) return solution;
  }
  const solved = americanByAnyMeans(problem, maturity);
  return americanSolution(problem, maturity, solved, solved.fallbacks);
}

function auto(given: Problem): Solution {
  if (!hasIntegralEquation(given)) return fem(given);
  const problem = withGaussianLaw(given);
  if (problem.contract.exercisesEarly) return joined(eachMaturity(problem, autoAmerican));
  const quick = surfaceIsQuickerOnElements(problem) && onElements(problem, toleranceOf(problem, 'barrier'));
  return quick && meetsTarget(quick) ? quick : exactSolution(problem);
}

function volterra(problem: GaussianProblem): Solution {
  if (!problem.contract.exercisesEarly) return exactSolution(problem);
  return joined(
    eachMaturity(problem, (part, maturity) => americanSolution(part, maturity, americanByVolterra(part, maturity))),
  );
}

const noFlux = (problem: GaussianProblem): Solution => ({
  method: 'no-flux',
  rows: carrItkinBarrier(problem, false),
  notes: [NOTES.noFlux],
});

export const simulated = (problem: Problem, samples?: Sample[]): Solution => ({
  method: 'monte-carlo',
  rows: monteCarloRows(problem, samples),
  notes: [],
});

export type Solver = (problem: Problem) => Solution;

export const METHODS: Record<MethodName, Solver> = {
  auto,
  volterra: (problem) => volterra(withGaussianLaw(problem)),
  fredholm: (problem) => fredholm(withGaussianLaw(problem)),
  'no-flux': (problem) => noFlux(withGaussianLaw(problem)),
  fd: (problem) => ({ method: 'fd', rows: fdBackward(problem), notes: [] }),
  'fd-forward': (problem) => ({ method: 'fd-forward', rows: fdForward(problem), notes: [] }),
  fem,
  'monte-carlo': (problem) => simulated(problem),
};
