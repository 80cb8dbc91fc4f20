// Equity and FX: dS = (r − q) S dt + σ dW, where q is the dividend yield or the foreign rate.
import { ScenarioError } from '../scenario/error';
import type { ModelSpecOf } from '../scenario/types';
import type { GaussianModel } from './gaussian';
import type { CurveSource } from './model';
import { priceStateModel } from './price-state';

export function equityModel({ spot, absorbAtZero }: ModelSpecOf<'equity' | 'fx'>, curve: CurveSource): GaussianModel {
  if (absorbAtZero && spot < 0) {
    throw new ScenarioError('model.spot', `must be zero or more while absorbAtZero is on, not ${spot}`);
  }
  const rate = curve('rate');
  const payout = curve('yield');
  const volatility = curve('volatility');
  return priceStateModel({
    spot,
    floor: absorbAtZero,
    rate,
    volatility,
    curves: [payout],
    driftAtZero: () => 0,
    driftSlope: (t) => rate.value(t) - payout.value(t),
    pde: {
      driftAtZero: () => 0,
      driftSlope: (t) => rate.value(t) - payout.value(t),
      volatility,
      rate,
    },
  });
}
