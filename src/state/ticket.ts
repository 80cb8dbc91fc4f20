// Prices of the ticket's option that the grid's results do not hold.
import type { QuantitySurface } from '../compute/jobs';
import type { Scenario } from '../engine';
import { contractOf, isWatchedOnDates } from '../engine/inputs';
import { onCell, requestOn } from './cell-results';
import { hasSpotAxis } from './cells';
import { useDocument } from './document';
import { spotOf } from './markets';
import { type Resource, resource } from './resource';
import { SOURCES, referenceOf } from './results';
import { useView } from './view';
import { pools } from './workers';

type Variant = (scenario: Scenario, isOffGrid: boolean) => Scenario | undefined | false;

function priceOf(pool: 'surface' | 'check' | 'detail', variant: Variant): Resource<Scenario, QuantitySurface> {
  return resource({
    sources: SOURCES,
    pace: { delay: 0, patience: 0 },
    input() {
      const request = requestOn('explore');
      return (request && variant(onCell(request), request.isOffGrid)) || undefined;
    },
    compute: (scenario, watch) => pools[pool].run(watch, 'surface', scenario, 'price'),
  });
}

export const useOffGridPrice = priceOf('surface', (scenario, isOffGrid) => isOffGrid && scenario);

export const useOffGridCheck = priceOf(
  'check',
  (scenario, isOffGrid) =>
    isOffGrid && { ...scenario, method: referenceOf(scenario, useView.getState().reference), numerics: undefined },
);

export const useOffGridPin = priceOf('surface', ({ strikes, maturities }, isOffGrid) => {
  const { pinned } = useDocument.getState();
  return (
    isOffGrid && pinned && { ...pinned, strikes: hasSpotAxis(pinned) ? [spotOf(pinned.model)] : strikes, maturities }
  );
});

/** The same barrier, watched at all times: the difference is what the schedule is worth. */
export const useAlwaysWatched = priceOf('detail', (scenario) => {
  const option = { ...scenario.option, monitoring: undefined };
  return isWatchedOnDates(contractOf(scenario.option)) && { ...scenario, option, method: 'auto' };
});
