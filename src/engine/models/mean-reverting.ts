// dS = speed · (level − S) dt + σ dW.
import type { ModelSpecOf } from '../scenario/types';
import { priceStateModel } from './price-state';
import type { CurveSource, Model } from './model';

export function meanRevertingModel({ spot }: ModelSpecOf<'mean-reverting'>, curve: CurveSource): Model {
  const speed = curve('speed');
  const level = curve('level');
  return priceStateModel({
    spot,
    floor: false,
    rate: curve('rate'),
    volatility: curve('volatility'),
    curves: [speed, level],
    driftAtZero: (t) => speed.value(t) * level.value(t),
    driftSlope: (t) => -speed.value(t),
  });
}
