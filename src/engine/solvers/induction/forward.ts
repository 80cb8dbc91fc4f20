// Prices and chances of a hit, from the survivors at each maturity.
import { europeanOf } from '../../contracts/contract';
import { amountOf, hasStrike, paidAt } from '../../contracts/payoff';
import { withoutBarriers } from '../../contracts/timeline';
import { chebyshevAt, chebyshevPrimitive, chebyshevTail } from '../../numerics/chebyshev';
import { products, seriesThrough } from '../../numerics/piece';
import { addScaled, mapNumbers, maxAbs, zeros } from '../../numerics/vector';
import { TARGETS, tolerancesOf } from '../accuracy';
import { europeanRow } from '../european';
import { hitsRow, rowsNextToWall } from '../first-passage';
import type { GaussianProblem, Row } from '../problem';
import { partOf } from '../progress';
import { ROUNDING, addRow, emptyRow, timesNumeraire } from '../rows';
import { Pass, hitsByWall } from './pass';
import type { Precision, Survivors } from './survivors';

/** The least error that a pass can reach, as a share of the forward, which may be billions of times the spot. */
const ATTAINABLE = 1e-12;
/** A path counts as worth at least this share of the spot, so that no part of the density is left unresolved. */
const LEAST_WORTH = 1e-3;

/** A bound on a path's value: what the contract could pay it now, or where the drift takes it by the last maturity. */
function worthOf({ model, contract, strikes, maturities, transitions, size }: GaussianProblem): Precision['worth'] {
  const horizon = maturities[maturities.length - 1];
  const fixed = contract.rebate + (contract.payoff.slope ? maxAbs(strikes) : 1);
  const most = (state: number, t: number): number =>
    model.deflator(state, t) * (fixed + Math.abs(contract.payoff.slope * model.underlying(state, t)));
  let onward = { time: NaN, growth: 1, shift: 0 };
  return (state, time) => {
    if (time !== onward.time) {
      const { growth, shift, variance } = transitions.between(time, Math.max(0, horizon - time));
      onward = { time, growth, shift: shift + (model.tilt * variance) / 2 };
    }
    return Math.max(most(state, time), most(onward.growth * state + onward.shift, horizon), LEAST_WORTH * size);
  };
}

/** Finer pieces would only chase rounding. The error that is reported still says what was reached. */
function attainableTolerances(problem: GaussianProblem, start: number): number[] {
  const asked = tolerancesOf(problem, 'barrier');
  const forward = worthOf({ ...problem, strikes: [0] })(start, 0);
  const easing = Math.max(1, (ATTAINABLE * forward) / asked[0]);
  return mapNumbers(asked, (total) => easing * total);
}

/** ∫ ρ · (payoff + `bonus` in cash), discounted. A payoff is linear in the price, so two primitives serve all strikes. */
function payoffRow(problem: GaussianProblem, { time, origin, density, atZero, error }: Survivors, bonus: number): Row {
  const { model, strikes, orders } = problem;
  const { payoff } = problem.contract;
  const row = emptyRow(problem);
  const offsets = mapNumbers(strikes, (strike) => (hasStrike(payoff) ? model.state(strike, time) - origin : -Infinity));
  const intercepts = mapNumbers(strikes, (strike) => amountOf(payoff, 0, strike));
  const largest = maxAbs(intercepts) + Math.abs(bonus);
  const paidAtZero = mapNumbers(strikes, (strike) => paidAt(payoff, 0, strike) + bonus);
  const errors = error.slice();
  for (const piece of density?.pieces ?? []) {
    const width = piece.to - piece.from;
    const points = piece.points();
    const inCash = mapNumbers(points, (offset) => model.deflator(origin + offset, time));
    const inAsset = mapNumbers(
      points,
      (offset, j) => inCash[j] * payoff.slope * model.underlying(origin + offset, time),
    );
    for (let order = 0; order < orders; order++) {
      const series = [inCash, inAsset].map((factors) => seriesThrough(products(piece.values[order], factors)));
      const [cash, asset] = series.map((each) => chebyshevPrimitive(each, width));
      const [allCash, allAsset] = [chebyshevAt(cash, 1), chebyshevAt(asset, 1)];
      const inexact = (each: number[]): number => chebyshevTail(each) / each.length + ROUNDING * maxAbs(each);
      errors[order] += width * (largest * inexact(series[0]) + inexact(series[1]));
      for (let k = 0; k < strikes.length; k++) {
        const x = (offsets[k] - piece.from) / width;
        const all = intercepts[k] * allCash + allAsset;
        const below = x <= 0 ? 0 : x >= 1 ? all : intercepts[k] * chebyshevAt(cash, x) + chebyshevAt(asset, x);
        row.value[order][k] += (payoff.sign > 0 ? all - below : below) + bonus * allCash;
      }
    }
  }
  for (let order = 0; order < orders; order++) {
    const absorbed = atZero[order] && atZero[order] * model.deflator(origin, time);
    addScaled(row.value[order], paidAtZero, absorbed);
    row.error[order].fill(errors[order]);
  }
  return row;
}

/** A knock-out's rows from the state `start`; or for a knock-in, its rows less the European's. */
export function survivingRows(problem: GaussianProblem, start: number): Row[] {
  const { knockIn, rebate } = problem.contract;
  const tolerance = attainableTolerances(problem, start);
  // Half of the tolerance goes to the pass, and an eighth to each integral over the last period's hits.
  const half = mapNumbers(tolerance, (total) => total / 2);
  const pass = new Pass(problem, start, worthOf(problem), half);
  return problem.maturities.map((maturity) => {
    const { free, recent, paid } = pass.at(maturity);
    const row = payoffRow(problem, free, knockIn ? -rebate : 0);
    if (recent) {
      const eighth = mapNumbers(tolerance, (total, order) => Math.max(total, recent.error[order]) / 8);
      addRow(row, hitsRow({ ...problem, walls: recent.walls }, recent.upTo, maturity, eighth), -1);
    }
    row.value.forEach((values, order) => {
      for (let k = 0; k < values.length; k++) {
        values[k] = knockIn ? -values[k] : values[k] + rebate * paid[order];
        row.error[order][k] += recent?.error[order] ?? 0;
      }
    });
    return timesNumeraire(row, problem.model, start);
  });
}

function europeanRows(problem: GaussianProblem): Row[] {
  const timeline = withoutBarriers(problem.timeline);
  const { payoff } = problem.contract;
  if (timeline.length === 1 || !hasStrike(payoff))
    return problem.maturities.map((maturity) => europeanRow(problem, maturity));
  return survivingRows({ ...problem, timeline, walls: [], contract: europeanOf(payoff) }, problem.model.start);
}

/** European, barrier and touch options, on any timeline. */
export function scheduledRows(problem: GaussianProblem): Row[] {
  if (problem.walls.length === 0) return europeanRows(problem);
  const rows = rowsNextToWall(problem, survivingRows) ?? survivingRows(problem, problem.model.start);
  if (!problem.contract.knockIn) return rows;
  return europeanRows(partOf(problem, 1, 1)).map((european, i) => addRow(rows[i], european, 1));
}

/** By maturity, the chance under the problem's transitions that each wall is the first to be hit, with its error. */
export function hitChances(problem: GaussianProblem): { chances: number[]; error: number }[] {
  const tolerance = [TARGETS.barrier[problem.settings.accuracy] / 2];
  const pass = new Pass(problem, problem.model.start, () => 1, tolerance);
  return problem.maturities.map((maturity) => {
    const { free, recent, hits } = pass.at(maturity);
    const { value, error } = recent
      ? hitsByWall(problem, recent.walls, recent.upTo, tolerance)
      : { value: [zeros(2)], error: [zeros(2)] };
    return {
      chances: mapNumbers(hits, ([before], wall) => before + value[0][wall]),
      error:
        free.error[0] + (recent?.error[0] ?? 0) + hits.reduce((sum, _, wall) => sum + error[0][wall], 10 * ROUNDING),
    };
  });
}
