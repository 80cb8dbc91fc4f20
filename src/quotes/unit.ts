// Whether a file's numbers are percent or decimals.
import type { WrittenNumber } from './text/number';
import { type ImportChoices, ImportQuestion, type QuoteKind, type Unit } from './choices';

export const POWERS: Record<Unit, number> = { decimal: 0, percent: -2, bp: -4 };

/** Quotes up to the first size are decimals, and from the second percent. In between they could be either. */
const RATES = [0.1, 1];
const SIZES: Record<QuoteKind, number[]> = {
  zero: RATES,
  forward: RATES,
  par: RATES,
  discount: [2, 2],
  'lognormal-vol': [1.5, 3],
  'normal-vol': [Infinity, Infinity],
};

function declaredIn(texts: readonly string[]): Unit | undefined {
  const says = (pattern: RegExp): boolean => texts.some((text) => text.length < 1000 && pattern.test(text));
  if (says(/(^|[^\d\s]\s*)%|per ?cent|prozent|pour ?cent|(^|[^a-z])(pct|pcpa)($|[^a-z])/i)) return 'percent';
  if (says(/(^|[^a-z\d])bps?($|[^a-z])|basis ?p/i)) return 'bp';
  return says(/(^|[^a-z])decimal($|[^a-z])/i) ? 'decimal' : undefined;
}

interface Evidence {
  /** The series' numbers, from any date. */
  numbers: readonly WrittenNumber[];
  /** Text that may state the unit, the nearest to the numbers first. */
  texts: readonly string[][];
}

/** The unit of the numbers that carry none of their own. `note` is set if it rests on their size alone. */
export function unitOf({ quotes, unit }: ImportChoices, { numbers, texts }: Evidence): { unit: Unit; note?: string } {
  const suffix = numbers.find((number) => number.suffix)?.suffix;
  const bare = numbers.filter((number) => !number.suffix).map(({ value }) => Math.abs(value));
  if (suffix && bare.length === 0) return { unit: suffix === '%' ? 'percent' : 'bp' };
  const stated = unit ?? texts.map(declaredIn).find(Boolean);
  if (stated && (unit || quotes !== 'discount')) return { unit: stated };

  const largest = bare.reduce((most, value) => Math.max(most, value), 0);
  const [decimalUpTo, percentFrom] = SIZES[quotes];
  // Bill yields near zero are published so, in percent: 0.05, 0.06, 0.09.
  const likeLowPercent =
    SIZES[quotes] === RATES && largest >= 0.05 && bare.every((value) => Number(value.toFixed(2)) === value);
  if (largest < percentFrom && (largest > decimalUpTo || likeLowPercent)) {
    throw new ImportQuestion('unit', `the quotes reach ${largest}, which could be percent or a decimal`, [
      'percent',
      'decimal',
    ]);
  }
  if (SIZES[quotes] === RATES && largest > 100) {
    throw new ImportQuestion('unit', `the quotes reach ${largest}, which could be percent or basis points`, [
      'percent',
      'bp',
    ]);
  }
  const found = largest >= percentFrom ? 'percent' : 'decimal';
  const plain = found === 'decimal' && (quotes === 'discount' || quotes === 'normal-vol');
  return {
    unit: found,
    note: plain
      ? undefined
      : `The file states no unit; by their size the quotes are ${found === 'percent' ? 'percent' : 'decimals'}.`,
  };
}
