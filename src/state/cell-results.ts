// The plots of the ticket's option: its boundary, its smile, its slice against the spot, and the method's steps.
import { axesOf } from '../compute/cells';
import type { Quantity, QuantitySurface } from '../compute/jobs';
import { type Watch, partOf } from '../compute/pool';
import { isInProfile } from '../compute/quantity-surface';
import type { Cell, ExerciseRegion, Explanation, Scenario, Walls } from '../engine';
import { contractOf, hasBarrier, isExercisable, smileOf } from '../engine/inputs';
import type { SmileCurve, Spreading } from '../engine/inspect';
import { linspace, sortedUnique } from '../engine/numerics';
import { useInputs } from './inputs';
import { pinRequest } from './pin';
import { priced, scenarioOn } from './results';
import { type View, quantityOf, useView } from './view';
import { pools } from './workers';

export interface CellRequest {
  scenario: Scenario;
  cell: Cell;
}

/** In a slice against the spot: from a profile, and where each takes solves of its own. */
const SLICE_POINTS = { ofProfile: 161, oneByOne: 41 };
const MOST_BOUNDARIES = 5;

export function requestOn(...tabs: View['tab'][]): CellRequest | undefined {
  const [scenario, { strike, maturity }] = [scenarioOn(...tabs), useInputs.getState().ticket];
  return scenario && { scenario, cell: { strike, maturity } };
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
  if (isExercisable(contract)) return { region: await pools.detail.run(watch, 'exerciseRegion', scenario, cell) };
  return hasBarrier(contract) ? { walls: await pools.detail.run(watch, 'wallsAndFlux', scenario, cell) } : {};
}

export const useBoundary = priced<CellRequest & { others: number[] }, Boundary>({
  embeddedIn: ['boundary'],
  pace: { delay: 30, patience: 0 },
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

/** For a scenario with a smile. The strike plays no part, so that choosing another computes nothing. */
export function smileRequest(): CellRequest | undefined {
  const request = requestOn('explore');
  return request && smileOf(request.scenario.model) && { ...request, cell: { ...request.cell, strike: 0 } };
}

export const useSmile = priced<CellRequest, SmileCurve>({
  embeddedIn: ['smile-plot'],
  pace: { delay: 0, patience: 0 },
  input: smileRequest,
  compute: ({ scenario, cell }, watch) => pools.detail.run(watch, 'smileAt', scenario, cell),
});

export interface Slice {
  at: number[];
  value: number[];
  error: number[];
}

/** A job for each, so that the cell's other jobs need not wait for them all. */
async function oneByOne(
  spots: number[],
  scenario: Scenario,
  quantity: Quantity,
  watch: Watch,
): Promise<QuantitySurface[]> {
  const surfaces: QuantitySurface[] = [];
  for (const [i, spot] of spots.entries())
    surfaces.push(await pools.detail.run(partOf(watch, i, spots.length), 'surface', scenario, quantity, { spot }));
  return surfaces;
}

/** `scenario` has one cell. */
async function sliceAt(spots: number[], scenario: Scenario, quantity: Quantity, watch: Watch): Promise<Slice> {
  const surfaces = isInProfile(quantity)
    ? await pools.detail.run(watch, 'acrossSpots', { ...scenario, method: 'fem' }, quantity, spots)
    : await oneByOne(spots, scenario, quantity, watch);
  return {
    at: spots,
    value: surfaces.map(({ value }) => value[0][0]),
    error: surfaces.map(({ valueError }) => valueError[0][0]),
  };
}

export const useSpotSlice = priced<
  CellRequest & { quantity: Quantity; pinned?: Scenario },
  { own: Slice; pinned?: Slice }
>({
  embeddedIn: ['slice-against-spot'],
  // It lies below the first screen.
  pace: { delay: 400, patience: 0 },
  input() {
    const request = requestOn('explore');
    if (!request) return undefined;
    const quantity = quantityOf(request.scenario, useView.getState());
    const pin = pinRequest({ scenario: onCell(request), quantity }, 'ticket');
    return { ...request, quantity, pinned: pin?.refusal ? undefined : pin?.scenario };
  },
  async compute({ scenario, cell, quantity, pinned }, watch) {
    const spots = await pools.detail.run(
      watch,
      'spotsAround',
      scenario,
      cell,
      SLICE_POINTS[isInProfile(quantity) ? 'ofProfile' : 'oneByOne'],
    );
    const parts = pinned ? 2 : 1;
    return {
      own: await sliceAt(spots, onCell({ scenario, cell }), quantity, partOf(watch, 0, parts)),
      // The pin may be of a market that has no such cell. The list of changes says so.
      pinned: pinned && (await sliceAt(spots, pinned, quantity, partOf(watch, 1, parts)).catch(() => undefined)),
    };
  },
});

export type Explained = Explanation & Boundary & { spreading?: Spreading };

export const useExplanation = priced<CellRequest, Explained>({
  pace: { delay: 0, patience: 300 },
  input: () => requestOn('method'),
  async compute({ scenario, cell }, watch) {
    const plain: Scenario = { ...scenario, method: scenario.method === 'fem' ? 'fem' : 'auto' };
    const contract = contractOf(scenario.option);
    const steps = {
      ...(await pools.detail.run(watch, 'explain', plain, cell, axesOf(scenario).strikes)),
      spreading: await pools.detail.run(watch, 'spreading', plain, cell),
    };
    if (isExercisable(contract))
      return { ...steps, region: await pools.detail.run(watch, 'exerciseRegion', plain, cell) };
    if (!hasBarrier(contract)) return steps;
    return {
      ...steps,
      walls: steps.barrier?.volterra ?? (await pools.detail.run(watch, 'wallsAndFlux', plain, cell)),
    };
  },
});
