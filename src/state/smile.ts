// Adding a smile, and changing its kind.
import type { Smile } from '../engine';
import { isLognormal, sampleCurve, smileOf } from '../engine/inputs';
import { scaleCurve } from './curve-edits';
import { notifyWithUndo } from './dynamics';
import { editDocument, setField } from './edits';
import { useInputs } from './inputs';
import { lastMaturity } from './markets';
import { warn } from './notices';
import { betaLike, tableLike } from './smile-edits';

/** CEV with β = 0 is the paper's model. So a normal volatility is only restated, and no price moves until β does. */
export function addSmile(): void {
  const { model } = useInputs.getState().scenario;
  const smile = { kind: 'cev', beta: 0 } as const;
  if (!('yield' in model) || isLognormal(model)) return setField('model.smile', smile);
  if (!(model.spot > 0)) return void warn('A smile needs a spot above zero.');
  editDocument(({ terms }) => {
    const volatility = scaleCurve(terms.model.volatility, model.spot, '/', 14);
    return { terms: { ...terms, model: { ...terms.model, dynamics: 'lognormal', volatility, smile } } };
  });
  notifyWithUndo('The volatility is now in percent of the spot. At β = 0 this is still the paper’s model.');
}

export function setSmileKind(kind: Smile['kind']): void {
  const { scenario, ticket } = useInputs.getState();
  const { model } = scenario;
  const smile = smileOf(model);
  if (!smile || !('spot' in model)) return;
  if (smile.kind === kind) return setField('model.smile.fit', undefined);
  if (smile.kind === 'table') {
    const slice = smile.slices.find(({ time }) => time >= ticket.maturity) ?? smile.slices[smile.slices.length - 1];
    setField('model.smile', { kind, beta: betaLike(slice, model.spot) });
    return notifyWithUndo('CEV keeps only the table’s skew at the spot.');
  }
  const time = Number(lastMaturity(scenario).toPrecision(6)) || 1;
  const deviation = sampleCurve(model.volatility, [time / 2])[0] * Math.sqrt(time);
  setField('model.smile', tableLike(smile.beta, model.spot, deviation, time));
}
