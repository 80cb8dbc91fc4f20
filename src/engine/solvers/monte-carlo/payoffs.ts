// What a batch of paths pays at one maturity, for every strike at once.
import { paidAt } from '../../contracts/payoff';
import { countBelow } from '../../numerics/vector';
import type { Problem } from '../problem';
import type { Paths } from './paths';

/** Adds the paths' discounted payoffs to `out`, one entry a strike from `offset` on. */
export function addPayoffs(problem: Problem, paths: Paths, maturity: number, out: Float64Array, offset: number): void {
  const { strikes, contract } = problem;
  const { payoff, knockIn, rebate } = contract;
  const { free, unhit, unhitAtZero, discounts } = paths;
  const prices = paths.pricesAt(maturity);
  // The paths are sorted into the gaps between strikes, so that the work does not grow with their number.
  const [masses, moments] = [0, 1].map(() => new Float64Array(strikes.length + 1));
  let [atZero, untouched] = [0, 0];
  for (let j = 0; j < prices.length; j++) {
    const mass = discounts[j] * (knockIn ? free[j] - unhit[j] : unhit[j]);
    atZero += discounts[j] * (knockIn ? 1 - free[j] - unhitAtZero[j] : unhitAtZero[j]);
    untouched += discounts[j] * (unhit[j] + unhitAtZero[j]);
    if (mass === 0) continue;
    const gap = payoff.hasStrike ? countBelow(strikes, prices[j]) : 1;
    masses[gap] += mass;
    moments[gap] += mass * prices[j];
  }
  const discount = paths.discountTo(maturity);
  const fixed = rebate * (knockIn ? discount * untouched : paths.paidAtHits);
  let [mass, moment] = [0, 0];
  for (let n = 0; n < strikes.length; n++) {
    // From the end that is deepest in the money.
    const k = payoff.sign > 0 ? strikes.length - 1 - n : n;
    const gap = payoff.sign > 0 ? k + 1 : k;
    mass += masses[gap];
    moment += moments[gap];
    const inTheMoney = payoff.slope * moment + (payoff.perStrike * strikes[k] + payoff.cash) * mass;
    out[offset + k] += fixed + discount * (inTheMoney + atZero * paidAt(payoff, 0, strikes[k]));
  }
}
