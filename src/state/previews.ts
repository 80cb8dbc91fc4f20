// What follows a drag. Plots subscribe to these stores themselves, so no picture waits for React.
import { selectedCell } from '../compute/cells';
import type { QuantitySurface } from '../compute/jobs';
import { Previews, drafted } from '../compute/preview';
import type { SurfaceRequest } from '../compute/surface';
import type { SmileCurve } from '../engine/inspect';
import {
  type Boundary,
  type CellRequest,
  boundaryOf,
  onCell,
  requestOn,
  smileRequest,
  useBoundary,
  useSmile,
} from './cell-results';
import { useDrag } from './dragging';
import { useInputs } from './inputs';
import { type Resource, resource } from './resource';
import { SOURCES, useSurface } from './results';
import { isRunning } from './status';
import { quantityOf, useView } from './view';
import { pools } from './workers';

const PATIENCE = 1000;
/** Milliseconds between boundaries: a drawing of one costs a picture of the surface. */
const BOUNDARY_INTERVAL = 200;
const SMILE_INTERVAL = 120;

function request(): (CellRequest & { drag: number }) | undefined {
  const { drag } = useDrag.getState();
  const asked = drag ? requestOn('explore') : undefined;
  return drag && asked ? { drag, ...asked } : undefined;
}

let current: { drag: number; previews: Previews } | undefined;

export const useSurfacePreview = resource<
  CellRequest & SurfaceRequest & { drag: number; isOffGrid: boolean },
  QuantitySurface & { note?: string; offGrid?: QuantitySurface }
>({
  sources: SOURCES,
  followsDrag: true,
  embeddedIn: ['surface'],
  pace: { delay: 0, patience: PATIENCE },
  input() {
    const asked = request();
    if (!asked) return undefined;
    const { isOffGrid } = useInputs.getState().ticket;
    return { ...asked, isOffGrid, quantity: quantityOf(asked.scenario, useView.getState()) };
  },
  async compute({ drag, scenario, cell, isOffGrid, quantity }, { signal }) {
    if (current?.drag !== drag)
      current = { drag, previews: new Previews(useSurface.getState().done?.value.milliseconds ?? 0) };
    const { previews } = current;
    const preview = previews.of(scenario, selectedCell(scenario, { cell }));
    signal.addEventListener('abort', () => previews.took(Infinity));
    const surface = await pools.surface.run({ signal }, 'surface', preview.scenario, quantity);
    previews.took(surface.milliseconds);
    const ticket = isOffGrid ? onCell({ scenario: preview.scenario, cell }) : undefined;
    // The ticket shows its own fault once the drag is over.
    const priced = ticket && (await pools.surface.run({ signal }, 'surface', ticket, 'price').catch(() => undefined));
    return { ...surface, note: preview.note, offGrid: priced };
  },
});

export const useBoundaryPreview = resource<CellRequest, Boundary>({
  sources: SOURCES,
  followsDrag: true,
  embeddedIn: ['boundary'],
  pace: { delay: 0, patience: PATIENCE, interval: BOUNDARY_INTERVAL },
  input: request,
  compute: ({ scenario, cell }, { signal }) => boundaryOf({ scenario: drafted(scenario), cell }, { signal }),
});

export const useSmilePreview = resource<CellRequest, SmileCurve>({
  sources: SOURCES,
  followsDrag: true,
  embeddedIn: ['smile-plot'],
  pace: { delay: 0, patience: PATIENCE, interval: SMILE_INTERVAL },
  input: () => (useDrag.getState().drag ? smileRequest() : undefined),
  compute: ({ scenario, cell }, { signal }) => pools.detail.run({ signal }, 'smileAt', scenario, cell),
});

/** A preview is shown at full strength, so it stands only until the full result is in, or it is no longer true. */
export function giveWay<A, B, C, D>(preview: Resource<A, B>, full: Resource<C, D>): void {
  const withdraw = (): unknown => preview.getState().done && preview.setState({ done: undefined });
  full.subscribe((result) => isRunning(result) || withdraw());
  preview.subscribe(({ status }) => status === 'refused' && withdraw());
  useInputs.subscribe(() => useDrag.getState().drag ?? withdraw());
  useView.subscribe(({ quantity }, before) => quantity === before.quantity || withdraw());
}

giveWay(useSurfacePreview, useSurface);
giveWay(useBoundaryPreview, useBoundary);
giveWay(useSmilePreview, useSmile);
