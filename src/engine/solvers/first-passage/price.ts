// Every barrier contract from one flux f. With U the European value of a path that has just hit, R the rebate:
//
//     knock-out = European − Σ ∫ f (U − R paid at the hit)
//     knock-in  = R paid at expiry + Σ ∫ f (U − R paid at expiry)
import type { Claim } from '../../models/model';
import { REACH } from '../../numerics/normal';
import { clamp, mapNumbers, mapObjects } from '../../numerics/vector';
import { tolerancesOf } from '../accuracy';
import { europeanInNumeraire } from '../european';
import type { Problem, Row } from '../problem';
import { ROUNDING, addRow, emptyRow, timesNumeraire } from '../rows';
import { acrossStrikes } from './across-strikes';
import { FluxUpTo, type Hit, type Worth } from './at-hit';
import { type Flux, solveFlux } from './density';

/** A flux far below the tolerance is only roughly resolved, and so is its error. Found by the random sweep. */
const FLUX_MARGIN = 2;

/** About the most that a path can be worth at a wall: what an error in the flux is multiplied by. */
function stakeOf(problem: Problem, claim: Claim, maturity: number): number {
  const { market, strikes } = problem;
  const { growth, shift, variance } = problem.flow.between(0, maturity);
  const [mean, deviation] = [growth * market.start + shift, Math.sqrt(variance)];
  const level = market.state(strikes[problem.right === 'call' ? 0 : strikes.length - 1], maturity);
  let stake = claim.option(mean, deviation, level, 0);
  for (const wall of problem.walls) {
    for (const there of [wall.level(maturity), growth * wall.level(0) + shift]) {
      const reached = clamp(there, mean - REACH * deviation, mean + REACH * deviation);
      stake = Math.max(stake, claim.option(reached, deviation, level, 0));
    }
  }
  return stake + problem.rebate * Math.max(1, market.deflator(mean, maturity));
}

function worthAtHit(problem: Problem, claim: Claim, levels: number[], walls: readonly number[]): Worth {
  const { market, rebate } = problem;
  const rebateValue = (hit: Hit): number => {
    if (problem.knockIn) return claim.cash(hit.mean, hit.deviation, 0);
    const time = hit.time();
    return market.deflator(problem.walls[hit.wall].level(time), time);
  };
  return {
    columns: levels.length,
    kinkDistance: mapNumbers(walls, (wall) =>
      levels.reduce((least, level) => Math.min(least, Math.abs(level - wall)), Infinity),
    ),
    valuesInto(hit, out) {
      claim.optionsInto(hit.mean, hit.deviation, levels, out);
      if (rebate === 0) return;
      const paid = rebate * rebateValue(hit);
      for (let k = 0; k < out.length; k++) out[k] -= paid;
    },
  };
}

function rebateAtExpiry(problem: Problem, claim: Claim, maturity: number, start: number): Row {
  const { growth, shift, variance } = problem.flow.between(0, maturity);
  const row = emptyRow(problem);
  row.value.forEach((values, order) => {
    const value = problem.rebate * growth ** order * claim.cash(growth * start + shift, Math.sqrt(variance), order);
    values.fill(value);
    row.error[order].fill(100 * ROUNDING * (Math.abs(value) + (order ? 0 : problem.market.size)));
  });
  return row;
}

/** The flux that prices a problem, from the state `start`, with the error allowed in its total. */
export function fluxOf(problem: Problem, start: number, tolerance: number[]): Flux {
  const { market, walls, breaks, maturities } = problem;
  const horizon = maturities[maturities.length - 1];
  return solveFlux({ diffusion: market.pricing, walls, floor: market.floor, start, breaks, horizon, tolerance });
}

/** The rows as they would be from the state `start`. */
export function barrierRows(problem: Problem, start: number): Row[] {
  const { market, maturities } = problem;
  const tolerance = tolerancesOf(problem, 'barrier');
  const claims = mapObjects(maturities, (maturity) => market.claim(problem.right, maturity));
  const stakes = mapNumbers(maturities, (maturity, i) => stakeOf(problem, claims[i], maturity));
  const largest = Math.max(0.01 * market.size, ...stakes);
  const flux = fluxOf(
    problem,
    start,
    mapNumbers(tolerance, (allowed) => (0.7 * allowed) / largest),
  );

  return mapObjects(maturities, (maturity, i) => {
    const upTo = new FluxUpTo(flux, maturity, problem);
    const quarter = mapNumbers(tolerance, (allowed, order) => Math.max(allowed, stakes[i] * upTo.error[order]) / 4);
    const kinks = mapNumbers(problem.walls, (wall) => wall.level(maturity));
    const rowAt = (levels: number[]): Row => upTo.integrate(worthAtHit(problem, claims[i], levels, kinks), quarter);
    const hits = acrossStrikes(
      { rowAt, samples: 17, kinks, tolerance: quarter },
      mapNumbers(problem.strikes, (strike) => market.state(strike, maturity)),
    );
    hits.error.forEach((errors, order) => {
      for (let k = 0; k < errors.length; k++) errors[k] += FLUX_MARGIN * stakes[i] * upTo.error[order];
    });
    const row = problem.knockIn
      ? addRow(rebateAtExpiry(problem, claims[i], maturity, start), hits, 1)
      : addRow(europeanInNumeraire(problem, maturity, start), hits, -1);
    return timesNumeraire(row, market, start);
  });
}
