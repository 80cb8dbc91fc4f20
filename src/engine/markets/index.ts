import type { Model } from '../scenario/types';
import { equityMarket } from './equity';
import { hullWhiteMarket } from './hull-white';
import type { CurveSource, Market } from './market';
import { meanRevertingMarket } from './mean-reverting';

/** The one place that knows the kinds of market. */
export function buildMarket(model: Model, curve: CurveSource, horizon: number): Market {
  switch (model.kind) {
    case 'equity':
    case 'fx':
      return equityMarket(model, curve);
    case 'mean-reverting':
      return meanRevertingMarket(model, curve);
    case 'hull-white':
      return hullWhiteMarket(model, curve, horizon);
  }
}
