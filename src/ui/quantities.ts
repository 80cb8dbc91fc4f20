// What the page can plot, and the units in which it shows each. They match the fields; the library's own stay.
import type { Quantity } from '../compute/jobs';
import type { Model, Scenario } from '../engine';
import type { Dated } from '../engine/inputs';
import { pipOf } from '../quotes';
import type { View } from '../state/view';
import { conventionsOf } from './conventions';
import type { Estimate } from './format';

const NAMES: Record<Quantity, string> = {
  price: 'Price',
  delta: 'Delta',
  gamma: 'Gamma',
  vega: 'Vega',
  rho: 'Rho',
  theta: 'Theta',
  vanna: 'Vanna',
  volga: 'Volga',
  yieldRho: 'Yield rho',
  hit: 'Hit probability',
  premium: 'Early-exercise premium',
  black: 'Black volatility',
  bachelier: 'Bachelier volatility',
  implied: 'Implied volatility',
  local: 'Local volatility',
};

/** The curve that a Greek is the slope in, where its unit is that curve's. */
const SHIFTED: Partial<Record<Quantity, string>> = {
  vega: 'model.volatility',
  vanna: 'model.volatility',
  volga: 'model.volatility',
  rho: 'model.rate',
  // Every market has a rate, and a yield is in the same unit.
  yieldRho: 'model.rate',
};

export interface Shown {
  name: string;
  /** What the library's value is multiplied by. */
  scale: number;
  per: string;
  /** The name with the unit. */
  title: string;
}

function unitOf(quantity: Quantity, model: Dated<Model>): Pick<Shown, 'scale' | 'per'> {
  if (quantity === 'black' || quantity === 'implied' || quantity === 'local') return { scale: 100, per: 'in %' };
  if (quantity === 'theta') return { scale: 1 / 365, per: 'per day' };
  const path = SHIFTED[quantity];
  if (!path) return { scale: 1, per: '' };
  const { power, suffix } = conventionsOf(model).fields.find((field) => field.path === path)!.unit;
  const step = power ? (suffix === '%' ? '1%' : suffix) : '1 of σ';
  return quantity === 'volga'
    ? { scale: 100 ** -power, per: `per (${step})²` }
    : { scale: 10 ** -power, per: `per ${step}` };
}

export type PriceUnit = Pick<Shown, 'scale' | 'per'>;

/** An FX option is on one unit of the foreign currency, which is worth the spot. A digital or a touch pays a fixed 1. */
export function priceUnitOf({ model, option }: Scenario, choice: View['priceUnit']): PriceUnit {
  if (model.kind !== 'fx' || !choice || !(model.spot > 0)) return { scale: 1, per: '' };
  if (option.kind === 'touch' || ('payoff' in option && option.payoff === 'digital'))
    return { scale: 100, per: 'in % of payout' };
  return choice === 'pips'
    ? { scale: 1 / pipOf(model.spot), per: 'in pips' }
    : { scale: 100 / model.spot, per: 'in % of notional' };
}

export const inPriceUnit = (price: Estimate | undefined, { scale }: PriceUnit): Estimate | undefined =>
  price && { value: scale * price.value, error: scale * price.error };

/** `price` is the unit of prices, if it is not the currency. */
export function shownAs(quantity: Quantity, model: Dated<Model>, price?: PriceUnit): Shown {
  const unit = ((quantity === 'price' || quantity === 'premium') && price) || unitOf(quantity, model);
  const name = quantity === 'yieldRho' && model.kind === 'fx' ? 'Foreign rho' : NAMES[quantity];
  return { ...unit, name, title: `${name} ${unit.per}`.trim() };
}

/** Whether a quantity is in one unit in two models. A normal and a lognormal vega are not, and have no difference. */
export const hasOneUnit = (quantity: Quantity, first: Dated<Model>, second: Dated<Model>): boolean =>
  unitOf(quantity, first).per === unitOf(quantity, second).per;
