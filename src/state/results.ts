// The whole grid's results.
import type { QuantitySurface } from '../compute/jobs';
import { type Fault, JobFailure } from '../compute/protocol';
import { type SurfaceRequest, computeSurface } from '../compute/surface';
import type { Scenario } from '../engine';
import { methodsCovering } from '../engine/inputs';
import { useBrokenLink } from './address';
import { axesOf, hasSpotAxis } from './cells';
import { useDocument } from './document';
import { resource } from './resource';
import { type View, quantitiesFor, quantityOf, useView } from './view';
import { pools } from './workers';

export const SOURCES = [useDocument, useView, useBrokenLink];

/** The scenario on sorted axes, as plots need them, or undefined if none of these tabs is showing. */
export function scenarioOn(...tabs: View['tab'][]): Scenario | undefined {
  const { scenario, fault } = useDocument.getState();
  const showing = !useBrokenLink.getState().problem && (tabs.length === 0 || tabs.includes(useView.getState().tab));
  return showing && !fault ? { ...scenario, ...axesOf(scenario) } : undefined;
}

/** Its fault is the one that marks the fields, so it runs on every tab. */
export const useSurface = resource<SurfaceRequest & { fault?: Fault }, QuantitySurface>({
  sources: SOURCES,
  pace: { delay: 0, patience: 300 },
  input() {
    const { scenario: unpriced, fault } = useDocument.getState();
    const scenario = fault ? unpriced : scenarioOn();
    return scenario && { scenario, quantity: quantityOf(scenario, useView.getState()), fault };
  },
  compute: ({ fault, ...request }, watch) =>
    fault ? Promise.reject(new JobFailure(fault)) : computeSurface(pools.surface, request, watch),
});

/** The pinned scenario, on the current grid. */
export const usePinnedSurface = resource<SurfaceRequest & { isAlike: boolean }, QuantitySurface>({
  sources: SOURCES,
  pace: { delay: 0, patience: 300 },
  input() {
    const [scenario, { pinned }] = [scenarioOn('explore', 'table'), useDocument.getState()];
    if (!scenario || !pinned) return undefined;
    const quantity = quantityOf(scenario, useView.getState());
    const isAlike = hasSpotAxis(scenario) === hasSpotAxis(pinned);
    return { scenario: { ...pinned, ...axesOf(scenario) }, quantity, isAlike };
  },
  async compute({ isAlike, ...request }, { signal, onProgress }) {
    if (!isAlike) throw new Error('A touch is plotted against the spot, and any other option against the strike');
    const isQuoted = request.quantity === 'black' || request.quantity === 'bachelier';
    if (isQuoted && !quantitiesFor(request.scenario).includes(request.quantity))
      throw new Error('It has no implied volatility');
    return computeSurface(pools.surface, request, { signal, onProgress });
  },
});

/** Milliseconds for which the surface has the machine to itself. */
const HEAD_START = 1000;

function surfaceFirst(): Promise<void> {
  return new Promise((resolve) => {
    const go = (): void => {
      stop();
      clearTimeout(timer);
      resolve();
    };
    const timer = setTimeout(go, useSurface.getState().waiting ? HEAD_START : 0);
    const stop = useSurface.subscribe(({ waiting }) => waiting || go());
  });
}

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
  async compute(scenario, { signal, onProgress }) {
    await surfaceFirst();
    return computeSurface(pools.check, { scenario, quantity: 'price' }, { signal, onProgress });
  },
});

/** Whether two scenarios have the same true prices on the same grid. */
export function sameProblem(first: Scenario, second: Scenario): boolean {
  const key = ({ model, option, strikes, maturities }: Scenario): string =>
    JSON.stringify([model, option, strikes, maturities]);
  return key(first) === key(second);
}
