// What follows a drag. Plots subscribe to these stores themselves, so no picture waits for React.
import type { QuantitySurface } from '../compute/jobs';
import { Previews, drafted } from '../compute/preview';
import type { SurfaceRequest } from '../compute/surface';
import { type Boundary, type CellRequest, boundaryOf, useBoundary } from './cell-results';
import { useDrag } from './dragging';
import { type Resource, resource } from './resource';
import { SOURCES, scenarioOn, useSurface } from './results';
import { quantityOf, selectedCell, useView } from './view';
import { pools } from './workers';

const PATIENCE = 1000;
/** Milliseconds between boundaries: a drawing of one costs a picture of the surface. */
const BOUNDARY_INTERVAL = 150;

function request(): (CellRequest & { drag: number }) | undefined {
  const { drag } = useDrag.getState();
  const scenario = drag ? scenarioOn('explore') : undefined;
  return drag && scenario ? { drag, scenario, cell: selectedCell(scenario, useView.getState().cell) } : undefined;
}

let current: { drag: number; previews: Previews } | undefined;

export const useSurfacePreview = resource<
  CellRequest & SurfaceRequest & { drag: number },
  QuantitySurface & { note?: string }
>({
  sources: SOURCES,
  followsDrag: true,
  pace: { delay: 0, patience: PATIENCE },
  input() {
    const asked = request();
    return asked && { ...asked, quantity: quantityOf(asked.scenario, useView.getState()) };
  },
  async compute({ drag, scenario, cell, quantity }, { signal }) {
    if (current?.drag !== drag)
      current = { drag, previews: new Previews(useSurface.getState().done?.value.milliseconds ?? 0) };
    const { previews } = current;
    const preview = previews.of(scenario, cell);
    signal.addEventListener('abort', () => previews.took(Infinity));
    const surface = await pools.surface.run({ signal }, 'surface', preview.scenario, quantity);
    previews.took(surface.milliseconds);
    return { ...surface, note: preview.note };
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
