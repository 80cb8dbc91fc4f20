import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { QuantitySurface } from '../../../compute/jobs';
import { type Fault, faultText } from '../../../compute/protocol';
import type { Cell, Greek, Model, Scenario } from '../../../engine';
import { useDocument } from '../../../state/document';
import { useSurfacePreview } from '../../../state/previews';
import type { Result } from '../../../state/resource';
import { usePinnedSurface, useSurface } from '../../../state/results';
import { nearestIndex, selectedCell, useView } from '../../../state/view';
import { type Estimate, sentence, short } from '../../format';
import { shownAs } from '../../quantities';

/** The selected cell on a scenario's grid. It keeps its identity while it stays the same cell. */
export function useCellOn(scenario: Scenario | undefined): Cell | undefined {
  return useView(useShallow(({ cell }) => scenario && selectedCell(scenario, cell)));
}

export const cellText = ({ strike, maturity }: Cell): string => `K = ${short(strike, 6)}, T = ${short(maturity)}`;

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

/** The latest prices, which during a drag are the preview's, with the selected cell among them. */
export function useLatestPrices(): { priced?: QuantitySurface; cell?: Cell; isPreview: boolean } {
  const preview = useSurfacePreview(({ done }) => done);
  const settled = useSurface(({ done }) => done);
  const cell = useCellOn(settled?.input.scenario);
  return { priced: (preview ?? settled)?.value, cell: preview?.input.cell ?? cell, isPreview: preview !== undefined };
}

export function priceAt(priced: QuantitySurface | undefined, cell: Cell | undefined): Estimate | undefined {
  if (!priced || !cell) return undefined;
  const [i, k] = [nearestIndex(priced.maturities, cell.maturity), nearestIndex(priced.strikes, cell.strike)];
  return { value: priced.price[i][k], error: priced.error[i][k] };
}

export const GREEK_DIGITS = 5;

/** In the page's units, for one strike of a row. */
export function greekAt(row: QuantitySurface, greek: Greek, model: Model, column: number): Estimate {
  const { scale } = shownAs(greek, model);
  return {
    value: scale * (row[greek]?.[0][column] ?? NaN),
    error: scale * (row.greekError?.[greek]?.[0][column] ?? NaN),
  };
}
