import type { CurveSpec, Option } from '../../engine';
import { saidOf } from './option';

const EXERCISES = { european: 'European', american: 'American', bermudan: 'Bermudan' };
const PAYOFFS = { vanilla: '', digital: 'digital', asset: 'asset-or-nothing' };

const levelText = (level: CurveSpec): string => (typeof level === 'number' ? String(level) : 'the scenario’s barrier');

/** What a row was taken to be, for its line of a report: "down-and-out put at 90, rebate 1". */
export function optionName(option: Option): string {
  const { right, exercise = 'european', payoff = 'vanilla', direction, knock, touch, pays } = saidOf(option);
  if (option.kind === 'european' || !direction)
    return [EXERCISES[exercise], PAYOFFS[payoff], right].filter(Boolean).join(' ');
  const barrier = direction === 'double' ? `double knock-${knock}` : `${direction}-and-${knock}`;
  const product = touch
    ? [direction === 'double' && direction, `${touch}-touch`]
    : [exercise !== 'european' && EXERCISES[exercise], barrier, PAYOFFS[payoff], right];
  const levels = [option.lower, option.upper].flatMap((level) => (level === undefined ? [] : levelText(level)));
  const { monitoring } = option;
  const watching =
    monitoring && 'every' in monitoring ? `${Number((1 / monitoring.every).toPrecision(4))} times a year` : 'on dates';
  return [
    `${product.filter(Boolean).join(' ')} at ${[...new Set(levels)].join(' and ')}`,
    pays && `paid ${pays.replace('-', ' ')}`,
    'rebate' in option && option.rebate && `rebate ${option.rebate}`,
    monitoring && `watched ${'windows' in monitoring ? 'in windows' : watching}`,
  ]
    .filter(Boolean)
    .join(', ');
}
