// The ticket's numbers, each with its standing. The readout, the table, the copied text and the report all read these.
import { useShallow } from 'zustand/react/shallow';
import { nearestIndex } from '../../../compute/cells';
import type { QuantitySurface } from '../../../compute/jobs';
import type { AnyGreek, Cell, HitProbability, Model } from '../../../engine';
import { ALL_GREEKS, type Dated } from '../../../engine/inputs';
import type { FlatPrice } from '../../../engine/inspect';
import { useInputs } from '../../../state/inputs';
import { pinnedStrike, usePinnedPrice } from '../../../state/pin';
import { useSurfacePreview } from '../../../state/previews';
import { useReadable } from '../../../state/resource';
import { useCheck, useSurface } from '../../../state/results';
import { type Result, type Standing, readable, together } from '../../../state/status';
import { useAlwaysWatched, useGreeks, useOffGridCheck, useOffGridPrice, useWithoutSmile } from '../../../state/ticket';
import { greeksShown, useView } from '../../../state/view';
import type { Estimate } from '../../format';
import { type Shown, shownAs } from '../../quantities';
import { hasCells } from './grid-values';

export const GREEK_DIGITS = 5;

export interface PriceReading extends Standing {
  estimate?: Estimate;
  /** The surface that it is read from. */
  priced?: QuantitySurface;
}

/** Undefined for a cell that is still to come. */
export function priceAt(priced: QuantitySurface | undefined, cell: Cell): Estimate | undefined {
  if (!priced) return undefined;
  const [i, k] = [nearestIndex(priced.maturities, cell.maturity), nearestIndex(priced.strikes, cell.strike)];
  return Number.isFinite(priced.price[i][k]) ? { value: priced.price[i][k], error: priced.error[i][k] } : undefined;
}

export function priceReading<Input>(result: Result<Input, QuantitySurface>, cell: Cell): PriceReading {
  const { done, ...standing } = readable(result);
  return { ...standing, priced: done?.value, estimate: priceAt(done?.value, cell) };
}

/** During a drag it is the preview's. */
export function useTicketPrice(): PriceReading & { isPreview: boolean } {
  const cell = useInputs(({ ticket }) => ticket);
  const preview = useSurfacePreview(({ done }) => done);
  const [surface, offGrid] = [useSurface(), useOffGridPrice()];
  const settled = cell.isOffGrid ? priceReading(offGrid, cell) : priceReading(surface, cell);
  const priced = preview?.input.isOffGrid ? preview.value.offGrid : preview?.value;
  return preview && priced
    ? { ...settled, priced, estimate: priceAt(priced, preview.input.cell), isPreview: true }
    : { ...settled, isPreview: false };
}

/** The pin does not follow a drag. So it has no estimate until it is of the ticket's very option. */
export function usePinnedReading(): PriceReading {
  const [{ pinned, ticket }, result] = [useInputs(), usePinnedPrice()];
  const reading = priceReading(result, ticket);
  const cell = pinned && { strikes: [pinnedStrike(pinned, ticket.strike)], maturities: [ticket.maturity] };
  return cell && reading.priced && hasCells(reading.priced, cell) ? reading : { ...reading, estimate: undefined };
}

export function useTicketCheck(): PriceReading {
  const cell = useInputs(({ ticket }) => ticket);
  const [onGrid, offGrid] = [useCheck(), useOffGridCheck()];
  return priceReading(cell.isOffGrid ? offGrid : onGrid, cell);
}

export function useTicketWithoutSmile(): Standing & { flat?: FlatPrice } {
  const { done, ...standing } = useReadable(useWithoutSmile);
  return { ...standing, flat: done?.value.flat };
}

export type Greeks = Partial<Record<AnyGreek, Estimate & Pick<Shown, 'name' | 'per'>>>;

/** Those that a row has, in the page's units, for one of its strikes. */
export function greeksAt(row: QuantitySurface, model: Dated<Model>, column: number): Greeks {
  const entries = ALL_GREEKS.filter((greek) => row[greek]).map((greek) => {
    const { name, scale, per } = shownAs(greek, model);
    const [value, error] = [row[greek], row.greekError?.[greek]].map((table) => scale * (table?.[0][column] ?? NaN));
    return [greek, { value, error, name, per }];
  });
  return Object.fromEntries(entries);
}

export function useGreeksShown(): readonly AnyGreek[] {
  const scenario = useInputs((inputs) => inputs.scenario);
  return useView(useShallow((view) => greeksShown(scenario, view)));
}

export function useTicketGreeks(): Standing & { greeks?: Greeks; hit?: HitProbability } {
  const { done, ...standing } = useReadable(useGreeks);
  return {
    ...standing,
    greeks: done && greeksAt(done.value.greeks, done.input.scenario.model, 0),
    hit: done?.value.hit,
  };
}

/** Of all the ticket's numbers. The check of a whole grid has its progress on its own card. */
export function useTicketStanding(): Standing {
  const isOffGrid = useInputs(({ ticket }) => ticket.isOffGrid);
  const [price, greeks, check] = [useTicketPrice(), useTicketGreeks(), useTicketCheck()];
  const [watched, pinned] = [useReadable(useAlwaysWatched), useReadable(usePinnedPrice)];
  // The list of changes says why a pin has no price.
  const others = [
    watched,
    useTicketWithoutSmile(),
    ...(pinned.fault ? [] : [pinned]),
    ...(isOffGrid || check.status === 'stopped' ? [check] : []),
  ];
  return together(price, greeks, ...others.filter(({ status }) => status !== 'idle'));
}
