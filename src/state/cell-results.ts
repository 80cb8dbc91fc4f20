// The selected cell's results.

import type { Quantity, QuantitySurface } from '../compute/jobs';
import { type Watch, partOf } from '../compute/pool';
import type { Cell, ExerciseRegion, Explanation, HitProbability, Scenario, Walls } from '../engine';
import { contractOf, hasBarrier, isExercisable } from '../engine/inputs';
import { linspace, sortedUnique } from '../engine/numerics';
import { axesOf, selectedCell, ticketCell } from './cells';
import { useDocument } from './document';
import { resource } from './resource';
import { SOURCES, scenarioOn } from './results';
import { type View, quantityOf, useView } from './view';
import { pools } from './workers';

export interface CellRequest {
  scenario: Scenario;
  cell: Cell;
}

const COMMON = { sources: SOURCES, pace: { delay: 30, patience: 0 } };
const SLICE_POINTS = 41;
const MOST_BOUNDARIES = 5;

export function requestOn(...tabs: View['tab'][]): (CellRequest & { isOffGrid: boolean }) | undefined {
  const scenario = scenarioOn(...tabs);
  if (!scenario) return undefined;
  const { isOffGrid, ...cell } = ticketCell(scenario, useView.getState());
  return { scenario, cell, isOffGrid };
}

export const onCell = ({ scenario, cell }: CellRequest): Scenario => ({
  ...scenario,
  strikes: [cell.strike],
  maturities: [cell.maturity],
});

export interface Boundary {
  walls?: Walls;
  region?: ExerciseRegion;
  /** The same region by finite differences, and those of other strikes. */
  check?: ExerciseRegion;
  others?: ExerciseRegion[];
}

export async function boundaryOf({ scenario, cell }: CellRequest, watch: Watch): Promise<Boundary> {
  const contract = contractOf(scenario.option);
  if (hasBarrier(contract)) return { walls: await pools.detail.run(watch, 'wallsAndFlux', scenario, cell) };
  return isExercisable(contract) ? { region: await pools.detail.run(watch, 'exerciseRegion', scenario, cell) } : {};
}

export const useBoundary = resource<CellRequest & { others: number[] }, Boundary>({
  ...COMMON,
  input() {
    const request = requestOn('explore');
    if (!request) return undefined;
    const { strikes } = axesOf(request.scenario);
    const spread = linspace(0, strikes.length - 1, MOST_BOUNDARIES).map((place) => strikes[Math.round(place)]);
    const others = sortedUnique(spread).filter((strike) => strike !== request.cell.strike);
    return { ...request, others: useView.getState().severalStrikes ? others : [] };
  },
  async compute({ scenario, cell, others }, watch) {
    const asked: CellRequest[] = [
      { scenario, cell },
      { scenario: { ...scenario, method: 'fd' }, cell },
      ...others.map((strike) => ({ scenario, cell: { ...cell, strike } })),
    ];
    const own = await boundaryOf(asked[0], partOf(watch, 0, asked.length));
    const regions: ExerciseRegion[] = [];
    for (let i = 1; own.region && i < asked.length; i++)
      regions.push(
        await pools.detail.run(partOf(watch, i, asked.length), 'exerciseRegion', asked[i].scenario, asked[i].cell),
      );
    return { ...own, check: regions[0], others: regions.slice(1) };
  },
});

/** Every strike at the selected maturity, with Greeks. The readout and the table share it, so they cannot disagree. */
export const useRow = resource<{ scenario: Scenario; row: number }, { priced: QuantitySurface; hit?: HitProbability }>({
  ...COMMON,
  pace: { delay: 60, patience: 0 },
  input() {
    const request = requestOn('explore', 'table');
    if (!request) return undefined;
    const view = useView.getState();
    if (request.isOffGrid && view.tab === 'explore') return { scenario: onCell(request), row: 0 };
    const { scenario } = request;
    return { scenario, row: axesOf(scenario).maturities.indexOf(selectedCell(scenario, view).maturity) };
  },
  compute: async ({ scenario, row }, watch) => ({
    priced: await pools.detail.run(watch, 'surface', scenario, 'price', { greeks: true, rows: [row] }),
    hit: hasBarrier(contractOf(scenario.option))
      ? await pools.detail.run(watch, 'hitProbability', { ...scenario, maturities: [axesOf(scenario).maturities[row]] })
      : undefined,
  }),
});

export interface Slice {
  at: number[];
  value: number[];
  error: number[];
}

async function sliceAt(spots: number[], request: CellRequest, quantity: Quantity, watch: Watch): Promise<Slice> {
  const surfaces: QuantitySurface[] = [];
  // One at a time, so that the cell's other jobs need not wait for them all.
  for (const [i, spot] of spots.entries())
    surfaces.push(
      await pools.detail.run(partOf(watch, i, spots.length), 'surface', onCell(request), quantity, { spot }),
    );
  return {
    at: spots,
    value: surfaces.map(({ value }) => value[0][0]),
    error: surfaces.map(({ valueError }) => valueError[0][0]),
  };
}

export const useSpotSlice = resource<
  CellRequest & { quantity: Quantity; pinned?: Scenario },
  { own: Slice; pinned?: Slice }
>({
  ...COMMON,
  // It lies below the first screen.
  pace: { delay: 400, patience: 0 },
  input() {
    const request = requestOn('explore');
    return (
      request && {
        ...request,
        quantity: quantityOf(request.scenario, useView.getState()),
        pinned: useDocument.getState().pinned,
      }
    );
  },
  async compute({ scenario, cell, quantity, pinned }, watch) {
    const spots = await pools.detail.run(watch, 'spotsAround', scenario, cell, SLICE_POINTS);
    const parts = pinned ? 2 : 1;
    return {
      own: await sliceAt(spots, { scenario, cell }, quantity, partOf(watch, 0, parts)),
      // The pin may be of a market that has no such cell. The list of changes says so.
      pinned:
        pinned &&
        (await sliceAt(spots, { scenario: pinned, cell }, quantity, partOf(watch, 1, parts)).catch(() => undefined)),
    };
  },
});

export const useExplanation = resource<CellRequest, Explanation & Boundary>({
  ...COMMON,
  pace: { delay: 0, patience: 300 },
  input: () => requestOn('method'),
  async compute({ scenario, cell }, watch) {
    const plain: Scenario = { ...scenario, method: 'auto' };
    const contract = contractOf(scenario.option);
    const steps = await pools.detail.run(watch, 'explain', plain, cell, axesOf(scenario).strikes);
    if (isExercisable(contract))
      return { ...steps, region: await pools.detail.run(watch, 'exerciseRegion', plain, cell) };
    if (!hasBarrier(contract)) return steps;
    return {
      ...steps,
      walls: steps.barrier?.volterra ?? (await pools.detail.run(watch, 'wallsAndFlux', plain, cell)),
    };
  },
});
