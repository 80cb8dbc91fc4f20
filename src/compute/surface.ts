// A surface in one job where its rows share their work, and a row at a time where they do not.
import type { PriceOptions, Scenario } from '../engine';
import { GREEKS, contractOf, expandAxis } from '../engine/inputs';
import type { Jobs, Quantity, QuantitySurface } from './jobs';
import type { Pool } from './pool';

export interface SurfaceRequest extends Pick<PriceOptions, 'greeks'> {
  scenario: Scenario;
  quantity: Quantity;
}

/** `partial` has NaN in the rows still to come. */
export type Report<Value> = (progress: number, partial?: () => Value) => void;

const TABLES = ['price', 'error', 'value', 'valueError', ...GREEKS] as const;

const comesInRows = ({ option, method }: Scenario): boolean => method === 'fd' || contractOf(option).exercisesEarly;

function merged(rows: (QuantitySurface | undefined)[], maturities: number[]): QuantitySurface {
  const done = rows.filter((row) => row !== undefined);
  const [first] = done;
  const stack = (pick: (row: QuantitySurface) => number[][] | undefined): number[][] =>
    rows.map((row) => (row && pick(row)?.[0]) ?? first.strikes.map(() => NaN));
  const greeks = GREEKS.filter((greek) => first[greek]);
  return {
    ...first,
    ...Object.fromEntries(TABLES.filter((name) => first[name]).map((name) => [name, stack((row) => row[name])])),
    greekError: Object.fromEntries(greeks.map((greek) => [greek, stack((row) => row.greekError?.[greek])])),
    maturities,
    method: done.some(({ method }) => method === 'fd') ? 'fd' : first.method,
    notes: [...new Set(done.flatMap(({ notes }) => notes))],
    milliseconds: done.reduce((sum, { milliseconds }) => sum + milliseconds, 0),
  };
}

export async function computeSurface(
  pool: Pool<Jobs>,
  { scenario, quantity, greeks }: SurfaceRequest,
  signal: AbortSignal,
  report?: Report<QuantitySurface>,
): Promise<QuantitySurface> {
  const options = greeks ? { greeks } : {};
  if (!comesInRows(scenario)) return pool.run(signal, 'surface', scenario, quantity, options);
  const maturities = expandAxis(scenario.maturities);
  const rows: (QuantitySurface | undefined)[] = maturities.map(() => undefined);
  // One row's refusal is the whole surface's, so it stops the rest.
  const refused = new AbortController();
  const either = AbortSignal.any([signal, refused.signal]);
  let done = 0;
  await Promise.all(
    maturities.map(async (_, row) => {
      rows[row] = await pool.run(either, 'surface', scenario, quantity, { ...options, rows: [row] });
      report?.(++done / rows.length, () => merged(rows, maturities));
    }),
  ).finally(() => refused.abort());
  return merged(rows, maturities);
}
