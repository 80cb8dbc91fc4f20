import { ScenarioError, isLognormal, parseShape, withoutSmile } from '../../engine/inputs';
import type { Market } from './types';

/** A scenario's model in years, as a smile needs it: lognormal, and with none of its own. */
export function marketOf(scenario: unknown, notes: string[] = []): Market {
  const { model } = parseShape(scenario);
  if (!('yield' in model))
    throw new ScenarioError('scenario', `must be of a stock or a currency pair to have a smile, not ${model.kind}`);
  if (!(model.spot > 0))
    throw new ScenarioError('scenario', `must have a spot above zero to have a smile, not ${model.spot}`);
  if (isLognormal(model)) return withoutSmile(model);
  notes.push('The dynamics become lognormal, as a smile needs.');
  // The fit replaces this volatility.
  return { ...withoutSmile(model), dynamics: 'lognormal', volatility: 0.2 };
}
