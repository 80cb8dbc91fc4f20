// The whole grid's results.
import { axesOf } from '../compute/cells';
import type { QuantitySurface } from '../compute/jobs';
import { JobFailure } from '../compute/protocol';
import { type PartialWatch, type SurfaceRequest, computeSurface } from '../compute/surface';
import type { AnyGreek, DatedScenario, Scenario } from '../engine';
import { methodsCovering } from '../engine/inputs';
import { useBrokenLink } from './address';
import { hasFaultInDates, withoutPosition } from './dates';
import { useInputs } from './inputs';
import { type Recipe, type Resource, ended, resource } from './resource';
import { type View, greeksShown, quantityOf, useView } from './view';
import { pools } from './workers';

export const SOURCES = [useInputs, useView, useBrokenLink];

/** The scenario on sorted axes, as plots need them, or undefined if none of these tabs is showing. */
export function scenarioOn(...tabs: View['tab'][]): Scenario | undefined {
  const { scenario } = useInputs.getState();
  const showing = !useBrokenLink.getState().problem && (tabs.length === 0 || tabs.includes(useView.getState().tab));
  return showing ? { ...scenario, ...axesOf(scenario) } : undefined;
}

type GridRequest = SurfaceRequest & { written: DatedScenario };

/** Throws all that is wrong with the scenario as the user wrote it, if anything is. */
async function checkEveryField(written: DatedScenario, { signal }: PartialWatch<unknown>): Promise<void> {
  const all = await pools.surface.run({ signal }, 'faultsOf', written);
  if (all.length > 0) throw new JobFailure({ ...all[0], all });
}

/** Its fault is the one that marks the fields, so it runs on every tab. */
export const useSurface = resource<GridRequest, QuantitySurface>({
  sources: SOURCES,
  pace: { delay: 0, patience: 300 },
  input() {
    const [scenario, { written }] = [scenarioOn(), useInputs.getState()];
    return (
      scenario && { scenario, quantity: quantityOf(scenario, useView.getState()), written: withoutPosition(written) }
    );
  },
  async compute({ written, ...request }, watch) {
    if (hasFaultInDates(written)) await checkEveryField(written, watch);
    try {
      return await computeSurface(pools.surface, request, watch);
    } catch (error) {
      if (error instanceof JobFailure) await checkEveryField(written, watch);
      throw error;
    }
  },
});

export interface GreeksRequest {
  scenario: Scenario;
  greeks: readonly AnyGreek[];
}

export const withGreeks = (scenario: Scenario): GreeksRequest => ({
  scenario,
  greeks: greeksShown(scenario, useView.getState()),
});

/** Any other result of the scenario. While the scenario is refused it is too, with no fault of its own. */
export function priced<Input, Value>({
  sources = [],
  ...recipe
}: Omit<Recipe<Input, Value>, 'sources'> & Partial<Pick<Recipe<Input, Value>, 'sources'>>): Resource<Input, Value> {
  return resource({
    ...recipe,
    sources: [...SOURCES, useSurface, ...sources],
    isRefused: () => useSurface.getState().status === 'refused',
  });
}

/** Milliseconds for which the surface has the machine to itself. */
const HEAD_START = 1000;

export const referenceOf = (scenario: Scenario, chosen: View['reference']): View['reference'] =>
  methodsCovering(scenario).includes(chosen) ? chosen : 'fd';

/** The same cells by the method that the user compares with. */
export const byReference = (scenario: Scenario): Scenario => ({
  ...scenario,
  method: referenceOf(scenario, useView.getState().reference),
  numerics: undefined,
});

export const useCheck = priced<Scenario, QuantitySurface>({
  embeddedIn: ['error'],
  pace: { delay: 30, patience: 0 },
  input() {
    const scenario = scenarioOn('explore');
    return scenario && byReference(scenario);
  },
  async compute(scenario, { signal, onProgress }) {
    await ended(useSurface, HEAD_START);
    return computeSurface(pools.check, { scenario, quantity: 'price' }, { signal, onProgress });
  },
});

/** Whether two scenarios have the same true prices on the same grid. */
export function sameProblem(first: Scenario, second: Scenario): boolean {
  const key = ({ model, option, strikes, maturities }: Scenario): string =>
    JSON.stringify([model, option, strikes, maturities]);
  return key(first) === key(second);
}
