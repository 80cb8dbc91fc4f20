// The standard normal law from tables of Taylor coefficients, about ten times faster than erfc.
// Absolute error is under 2e-16, relative error under 1e-11; past REACH deviations the tails count as zero.
import erfc from '@stdlib/math-base-special-erfc';

/** An enum, because it is inlined: bundlers turn module constants into variables, which slows the look-up by half. */
const enum Table {
  Reach = 9.5,
  PerUnit = 32,
  Terms = 8,
  Cells = Reach * PerUnit,
}

export const REACH: number = Table.Reach;

/** Derivatives of the loss function L at x: L′ is minus the tail, L″ the density, and Hermite's recurrence follows. */
function lossDerivatives(x: number): number[] {
  const tail = erfc(x / Math.SQRT2) / 2;
  const density = [Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI)];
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
const DENSITY = taylorTable(2, 1);

function lookUp(table: Float64Array, x: number): number {
  if (!(x < Table.Reach)) return x >= Table.Reach ? 0 : NaN;
  const scaled = x * Table.PerUnit;
  const cell = scaled | 0;
  const h = scaled - cell - 0.5;
  const h2 = h * h;
  const at = cell * Table.Terms;
  // Estrin's scheme: shorter dependency chains than Horner's.
  const low = table[at] + h * table[at + 1] + h2 * (table[at + 2] + h * table[at + 3]);
  const high = table[at + 4] + h * table[at + 5] + h2 * (table[at + 6] + h * table[at + 7]);
  return low + h2 * h2 * high;
}

export function normalDensity(x: number): number {
  return lookUp(DENSITY, Math.abs(x));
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

/** Density and tail together, for a batch. A loop that called the two above would be too large to inline them. */
export function normalLawInto(points: Float64Array, count: number, density: Float64Array, tail: Float64Array): void {
  for (let n = 0; n < count; n++) {
    const size = Math.abs(points[n]);
    const small = lookUp(TAIL, size);
    density[n] = lookUp(DENSITY, size);
    tail[n] = points[n] < 0 ? 1 - small : small;
  }
}
