// Short vectors are plain arrays: V8 allocates one in a tenth of the time that a Float64Array takes.
// Slicing a template keeps them all unboxed doubles, so the loops over them stay monomorphic.
const TEMPLATE = Array.from({ length: 4096 }, () => 0.5).fill(0);

export function zeros(length: number): number[] {
  // The commonest lengths: one order, and a Kronrod rule. A literal needs no call, and the half makes it one of doubles.
  if (length === 1 || length === 15) {
    const literal = length === 1 ? [0.5] : [0.5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    literal[0] = 0;
    return literal;
  }
  const vector = TEMPLATE.slice(0, length);
  while (vector.length < length) vector.push(0);
  return vector;
}

export function tabulate(length: number, entry: (index: number) => number): number[] {
  const vector = zeros(length);
  for (let i = 0; i < length; i++) vector[i] = entry(i);
  return vector;
}

// Array's own map returns one kind of array when interpreted and another once compiled, which sends every function
// downstream back to the interpreter. The Volterra solver uses these two instead, and warms up twice as fast.
export function mapNumbers<Item>(items: readonly Item[], entry: (item: Item, index: number) => number): number[] {
  const vector = zeros(items.length);
  for (let i = 0; i < items.length; i++) vector[i] = entry(items[i], i);
  return vector;
}

export function mapObjects<Item, Result extends object>(
  items: readonly Item[],
  entry: (item: Item, index: number) => Result,
): Result[] {
  const results: Result[] = [];
  for (let i = 0; i < items.length; i++) results.push(entry(items[i], i));
  return results;
}

export function zeroRows(rows: number, length: number): number[][] {
  const table: number[][] = [];
  for (let i = 0; i < rows; i++) table.push(zeros(length));
  return table;
}

export const transposed = (rows: readonly number[][]): number[][] =>
  mapObjects(rows[0], (_, k) => mapNumbers(rows, (row) => row[k]));

export function linspace(from: number, to: number, count: number): number[] {
  if (count === 1) return [from];
  return tabulate(count, (i) => (i === count - 1 ? to : from + ((to - from) * i) / (count - 1)));
}

/** The dot product of `vector` with the stretch of `rows` that starts at `offset`. */
export function dot(vector: readonly number[], rows: ArrayLike<number>, offset = 0): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += vector[i] * rows[offset + i];
  return sum;
}

/** Adds `factor` times `vector` to `sum`, in place. */
export function addScaled(sum: number[], vector: readonly number[], factor: number): number[] {
  for (let i = 0; i < sum.length; i++) sum[i] += factor * vector[i];
  return sum;
}

/**
 * `addScaled` for the few numbers that go with each order of derivative. V8 often keeps such short arrays boxed, and a loop
 * that has met one boxes every array that it meets after. Sharing one would slow `fredholm` by a quarter.
 */
export function addByOrder(sum: number[], vector: readonly number[], factor: number): number[] {
  for (let order = 0; order < sum.length; order++) sum[order] += factor * vector[order];
  return sum;
}

/** Σ weights·vectors, into `out`. Four at a time, which runs twice as fast as one by one. */
export function combineInto(vectors: readonly number[][], weights: readonly number[], out: number[]): number[] {
  out.fill(0);
  let n = 0;
  for (; n + 3 < vectors.length; n += 4) {
    const a = vectors[n],
      b = vectors[n + 1],
      c = vectors[n + 2],
      d = vectors[n + 3];
    const wa = weights[n],
      wb = weights[n + 1],
      wc = weights[n + 2],
      wd = weights[n + 3];
    for (let i = 0; i < out.length; i++) out[i] += wa * a[i] + wb * b[i] + (wc * c[i] + wd * d[i]);
  }
  for (; n < vectors.length; n++) addScaled(out, vectors[n], weights[n]);
  return out;
}

export function maxAbs(vector: readonly number[]): number {
  let largest = 0;
  for (let i = 0; i < vector.length; i++) largest = Math.max(largest, Math.abs(vector[i]));
  return largest;
}

export const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

export const sortedUnique = (values: Iterable<number>): number[] => [...new Set(values)].sort((a, b) => a - b);

/** How many entries of an increasing list lie strictly below `value`. */
export function countBelow(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** NaN for no values. */
export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Straight lines through values at increasing places, and flat outside them. */
export function interpolate(places: readonly number[], values: readonly number[], at: number): number {
  const above = countBelow(places, at);
  if (above === 0 || above === places.length) return values[Math.min(above, places.length - 1)];
  const share = (at - places[above - 1]) / (places[above] - places[above - 1]);
  return values[above - 1] + share * (values[above] - values[above - 1]);
}
