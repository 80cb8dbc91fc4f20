// The limits that need no solver, settled once for every method.
import { isExercisable } from '../contracts/contract';
import { hasStrike } from '../contracts/payoff';
import { isWatchedAt } from '../contracts/timeline';
import type { MethodName } from '../scenario/types';
import { volterraBarrier } from '../solvers/first-passage';
import { plainOf } from '../solvers/layer';
import { priceDeviationAt } from '../solvers/moments';
import type { Problem, Row, Solution, Wall } from '../solvers/problem';
import { emptyRow, intrinsicRow } from '../solvers/rows';
import { INSTANT } from './build-problem';
import { checkCoverage, hasIntegralEquation } from './coverage';
import { reportingFailure } from './failure';
import { withGaussianLaw } from './gaussian';
import { METHODS, type Solver } from './methods';
import { NOTES } from './notes';

/** The barrier that the spot is already at or past, if it is watched today. */
export function wallAlreadyHit({ walls, model, timeline: [{ levels, isWatched }] }: Problem): Wall | undefined {
  const isPast = ({ side, level }: Wall, i: number): boolean =>
    (levels !== undefined && side * (model.spot - levels[i]) >= 0) ||
    (isWatched && side * (model.start - level(0)) >= 0);
  return walls.find(isPast);
}

/** The option as it stands today: a knock-in that has been hit is the plain one. */
export const asHeld = (problem: Problem): Problem =>
  problem.contract.knockIn && wallAlreadyHit(problem) ? plainOf(problem) : problem;

function constantRow(problem: Problem, value: number): Row {
  const row = emptyRow(problem);
  row.value[0].fill(value);
  return row;
}

const closedForm = (problem: Problem, method: MethodName): string =>
  method !== 'auto' ? method : hasIntegralEquation(problem) ? 'volterra' : 'fem';

/** A strike at or past the barrier on its own side leaves a knock-out nothing but its rebate, unless it can be exercised first. */
function settleDeadStrikes(problem: Problem, solution: Solution): void {
  const sign = problem.contract.payoff.sign;
  const wall = problem.walls.find(({ side }) => side === sign);
  if (!wall || !hasStrike(problem.contract.payoff) || isExercisable(problem.contract)) return;
  let found = false;
  problem.maturities.forEach((maturity, i) => {
    if (!isWatchedAt(problem.timeline, maturity)) return;
    const barrier =
      problem.timeline.find(({ time }) => time === maturity)?.levels?.[problem.walls.indexOf(wall)] ??
      wall.barrier.value(maturity);
    const { value, error } = solution.rows[i];
    problem.strikes.forEach((strike, k) => {
      if (sign * strike < sign * barrier) return;
      found = true;
      if (problem.contract.knockIn || problem.contract.rebate > 0) return;
      for (let order = 0; order < problem.orders; order++) value[order][k] = error[order][k] = 0;
    });
  });
  if (found) solution.notes.push(NOTES.strikePastBarrier);
}

function solveLive(problem: Problem, method: MethodName, solver: Solver): Solution {
  const { model, maturities } = problem;
  const solution = reportingFailure(method, () => solver(problem));
  settleDeadStrikes(problem, solution);
  solution.notes.unshift(...model.notes);
  if (model.floor && model.spot === 0) solution.notes.push(NOTES.absorbed);
  const last = maturities[maturities.length - 1];
  const spread = priceDeviationAt(problem, last) / Math.sqrt(last);
  if (spread < 1e-6 * model.size) solution.notes.push(NOTES.deterministic);
  return solution;
}

const unexpired = (problem: Problem): Problem => ({
  ...problem,
  maturities: problem.maturities.filter((maturity) => maturity > INSTANT),
});

function solveUnhit(problem: Problem, method: MethodName, live: Solver): Solution {
  const { maturities } = unexpired(problem);
  if (maturities.length === problem.maturities.length) return live(problem);
  const later = maturities.length
    ? live({ ...problem, maturities })
    : { method: closedForm(problem, method), rows: [], notes: [] };
  const expired = problem.maturities
    .slice(maturities.length)
    .map(() => (problem.contract.knockIn ? constantRow(problem, problem.contract.rebate) : intrinsicRow(problem)));
  return { method: later.method, rows: [...expired, ...later.rows], notes: [...later.notes, NOTES.expired] };
}

/** The problem that `solve` hands to its solver, if it needs one at all. */
export function leftToSolve(problem: Problem): Problem | undefined {
  const left = unexpired(asHeld(problem));
  return left.maturities.length > 0 && !wallAlreadyHit(left) ? left : undefined;
}

export function solve(problem: Problem, method: MethodName, solver = METHODS[method]): Solution {
  checkCoverage(problem, method);
  const live = (part: Problem): Solution => solveLive(part, method, solver);
  if (!wallAlreadyHit(problem)) return solveUnhit(problem, method, live);
  const { knockIn, payoff } = problem.contract;
  // A touch is priced as a knock-in or a knock-out, but its holder knows it as neither.
  const knockedIn = isExercisable(problem.contract) ? NOTES.knockedInWithExercise : NOTES.knockedIn;
  const note = !hasStrike(payoff) ? NOTES.touched : knockIn ? knockedIn : NOTES.knockedOut;
  if (!knockIn) {
    const rows = problem.maturities.map(() => constantRow(problem, problem.contract.rebate));
    return { method: closedForm(problem, method), rows, notes: [note] };
  }
  // In the paper's methods a knock-in is the closed-form European less a knock-out, which is now worthless.
  const inClosedForm = (part: Problem): Solution => ({
    method,
    rows: volterraBarrier(withGaussianLaw(part)),
    notes: [],
  });
  const solution = solveUnhit(
    plainOf(problem),
    method,
    method === 'fredholm' || method === 'no-flux' ? inClosedForm : live,
  );
  return { ...solution, notes: [note, ...solution.notes] };
}
