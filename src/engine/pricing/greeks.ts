import { justAfter } from '../curves/curve';
import { slopesToday } from '../models/model';
import { coefficientsAt } from '../models/pde';
import type { Scenario } from '../scenario/types';
import type { Problem, Row, Solution } from '../solvers/problem';
import { intrinsicRow, mayExerciseToday } from '../solvers/rows';
import { INSTANT } from './build-problem';
import type { Estimates } from './differences';
import type { AnyGreek } from './greek-names';
import { premiumSlopes } from './premium-slopes';
import { type Shifting, slopeOf, vannaOf, volgaOf } from './shifts';
import { simulatedSlope } from './simulated-shifts';
import { asHeld, wallAlreadyHit } from './solve';

/** A weighted sum of each cell's price and its derivatives in the state. */
function combine(rows: readonly Row[], weights: readonly number[]): Estimates {
  const sum = (parts: number[][], size: (weight: number) => number): number[] =>
    parts[0].map((_, k) =>
      weights.reduce((total, weight, order) => (weight ? total + size(weight) * parts[order][k] : total), 0),
    );
  return { value: rows.map(({ value }) => sum(value, Number)), error: rows.map(({ error }) => sum(error, Math.abs)) };
}

/** From the PDE itself: the change as today moves forward, with the underlying's price and the curves held still. */
function theta(problem: Problem, rows: readonly Row[]): Estimates {
  const { model, strikes, maturities } = problem;
  const now = justAfter(0);
  const { drift, variance, rate } = coefficientsAt(model.pde, now, model.start);
  const moving = model.floor && model.spot === 0 ? 0 : 1;
  const estimates = combine(rows, [rate, model.stateSlope(model.spot, 0, now) - drift, (-moving * variance) / 2]);
  const paidOut = !problem.contract.knockIn && wallAlreadyHit(problem) !== undefined;
  const [held, intrinsic] = [asHeld(problem), intrinsicRow(problem).value];
  rows.forEach(({ value, error }, i) =>
    strikes.forEach((_, k) => {
      // The PDE does not hold for what is paid at once.
      if (paidOut || maturities[i] <= INSTANT) estimates.value[i][k] = estimates.error[i][k] = 0;
      const mayBePayoff = (order: number): boolean =>
        Math.abs(value[order][k] - intrinsic[order][k]) <= error[order][k];
      if (!mayExerciseToday(held) || !mayBePayoff(0) || !mayBePayoff(2)) return;
      // Gamma's error covers an option that is in truth held, and this covers one that is in truth exercised.
      if (value[0][k] === intrinsic[0][k]) estimates.value[i][k] = 0;
      else estimates.error[i][k] = Math.max(estimates.error[i][k], Math.abs(estimates.value[i][k]));
    }),
  );
  return estimates;
}

/** What each Greek costs: whether the scenario's own solve must give derivatives in the state, and how many more it takes. */
export const NEEDS: Record<AnyGreek, { derivatives: boolean; solves: number }> = {
  delta: { derivatives: true, solves: 0 },
  gamma: { derivatives: true, solves: 0 },
  theta: { derivatives: true, solves: 0 },
  vega: { derivatives: false, solves: 2 },
  rho: { derivatives: false, solves: 2 },
  yieldRho: { derivatives: false, solves: 2 },
  vanna: { derivatives: true, solves: 4 },
  volga: { derivatives: false, solves: 4 },
};

function priceSlope(shifting: Shifting, { method }: Solution): Estimates {
  if (method === 'monte-carlo') return simulatedSlope(shifting, 1);
  const { contract, timeline } = shifting.problem;
  const isPlain = contract.exercisesEarly && contract.barriers.length === 0 && timeline.length === 1;
  const slopes = isPlain && method === 'volterra' && premiumSlopes(shifting);
  // A boundary that was followed at the price's tolerance can be lost at a closer one.
  return slopes && slopes.error.flat().every(Number.isFinite) ? slopes : slopeOf(shifting);
}

/** `solution` is the scenario's own, with derivatives in the state if the Greek needs them. */
export function greekOf(greek: AnyGreek, scenario: Scenario, problem: Problem, solution: Solution): Estimates {
  const { rows } = solution;
  const [first, second] = slopesToday(problem.model);
  const shifting = (field: Shifting['field']): Shifting => ({ scenario, problem, rows, field });
  const isSimulated = solution.method === 'monte-carlo';
  switch (greek) {
    case 'delta':
      return combine(rows, [0, 1 / first]);
    case 'gamma':
      return combine(rows, [0, -second / first ** 3, 1 / first ** 2]);
    case 'theta':
      return theta(problem, rows);
    case 'vega':
      return priceSlope(shifting('volatility'), solution);
    case 'rho':
      return priceSlope(shifting('rate'), solution);
    case 'yieldRho':
      return priceSlope(shifting('yield'), solution);
    case 'vanna': {
      const { value, error } = isSimulated
        ? simulatedSlope(shifting('volatility'), 1, true)
        : vannaOf(shifting('volatility'));
      const inPrice = (table: number[][]): number[][] => table.map((row) => row.map((slope) => slope / first));
      return { value: inPrice(value), error: inPrice(error) };
    }
    case 'volga':
      return isSimulated ? simulatedSlope(shifting('volatility'), 2) : volgaOf(shifting('volatility'));
  }
}
