// The Greeks that a row gives, and their units. Pricers differ on these by factors of 100 and 365, so none is guessed.
import type { AnyGreek } from '../../engine';
import { ALL_GREEKS, ScenarioError } from '../../engine/inputs';
import { ImportQuestion, checkChoice, quoted } from '../errors';
import { timesPowerOfTen } from '../text/number';
import { BUSINESS_YEAR } from '../text/tenor';
import { amountIn } from '../trades/amount';
import type { Entry } from '../trades/layout';
import type { TradeTable } from '../trades/read-trades';
import type { CheckOptions, GreekUnit } from './types';

/** What our Greek is multiplied by. Delta in % is a share of the underlying, and the others are per a smaller step. */
const SCALES: Record<GreekUnit, number> = {
  unit: 1,
  percent: 100,
  '1%': 0.01,
  bp: 1e-4,
  year: 1,
  day: 1 / 365,
  'business-day': 1 / BUSINESS_YEAR,
};

const unitsOf = (greek: AnyGreek): GreekUnit[] =>
  greek === 'theta'
    ? ['year', 'day', 'business-day']
    : greek === 'delta'
      ? ['unit', 'percent']
      : greek === 'gamma'
        ? ['unit']
        : ['unit', '1%', 'bp'];

const SPELLINGS: [GreekUnit, RegExp][] = [
  ['business-day', /(trading|business) day|252/],
  ['day', /day|daily|\b1?d\b|365/],
  ['year', /year|annual|\bp\.?a\b|\b1?yr?\b/],
  ['bp', /\b1?bps?\b|basis point/],
  ['unit', /\bunit\b|100 ?%|per 1(\.0+)?(?![\d.]| ?%)/],
  ['percent', /^\W*(in )?(%|pct|percent)\W*$/],
  ['1%', /%|\b1?(pct|percent|point|pt)\b/],
];

function unitOf(greek: AnyGreek, heading: string): GreekUnit {
  const rest = heading
    .replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ')
    .toLowerCase()
    .replace(/(yield ?)?(delta|gamma|vega|rho|theta|vanna|volga)/, '')
    .trim();
  const units = unitsOf(greek);
  const named = SPELLINGS.find(([unit, pattern]) => units.includes(unit) && pattern.test(rest))?.[0];
  if (named || (rest === '' && (greek === 'delta' || greek === 'gamma'))) return named ?? 'unit';
  const answers = units.map((unit) => `${greek}=${unit}`);
  throw new ImportQuestion('greekUnits', `${quoted(heading)} does not give a unit that is known`, answers);
}

export interface GreekColumn {
  greek: AnyGreek;
  unit: GreekUnit;
  /** From the library's unit to the table's. */
  scale: number;
}

export function checkGreekUnits(given: CheckOptions['greekUnits'] = {}): void {
  for (const [greek, unit] of Object.entries(given)) {
    checkChoice('greekUnits', greek, ALL_GREEKS);
    checkChoice('greekUnits', unit, unitsOf(greek as AnyGreek));
  }
}

export function greekColumns({ columns, notes }: TradeTable, given: CheckOptions['greekUnits'] = {}): GreekColumn[] {
  const found = ALL_GREEKS.flatMap((greek) =>
    columns.of(greek).map((i) => {
      const unit = given[greek] ?? unitOf(greek, columns.headings[i]);
      return { greek, unit, scale: SCALES[unit] ** (greek === 'volga' ? 2 : 1) };
    }),
  );
  if (found.length === 0) throw new ScenarioError('greeks', `needs a column headed any of ${ALL_GREEKS.join(', ')}`);
  const named = found.map(
    ({ greek, unit }) => `${greek} ${unit === 'percent' ? 'in' : 'per'} ${unit.replace('-', ' ')}`,
  );
  notes.push(`checked ${named.join(', ')}`);
  return found;
}

/** In the column's unit. Undefined for a blank. */
export function greekIn(
  entry: Entry,
  { greek, unit }: GreekColumn,
  { cellOf, style }: TradeTable,
): ReturnType<typeof amountIn> | undefined {
  const cell = cellOf(entry, greek);
  if (cell === '') return undefined;
  const isShare = greek === 'delta' && cell.endsWith('%');
  const { value, rounding } = amountIn(isShare ? cell.slice(0, -1).trim() : cell, greek, style.mark);
  const power = isShare && unit !== 'percent' ? -2 : 0;
  return { value: timesPowerOfTen(value, power), rounding: timesPowerOfTen(rounding, power) };
}
