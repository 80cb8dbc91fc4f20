// Between the model's numbers and those in the fields.
import { readNumber, readTime, timesPowerOfTen } from '../quotes';

export interface Unit {
  suffix: string;
  /** The field shows the value times ten to this power. */
  power: number;
  /** What 100% stands for, if not 1: the spot, for a price. */
  whole?: number;
  isTime?: boolean;
}

export const PLAIN: Unit = { suffix: '', power: 0 };
export const PERCENT: Unit = { suffix: '%', power: 2 };
export const BASIS_POINTS: Unit = { suffix: 'bp', power: 4 };
export const PER_YEAR: Unit = { suffix: '/y', power: 0 };
export const YEARS: Unit = { suffix: 'y', power: 0, isTime: true };

export const shown = (value: number, { power }: Unit): number => timesPowerOfTen(value, power);
export const fromShown = (value: number, { power }: Unit): number => timesPowerOfTen(value, -power);

/** A bare number is in the field's unit. With % or bp it means what it says. */
export function readField(text: string, unit: Unit): number | undefined {
  if (unit.isTime) return readTime(text);
  const number = readNumber(text);
  if (number?.suffix) return Number((number.value * (unit.whole ?? 1)).toPrecision(14));
  const bare = number?.value ?? (/^[\d\s.,]+\/[\d\s.,]+$/.test(text) ? readTime(text) : undefined);
  return bare === undefined ? undefined : fromShown(bare, unit);
}

export const examplesFor = ({ isTime, power }: Unit): string =>
  isTime ? '0.5, 6M or 1/12' : power ? '2.5, 2.5% or 25bp' : '0.5, −1 or 1e-3';

/** The round number, 1, 2 or 5 times a power of ten, that is next below `size`. */
export function roundStep(size: number): number {
  const power = Math.floor(Math.log10(size));
  return timesPowerOfTen([5, 2, 1].find((digit) => timesPowerOfTen(digit, power) <= size) ?? 1, power);
}
