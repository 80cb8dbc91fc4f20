import { buildCurve, justAfter } from '../curves/curve';
import { signOf } from '../markets/market';
import { linspace } from '../numerics/vector';
import { INSTANT, type Shift, buildProblem } from '../problem/build';
import type { Problem, Row } from '../problem/problem';
import { expandAxis } from '../scenario/parse';
import type { Scenario } from '../scenario/types';
import type { Greek } from './greek-names';
import { solve, wallAlreadyHit } from './solve';

/** One quantity and its error, as [maturity][strike]. */
export interface Sheet {
  value: number[][];
  error: number[][];
}

/** A weighted sum of each cell's price and its derivatives in the state. */
function combine(rows: readonly Row[], weights: readonly number[]): Sheet {
  const sum = (parts: number[][], size: (weight: number) => number): number[] =>
    parts[0].map((_, k) =>
      weights.reduce((total, weight, order) => (weight ? total + size(weight) * parts[order][k] : total), 0),
    );
  return { value: rows.map(({ value }) => sum(value, Number)), error: rows.map(({ error }) => sum(error, Math.abs)) };
}

/** From the PDE itself: the change as today moves forward, with the underlying's price and the curves held still. */
function theta(problem: Problem, rows: readonly Row[]): Sheet {
  const { market, strikes, maturities } = problem;
  const { riskNeutral, start } = market;
  const now = justAfter(0);
  const drift = riskNeutral.push(now) + riskNeutral.growth(now) * start - market.stateSlope(market.spot, 0, now);
  const moving = market.floor && market.spot === 0 ? 0 : 1;
  const rate = market.rate.value(now) + market.rateSlope * start;
  const sheet = combine(rows, [rate, -drift, (-moving * riskNeutral.variance(now)) / 2]);
  const paidOut = !problem.knockIn && wallAlreadyHit(problem) !== undefined;
  rows.forEach(({ value }, i) =>
    strikes.forEach((strike, k) => {
      // The PDE does not hold for what is paid at once.
      const exercised = problem.kind === 'american' && value[0][k] === signOf(problem.right) * (market.spot - strike);
      if (paidOut || exercised || maturities[i] <= INSTANT) sheet.value[i][k] = sheet.error[i][k] = 0;
    }),
  );
  return sheet;
}

/** A shift is this share of the size at which the price stops being linear in it. */
const SHIFT = 2e-3;

function shiftFor(
  scenario: Scenario,
  { market, flow }: Problem,
  field: Shift['field'],
): { by: number; central: boolean } {
  const last = Math.max(...expandAxis(scenario.maturities), INSTANT);
  if (field === 'rate') {
    // A shift moves the forward, and the scale for that is the standard deviation.
    const { variance, growth } = flow.between(0, last);
    const spread = (Math.sqrt(variance) * market.underlyingSlopes[0]) / (market.size * Math.max(1, growth));
    const duration = Math.max(last, market.numeraireSlope);
    return { by: (SHIFT * Math.min(1, Math.max(spread, 1e-3))) / Math.max(duration, 0.05), central: true };
  }
  const volatility = buildCurve(scenario.model.volatility, last);
  const samples = linspace(0, last, 33).map(volatility.value);
  const by = (SHIFT * Math.hypot(...samples)) / Math.sqrt(samples.length);
  return { by, central: Math.min(...samples) > 4 * by };
}

/** The derivative for a parallel shift of a curve, by a second-order difference of the same method's prices. */
function shiftSlope(scenario: Scenario, problem: Problem, rows: readonly Row[], field: Shift['field']): Sheet {
  const { by, central } = shiftFor(scenario, problem, field);
  const at = (steps: number): Row[] =>
    solve(
      buildProblem(scenario, { shift: { field, by: steps * by }, spot: problem.spot, maturities: problem.maturities }),
      scenario.method,
    ).rows;
  const [low, middle, high] = central ? [at(-1), rows, at(1)] : [rows, at(1), at(2)];
  const sheet: Sheet = { value: [], error: [] };
  rows.forEach((_, i) => {
    const [a, b, c] = [low[i], middle[i], high[i]];
    const bend = (k: number): number => (a.value[0][k] - 2 * b.value[0][k] + c.value[0][k]) / by;
    const slopes = problem.strikes.map(
      (_strike, k) => (c.value[0][k] - a.value[0][k]) / (2 * by) - (central ? 0 : bend(k)),
    );
    sheet.value.push(slopes);
    sheet.error.push(
      slopes.map((slope, k) => {
        const inherited = (a.error[0][k] + c.error[0][k] + (central ? 0 : 3 * b.error[0][k])) / (2 * by);
        return inherited + 5 * SHIFT * Math.abs(bend(k)) + 10 * SHIFT * SHIFT * Math.abs(slope);
      }),
    );
  });
  return sheet;
}

export const needsDerivatives = (greek: Greek): boolean => greek !== 'vega' && greek !== 'rho';

/** `rows` are the scenario's own, with derivatives in the state if the Greek needs them. */
export function greekOf(greek: Greek, scenario: Scenario, problem: Problem, rows: readonly Row[]): Sheet {
  const [first, second] = problem.market.underlyingSlopes;
  switch (greek) {
    case 'delta':
      return combine(rows, [0, 1 / first]);
    case 'gamma':
      return combine(rows, [0, -second / first ** 3, 1 / first ** 2]);
    case 'theta':
      return theta(problem, rows);
    case 'vega':
      return shiftSlope(scenario, problem, rows, 'volatility');
    case 'rho':
      return shiftSlope(scenario, problem, rows, 'rate');
  }
}
