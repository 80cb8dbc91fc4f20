import type { ModelSpec } from './types';

export const isLognormal = (model: ModelSpec): boolean => 'dynamics' in model && model.dynamics === 'lognormal';

/** Whether the price is absorbed at zero. A lognormal one never diffuses there, so its switch has no effect. */
export const hasFloor = (model: ModelSpec): boolean =>
  'absorbAtZero' in model && model.absorbAtZero && !isLognormal(model);
