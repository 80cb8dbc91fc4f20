// Whether a table's numbers are percent, basis points or decimals. A number's own suffix comes first, then the user's
// choice, then its heading. Failing those its size decides, if it can and no title says otherwise.
import { parseShape } from '../../engine/inputs';
import { pipOf } from '../bootstrap/pip';
import { type ImportChoices, type QuoteKind, UNITS, type Unit, isRate } from '../choices';
import { ImportQuestion, quoted } from '../errors';
import type { Reading } from '../reading';
import { type WrittenNumber, timesPowerOfTen } from '../text/number';
import { mentionIn } from './wording';

export const POWERS: Record<Unit, number> = { decimal: 0, percent: -2, bp: -4 };
const WORDS: Record<Unit, string> = { decimal: 'decimals', percent: 'percent', bp: 'basis points' };

/** Quotes up to the first size are decimals, and from the second percent. In between they could be either. */
const RATES = [0.1, 1];
const SIZES: Record<QuoteKind, number[]> = {
  zero: RATES,
  forward: RATES,
  par: RATES,
  discount: [2, 2],
  'lognormal-vol': [1.5, 3],
  'normal-vol': [Infinity, Infinity],
  'forward-points': [Infinity, Infinity],
};

export interface Evidence {
  /** The series' numbers, from any date. */
  numbers: readonly WrittenNumber[];
  /** What each quote's own heading, or a column of units, says. */
  declared: readonly (Unit | undefined)[];
  /** Titles and notes. */
  titles: readonly string[];
}

const largestOf = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), 0);

/** The units that numbers of this size could have. */
function unitsBySize(quotes: QuoteKind, sizes: number[]): Unit[] {
  const largest = largestOf(sizes);
  const [decimalUpTo, percentFrom] = SIZES[quotes];
  if (isRate(quotes) && largest > 100) return ['percent', 'bp'];
  if (largest >= percentFrom) return ['percent'];
  // Bill yields near zero are published so, in percent: 0.05, 0.06, 0.09.
  const likeLowPercent = isRate(quotes) && largest >= 0.05 && sizes.every((size) => Number(size.toFixed(2)) === size);
  return largest > decimalUpTo || likeLowPercent ? ['percent', 'decimal'] : ['decimal'];
}

function undeclaredUnit(quotes: QuoteKind, sizes: number[], titles: readonly string[], notes: string[]): Unit {
  const fitting = unitsBySize(quotes, sizes);
  const mentions = quotes === 'discount' ? [] : titles.flatMap((text) => mentionIn(text) ?? []);
  // A normal volatility can have any size.
  const fits = (unit: Unit): boolean => fitting.includes(unit) || quotes === 'normal-vol';
  const stated = mentions.filter(({ form, unit }) => form === 'statement' || (form === 'caption' && fits(unit)));
  if (stated.length > 0 && stated.every(({ unit }) => unit === stated[0].unit)) {
    notes.push(`The unit is from ${quoted(stated[0].text)}.`);
    return stated[0].unit;
  }
  const reach = `the quotes reach ${largestOf(sizes)}`;
  if (fitting.length > 1) {
    const other = fitting[1] === 'bp' ? 'basis points' : 'a decimal';
    throw new ImportQuestion('unit', `${reach}, which could be percent or ${other}`, fitting);
  }
  const [found] = fitting;
  const against = mentions.find(({ unit }) => unit !== found);
  if (against) {
    const problem = `${reach}, like ${WORDS[found]}, but ${quoted(against.text)} speaks of ${WORDS[against.unit]}`;
    throw new ImportQuestion('unit', problem, [found, against.unit]);
  }
  if (found !== 'decimal' || (quotes !== 'discount' && quotes !== 'normal-vol')) {
    notes.push(`The file states no unit; by their size the quotes are ${WORDS[found]}.`);
  }
  return found;
}

/** Where only some cells carry a unit, the others may have lost theirs, as 0.0431 has beside 4.3%. */
function checkBesideSuffixes(unit: Unit, bare: number, suffixed: number): void {
  const isWithin = (each: Unit, factor: number): boolean =>
    Math.abs(Math.log(timesPowerOfTen(bare, POWERS[each]) / suffixed)) < Math.log(factor);
  const better = isWithin(unit, 25) ? undefined : UNITS.find((each) => isWithin(each, 3));
  if (!better) return;
  const problem = `some cells have no unit of their own, and as ${WORDS[unit]} their ${bare} is far from the others`;
  throw new ImportQuestion('unit', problem, [better, unit]);
}

export interface Scale extends Pick<Reading, 'unit' | 'unitInCells'> {
  /** `declared` is the unit in the number's own heading or row. */
  asDecimal(number: WrittenNumber, declared?: Unit): number;
}

/** Forward points count pips, which are basis points of a price near 1 and hundredths of a larger one. */
function pipScale({ unit: chosen, scenario }: ImportChoices, notes: string[]): Scale {
  const { model } = parseShape(scenario);
  const unit = chosen ?? ('spot' in model && pipOf(model.spot) === 0.01 ? 'percent' : 'bp');
  notes.push(`One point is ${timesPowerOfTen(1, POWERS[unit])}.`);
  return {
    unit,
    unitInCells: false,
    asDecimal: ({ value, suffix }) => (suffix ? value : timesPowerOfTen(value, POWERS[unit])),
  };
}

export function scaleOf(choices: ImportChoices, evidence: Evidence, notes: string[]): Scale {
  const { quotes, unit: chosen } = choices;
  if (quotes === 'forward-points') return pipScale(choices, notes);
  const { numbers, titles } = evidence;
  const sizesOf = (suffixed: boolean): number[] =>
    numbers.filter(({ suffix }) => Boolean(suffix) === suffixed).map(({ value }) => Math.abs(value));
  const [bare, suffix] = [sizesOf(false), numbers.find((number) => number.suffix)?.suffix];
  if (suffix && bare.length === 0) {
    return { unit: suffix === '%' ? 'percent' : 'bp', unitInCells: true, asDecimal: ({ value }) => value };
  }
  // A heading such as "Zero rate (%)" may stand over discount factors too, and their size leaves no doubt.
  const declared = chosen || quotes === 'discount' ? [] : [...new Set(evidence.declared.filter((each) => each))];
  if (declared.length > 1 && evidence.declared.includes(undefined)) {
    throw new ImportQuestion('unit', 'the quotes state different units, and some state none', UNITS);
  }
  const unit = chosen ?? declared[0] ?? undeclaredUnit(quotes, bare, titles, notes);
  if (suffix && !chosen) checkBesideSuffixes(unit, largestOf(bare), largestOf(sizesOf(true)));
  if (declared.length > 1) notes.push('The quotes have different units, and each is read in its own.');
  else if (declared[0] === 'percent' && quotes !== 'normal-vol' && unitsBySize(quotes, bare).join() === 'decimal') {
    notes.push(`The file says percent, so the largest quote is only ${largestOf(bare)}%.`);
  }
  return {
    unit,
    unitInCells: false,
    asDecimal: (number, own) =>
      number.suffix ? number.value : timesPowerOfTen(number.value, POWERS[(declared.length > 1 && own) || unit]),
  };
}
