// Problems that no scenario can describe yet, built as a program that adds a term would build them.
import { contractOf } from '../engine/contracts/contract';
import { timelineOf } from '../engine/contracts/timeline';
import { buildCurve } from '../engine/curves/build';
import { prepare } from '../engine/pricing/price';
import { cevModel } from './cev-model';

/** The problem of a scenario whose option may have any mix of exercise, payoff and barriers, and whose dynamics may be `cev`. */
export function handBuilt({ option, model: spec, ...scenario }, variation = {}) {
  const { kind, exercise, ...terms } = option;
  const european = kind === 'touch' ? option : { ...terms, kind: terms.knock ? 'barrier' : 'european' };
  const isCev = spec.dynamics === 'cev';
  // CEV's state is the price, so the normal model's walls serve for it.
  const known = {
    ...scenario,
    model: isCev ? { ...spec, dynamics: 'normal' } : spec,
    option: european,
    method: 'auto',
  };
  const { problem } = prepare(known, variation);
  const { walls, maturities } = problem;
  const model = isCev ? cevModel(spec, (field) => buildCurve(spec[field], maturities.at(-1))) : problem.model;
  const contract = { ...contractOf(european), exercisesEarly: kind === 'american', exerciseDates: exercise };
  const barriers = walls.map(({ barrier }) => barrier);
  const timeline = timelineOf({ contract, barriers, dividends: model.dividends, maturities });
  return { ...problem, model, contract, timeline };
}
