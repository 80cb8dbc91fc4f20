// A smile on a lognormal equity or FX rate: dS = (r − q) S dt + σ(t) λ(S, t) S dW. It has no Gaussian law.
import { remembered } from '../numerics/memo';
import type { ModelSpecOf, SmileSpec } from '../scenario/types';
import { cevModel } from './cev';
import { withoutGaussianLaw } from './gaussian';
import { tableModel } from './local-table';
import { checkSpot, lognormalEquity } from './lognormal';
import type { CurveSource, Model } from './model';

/** λ stays as it is if `spot` is not the scenario's own. */
export function smileModel(
  spec: ModelSpecOf<'equity' | 'fx'> & { smile: SmileSpec },
  source: CurveSource,
  horizon: number,
  spot: number,
): Model {
  const curve = remembered(source);
  const lognormal = withoutGaussianLaw(lognormalEquity({ ...spec, spot }, curve, horizon));
  const curves = { rate: curve('rate'), payout: curve('yield'), volatility: curve('volatility') };
  const { smile } = spec;
  if (smile.kind === 'table') return tableModel(lognormal, curves, smile.slices, horizon);
  if (spot !== spec.spot) checkSpot(spec.spot);
  return smile.beta === 1 ? lognormal : cevModel(lognormal, curves, smile.beta, spec.spot, horizon);
}
