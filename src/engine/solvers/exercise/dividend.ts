// From the ex-dividend value to the cum-dividend one, which is the better of the payoff and the option on the dropped
// price. So a call may be exercised at that instant alone, and a put's region closes.
import type { Dividend } from '../../models/dividend';
import type { Feature } from '../../numerics/piecewise';
import { positiveParts } from '../../numerics/roots';
import { linspace } from '../../numerics/vector';
import { featuresBefore, stateAfter } from '../dividend-map';
import type { Context } from './context';
import type { GivenValue } from './terminal';

/** States sampled for a region, from the strike to the limit. */
const SAMPLES = 8;
/** Exercise that gains less than this share of the negligible amount opens no region. The march counts it as error. */
export const UNSEEN_GAIN = 1 / 4;

/** `after` is the time value just after the dividend, and `features` are where it bends. */
export function beforeDividend(
  context: Context,
  strike: number,
  dividend: Dividend,
  after: (state: number) => number,
  features: readonly Feature[],
): GivenValue {
  const { model, sign, limit, negligible } = context;
  const { time } = dividend;
  const payoff = (state: number): number => sign * model.gain.payoff(state, time, strike, 0);
  const holding = (state: number): number => {
    const dropped = stateAfter(model, dividend, state);
    return after(dropped) + payoff(dropped) - payoff(state);
  };
  const level = model.state(strike, time);
  // A put gains by the drop, unless its price is negative.
  const mayPay = sign * (limit - level) > 0 && (sign > 0 || !model.positiveBecause);
  const samples = mayPay ? linspace(Math.min(level, limit), Math.max(level, limit), SAMPLES) : [];
  const parts = positiveParts(
    (state) => -holding(state) - (UNSEEN_GAIN * negligible) / context.errorWeightAt(state),
    samples,
  ).flat();
  const [near, far] = sign > 0 ? [parts[0], parts.at(-1)] : [parts.at(-1), parts[0]];

  return {
    time,
    near,
    far: far === undefined || holding(limit) < context.extraToleranceAt(limit) ? undefined : far,
    timeValue: (state) => Math.max(holding(state), 0),
    features: featuresBefore(model, dividend, features),
    scale: 0,
  };
}
