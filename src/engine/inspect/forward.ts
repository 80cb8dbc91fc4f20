import { type PriceOptions, price } from '../pricing/price';
import { withoutSmile } from '../scenario/dynamics';
import type { ModelSpec } from '../scenario/types';

export interface Forward {
  forward: number;
  discount: number;
}

/** By put-call parity, which holds in every market: with a floor, with dividends, and on a bond. */
export function forwardAndDiscount(given: ModelSpec, maturity: number, { spot }: PriceOptions = {}): Forward {
  // A smile moves the forward only by the chance that a dividend in cash is more than the price.
  const paysCash = 'dividends' in given && given.dividends?.some(({ time, amount }) => amount && time <= maturity);
  const model = paysCash ? given : withoutSmile(given);
  const size = 'spot' in model ? Math.abs(model.spot) || 1 : 100;
  const grid = { strikes: [size, 2 * size], maturities: [maturity] };
  const [calls, puts] = ['call', 'put'].map(
    (right) => price({ version: 1, model, option: { kind: 'european', right }, ...grid }, { spot }).price[0],
  );
  const discount = (calls[0] - puts[0] - calls[1] + puts[1]) / size;
  return { discount, forward: size + (calls[0] - puts[0]) / discount };
}
