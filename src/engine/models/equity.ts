// Equity and FX: dS = (r − q) S dt + σ dW, where q is the dividend yield or the foreign rate.
import type { Curve } from '../curves/curve';
import { ScenarioError, shortNumber } from '../scenario/error';
import type { ModelSpecOf } from '../scenario/types';
import type { GaussianModel } from './gaussian';
import type { CurveSource } from './model';
import { priceStateModel } from './price-state';

/** A volatility up to this could be meant for Black-Scholes. As a normal one, it is odd if it is under this share of the spot. */
const [LIKE_A_DECIMAL, SMALL_SHARE] = [1.5, 0.1];

/** The dynamics are normal unless they are set, which surprises those who write 0.2 for 20%. */
function unitNotes(spot: number, volatility: Curve, horizon: number): string[] {
  const [, highest] = volatility.bounds(0, horizon);
  if (highest > LIKE_A_DECIMAL || spot <= LIKE_A_DECIMAL || highest > SMALL_SHARE * spot) return [];
  const [given, share] = [highest, (100 * highest) / spot].map(shortNumber);
  return [
    `the dynamics are normal by default, so a volatility of ${given} is in units of price, and ${share}% of the spot; ` +
      `for Black-Scholes at ${shortNumber(100 * highest)}%, set the dynamics to lognormal`,
  ];
}

export function equityModel(spec: ModelSpecOf<'equity' | 'fx'>, curve: CurveSource, horizon: number): GaussianModel {
  const { spot, absorbAtZero, dynamics } = spec;
  if (absorbAtZero && spot < 0) {
    throw new ScenarioError('model.spot', `must be zero or more while absorbAtZero is on, not ${spot}`);
  }
  const rate = curve('rate');
  const payout = curve('yield');
  const volatility = curve('volatility');
  const model = priceStateModel({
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
  if (dynamics === undefined) model.notes = unitNotes(spot, volatility, horizon);
  return model;
}
