// The legs that are not options. The underlying is worth its price, and cash is a zero-coupon bond.
import { justAfter } from '../curves/curve';
import { curveSource } from '../pricing/build-problem';
import { modelUpTo } from '../pricing/legs';
import { SAME_DATE } from '../scenario/schedules';
import type { Leg, OptionLeg, Scenario } from '../scenario/types';

export type AssetLeg = Exclude<Leg, OptionLeg>;

/** The value, delta, gamma and theta of one unit, given the underlying's price at a time. */
export type AssetValue = (price: number, time: number) => number[];

const FACE = 100;

/** Where the state is a rate, the price of the scenario's bond says what any other bond is worth. */
function cashUnderShortRate(scenario: Scenario, maturity: number, horizon: number): AssetValue {
  const own = modelUpTo(scenario, horizon);
  const other = { ...scenario, model: { ...scenario.model, bondMaturity: maturity } };
  const bond = modelUpTo(other, Math.min(horizon, maturity - SAME_DATE));
  return (price, time) => {
    const face = bond.underlying(own.state(price, time), time);
    const [value, perState] = [face / FACE, bond.underlyingSlopes(face, time)[0]];
    const power = (perState / face) * (price / own.underlyingSlopes(price, time)[0]);
    const now = justAfter(time);
    const theta = (perState / FACE) * (own.stateSlope(price, 0, now) - bond.stateSlope(face, 0, now));
    return [value, (power * value) / price, (power * (power - 1) * value) / price ** 2, theta];
  };
}

function cashAtKnownRates({ model }: Scenario, maturity: number): AssetValue {
  const rate = curveSource(model, maturity)('rate');
  return (_, time) => {
    const value = Math.exp(rate.integral(time) - rate.integral(maturity));
    return [value, 0, 0, rate.value(justAfter(time)) * value];
  };
}

/** For times up to the horizon. */
export function assetValue(scenario: Scenario, leg: AssetLeg, horizon: number): AssetValue {
  if (leg.asset === 'underlying') return (price) => [price, 1, 0, 0];
  const { maturity } = leg;
  let before: AssetValue | undefined;
  return (price, time) => {
    if (time >= maturity - SAME_DATE) return [time <= maturity + SAME_DATE ? 1 : 0, 0, 0, 0];
    before ??= (scenario.model.kind === 'hull-white' ? cashUnderShortRate : cashAtKnownRates)(
      scenario,
      maturity,
      horizon,
    );
    return before(price, time);
  };
}

/** The years over which a leg is discounted. A shift of the rate lowers its value in proportion. A bond is discounted too. */
export const durationOf = ({ model }: Scenario, leg: AssetLeg): number =>
  leg.asset === 'cash' ? leg.maturity : model.kind === 'hull-white' ? model.bondMaturity : 0;
