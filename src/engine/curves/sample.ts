// Values for the page to show, from inputs that may be wrong. Neither function throws.
import type { CurveSpec, ModelSpec } from '../scenario/types';
import { buildCurve } from './build';

/** Values at `times`, with NaN wherever the curve has none. */
export function sampleCurve(spec: CurveSpec, times: number[]): number[] {
  try {
    const { value } = buildCurve(spec, Math.max(...times, 1e-9));
    return times.map((t) => value(t)).map((each) => (Number.isFinite(each) ? each : NaN));
  } catch {
    return times.map(() => NaN);
  }
}

/** Today's price of the underlying. NaN while a bond's curve cannot be read. */
export function spotOf(model: ModelSpec): number {
  if ('spot' in model) return model.spot;
  try {
    return 100 * Math.exp(-buildCurve(model.rate, model.bondMaturity).integral(model.bondMaturity));
  } catch {
    return NaN;
  }
}
