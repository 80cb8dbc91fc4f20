// Every barrier contract from one density f. With U the European value of a path that has just hit, R the rebate:
//
//     knock-out = European − Σ ∫ f (U − R paid at the hit)
//     knock-in  = R paid at expiry + Σ ∫ f (U − R paid at expiry)
import { hasStrike, jumpOf } from '../../contracts/payoff';
import type { Claims } from '../../models/gaussian';
import { slopesToday, stateUnit } from '../../models/model';
import { TAIL_CUTOFF } from '../../numerics/normal';
import { clamp, mapNumbers, mapObjects, maxAbs } from '../../numerics/vector';
import { tolerancesOf } from '../accuracy';
import { acrossStrikes } from '../across-strikes';
import { claimFor, europeanInNumeraire } from '../european';
import type { GaussianProblem, Row } from '../problem';
import { partOf } from '../progress';
import { ROUNDING, addRow, emptyRow, timesNumeraire } from '../rows';
import { DensityUpTo, type Hit, type ValueAtHit } from './at-hit';
import { solveDensity } from './density';

/** The density's error is multiplied by this, as it is a rough estimate where it is far below the tolerance. By experiment. */
export const DENSITY_MARGIN = 2;
/** About the share of a long job that the density takes. */
const DENSITY_SHARE = 0.8;
/** The shares of the tolerance that go to the density, and to each integral against it. They sum to about one. */
const BUDGET = { density: 0.7, integral: 0.25 };
/** A path at a wall is taken to be worth at least this share of the spot, so that the density's tolerance stays small. */
const LEAST_VALUE = 0.01;
/** Strikes are interpolated through this many Chebyshev nodes. Found by experiment. */
const STRIKE_SAMPLES = 17;

/** About the most that a path can be worth at a wall: what an error in the density is multiplied by. */
function largestValueOf(problem: GaussianProblem, claims: Claims, maturity: number): number {
  const { model, strikes } = problem;
  const claim = claimFor(problem, claims, maturity);
  const { growth, shift, variance } = problem.transitions.between(0, maturity);
  const [mean, deviation] = [growth * model.start + shift, Math.sqrt(variance)];
  const level = model.state(strikes[problem.contract.payoff.sign > 0 ? 0 : strikes.length - 1], maturity);
  let largest = Math.abs(claim.value(mean, deviation, level, 0));
  for (const wall of problem.walls) {
    // A path may hit at maturity or today. A lognormal forward exceeds the mean's price, so the first mean is lowered.
    for (const there of [wall.level(maturity) - (model.tilt * variance) / 2, growth * wall.level(0) + shift]) {
      const reached = clamp(there, mean - TAIL_CUTOFF * deviation, mean + TAIL_CUTOFF * deviation);
      largest = Math.max(largest, Math.abs(claim.value(reached, deviation, level, 0)));
    }
  }
  return largest + problem.contract.rebate * Math.max(1, model.deflator(mean, maturity));
}

function valueAtHit(
  problem: GaussianProblem,
  maturity: number,
  levels: number[],
  walls: readonly number[],
): ValueAtHit {
  const { model, strikes } = problem;
  const { payoff, knockIn, rebate } = problem.contract;
  const claims = model.claims(payoff.sign, maturity);
  const claim = claimFor(problem, claims, maturity);
  const jump = hasStrike(payoff) ? maxAbs([strikes[0], strikes.at(-1)!].map((strike) => jumpOf(payoff, strike))) : 1;
  const rebateValue = (hit: Hit): number => {
    if (knockIn) return claims.cash(hit.mean, hit.deviation, 0);
    const time = hit.time();
    return model.deflator(problem.walls[hit.wall].level(time), time);
  };
  return {
    columns: levels.length,
    kinkDistance: mapNumbers(walls, (wall) =>
      levels.reduce((least, level) => Math.min(least, hasStrike(payoff) ? Math.abs(level - wall) : Infinity), Infinity),
    ),
    acrossKink: (deviation) => Math.abs(payoff.slope) * deviation * slopesToday(model)[0] + jump,
    valuesInto(hit, out) {
      claim.valuesInto(hit.mean, hit.deviation, levels, out);
      if (rebate === 0) return;
      const paid = rebate * rebateValue(hit);
      for (let k = 0; k < out.length; k++) out[k] -= paid;
    },
  };
}

function rebateAtExpiry(problem: GaussianProblem, claims: Claims, maturity: number, start: number): Row {
  const { growth, shift, variance } = problem.transitions.between(0, maturity);
  const row = emptyRow(problem);
  row.value.forEach((values, order) => {
    const value =
      problem.contract.rebate * growth ** order * claims.cash(growth * start + shift, Math.sqrt(variance), order);
    values.fill(value);
    row.error[order].fill(100 * ROUNDING * (Math.abs(value) + (order ? 0 : problem.size)));
  });
  return row;
}

/** Σ ∫ f (U − R) for every strike, with the error of its quadrature. */
export function hitsRow(problem: GaussianProblem, upTo: DensityUpTo, maturity: number, tolerance: number[]): Row {
  const { model, walls, strikes } = problem;
  const kinks = mapNumbers(walls, (wall) => wall.level(maturity));
  const rowAt = (levels: number[]): Row => upTo.integrate(valueAtHit(problem, maturity, levels, kinks), tolerance);
  return acrossStrikes(
    { rowAt, samples: STRIKE_SAMPLES, kinks, tolerance },
    mapNumbers(strikes, (strike) => model.state(strike, maturity)),
  );
}

/** The rows as they would be from the state `start`. */
export function barrierRows(problem: GaussianProblem, start: number): Row[] {
  const { model, walls, breaks, maturities } = problem;
  const tolerance = tolerancesOf(problem, 'barrier');
  const claims = mapObjects(maturities, (maturity) => model.claims(problem.contract.payoff.sign, maturity));
  const largestValues = mapNumbers(maturities, (maturity, i) => largestValueOf(problem, claims[i], maturity));
  const largest = Math.max(LEAST_VALUE * problem.size, ...largestValues);
  const density = solveDensity({
    diffusion: model.pricing,
    walls,
    floor: model.floor,
    unit: stateUnit(model),
    from: 0,
    start,
    breaks,
    horizon: maturities[maturities.length - 1],
    tolerance: mapNumbers(tolerance, (allowed) => (BUDGET.density * allowed) / largest),
    progress: partOf(problem, 0, DENSITY_SHARE).progress,
  });

  return mapObjects(maturities, (maturity, i) => {
    problem.progress?.(DENSITY_SHARE + ((1 - DENSITY_SHARE) * i) / maturities.length);
    const upTo = new DensityUpTo(density, maturity, problem);
    const forIntegral = mapNumbers(
      tolerance,
      (allowed, order) => Math.max(allowed, largestValues[i] * upTo.error[order]) * BUDGET.integral,
    );
    const hits = hitsRow(problem, upTo, maturity, forIntegral);
    hits.error.forEach((errors, order) => {
      for (let k = 0; k < errors.length; k++) errors[k] += DENSITY_MARGIN * largestValues[i] * upTo.error[order];
    });
    const row = problem.contract.knockIn
      ? addRow(rebateAtExpiry(problem, claims[i], maturity, start), hits, 1)
      : addRow(europeanInNumeraire(problem, maturity, start), hits, -1);
    return timesNumeraire(row, model, start);
  });
}
