// What a formula may do. Each operation knows its value, its derivative and its bounds.
import { type Interval, add, cosine, divide, magnitude, multiply, power, subtract } from '../numerics/interval';

/** Unary operations ignore their second argument. */
export interface Operation {
  value(a: number, b: number): number;
  slope(a: number, da: number, b: number, db: number): number;
  bounds(a: Interval, b: Interval): Interval;
  /** Changes sign where the result has a kink. */
  kink?(a: number, b: number): number;
}

function increasing(value: (a: number) => number, derivative: (a: number) => number): Operation {
  return {
    value,
    slope: (a, da) => (da === 0 ? 0 : derivative(a) * da),
    bounds: (a) => [value(a[0]), value(a[1])],
  };
}

function extreme(pick: (a: number, b: number) => number): Operation {
  return {
    value: (a, b) => pick(a, b),
    slope: (a, da, b, db) => (pick(a, b) === a ? da : db),
    bounds: (a, b) => [pick(a[0], b[0]), pick(a[1], b[1])],
    kink: (a, b) => a - b,
  };
}

export const NEGATE: Operation = { value: (a) => -a, slope: (_, da) => -da, bounds: (a) => [-a[1], -a[0]] };

export const OPERATORS = new Map<string, Operation>([
  ['+', { value: (a, b) => a + b, slope: (_a, da, _b, db) => da + db, bounds: add }],
  ['-', { value: (a, b) => a - b, slope: (_a, da, _b, db) => da - db, bounds: subtract }],
  ['*', { value: (a, b) => a * b, slope: (a, da, b, db) => da * b + a * db, bounds: multiply }],
  ['/', { value: (a, b) => a / b, slope: (a, da, b, db) => (da - (a / b) * db) / b, bounds: divide }],
  [
    '^',
    {
      value: (a, b) => a ** b,
      slope: (a, da, b, db) => (da && b ? b * a ** (b - 1) * da : 0) + (db && a ? a ** b * Math.log(a) * db : 0),
      bounds: power,
    },
  ],
]);

export const UNARY_FUNCTIONS = new Map<string, Operation>([
  ['exp', increasing(Math.exp, Math.exp)],
  ['log', increasing(Math.log, (a) => 1 / a)],
  ['sqrt', increasing(Math.sqrt, (a) => 0.5 / Math.sqrt(a))],
  ['sin', { value: Math.sin, slope: (a, da) => Math.cos(a) * da, bounds: sine }],
  ['cos', { value: Math.cos, slope: (a, da) => -Math.sin(a) * da, bounds: cosine }],
  ['tanh', increasing(Math.tanh, (a) => 1 - Math.tanh(a) ** 2)],
  ['abs', { value: Math.abs, slope: (a, da) => Math.sign(a) * da, bounds: magnitude, kink: (a) => a }],
]);

/** These take two arguments or more. */
export const FOLDED_FUNCTIONS = new Map<string, Operation>([
  ['min', extreme(Math.min)],
  ['max', extreme(Math.max)],
]);

function sine([low, high]: Interval): Interval {
  const [least, most] = cosine([low - Math.PI / 2, high - Math.PI / 2]);
  // The quarter turn rounds, so only its peaks are kept: sin(0) must stay exactly 0.
  const ends = [Math.sin(low), Math.sin(high)];
  return [least === -1 ? -1 : Math.min(...ends), most === 1 ? 1 : Math.max(...ends)];
}
