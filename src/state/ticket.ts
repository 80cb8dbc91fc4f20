// The numbers of the ticket's option. The report prints them from any view, so most are computed on every tab.
import { hasSpotAxis } from '../compute/cells';
import type { Jobs, QuantitySurface } from '../compute/jobs';
import type { Pool, Watch } from '../compute/pool';
import { JobFailure, faultOf } from '../compute/protocol';
import type { HitProbability, PriceOptions, Scenario } from '../engine';
import { contractOf, hasBarrier, isWatchedOnDates, maturityOf, smileOf } from '../engine/inputs';
import type { FlatPrice } from '../engine/inspect';
import { type CellRequest, onCell, requestOn } from './cell-results';
import { useInputs } from './inputs';
import type { Resource } from './resource';
import { type GreeksRequest, byReference, priced, withGreeks } from './results';
import type { View } from './view';
import { pools } from './workers';

type Variant = (scenario: Scenario, isOffGrid: boolean) => Scenario | undefined | false;

/** The engine knows the ticket's option as a grid of one cell, so its refusals name the grid. */
function asTicketFault(error: unknown, scenario: Scenario): never {
  const [fault, { expiry }] = [faultOf(error), useInputs.getState()];
  // The worker saw a date only as years, so this throws the refusal that names it.
  if (fault.field?.startsWith('maturities')) maturityOf(expiry, scenario.today, 'ticket.maturity');
  const fields = { strikes: hasSpotAxis(scenario) ? 'model.spot' : 'ticket.strike', maturities: 'ticket.maturity' };
  const [, field] = Object.entries(fields).find(([axis]) => fault.field?.startsWith(axis)) ?? [];
  throw field ? new JobFailure({ ...fault, field }) : error;
}

const priceCell = (
  pool: Pool<Jobs>,
  watch: Watch,
  scenario: Scenario,
  options?: PriceOptions,
): Promise<QuantitySurface> =>
  pool.run(watch, 'surface', scenario, 'price', options).catch((error) => asTicketFault(error, scenario));

function priceOf(
  pool: 'surface' | 'check' | 'detail',
  tabs: View['tab'][],
  variant: Variant,
): Resource<Scenario, QuantitySurface> {
  return priced({
    embeddedIn: [],
    pace: { delay: 0, patience: 0 },
    input() {
      const request = requestOn(...tabs);
      return (request && variant(onCell(request), useInputs.getState().ticket.isOffGrid)) || undefined;
    },
    compute: (scenario, watch) => priceCell(pools[pool], watch, scenario),
  });
}

/** On the grid, the ticket reads the surface and its check, so that a cell has one price in every view. */
export const useOffGridPrice = priceOf('surface', [], (scenario, isOffGrid) => isOffGrid && scenario);
export const useOffGridCheck = priceOf(
  'check',
  ['explore'],
  (scenario, isOffGrid) => isOffGrid && byReference(scenario),
);

/** The same barrier, watched at all times: the difference is what the schedule is worth. */
export const useAlwaysWatched = priceOf('detail', [], (scenario) => {
  const option = { ...scenario.option, monitoring: undefined };
  return isWatchedOnDates(contractOf(scenario.option)) && { ...scenario, option, method: 'auto' };
});

/** The difference is what the smile is worth. There is no such price where the European's settles no volatility. */
export const useWithoutSmile = priced<CellRequest, { flat?: FlatPrice }>({
  embeddedIn: [],
  pace: { delay: 0, patience: 0 },
  input() {
    const request = requestOn();
    return request && smileOf(request.scenario.model) && { ...request, scenario: onCell(request) };
  },
  async compute({ scenario, cell }, watch) {
    const asked = pools.detail.run(watch, 'priceWithoutSmile', scenario, cell);
    return { flat: await asked.catch((error) => asTicketFault(error, scenario)) };
  },
});

export const useGreeks = priced<GreeksRequest, { greeks: QuantitySurface; hit?: HitProbability }>({
  embeddedIn: [],
  pace: { delay: 60, patience: 0 },
  input() {
    const request = requestOn();
    return request && withGreeks(onCell(request));
  },
  compute: async ({ scenario, greeks }, watch) => ({
    greeks: await priceCell(pools.detail, watch, scenario, { greeks }),
    hit: hasBarrier(contractOf(scenario.option))
      ? await pools.detail.run(watch, 'hitProbability', scenario)
      : undefined,
  }),
});
