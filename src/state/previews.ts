// What follows a drag. Plots subscribe to these stores themselves, so no picture waits for React.
import type { QuantitySurface } from '../compute/jobs';
import { Previews, drafted } from '../compute/preview';
import type { SurfaceRequest } from '../compute/surface';
import type { Cell } from '../engine';
import { type Boundary, type CellRequest, boundaryOf, onCell, requestOn, useBoundary } from './cell-results';
import { selectedCell } from './cells';
import { useDrag } from './dragging';
import { type Resource, resource } from './resource';
import { SOURCES, useSurface } from './results';
import { quantityOf, useView } from './view';
import { pools } from './workers';

const PATIENCE = 1000;
/** Milliseconds between boundaries: a drawing of one costs a picture of the surface. */
const BOUNDARY_INTERVAL = 200;

function request(): (CellRequest & { drag: number; isOffGrid: boolean }) | undefined {
  const { drag } = useDrag.getState();
  const asked = drag ? requestOn('explore') : undefined;
  return drag && asked ? { drag, ...asked } : undefined;
}

let current: { drag: number; previews: Previews } | undefined;

export const useSurfacePreview = resource<
  CellRequest & SurfaceRequest & { drag: number; offGrid?: Cell },
  QuantitySurface & { note?: string; offGrid?: QuantitySurface }
>({
  sources: SOURCES,
  followsDrag: true,
  pace: { delay: 0, patience: PATIENCE },
  input() {
    const asked = request();
    if (!asked) return undefined;
    const [{ drag, scenario }, view] = [asked, useView.getState()];
    const offGrid = asked.isOffGrid ? asked.cell : undefined;
    return { drag, scenario, cell: selectedCell(scenario, view), offGrid, quantity: quantityOf(scenario, view) };
  },
  async compute({ drag, scenario, cell, offGrid, quantity }, { signal }) {
    if (current?.drag !== drag)
      current = { drag, previews: new Previews(useSurface.getState().done?.value.milliseconds ?? 0) };
    const { previews } = current;
    const preview = previews.of(scenario, cell);
    signal.addEventListener('abort', () => previews.took(Infinity));
    const surface = await pools.surface.run({ signal }, 'surface', preview.scenario, quantity);
    previews.took(surface.milliseconds);
    const ticket = offGrid && onCell({ scenario: preview.scenario, cell: offGrid });
    // The ticket shows its own fault once the drag is over.
    const priced = ticket && (await pools.surface.run({ signal }, 'surface', ticket, 'price').catch(() => undefined));
    return { ...surface, note: preview.note, offGrid: priced };
  },
});

export const useBoundaryPreview = resource<CellRequest, Boundary>({
  sources: SOURCES,
  followsDrag: true,
  pace: { delay: 0, patience: PATIENCE, interval: BOUNDARY_INTERVAL },
  input: request,
  compute: ({ scenario, cell }, { signal }) => boundaryOf({ scenario: drafted(scenario), cell }, { signal }),
});

/** A preview stands until the full result is in. */
function giveWay<A, B, C, D>(preview: Resource<A, B>, full: Resource<C, D>): void {
  full.subscribe(({ waiting }) => !waiting && preview.getState().done && preview.setState({ done: undefined }));
}

giveWay(useSurfacePreview, useSurface);
giveWay(useBoundaryPreview, useBoundary);
