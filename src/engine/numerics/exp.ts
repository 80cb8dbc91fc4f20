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
