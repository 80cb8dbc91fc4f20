// The switch between normal and lognormal dynamics.
import type { CurveSpec, Model } from '../engine';
import { isLognormal, sampleCurve, smileOf, withoutSmile } from '../engine/inputs';
import { linspace } from '../engine/numerics';
import { scaleCurve } from './curve-edits';
import { undo, useDocument } from './document';
import { editDocument } from './edits';
import { useInputs } from './inputs';
import { lastMaturity } from './markets';
import { dismiss, notify, warn } from './notices';

export type Dynamics = 'normal' | 'lognormal';

/** At the money, a normal σ is the lognormal one times the forward. One factor keeps the curve's shape: that at `time`. */
function forwardAt(model: Extract<Model, { spot: number }>, time: number): number {
  const times = linspace(time / 32, (31 * time) / 32, 16);
  const mean = (curve: CurveSpec): number => sampleCurve(curve, times).reduce((sum, each) => sum + each) / times.length;
  if ('speed' in model) {
    const level = mean(model.level);
    return level + (model.spot - level) * Math.exp(-mean(model.speed) * time);
  }
  const paid = 'dividends' in model ? (model.dividends ?? []).filter((dividend) => dividend.time <= time) : [];
  const spot = paid.reduce((left, { amount = 0, share = 0 }) => left * (1 - share) - amount, model.spot);
  return spot * Math.exp((mean(model.rate) - mean(model.yield)) * time);
}

export function notifyWithUndo(text: string, label = 'Undo'): void {
  const notice = notify(text, { action: { label, run: undo } });
  // After another change, undo would take back that one.
  const stop = useDocument.subscribe(() => {
    dismiss(notice);
    stop();
  });
}

export function setDynamics(dynamics: Dynamics): void {
  const { scenario } = useInputs.getState();
  const { model } = scenario;
  if (!('spot' in model) || isLognormal(model) === (dynamics === 'lognormal')) return;
  if (dynamics === 'lognormal' && !(model.spot > 0)) return void warn('Lognormal dynamics need a spot above zero.');
  const forward = forwardAt(model, lastMaturity(scenario) / 2);
  const level = Number((forward > 0 ? forward : Math.abs(model.spot) || 1).toPrecision(4));
  editDocument(({ terms, memory }) => {
    const [from, last] = [terms.model.volatility, memory.volatility];
    const isReturn = JSON.stringify(from) === JSON.stringify(last?.to);
    const to = last && isReturn ? last.from : scaleCurve(from, level, dynamics === 'lognormal' ? '/' : '*');
    const switched = {
      ...withoutSmile(terms.model),
      dynamics: dynamics === 'normal' ? undefined : dynamics,
      volatility: to,
    };
    return { terms: { ...terms, model: switched }, memory: { ...memory, volatility: { from, to } } };
  });
  const how = dynamics === 'lognormal' ? 'divided' : 'multiplied';
  const dropped = smileOf(model) ? ' The smile is gone, since it needs lognormal dynamics.' : '';
  notifyWithUndo(
    `Volatility converted: ${how} by ${level}, to keep at-the-money prices close.${dropped}`,
    'Undo the switch',
  );
}
