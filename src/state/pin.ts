// The pinned scenario, priced on the present one's cells. An expiry that is a date stays that date, though the pin's today
// may be another.
import { hasSpotAxis } from '../compute/cells';
import type { Quantity, QuantitySurface } from '../compute/jobs';
import type { Watch } from '../compute/pool';
import { type SurfaceRequest, computeSurface } from '../compute/surface';
import type { Scenario } from '../engine';
import { expandAxis, spotOf } from '../engine/inputs';
import { yearsOfScenario, yearsTo } from './dates';
import { useInputs } from './inputs';
import { priced, scenarioOn } from './results';
import { quantitiesFor, quantityOf, useView } from './view';
import { pools } from './workers';

export interface PinRequest extends SurfaceRequest {
  /** The present scenario's maturities, which its rows stand for. */
  rows: number[];
  /** Why it has no such values, if it has none. */
  refusal?: string;
}

/** Some of the grid's maturities, in years from the pin's today. */
function gridFromPin(maturities: number[]): number[] {
  const { written, scenario, pinned } = useInputs.getState();
  if (!written.today || !pinned?.today || pinned.today === written.today) return maturities;
  const [now, then] = [scenario, yearsOfScenario({ ...written, today: pinned.today })].map((each) =>
    expandAxis(each.maturities),
  );
  return maturities.map((maturity) => then[now.indexOf(maturity)] ?? maturity);
}

function expiryFromPin(): number[] {
  const { ticket, expiry, pinned } = useInputs.getState();
  if (typeof expiry === 'string' && pinned?.today) return [yearsTo(expiry, pinned.today)];
  return ticket.isOffGrid ? [ticket.maturity] : gridFromPin([ticket.maturity]);
}

/** Why a pinned option may not have a quantity. Any other that does not apply to it is zero. */
const LACKS: Partial<Record<Quantity, string>> = {
  black: 'It has no implied volatility',
  bachelier: 'It has no implied volatility',
  yieldRho: 'Its market has no yield',
};

/** `scenario` has all the grid's maturities, or else the ticket's alone. */
export function pinRequest({ scenario, quantity }: SurfaceRequest, of: 'grid' | 'ticket'): PinRequest | undefined {
  const { pinned } = useInputs.getState();
  if (!pinned) return undefined;
  const rows = expandAxis(scenario.maturities);
  const maturities = of === 'grid' ? gridFromPin(rows) : expiryFromPin();
  const request = { scenario: { ...pinned, strikes: scenario.strikes, maturities }, quantity, rows };
  if (hasSpotAxis(scenario) !== hasSpotAxis(pinned))
    return { ...request, refusal: 'A touch is plotted against the spot, and any other option against the strike' };
  const refusal = LACKS[quantity];
  return refusal && !quantitiesFor(pinned).includes(quantity) ? { ...request, refusal } : request;
}

export async function computePinned(
  { scenario, quantity, rows, refusal }: PinRequest,
  { signal, onProgress }: Watch,
): Promise<QuantitySurface> {
  if (refusal) throw new Error(refusal);
  return { ...(await computeSurface(pools.surface, { scenario, quantity }, { signal, onProgress })), maturities: rows };
}

export const usePinnedSurface = priced<PinRequest, QuantitySurface>({
  pace: { delay: 0, patience: 300 },
  input() {
    const scenario = scenarioOn('explore');
    return scenario && pinRequest({ scenario, quantity: quantityOf(scenario, useView.getState()) }, 'grid');
  },
  compute: computePinned,
});

/** A touch is at its own spot, so it has a price whatever the ticket's strike. */
export const pinnedStrike = (pinned: Scenario, strike: number): number =>
  hasSpotAxis(pinned) ? spotOf(pinned.model) : strike;

export const usePinnedPrice = priced<PinRequest, QuantitySurface>({
  embeddedIn: [],
  pace: { delay: 0, patience: 0 },
  input() {
    const [scenario, { pinned, ticket }] = [scenarioOn(), useInputs.getState()];
    // A touch has no strike to give to an option that needs one.
    if (!scenario || !pinned || (hasSpotAxis(scenario) && !hasSpotAxis(pinned))) return undefined;
    const cell = { strikes: [pinnedStrike(pinned, ticket.strike)], maturities: [ticket.maturity] };
    return pinRequest({ scenario: { ...pinned, ...cell }, quantity: 'price' }, 'ticket');
  },
  compute: computePinned,
});
