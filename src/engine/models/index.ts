import { isLognormal } from '../scenario/dynamics';
import type { ModelSpec } from '../scenario/types';
import { dividendsOf } from './dividend';
import { equityModel } from './equity';
import { hullWhiteModel } from './hull-white';
import { lognormalEquity, lognormalMeanReverting } from './lognormal';
import { meanRevertingModel } from './mean-reverting';
import type { CurveSource, Model } from './model';
import { smileModel } from './smile';

/** The one place that knows the kinds of model. `spot` replaces the underlying's price, with the curves held. */
export function buildModel(spec: ModelSpec, curve: CurveSource, horizon: number, spot?: number): Model {
  switch (spec.kind) {
    case 'equity':
    case 'fx': {
      const { smile } = spec;
      const model = smile
        ? smileModel({ ...spec, smile }, curve, horizon, spot ?? spec.spot)
        : (isLognormal(spec) ? lognormalEquity : equityModel)({ ...spec, spot: spot ?? spec.spot }, curve, horizon);
      if ('dividends' in spec) model.dividends = dividendsOf(spec.dividends);
      return model;
    }
    case 'mean-reverting':
      return (isLognormal(spec) ? lognormalMeanReverting : meanRevertingModel)(
        { ...spec, spot: spot ?? spec.spot },
        curve,
        horizon,
      );
    case 'hull-white':
      return hullWhiteModel(spec, curve, horizon, spot);
  }
}
