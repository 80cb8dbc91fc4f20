// dS = speed · (level − S) dt + σ dW.
import type { ModelSpecOf } from '../scenario/types';
import type { GaussianModel } from './gaussian';
import type { CurveSource } from './model';
import { priceStateModel } from './price-state';

export function meanRevertingModel({ spot }: ModelSpecOf<'mean-reverting'>, curve: CurveSource): GaussianModel {
  const speed = curve('speed');
  const level = curve('level');
  const rate = curve('rate');
  const volatility = curve('volatility');
  return priceStateModel({
    spot,
    floor: false,
    rate,
    volatility,
    curves: [speed, level],
    driftAtZero: (t) => speed.value(t) * level.value(t),
    driftSlope: (t) => -speed.value(t),
    pde: {
      driftAtZero: (t) => speed.value(t) * level.value(t),
      driftSlope: (t) => -speed.value(t),
      volatility,
      rate,
    },
  });
}
