// Problems that no scenario can describe, built as a program that adds a term would build them.
import { contractOf } from '../engine/contracts/contract';
import { timelineOf } from '../engine/contracts/timeline';
import { prepare } from '../engine/pricing/price';

/** The problem of a scenario whose option may have any mix of exercise, payoff and barriers. */
export function handBuilt({ option, ...scenario }) {
  const { kind, exercise, ...terms } = option;
  const european = kind === 'touch' ? option : { ...terms, kind: terms.knock ? 'barrier' : 'european' };
  const { problem } = prepare({ ...scenario, option: european, method: 'auto' });
  const { model, walls, maturities } = problem;
  const contract = { ...contractOf(european), exercisesEarly: kind === 'american', exerciseDates: exercise };
  const barriers = walls.map(({ barrier }) => barrier);
  return { ...problem, contract, timeline: timelineOf({ contract, barriers, dividends: model.dividends, maturities }) };
}
