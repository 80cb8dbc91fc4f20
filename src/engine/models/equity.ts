// Equity and FX: dS = (r − q) S dt + σ dW, where q is the dividend yield or the foreign rate.
import { ScenarioError } from '../scenario/error';
import type { ModelOf } from '../scenario/types';
import { linearMarket } from './price-state';
import type { CurveSource, Market } from './model';

export function equityMarket({ spot, absorbAtZero }: ModelOf<'equity' | 'fx'>, curve: CurveSource): Market {
  if (absorbAtZero && spot < 0) {
    throw new ScenarioError('model.spot', `must be zero or more while absorbAtZero is on, not ${spot}`);
  }
  const rate = curve('rate');
  const payout = curve('yield');
  return linearMarket({
    spot,
    floor: absorbAtZero,
    rate,
    volatility: curve('volatility'),
    curves: [payout],
    push: () => 0,
    growth: (t) => rate.value(t) - payout.value(t),
  });
}
