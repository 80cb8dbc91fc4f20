import { meanPaidAround, paidAt } from '../../contracts/payoff';
import { countBelow } from '../../numerics/vector';
import type { Problem } from '../problem';
import type { Extent } from './frame';
import { stateAt } from './mesh';

/** What a finite-difference solve prices: the option's payoff plus `bonus` if it survives, or `atBarrier` if not. */
export interface Leg extends Pick<Problem, 'walls'> {
  bonus: number;
  atBarrier: number;
  /** +1 or −1: the contract is the sum of its legs. */
  sign: number;
}

/** A knock-in is the European less a knock-out, and its rebate is paid just when that knock-out's payoff is. */
export function legsOf({ walls, contract: { knockIn, rebate } }: Problem): Leg[] {
  if (!knockIn) return [{ walls, bonus: 0, atBarrier: rebate, sign: 1 }];
  return [
    { walls: [], bonus: 0, atBarrier: 0, sign: 1 },
    { walls, bonus: -rebate, atBarrier: 0, sign: -1 },
  ];
}

export function underlyingInto(
  { model }: Problem,
  mesh: Float64Array,
  extent: Extent,
  t: number,
  out: Float64Array,
  stride = 1,
): void {
  for (let j = 0; j < mesh.length; j += stride) out[j] = stateAt(extent, mesh[j]);
  if (!model.stateIsPrice) for (let j = 0; j < mesh.length; j += stride) out[j] = model.underlying(out[j], t);
}

/** The payoff at the nodes, averaged over the interval that holds the strike: the error then varies smoothly with it. */
export function payoffInto(problem: Problem, prices: Float64Array, strike: number, out: Float64Array): void {
  const { payoff } = problem.contract;
  for (let j = 0; j < prices.length; j++) out[j] = paidAt(payoff, prices[j], strike);
  const above = countBelow(prices, strike);
  if (above === 0 || above === prices.length) return;
  const half = (prices[above] - prices[above - 1]) / 2;
  const nearest = prices[above] - strike < half ? above : above - 1;
  if (nearest > 0 && nearest < prices.length - 1) out[nearest] = meanPaidAround(payoff, prices[nearest], half, strike);
}
