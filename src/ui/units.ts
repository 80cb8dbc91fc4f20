// Between the model's numbers and those in the fields.
import { type Read, type WrittenNumber, readTypedNumber, readTypedTime, timesPowerOfTen } from '../quotes';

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
/** Of volatility. */
export const POINTS: Unit = { suffix: 'pts', power: 2 };
export const PER_YEAR: Unit = { suffix: '/y', power: 0 };
export const YEARS: Unit = { suffix: 'y', power: 0, isTime: true };

export const shown = (value: number, { power }: Unit): number => timesPowerOfTen(value, power);
export const fromShown = (value: number, { power }: Unit): number => timesPowerOfTen(value, -power);

/** A bare number is in the field's unit. With % or bp it means what it says. */
export const inUnit = ({ value, suffix }: WrittenNumber, unit: Unit): number =>
  suffix ? Number((value * (unit.whole ?? 1)).toPrecision(14)) : fromShown(value, unit);

/** A length of time takes no date. */
export function readField(text: string, unit: Unit): Read<number> {
  const examples = unit.isTime ? '0.5, 6M or 1/12' : unit.power ? '2.5, 2.5% or 25bp' : '0.5, −1 or 1e-3';
  const refusal = { problem: `That is not a number. Try ${examples}.` };
  if (unit.isTime) {
    const read = readTypedTime(text);
    return 'value' in read ? { value: Number(read.value) } : read.readings ? read : refusal;
  }
  const read = readTypedNumber(text) ?? refusal;
  return 'value' in read ? { value: inUnit(read.value, unit) } : read;
}

/** What was read, unless `refuse` has something against it. */
export function unlessRefused<Value>(read: Read<Value>, refuse?: (value: Value) => string | undefined): Read<Value> {
  const problem = 'value' in read && refuse?.(read.value);
  return problem ? { problem } : read;
}
