import { hasStrike, isVanilla, jumpGrowsWithStrike, jumpOf } from '../contracts/payoff';
import { type Claim, type Claims, claimOf } from '../models/gaussian';
import { slopesToday } from '../models/model';
import { mapNumbers } from '../numerics/vector';
import type { GaussianProblem, Row } from './problem';
import { ROUNDING, emptyRow, timesNumeraire } from './rows';

/** What a payoff is made of at one expiry: a multiple of the vanilla for its slope, and of the digital for its jump. */
export function claimFor({ model, contract: { payoff } }: GaussianProblem, claims: Claims, expiry: number): Claim {
  const { vanilla, digital, cash } = claims;
  if (isVanilla(payoff)) return vanilla;
  if (!hasStrike(payoff))
    return claimOf((mean, deviation, _level, order) => payoff.cash && payoff.cash * cash(mean, deviation, order));
  const vanillas = payoff.sign * payoff.slope;
  const growsWithStrike = jumpGrowsWithStrike(payoff);
  return claimOf((mean, deviation, level, order) => {
    const jump = growsWithStrike ? jumpOf(payoff, model.underlying(level, expiry)) : payoff.cash;
    const sloped = vanillas && vanillas * vanilla.value(mean, deviation, level, order);
    return sloped + jump * digital.value(mean, deviation, level, order);
  });
}

/** The European option in closed form, as if there were no dividends, in units of the numeraire, from the state `start`. */
export function europeanInNumeraire(problem: GaussianProblem, maturity: number, start: number): Row {
  const { model, strikes, orders } = problem;
  const { growth, shift, variance } = problem.transitions.between(0, maturity);
  const [mean, deviation] = [growth * start + shift, Math.sqrt(variance)];
  const { payoff } = problem.contract;
  const claim = claimFor(problem, model.claims(payoff.sign, maturity), maturity);
  const levels = mapNumbers(strikes, (strike) => model.state(strike, maturity));
  const row = emptyRow(problem);
  claim.valuesInto(mean, deviation, levels, row.value[0]);
  for (let order = 1; order < orders; order++) {
    levels.forEach((level, k) => (row.value[order][k] = growth ** order * claim.value(mean, deviation, level, order)));
  }
  // The transition is good to about 1e-13, and the volatility is never taken below 1e-12 of the spot.
  const forward = model.deflator(mean, maturity) * Math.abs(model.underlying(mean, maturity));
  const noise = 100 * ROUNDING * (model.size + forward) * Math.sqrt(1 + maturity);
  // A jump's value moves with the forward's rounding alone, a fiftieth of that noise, times the density at the strike.
  const perJump = 0.02 / (deviation * slopesToday(model)[0]);
  // Nine deviations from the strike the normal density is 1e-18, so a kink or a jump there adds no rounding.
  const reach = hasStrike(payoff) ? 9 * deviation : 0;
  for (let order = 0; order < orders; order++) {
    const scaled = noise * (growth / deviation) ** order;
    const far = order ? 0 : (scaled * problem.size) / model.size;
    const [values, errors] = [row.value[order], row.error[order]];
    for (let k = 0; k < strikes.length; k++) {
      const jump = Math.abs(jumpOf(payoff, strikes[k]));
      const own = Math.abs(levels[k] - mean) < reach ? scaled * (Math.abs(payoff.slope) + jump * perJump) : far;
      // The vanilla and the digital in a payoff that has both can cancel.
      const cancelled = payoff.slope && order === 0 ? jump : 0;
      errors[k] = own + 10 * ROUNDING * (Math.abs(values[k]) + cancelled);
    }
  }
  return row;
}

export function europeanRow(problem: GaussianProblem, maturity: number, start = problem.model.start): Row {
  return timesNumeraire(europeanInNumeraire(problem, maturity, start), problem.model, start);
}
