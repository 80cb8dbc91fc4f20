// What the page can plot, and the units in which it shows each. They match the fields; the library's own stay.
import type { Quantity } from '../compute/jobs';
import type { Model } from '../engine';
import type { Dated } from '../engine/inputs';
import { conventionsOf } from './conventions';

export const QUANTITY_NAMES: Record<Quantity, string> = {
  price: 'Price',
  delta: 'Delta',
  gamma: 'Gamma',
  vega: 'Vega',
  rho: 'Rho',
  theta: 'Theta',
  hit: 'Hit probability',
  premium: 'Early-exercise premium',
  black: 'Black volatility',
  bachelier: 'Bachelier volatility',
};

export interface Shown {
  /** What the library's value is multiplied by. */
  scale: number;
  per: string;
  /** The name with the unit. */
  title: string;
}

function unitOf(quantity: Quantity, model: Dated<Model>): Omit<Shown, 'title'> {
  if (quantity === 'black') return { scale: 100, per: 'in %' };
  if (quantity === 'theta') return { scale: 1 / 365, per: 'per day' };
  if (quantity !== 'vega' && quantity !== 'rho') return { scale: 1, per: '' };
  const path = quantity === 'vega' ? 'model.volatility' : 'model.rate';
  const { power, suffix } = conventionsOf(model).fields.find((field) => field.path === path)!.unit;
  return { scale: 10 ** -power, per: power ? `per ${suffix === '%' ? '1%' : suffix}` : 'per 1 of σ' };
}

export function shownAs(quantity: Quantity, model: Dated<Model>): Shown {
  const unit = unitOf(quantity, model);
  return { ...unit, title: `${QUANTITY_NAMES[quantity]} ${unit.per}`.trim() };
}

/** Whether a quantity is in one unit in two models. A normal and a lognormal vega are not, and have no difference. */
export const hasOneUnit = (quantity: Quantity, first: Dated<Model>, second: Dated<Model>): boolean =>
  unitOf(quantity, first).per === unitOf(quantity, second).per;
