import type { Model } from '../scenario/types';
import { equityMarket } from './equity';
import { hullWhiteMarket } from './hull-white';
import type { CurveSource, Market } from './model';
import { meanRevertingMarket } from './mean-reverting';

/** The one place that knows the kinds of market. `spot` replaces the underlying's price, with the curves held. */
export function buildMarket(model: Model, curve: CurveSource, horizon: number, spot?: number): Market {
  switch (model.kind) {
    case 'equity':
    case 'fx':
      return equityMarket({ ...model, spot: spot ?? model.spot }, curve);
    case 'mean-reverting':
      return meanRevertingMarket({ ...model, spot: spot ?? model.spot }, curve);
    case 'hull-white':
      return hullWhiteMarket(model, curve, horizon, spot);
  }
}
