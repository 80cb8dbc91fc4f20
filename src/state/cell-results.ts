// The selected cell's results. They wait for a pause in a drag, which leaves the machine to the surface.
import type { Quantity, QuantitySurface } from '../compute/jobs';
import { type Watch, partOf } from '../compute/pool';
import type { Cell, ExerciseRegion, Explanation, HitProbability, Scenario, Walls } from '../engine';
import { contractOf, hasBarrier } from '../engine/inputs';
import { linspace, sortedUnique } from '../engine/numerics';
import { useDocument } from './document';
import { resource } from './resource';
import { SOURCES, scenarioOn } from './results';
import { type View, axesOf, quantityOf, selectedCell, useView } from './view';
import { pools } from './workers';

export interface CellRequest {
  scenario: Scenario;
  cell: Cell;
}

const COMMON = { sources: SOURCES, pace: { delay: 160, patience: 0 } };
const SLICE_POINTS = 41;
const MOST_BOUNDARIES = 5;

function requestOn(tab: View['tab']): CellRequest | undefined {
  const scenario = scenarioOn(tab);
  return scenario && { scenario, cell: selectedCell(scenario, useView.getState().cell) };
}

const onCell = ({ scenario, cell }: CellRequest): Scenario => ({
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
    const contract = contractOf(scenario.option);
    if (hasBarrier(contract)) return { walls: await pools.detail.run(watch, 'wallsAndFlux', scenario, cell) };
    if (!contract.exercisesEarly) return {};
    const asked: CellRequest[] = [
      { scenario, cell },
      { scenario: { ...scenario, method: 'fd' }, cell },
      ...others.map((strike) => ({ scenario, cell: { ...cell, strike } })),
    ];
    const regions: ExerciseRegion[] = [];
    for (const [i, each] of asked.entries())
      regions.push(await pools.detail.run(partOf(watch, i, asked.length), 'exerciseRegion', each.scenario, each.cell));
    const [region, check, ...rest] = regions;
    return { region, check, others: rest };
  },
});

export const useCellGreeks = resource<CellRequest, { priced: QuantitySurface; hit?: HitProbability }>({
  ...COMMON,
  input: () => requestOn('explore'),
  compute: async (request, watch) => ({
    priced: await pools.detail.run(watch, 'surface', onCell(request), 'price', { greeks: true }),
    hit: hasBarrier(contractOf(request.scenario.option))
      ? await pools.detail.run(watch, 'hitProbability', onCell(request))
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
    if (contract.exercisesEarly)
      return { ...steps, region: await pools.detail.run(watch, 'exerciseRegion', plain, cell) };
    if (!hasBarrier(contract)) return steps;
    return {
      ...steps,
      walls: steps.barrier?.volterra ?? (await pools.detail.run(watch, 'wallsAndFlux', plain, cell)),
    };
  },
});

/** Every strike at the selected maturity, with Greeks. */
export const useTableRow = resource<{ scenario: Scenario; row: number }, QuantitySurface>({
  ...COMMON,
  input() {
    const request = requestOn('table');
    return (
      request && { scenario: request.scenario, row: axesOf(request.scenario).maturities.indexOf(request.cell.maturity) }
    );
  },
  compute: ({ scenario, row }, watch) =>
    pools.detail.run(watch, 'surface', scenario, 'price', { greeks: true, rows: [row] }),
});
