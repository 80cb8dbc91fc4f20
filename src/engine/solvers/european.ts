import { type Payoff, hasStrike } from '../contracts/payoff';
import { type Claim, type Claims, claimOf } from '../models/gaussian';
import { mapNumbers } from '../numerics/vector';
import type { GaussianProblem, Row } from './problem';
import { ROUNDING, emptyRow, timesNumeraire } from './rows';

const WORTHLESS = claimOf(() => 0);

/** A payoff as the model values it, among its claims at one expiry. */
export function claimFor({ claim }: Payoff, claims: Claims): Claim {
  if (claim === 'cash') return claimOf((mean, deviation, _level, order) => claims.cash(mean, deviation, order));
  return claim === 'nothing' ? WORTHLESS : claims[claim];
}

/** The European option in closed form, as if there were no dividends, in units of the numeraire, from the state `start`. */
export function europeanInNumeraire(problem: GaussianProblem, maturity: number, start: number): Row {
  const { model, strikes, orders } = problem;
  const { growth, shift, variance } = problem.transitions.between(0, maturity);
  const [mean, deviation] = [growth * start + shift, Math.sqrt(variance)];
  const { payoff } = problem.contract;
  const claim = claimFor(payoff, model.claims(payoff.sign, maturity));
  const levels = mapNumbers(strikes, (strike) => model.state(strike, maturity));
  const row = emptyRow(problem);
  claim.valuesInto(mean, deviation, levels, row.value[0]);
  for (let order = 1; order < orders; order++) {
    levels.forEach((level, k) => (row.value[order][k] = growth ** order * claim.value(mean, deviation, level, order)));
  }
  // The transition is good to about 1e-13, and the volatility is never taken below 1e-12 of the spot.
  const forward = model.deflator(mean, maturity) * Math.abs(model.underlying(mean, maturity));
  const noise = 100 * ROUNDING * (model.size + forward) * Math.sqrt(1 + maturity);
  // A fixed payment feels only the forward's rounding, a fiftieth of that noise, but at the rate of its density.
  const steepness = payoff.slope ? 1 : 0.02 / (deviation * model.underlyingSlopes[0]);
  const reach = hasStrike(payoff) ? 9 * deviation : 0;
  for (let order = 0; order < orders; order++) {
    const scaled = noise * (growth / deviation) ** order;
    const [near, far] = [scaled * steepness, order ? 0 : (scaled * problem.size) / model.size];
    const [values, errors] = [row.value[order], row.error[order]];
    for (let k = 0; k < strikes.length; k++) {
      const nearMoney = Math.abs(levels[k] - mean) < reach;
      errors[k] = (nearMoney ? near : far) + 10 * ROUNDING * Math.abs(values[k]);
    }
  }
  return row;
}

export function europeanRow(problem: GaussianProblem, maturity: number, start = problem.model.start): Row {
  return timesNumeraire(europeanInNumeraire(problem, maturity, start), problem.model, start);
}
