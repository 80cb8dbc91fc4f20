// Put-call parity: a call less a put is worth discount × (forward − strike), whatever the smile.
import { median } from '../../engine/numerics';
import { type Option, groupedBy } from './option';

/** So many pairs around the forward give it. Far from it one of a pair is deep in the money, and loosely quoted. */
const NEAR_PAIRS = 7;

interface Pair {
  strike: number;
  /** The call less the put, and half the width of the market in that. */
  gap: number;
  leeway: number;
}

export interface Parity {
  forward: number;
  /** How far the pairs' own forwards are from it, and how far the bids and asks would let it be. */
  scatter: number;
  leeway: number;
}

const leewayOf = ({ bid, ask }: Option): number => (bid && ask ? Math.abs(ask - bid) / 2 : 0);

function pairsOf(options: readonly Option[]): Pair[] {
  const priced = options.filter(({ price, bid = 0, ask = Infinity }) => price !== undefined && bid <= ask);
  return [...groupedBy(priced, ({ strike }) => strike)].flatMap(([strike, group]) => {
    const [call, put] = ['call', 'put'].map((right) => group.find((option) => option.right === right));
    return call && put ? { strike, gap: call.price! - put.price!, leeway: leewayOf(call) + leewayOf(put) } : [];
  });
}

/** How fast a call less a put falls as the strike rises. That is the discount factor, if both are in one unit. */
export function paritySlope(options: readonly Option[]): number | undefined {
  const pairs = pairsOf(options);
  const half = pairs.length >> 1;
  const slopes = pairs.slice(half).map(({ strike, gap }, i) => (pairs[i].gap - gap) / (strike - pairs[i].strike));
  return half > 0 ? median(slopes) : undefined;
}

/** Undefined if no strike has a price for both rights. Medians keep a stale quote from moving it. */
export function parityOf(options: readonly Option[], discount: number): Parity | undefined {
  const pairs = pairsOf(options);
  const forwardOf = ({ strike, gap }: Pair): number => strike + gap / discount;
  const rough = median(pairs.map(forwardOf));
  const near = pairs.sort((a, b) => Math.abs(a.strike - rough) - Math.abs(b.strike - rough)).slice(0, NEAR_PAIRS);
  const forward = median(near.map(forwardOf));
  if (!(forward > 0)) return undefined;
  const scatter = median(near.map((pair) => Math.abs(forwardOf(pair) - forward)));
  return { forward, scatter, leeway: median(near.map(({ leeway }) => leeway)) / discount };
}
