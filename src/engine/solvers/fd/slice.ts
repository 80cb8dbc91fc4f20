// The values on a grid at one time, read as a function of the price.
import { type Value, exerciseValue, sampleEach, smooth } from '../../contracts/operators';
import { clamp } from '../../numerics/vector';
import type { Problem } from '../problem';
import { pricesOn } from './mesh';
import type { Grid } from './stepper';

/** Nodes to interpolate through: a cubic within a solve, and for a result enough that gamma's error is the scheme's. */
export const STENCIL = { within: 4, result: 6 };

/** The solver writes over these arrays as it steps on. */
export interface Slice {
  grid: Grid;
  /** Its place among the grid's times. */
  n: number;
  /** For each strike: the values at the nodes, and the value at a price of zero. */
  columns: Float64Array[];
  atZero: number[];
  /** For each strike of an American option, the nodes at which it is exercised. */
  exercised?: Uint8Array[];
  /** The nodes' prices, once they have been needed. */
  prices?: Float64Array;
}

export const timeOf = ({ grid, n }: Slice): number => grid.times[n];

export const copyOf = ({ grid, ...rest }: Slice): Slice => ({ grid, ...structuredClone(rest) });

// Room to work in, since a solve interpolates millions of times.
const DIFFERENCES = new Float64Array(STENCIL.result);
const FOUND = new Float64Array(3);

/** Writes to FOUND the polynomial through some nodes and its first two derivatives, by Newton's divided differences. */
function interpolate(mesh: Float64Array, values: Float64Array, first: number, count: number, x: number): void {
  for (let i = 0; i < count; i++) DIFFERENCES[i] = values[first + i];
  for (let step = 1; step < count; step++)
    for (let i = count - 1; i >= step; i--)
      DIFFERENCES[i] = (DIFFERENCES[i] - DIFFERENCES[i - 1]) / (mesh[first + i] - mesh[first + i - step]);
  let value = 0;
  let slope = 0;
  let curvature = 0;
  for (let i = count - 1; i >= 0; i--) {
    const gap = x - mesh[first + i];
    curvature = curvature * gap + 2 * slope;
    slope = slope * gap + value;
    value = value * gap + DIFFERENCES[i];
  }
  FOUND[0] = value;
  FOUND[1] = slope;
  FOUND[2] = curvature;
}

/**
 * The value for each strike, by polynomials through so many nodes. Past the grid's ends it stays level. Gamma jumps at an
 * exercise boundary, so no polynomial reaches across one.
 */
export function valuesOf(problem: Problem, slice: Slice, stencil: number): Value[] {
  const prices = (slice.prices ??= pricesOn(problem.model, slice.grid, slice.n));
  return slice.columns.map((_, k) => valueOf(problem, slice, prices, k, stencil));
}

function valueOf(
  { model, contract, strikes }: Problem,
  slice: Slice,
  prices: Float64Array,
  k: number,
  stencil: number,
): Value {
  const { mesh, frame, times } = slice.grid;
  const [{ mean, low, high }, time] = [frame[slice.n], times[slice.n]];
  const [values, atZero, exercised] = [slice.columns[k], slice.atZero[k], slice.exercised?.[k]];
  const end = mesh.length - 1;
  const offer = exerciseValue(contract.payoff, strikes[k]);
  // The upper node of the cell last read. Prices come in order, so the search from there is short.
  let above = 1;

  const between = (price: number, order: number): number => {
    let lowest = 0;
    let highest = end;
    if (exercised) {
      const held = above > 1 && !exercised[above - 1] ? above - 1 : above;
      if (held === end || exercised[held]) return offer.at(price, order);
      for (lowest = held; lowest > Math.max(0, held - stencil) && !exercised[lowest];) lowest--;
      for (highest = held; highest < Math.min(end, held + stencil) && !exercised[highest];) highest++;
    }
    const count = Math.min(stencil, highest - lowest + 1);
    const first = clamp(above - (count >> 1), lowest, highest + 1 - count);
    interpolate(mesh, values, first, count, clamp((model.state(price, time) - mean - low) / (high - low), 0, 1));
    if (exercised && FOUND[0] < offer.at(price, 0)) return offer.at(price, order);
    if (order === 0) return FOUND[0];
    const [slope, curvature] = model.underlyingSlopes(price, time);
    const delta = FOUND[1] / (high - low) / slope;
    return order === 1 ? delta : (FOUND[2] / (high - low) ** 2 - delta * curvature) / slope ** 2;
  };

  const value = smooth((price, order) => {
    while (above < end && prices[above] < price) above++;
    while (above > 1 && prices[above - 1] >= price) above--;
    if (order === 0 && price <= 0 && model.positiveBecause) return atZero;
    return order === 0 && price === prices[above] ? values[above] : between(price, order);
  });
  value.sampleInto = (at, out) => (at === prices ? out.set(values) : sampleEach(value, at, out));
  return value;
}
