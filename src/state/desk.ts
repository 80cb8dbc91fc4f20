// A desk's two questions about the scenario: which input gives this price, and are these prices right.
import { create } from 'zustand';
import type { DeskJobs, Source } from '../compute/desk-jobs';
import type { Cell, DatedScenario, Scenario, SolveOptions, Unknown } from '../engine';
import { contractOf } from '../engine/inputs';
import type { CheckOptions, PriceCheck } from '../quotes';
import { onCell, requestOn } from './cell-results';
import { hasSpotAxis } from './cells';
import { setField, setTicketAsStep, useDocument } from './document';
import { sourceOf } from './importing';
import { resource } from './resource';
import { SOURCES, scenarioOn } from './results';
import { useView } from './view';
import { pools } from './workers';

export const useQuestion = create<{ isOpen: boolean; unknown: Unknown; price?: number }>(() => ({
  isOpen: false,
  unknown: 'volatility',
}));

export const unknownsOf = (scenario: Scenario): Unknown[] => [
  'volatility',
  ...(hasSpotAxis(scenario) ? [] : ['strike' as const]),
  ...contractOf(scenario.option).barriers.map(({ name }) => name),
];

export const unknownOf = (scenario: Scenario, wanted: Unknown): Unknown =>
  unknownsOf(scenario).includes(wanted) ? wanted : 'volatility';

export const useSolved = resource<{ scenario: Scenario; options: SolveOptions & Cell }, ReturnType<DeskJobs['solve']>>({
  sources: [...SOURCES, useQuestion],
  pace: { delay: 30, patience: 0 },
  input() {
    const [request, { isOpen, unknown, price }] = [requestOn('explore'), useQuestion.getState()];
    if (!request || !isOpen || price === undefined) return undefined;
    const options = { ...request.cell, price, unknown: unknownOf(request.scenario, unknown) };
    return { scenario: onCell(request), options };
  },
  compute: ({ scenario, options }, watch) => pools.desk.run(watch, 'solve', scenario, options),
});

export function applySolution({ unknown, maturity }: SolveOptions & Cell, value: number): void {
  if (unknown !== 'strike') return setField(unknown === 'volatility' ? 'model.volatility' : `option.${unknown}`, value);
  setTicketAsStep({ strike: value, maturity: useView.getState().ticket?.maturity ?? maturity });
}

interface Checking extends CheckOptions {
  source?: Source;
}

export const useChecking = create<Checking>(() => ({ tolerance: 0.01 }));

/** What was said of one table does not hold for the next. */
export function setCheckSource(content: File | string): void {
  useChecking.setState(({ tolerance }) => ({ tolerance, source: sourceOf(content) }), true);
}

export const usePriceCheck = resource<{ scenario: DatedScenario; source: Source; options: CheckOptions }, PriceCheck>({
  sources: [...SOURCES, useChecking],
  pace: { delay: 30, patience: 0 },
  input() {
    const { source, ...options } = useChecking.getState();
    return source && scenarioOn('check') && { scenario: useDocument.getState().written, source, options };
  },
  compute: ({ scenario, source, options }, watch) => pools.desk.run(watch, 'check', scenario, source, options),
});
