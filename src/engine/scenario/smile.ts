// What the schema cannot say of a smile: where it may stand, and that a table's lists fit together and are in order.
import { yearsOf } from './calendar';
import { isLognormal, smileOf } from './dynamics';
import { ScenarioError } from './error';
import type { DatedScenario } from './types';

/** Without this a table cannot even be drawn. */
export function checkSliceLengths({ model }: DatedScenario): void {
  const smile = smileOf(model);
  if (smile?.kind !== 'table') return;
  smile.slices.forEach(({ prices, factors }, i) => {
    if (factors.length === prices.length) return;
    const problem = `has ${factors.length} entries for ${prices.length} prices; each price needs one`;
    throw new ScenarioError(`model.smile.slices[${i}].factors`, problem);
  });
  smile.fit?.expiries.forEach(({ strikes, volatilities, spreads = strikes }, i) => {
    const isInOrder = strikes.every((strike, k) => k === 0 || strike >= strikes[k - 1]);
    if (isInOrder && volatilities.length === strikes.length && spreads.length === strikes.length) return;
    throw new ScenarioError(
      `model.smile.fit.expiries[${i}]`,
      'must have strikes in order, and as many volatilities and spreads',
    );
  });
}

export function checkSmile({ model, today }: DatedScenario): void {
  const smile = smileOf(model);
  if (!smile) return;
  if (!isLognormal(model)) throw new ScenarioError('model.smile', 'needs lognormal dynamics, and these are normal');
  if (smile.kind !== 'table') return;
  const fieldOf = (i: number, name: string): string => `model.smile.slices[${i}].${name}`;
  const years = smile.slices.map(({ time }, i) => yearsOf(time, today, fieldOf(i, 'time')));
  smile.slices.forEach(({ time, prices }, i) => {
    if (i > 0 && years[i] <= years[i - 1])
      throw new ScenarioError(fieldOf(i, 'time'), `must increase, but ${time} follows ${smile.slices[i - 1].time}`);
    const at = prices.findIndex((price, j) => j > 0 && price <= prices[j - 1]);
    if (at > 0)
      throw new ScenarioError(fieldOf(i, 'prices'), `must increase, but ${prices[at]} follows ${prices[at - 1]}`);
  });
}
