// The Table view's results: every strike of the grid, at the ticket's expiry.
import type { QuantitySurface } from '../compute/jobs';
import type { Scenario } from '../engine';
import { requestOn } from './cell-results';
import { type PinRequest, computePinned, pinRequest } from './pin';
import { type GreeksRequest, priced, withGreeks } from './results';
import { pools } from './workers';

function row(): Scenario | undefined {
  const request = requestOn('table');
  return request && { ...request.scenario, maturities: [request.cell.maturity] };
}

export const useRow = priced<GreeksRequest, QuantitySurface>({
  pace: { delay: 90, patience: 0 },
  input() {
    const scenario = row();
    return scenario && withGreeks(scenario);
  },
  compute: ({ scenario, greeks }, watch) => pools.detail.run(watch, 'surface', scenario, 'price', { greeks }),
});

export const usePinnedRow = priced<PinRequest, QuantitySurface>({
  pace: { delay: 0, patience: 0 },
  input() {
    const scenario = row();
    return scenario && pinRequest({ scenario, quantity: 'price' }, 'ticket');
  },
  compute: computePinned,
});
