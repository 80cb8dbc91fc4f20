// A position's legs as problems: an option as a scenario of its own, and the other assets as the model alone.
import { buildModel } from '../models';
import type { Model } from '../models/model';
import { isOptionLeg } from '../scenario/position';
import type { Leg, OptionLeg, Scenario } from '../scenario/types';
import { INSTANT, type Shift, buildProblem, curveSource } from './build-problem';

export const scenarioOfLeg = (scenario: Scenario, { option, strike = 0, maturity }: OptionLeg): Scenario => ({
  ...scenario,
  option,
  strikes: [strike],
  maturities: [maturity],
  position: undefined,
});

/** The model, checked up to a time. */
export function modelUpTo({ model }: Scenario, time: number, shift?: Shift): Model {
  const horizon = Math.max(time, INSTANT);
  return buildModel(model, curveSource(model, horizon, shift), horizon);
}

/** Refuses an option that is not valid; or the underlying or cash on a model that is not, for as long as they need it. */
export function checkLeg(scenario: Scenario, leg: Leg): void {
  if (isOptionLeg(leg)) return void buildProblem(scenarioOfLeg(scenario, leg));
  modelUpTo(scenario, 0);
  if (leg.asset === 'cash') curveSource(scenario.model, Math.max(leg.maturity, INSTANT))('rate');
}
