// The whole grid's results.
import type { QuantitySurface } from '../compute/jobs';
import { type SurfaceRequest, computeSurface } from '../compute/surface';
import type { Scenario } from '../engine';
import { methodsCovering } from '../engine/inputs';
import { useBrokenLink } from './address';
import { useDocument } from './document';
import { resource } from './resource';
import { type View, axesOf, quantityOf, useView } from './view';
import { pools } from './workers';

export const SOURCES = [useDocument, useView, useBrokenLink];

/** The scenario on sorted axes, as plots need them, or undefined if none of these tabs is showing. */
export function scenarioOn(...tabs: View['tab'][]): Scenario | undefined {
  const { scenario } = useDocument.getState();
  const showing = !useBrokenLink.getState().problem && (tabs.length === 0 || tabs.includes(useView.getState().tab));
  return showing ? { ...scenario, ...axesOf(scenario) } : undefined;
}

/** Its fault is the one that marks the fields, so it runs on every tab. */
export const useSurface = resource<SurfaceRequest, QuantitySurface>({
  sources: SOURCES,
  pace: { delay: 0, patience: 300 },
  input() {
    const scenario = scenarioOn();
    return scenario && { scenario, quantity: quantityOf(scenario, useView.getState()) };
  },
  compute: (request, watch) => computeSurface(pools.surface, request, watch),
});

/** The pinned scenario, on the current grid. */
export const usePinnedSurface = resource<SurfaceRequest, QuantitySurface>({
  sources: SOURCES,
  pace: { delay: 0, patience: 300 },
  input() {
    const [scenario, { pinned }] = [scenarioOn('explore', 'table'), useDocument.getState()];
    return (
      scenario &&
      pinned && { scenario: { ...pinned, ...axesOf(scenario) }, quantity: quantityOf(scenario, useView.getState()) }
    );
  },
  compute: (request, { signal, onProgress }) => computeSurface(pools.surface, request, { signal, onProgress }),
});

export const referenceOf = (scenario: Scenario, chosen: View['reference']): View['reference'] =>
  methodsCovering(scenario).includes(chosen) ? chosen : 'fd';

export const useCheck = resource<Scenario, QuantitySurface>({
  sources: SOURCES,
  pace: { delay: 30, patience: 0 },
  input() {
    const scenario = scenarioOn('explore');
    return (
      scenario && { ...scenario, method: referenceOf(scenario, useView.getState().reference), numerics: undefined }
    );
  },
  compute: (scenario, { signal, onProgress }) =>
    computeSurface(pools.check, { scenario, quantity: 'price' }, { signal, onProgress }),
});

/** Whether two scenarios have the same true prices on the same grid. */
export function sameProblem(first: Scenario, second: Scenario): boolean {
  const key = ({ model, option, strikes, maturities }: Scenario): string =>
    JSON.stringify([model, option, strikes, maturities]);
  return key(first) === key(second);
}
