import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { QuantitySurface } from '../../../compute/jobs';
import { type Fault, faultText } from '../../../compute/protocol';
import type { Cell, Greek, Model, Scenario } from '../../../engine';
import type { Dated } from '../../../engine/inputs';
import { hasSpotAxis, nearestIndex, selectedCell, ticketCell } from '../../../state/cells';
import { useDocument } from '../../../state/document';
import { useSurfacePreview } from '../../../state/previews';
import type { Result } from '../../../state/resource';
import { usePinnedSurface, useSurface } from '../../../state/results';
import { useOffGridPrice } from '../../../state/ticket';
import { useView } from '../../../state/view';
import type { Frame } from '../../figures/grid';
import { type Estimate, sentence, short } from '../../format';
import { shownAs } from '../../quantities';

/** The selected cell on a scenario's grid. It keeps its identity while it stays the same cell. */
export function useCellOn(scenario: Scenario | undefined): Cell | undefined {
  return useView(useShallow((view) => scenario && selectedCell(scenario, view)));
}

/** Today, if times are to be shown as dates. */
export const useDatesFrom = (scenario: Scenario | undefined): string | undefined =>
  useView(({ showsDates = true }) => (showsDates ? scenario?.today : undefined));

export function useFrameOf(scenario: Scenario | undefined): Frame | undefined {
  const [cell, today] = [useCellOn(scenario), useDatesFrom(scenario)];
  const hasSpots = scenario && hasSpotAxis(scenario);
  return useMemo(() => cell && { cell, today, hasSpots }, [cell, today, hasSpots]);
}

export function useTicketCell(): Cell & { isOffGrid: boolean } {
  const choice = useView(useShallow(({ cell, ticket }) => ({ cell, ticket })));
  return useDocument(useShallow(({ scenario }) => ticketCell(scenario, choice)));
}

export const cellText = ({ strike, maturity }: Cell, scenario: Scenario): string =>
  `${hasSpotAxis(scenario) ? '' : `K = ${short(strike, 6)}, `}T = ${short(maturity)}`;

export const isStale = ({ waiting, resume, fault }: Result<unknown, unknown>): boolean =>
  waiting || resume !== undefined || fault !== undefined;

/** A result's own fault, in words. A fault of the scenario itself is already shown once, above the plots. */
export function useOwnFault(fault: Fault | undefined): string | undefined {
  const shownAbove = useSurface((surface) => surface.fault !== undefined || surface.waiting);
  return fault && !shownAbove ? sentence(faultText(fault)) : undefined;
}

/** The pinned scenario's surface, once it is of the same quantity and grid as the surface that is up. */
export function useComparable(): QuantitySurface | undefined {
  const own = useSurface(({ done }) => done);
  const pin = usePinnedSurface(({ done, fault }) => (fault ? undefined : done));
  const isPinned = useDocument(({ pinned }) => pinned !== undefined);
  return useMemo(() => {
    const key = (done: typeof own): string =>
      JSON.stringify([done?.input.quantity, done?.value.strikes, done?.value.maturities]);
    return isPinned && key(own) === key(pin) ? pin?.value : undefined;
  }, [own, pin, isPinned]);
}

interface LatestPrice {
  priced?: QuantitySurface;
  price?: Estimate;
  isPreview: boolean;
  stale: boolean;
}

/** The ticket's price, which during a drag is the preview's. */
export function useLatestPrice(): LatestPrice {
  const { isOffGrid } = useTicketCell();
  const preview = useSurfacePreview(({ done }) => done);
  const [surface, offGrid] = [useSurface(), useOffGridPrice()];
  const cell = useCellOn(surface.done?.input.scenario);
  const settled = isOffGrid ? offGrid : surface;
  const previewed = isOffGrid ? preview?.value.offGrid : preview?.value;
  // A ticket that cannot be priced must not show the last one's price.
  const priced = previewed ?? (isOffGrid && offGrid.fault ? undefined : settled.done?.value);
  const price = priceAt(priced, preview?.input.cell ?? cell);
  return { priced, price, isPreview: previewed !== undefined, stale: isStale(settled) || isStale(surface) };
}

export function priceAt(priced: QuantitySurface | undefined, cell: Cell | undefined): Estimate | undefined {
  if (!priced || !cell) return undefined;
  const [i, k] = [nearestIndex(priced.maturities, cell.maturity), nearestIndex(priced.strikes, cell.strike)];
  return { value: priced.price[i][k], error: priced.error[i][k] };
}

export const GREEK_DIGITS = 5;

/** In the page's units, for one strike of a row. */
export function greekAt(row: QuantitySurface, greek: Greek, model: Dated<Model>, column: number): Estimate {
  const { scale } = shownAs(greek, model);
  return {
    value: scale * (row[greek]?.[0][column] ?? NaN),
    error: scale * (row.greekError?.[greek]?.[0][column] ?? NaN),
  };
}
