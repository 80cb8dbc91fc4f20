import { amountOf, hasStrike, meanPaidAround, paidAt } from '../../contracts/payoff';
import { withoutBarriers } from '../../contracts/timeline';
import { gauss } from '../../numerics/quadrature';
import { countBelow } from '../../numerics/vector';
import type { Problem } from '../problem';
import type { Extent } from './frame';
import { stateAt } from './mesh';

/** What a finite-difference solve prices: the option's payoff plus `bonus` if it survives, or `atBarrier` if not. */
export interface Leg extends Pick<Problem, 'walls' | 'timeline'> {
  bonus: number;
  atBarrier: number;
  /** +1 or −1: the contract is the sum of its legs. */
  sign: number;
}

/** A knock-in is the European less a knock-out, and its rebate is paid just when that knock-out's payoff is. */
export function legsOf({ walls, timeline, contract: { knockIn, rebate } }: Problem): Leg[] {
  if (!knockIn) return [{ walls, timeline, bonus: 0, atBarrier: rebate, sign: 1 }];
  return [
    { walls: [], timeline: withoutBarriers(timeline), bonus: 0, atBarrier: 0, sign: 1 },
    { walls, timeline, bonus: -rebate, atBarrier: 0, sign: -1 },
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
  if (model.coordinate !== 'price') for (let j = 0; j < mesh.length; j += stride) out[j] = model.underlying(out[j], t);
}

/**
 * Replaces the values at and beyond a level by `amount`. The jump is shared between the two nodes beside it by their hat
 * functions: the error is then of second order, and does not depend on where between them the level lies.
 */
export function replaceBeyond(
  prices: Float64Array,
  level: number,
  side: number,
  amount: number,
  values: Float64Array,
): void {
  const above = countBelow(prices, level);
  const [kept, gone] = side > 0 ? [above - 1, above] : [above, above - 1];
  const jumps = [amount - values[kept], amount - values[gone]];
  if (side > 0) values.fill(amount, above);
  else values.fill(amount, 0, above);
  if (above === 0 || above === prices.length) return;
  const length = prices[above] - prices[above - 1];
  const share = Math.abs(level - prices[kept]) / length;
  const cell = (j: number): number => ((prices[j + 1] ?? prices[j]) - (prices[j - 1] ?? prices[j])) / 2;
  const jumpAt = (x: number): number => jumps[0] + x * (jumps[1] - jumps[0]);
  for (const node of gauss(2).nodes) {
    const [short, beyond] = [share * node, share + (1 - share) * node];
    values[kept] += ((1 - share) * (1 - beyond) * jumpAt(beyond) * length) / 2 / cell(kept);
    values[gone] -= (share * short * jumpAt(short) * length) / 2 / cell(gone);
  }
}

/** The payoff at the nodes, averaged over the interval that holds the strike: the error then varies smoothly with it. */
export function payoffInto(problem: Problem, prices: Float64Array, strike: number, out: Float64Array): void {
  const { payoff } = problem.contract;
  const atStrike = hasStrike(payoff) ? amountOf(payoff, strike, strike) : 0;
  if (atStrike && !payoff.slope) return replaceBeyond(prices, strike, payoff.sign, atStrike, out.fill(0));
  for (let j = 0; j < prices.length; j++) out[j] = paidAt(payoff, prices[j], strike);
  const above = countBelow(prices, strike);
  if (!hasStrike(payoff) || above === 0 || above === prices.length) return;
  const half = (prices[above] - prices[above - 1]) / 2;
  const nearest = prices[above] - strike < half ? above : above - 1;
  if (nearest > 0 && nearest < prices.length - 1) out[nearest] = meanPaidAround(payoff, prices[nearest], half, strike);
}

/** The problem with a leg's own barriers and events. */
export const onLeg = (problem: Problem, { walls, timeline }: Leg): Problem => ({ ...problem, walls, timeline });
