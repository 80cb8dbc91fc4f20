// Places between the values of an axis, as fractional indices.
import { clamp, countBelow } from '../../engine/numerics';

/** Numbers that differ by less than this share of their size are the same but for rounding. */
const ROUNDING = 1e-12;

export const isSame = (a: number, b: number): boolean => Math.abs(a - b) <= ROUNDING * Math.abs(a);

/** Whether values that run from `low` to `high` are as good as constant. An axis would only magnify their noise. */
export const isLevel = (low: number, high: number): boolean => !(high - low > 1e-5 * Math.abs(high));

/** The ends count, to rounding. */
export const isWithin = (value: number, values: readonly number[]): boolean =>
  isSame(clamp(value, values[0], values.at(-1)!), value);

export const shareOf = (value: number, [low, high]: readonly number[]): number => (value - low) / (high - low);

/** The fractional index of a value among rising ones, and no further out than their ends. */
export function placeOf(values: readonly number[], value: number): number {
  if (values.length < 2) return 0;
  const i = clamp(countBelow(values, value), 1, values.length - 1);
  return i - 1 + clamp(shareOf(value, [values[i - 1], values[i]]) || 0, 0, 1);
}

/** The value at a fractional index. */
export function between(values: readonly number[], place: number): number {
  const index = Math.floor(place);
  return place === index ? values[index] : values[index] + (place - index) * (values[index + 1] - values[index]);
}
