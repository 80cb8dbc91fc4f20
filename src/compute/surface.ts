// A surface in one job where its rows share their work; a row at a time where they do not; and a simulation in parts.
import type { PriceOptions, Scenario } from '../engine';
import { contractOf, expandAxis, hasStrike, isExercisable } from '../engine/inputs';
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

/** Enough to keep any pool's workers evenly busy. The result does not depend on it. */
const SIMULATION_PARTS = 10;

/** Runs a job for each of some costs at once. One's refusal is the whole's, so it stops the rest. */
function together<Result>(
  costs: number[],
  watch: Watch,
  run: (index: number, watch: Watch) => Promise<Result>,
): Promise<Result[]> {
  const refused = new AbortController();
  const signal = AbortSignal.any([watch.signal, refused.signal]);
  const shares = costs.map(() => 0);
  const total = costs.reduce((sum, cost) => sum + cost, Number.MIN_VALUE);
  return Promise.all(
    costs.map(async (_, index) => {
      const onProgress = (share: number): void => {
        shares[index] = share;
        watch.onProgress?.(shares.reduce((sum, done, i) => sum + done * costs[i], 0) / total);
      };
      const result = await run(index, { signal, onProgress });
      onProgress(1);
      return result;
    }),
  ).finally(() => refused.abort());
}

function merged(rows: (QuantitySurface | undefined)[], maturities: number[]): QuantitySurface {
  const done = rows.filter((row) => row !== undefined);
  const blank = done[0].strikes.map(() => NaN);
  return { ...joined(done, (pick) => rows.map((row) => (row && pick(row)?.[0]) ?? blank)), maturities };
}

async function byRows(
  pool: Pool<Jobs>,
  { scenario, quantity, greeks }: SurfaceRequest,
  watch: PartialWatch<QuantitySurface>,
): Promise<QuantitySurface> {
  const maturities = expandAxis(scenario.maturities);
  const rows: (QuantitySurface | undefined)[] = maturities.map(() => undefined);
  // A row's cost is about in proportion to its maturity.
  await together(maturities, watch, async (row, own) => {
    rows[row] = await pool.run(own, 'surface', scenario, quantity, { ...(greeks && { greeks }), rows: [row] });
    watch.onPartial?.(() => merged(rows, maturities));
  });
  return merged(rows, maturities);
}

async function bySimulation(pool: Pool<Jobs>, scenario: Scenario, watch: Watch): Promise<QuantitySurface> {
  const parts = await together(Array<number>(SIMULATION_PARTS).fill(1), watch, (part, own) =>
    pool.run(own, 'simulatePart', scenario, part, SIMULATION_PARTS),
  );
  const surface = await pool.run(
    { signal: watch.signal },
    'priceFromParts',
    scenario,
    parts.map(({ blocks }) => blocks),
  );
  const milliseconds = parts.reduce((sum, part) => sum + part.milliseconds, 0);
  return { ...surface, value: surface.price, valueError: surface.error, milliseconds };
}

export function computeSurface(
  pool: Pool<Jobs>,
  request: SurfaceRequest,
  watch: PartialWatch<QuantitySurface>,
): Promise<QuantitySurface> {
  const { scenario, quantity, greeks } = request;
  const contract = contractOf(scenario.option);
  if (scenario.method === 'fd' || isExercisable(contract)) return byRows(pool, request, watch);
  // A Greek takes several simulations, and so do a touch's spots.
  const isOneSimulation =
    scenario.method === 'monte-carlo' && quantity === 'price' && !greeks && hasStrike(contract.payoff);
  if (isOneSimulation) return bySimulation(pool, scenario, watch);
  return pool.run(watch, 'surface', scenario, quantity, greeks ? { greeks } : {});
}
