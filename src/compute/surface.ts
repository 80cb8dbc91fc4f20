// A surface in one job where its rows share their work, and a row at a time where they do not.
import type { PriceOptions, Scenario } from '../engine';
import { contractOf, expandAxis, isExercisable } from '../engine/inputs';
import type { Jobs, Quantity, QuantitySurface } from './jobs';
import type { Pool, Watch } from './pool';
import { joined } from './quantity-surface';

export interface SurfaceRequest extends Pick<PriceOptions, 'greeks'> {
  scenario: Scenario;
  quantity: Quantity;
}

/** A partial value has NaN in the rows still to come. */
export interface PartialWatch<Value> extends Watch {
  onPartial?(value: () => Value): void;
}

const comesInRows = ({ option, method }: Scenario): boolean => method === 'fd' || isExercisable(contractOf(option));

function merged(rows: (QuantitySurface | undefined)[], maturities: number[]): QuantitySurface {
  const done = rows.filter((row) => row !== undefined);
  const blank = done[0].strikes.map(() => NaN);
  return { ...joined(done, (pick) => rows.map((row) => (row && pick(row)?.[0]) ?? blank)), maturities };
}

export async function computeSurface(
  pool: Pool<Jobs>,
  { scenario, quantity, greeks }: SurfaceRequest,
  watch: PartialWatch<QuantitySurface>,
): Promise<QuantitySurface> {
  const options = greeks ? { greeks } : {};
  if (!comesInRows(scenario)) return pool.run(watch, 'surface', scenario, quantity, options);
  const maturities = expandAxis(scenario.maturities);
  const rows: (QuantitySurface | undefined)[] = maturities.map(() => undefined);
  // One row's refusal is the whole surface's, so it stops the rest.
  const refused = new AbortController();
  const signal = AbortSignal.any([watch.signal, refused.signal]);
  const shares = maturities.map(() => 0);
  // A row's cost is about in proportion to its maturity.
  const total = maturities.reduce((sum, maturity) => sum + maturity, Number.MIN_VALUE);
  await Promise.all(
    maturities.map(async (_, row) => {
      const onProgress = (share: number): void => {
        shares[row] = share;
        watch.onProgress?.(shares.reduce((sum, done, i) => sum + done * maturities[i], 0) / total);
      };
      rows[row] = await pool.run({ signal, onProgress }, 'surface', scenario, quantity, { ...options, rows: [row] });
      onProgress(1);
      watch.onPartial?.(() => merged(rows, maturities));
    }),
  ).finally(() => refused.abort());
  return merged(rows, maturities);
}
