// dS = speed · (level − S) dt + σ dW.
import type { ModelOf } from '../scenario/types';
import { linearMarket } from './price-state';
import type { CurveSource, Market } from './model';

export function meanRevertingMarket({ spot }: ModelOf<'mean-reverting'>, curve: CurveSource): Market {
  const speed = curve('speed');
  const level = curve('level');
  return linearMarket({
    spot,
    floor: false,
    rate: curve('rate'),
    volatility: curve('volatility'),
    curves: [speed, level],
    push: (t) => speed.value(t) * level.value(t),
    growth: (t) => -speed.value(t),
  });
}
