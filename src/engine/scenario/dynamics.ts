import type { Dated, ModelSpec, SmileSpec } from './types';

export const isLognormal = (model: Dated<ModelSpec>): boolean => 'dynamics' in model && model.dynamics === 'lognormal';

/** Whether the price is absorbed at zero. A lognormal one never diffuses there, so its switch has no effect. */
export const hasFloor = (model: Dated<ModelSpec>): boolean =>
  'yield' in model && model.absorbAtZero !== false && !isLognormal(model);

export function smileOf(model: ModelSpec): SmileSpec | undefined;
export function smileOf(model: Dated<ModelSpec>): Dated<SmileSpec> | undefined;
export function smileOf(model: Dated<ModelSpec>): Dated<SmileSpec> | undefined {
  return 'smile' in model ? model.smile : undefined;
}

export function withoutSmile<Spec extends Dated<ModelSpec>>(model: Spec): Spec {
  return Object.fromEntries(Object.entries(model).filter(([field]) => field !== 'smile')) as Spec;
}
