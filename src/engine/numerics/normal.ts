// The standard normal law from tables of Taylor coefficients, about ten times faster than erfc.
// Absolute error is under 2e-16, relative error under 1e-11; past TAIL_CUTOFF deviations the tails count as zero.

/** An enum, because it is inlined: bundlers turn module constants into variables, which slows the look-up by half. */
const enum Table {
  Cutoff = 9.5,
  PerUnit = 128,
  Terms = 6,
  Cells = Cutoff * PerUnit,
}

/** The tables end at this many deviations. The tail there is 1e-21, so even 1e5 times it is lost in rounding. */
export const TAIL_CUTOFF: number = Table.Cutoff;

/** The density with no table, and so past TAIL_CUTOFF too. */
export const exactDensity = (x: number): number => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);

/**
 * P(Z > x) for x ≥ 0, to rounding. Slow, but it only fills the tables, and a library's erfc costs 137 packages.
 * Near zero it sums a series of positive terms, and further out Laplace's continued fraction.
 */
function exactTail(x: number): number {
  let value = 0;
  if (x < 1) {
    for (let n = 20; n >= 0; n--) value = 1 + (value * x * x) / (2 * n + 3);
    return 0.5 - exactDensity(x) * x * value;
  }
  // Cut off after n terms, the fraction is out by about exp(−2 x √n).
  for (let n = Math.ceil(20 + 400 / (x * x)); n >= 1; n--) value = n / (x + value);
  return exactDensity(x) / (x + value);
}

/** Derivatives of the loss function L at x: L′ is minus the tail, L″ the density, and Hermite's recurrence follows. */
function lossDerivatives(x: number): number[] {
  const tail = exactTail(x);
  const density = [exactDensity(x)];
  for (let n = 0; n < Table.Terms; n++) density.push(-x * density[n] - n * (density[n - 1] ?? 0));
  return [density[0] - x * tail, -tail, ...density];
}

function taylorTable(order: number, sign: number): Float64Array {
  const table = new Float64Array(Table.Cells * Table.Terms);
  for (let cell = 0; cell < Table.Cells; cell++) {
    const derivatives = lossDerivatives((cell + 0.5) / Table.PerUnit);
    for (let n = 0, factor = sign; n < Table.Terms; n++, factor /= n * Table.PerUnit) {
      table[cell * Table.Terms + n] = factor * derivatives[order + n];
    }
  }
  return table;
}

const LOSS = taylorTable(0, 1);
const TAIL = taylorTable(1, -1);

function lookUp(table: Float64Array, x: number): number {
  if (!(x < Table.Cutoff)) return x >= Table.Cutoff ? 0 : NaN;
  const scaled = x * Table.PerUnit;
  const cell = scaled | 0;
  const h = scaled - cell - 0.5;
  const h2 = h * h;
  const at = cell * Table.Terms;
  // Estrin's scheme: shorter dependency chains than Horner's.
  const high = table[at + 2] + h * table[at + 3] + h2 * (table[at + 4] + h * table[at + 5]);
  return table[at] + h * table[at + 1] + h2 * high;
}

const enum Bell {
  PerUnit = 128,
  Cells = (Table.Cutoff * Table.Cutoff * PerUnit) / 2,
}

/** The density against x²/2, in which it is an exponential: one entry and a fixed series give the rest. */
const DENSITY = Float64Array.from(
  { length: Bell.Cells + 1 },
  (_, at) => Math.exp(-at / Bell.PerUnit) / Math.sqrt(2 * Math.PI),
);

export function normalDensity(x: number): number {
  const scaled = x * x * (Bell.PerUnit / 2);
  if (!(scaled < Bell.Cells)) return scaled >= Bell.Cells ? 0 : NaN;
  const cell = (scaled + 0.5) | 0;
  const h = (cell - scaled) * (1 / Bell.PerUnit);
  const h2 = h * h;
  return DENSITY[cell] * (1 + (h + h2 * (0.5 + h * (1 / 6) + h2 * (1 / 24 + h * (1 / 120)))));
}

/** Σ weights[j] · φ(first + span · nodes[j]), for the density φ to 1e-14 of itself: the inner loop of a convolution. */
export function sumOfDensities(
  weights: readonly number[],
  nodes: readonly number[],
  first: number,
  span: number,
): number {
  const table = DENSITY;
  let sum = 0;
  for (let j = 0; j < nodes.length; j++) {
    const u = first + span * nodes[j];
    const scaled = u * u * (Bell.PerUnit / 2);
    if (scaled >= Bell.Cells) continue;
    const cell = (scaled + 0.5) | 0;
    const h = (cell - scaled) * (1 / Bell.PerUnit);
    const square = h * h;
    sum += weights[j] * table[cell] * (1 + h + square * (0.5 + h * (1 / 6) + square * (1 / 24)));
  }
  return sum;
}

/** P(Z > x). */
export function normalTail(x: number): number {
  const tail = lookUp(TAIL, Math.abs(x));
  return x < 0 ? 1 - tail : tail;
}

/** E[(Z − x)⁺]. */
export function normalLoss(x: number): number {
  const size = Math.abs(x);
  return lookUp(LOSS, size) + (size - x) / 2;
}

const enum Quick {
  PerUnit = 128,
  Middle = Table.Cutoff * PerUnit,
}

/** The tail and the density, side by side, from −TAIL_CUTOFF to TAIL_CUTOFF. */
const QUICK = Float64Array.from({ length: 2 * (2 * Quick.Middle + 1) }, (_, at) =>
  (at % 2 ? normalDensity : normalTail)(((at >> 1) - Quick.Middle) / Quick.PerUnit),
);

/**
 * The density and the tail at `sign` times each point, to 1e-11: twice as quick as the functions above.
 * They come from the nearest entry of one table, by three terms of Hermite's series.
 */
export function normalLawInto(
  points: Float64Array,
  sign: number,
  from: number,
  to: number,
  density: Float64Array,
  tail: Float64Array,
): void {
  const table = QUICK;
  for (let n = from; n < to; n++) {
    const x = sign * points[n];
    if (!(Math.abs(x) < Table.Cutoff)) {
      density[n] = Number.isNaN(x) ? x : 0;
      tail[n] = x < 0 ? 1 : density[n];
      continue;
    }
    const cell = (x * Quick.PerUnit + (Quick.Middle + 0.5)) | 0;
    const centre = (cell - Quick.Middle) * (1 / Quick.PerUnit);
    const h = x - centre;
    const first = centre * h;
    const second = first * first - h * h;
    const third = first * (second - 2 * h * h);
    const atCentre = table[2 * cell + 1];
    density[n] = atCentre * (1 - first + 0.5 * second - (1 / 6) * third);
    tail[n] = table[2 * cell] - atCentre * h * (1 - 0.5 * first + (1 / 6) * second - (1 / 24) * third);
  }
}

/** The tail alone, in the same way. */
export function quickTail(x: number): number {
  if (!(Math.abs(x) < Table.Cutoff)) return x < 0 ? 1 : x > 0 ? 0 : NaN;
  const cell = (x * Quick.PerUnit + (Quick.Middle + 0.5)) | 0;
  const centre = (cell - Quick.Middle) * (1 / Quick.PerUnit);
  const h = x - centre;
  const first = centre * h;
  const second = first * first - h * h;
  const series = 1 - 0.5 * first + (1 / 6) * second - (1 / 24) * first * (second - 2 * h * h);
  return QUICK[2 * cell] - QUICK[2 * cell + 1] * h * series;
}
