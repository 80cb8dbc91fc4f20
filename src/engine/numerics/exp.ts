/** An enum, because it is inlined. */
const enum Table {
  Reach = 8,
  PerUnit = 128,
  Middle = Reach * PerUnit,
}

const POWERS = Float64Array.from({ length: 2 * Table.Middle + 1 }, (_, at) =>
  Math.exp((at - Table.Middle) / Table.PerUnit),
);

/** e^x to 1e-14 of itself, from the nearest entry of a table: about three times as quick as `Math.exp`. */
export function quickExp(x: number): number {
  if (!(Math.abs(x) < Table.Reach)) return Math.exp(x);
  const cell = (x * Table.PerUnit + (Table.Middle + 0.5)) | 0;
  const h = x - (cell - Table.Middle) * (1 / Table.PerUnit);
  const square = h * h;
  return POWERS[cell] * (1 + h + square * (0.5 + h * (1 / 6) + square * (1 / 24)));
}

const enum Bell {
  Reach = 40,
  PerUnit = 128,
}

const DENSITIES = Float64Array.from(
  { length: Bell.Reach * Bell.PerUnit + 1 },
  (_, at) => Math.exp(-at / Bell.PerUnit) / Math.sqrt(2 * Math.PI),
);

/** Σ weights[j] · φ(first + span · nodes[j]), for the standard normal density φ: the inner loop of a convolution. */
export function sumOfDensities(
  weights: readonly number[],
  nodes: readonly number[],
  first: number,
  span: number,
): number {
  const table = DENSITIES;
  let sum = 0;
  for (let j = 0; j < nodes.length; j++) {
    const u = first + span * nodes[j];
    const scaled = u * u * (Bell.PerUnit / 2);
    if (scaled >= Bell.Reach * Bell.PerUnit) continue;
    const cell = (scaled + 0.5) | 0;
    const h = (cell - scaled) * (1 / Bell.PerUnit);
    const square = h * h;
    sum += weights[j] * table[cell] * (1 + h + square * (0.5 + h * (1 / 6) + square * (1 / 24)));
  }
  return sum;
}
