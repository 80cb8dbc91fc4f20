// Putting a fit into the document.
import type { DatedScenario } from '../engine';
import { checksumsOf, withField } from '../engine/inputs';
import { type Terms, scenarioOf } from './dividends';

/** Dividends that repeat are listed so many years ahead, past any expiry that is quoted. */
const HORIZON = 30;

/** What a fit needs: the market, without the smile that it will replace. */
export const scenarioToFit = (terms: Terms): DatedScenario =>
  withField(scenarioOf(terms, HORIZON), 'model.smile', undefined);

/** The terms with a fitted scenario's curves and table. Their own dividends stay as they are written. */
export function withFitted(terms: Terms, { model: fitted }: DatedScenario): Terms {
  if (!('yield' in fitted)) return terms;
  const { dynamics, volatility, smile } = fitted;
  const model = { ...terms.model, dynamics, yield: fitted.yield, volatility, smile } as Terms['model'];
  return withField({ ...terms, model }, 'model.smile.fit.checksums', checksumsOf(model));
}
