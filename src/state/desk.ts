// A desk's two questions about the scenario: which input gives this price, and are these prices right.
import { create } from 'zustand';
import { hasSpotAxis } from '../compute/cells';
import type { DeskJobs, Source } from '../compute/desk-jobs';
import type { Cell, DatedScenario, Scenario, SolveOptions, Unknown } from '../engine';
import { contractOf } from '../engine/inputs';
import type { CheckOptions, PriceCheck } from '../quotes';
import { onCell, requestOn } from './cell-results';
import { withoutPosition } from './dates';
import { type Terms, horizonOf, scenarioOf } from './dividends';
import { useDocument } from './document';
import { setField } from './edits';
import { handedOver } from './handover';
import { sourceOf } from './importing';
import { priced, scenarioOn } from './results';
import { typeTicket } from './selection';
import { type View, setView, useView } from './view';
import { pools } from './workers';

type Question = NonNullable<View['solve']>;

const NO_QUESTION: Question = { isOpen: false, unknown: 'volatility' };
export const questionIn = ({ solve }: View): Question => solve ?? NO_QUESTION;

export const setQuestion = (change: Partial<Question>): void =>
  setView({ solve: { ...questionIn(useView.getState()), ...change } });

export const unknownsOf = (scenario: Scenario): Unknown[] => [
  'volatility',
  ...(hasSpotAxis(scenario) ? [] : ['strike' as const]),
  ...contractOf(scenario.option).barriers.map(({ name }) => name),
];

export const unknownOf = (scenario: Scenario, wanted: Unknown): Unknown =>
  unknownsOf(scenario).includes(wanted) ? wanted : 'volatility';

export const useSolved = priced<{ scenario: Scenario; options: SolveOptions & Cell }, ReturnType<DeskJobs['solve']>>({
  embeddedIn: ['solutions'],
  pace: { delay: 30, patience: 0 },
  input() {
    const [request, { isOpen, unknown, price }] = [requestOn('explore'), questionIn(useView.getState())];
    if (!request || !isOpen || price === undefined) return undefined;
    const options = { ...request.cell, price, unknown: unknownOf(request.scenario, unknown) };
    return { scenario: onCell(request), options };
  },
  compute: ({ scenario, options }, watch) => pools.desk.run(watch, 'solve', scenario, options),
});

export function applySolution(unknown: Unknown, value: number): void {
  if (unknown === 'strike') typeTicket({ strike: value });
  else setField(unknown === 'volatility' ? 'model.volatility' : `option.${unknown}`, value);
}

/** The table, and the answers to any questions about it. */
interface Checking extends Omit<CheckOptions, 'tolerance'> {
  source?: Source;
  /** What the text area holds. */
  pasted?: string;
}

const USUAL_TOLERANCE = 0.01;
export const toleranceIn = ({ tolerance, relativeTolerance }: View): number =>
  relativeTolerance ?? tolerance ?? USUAL_TOLERANCE;

export const useChecking = create<Checking>(() => ({}));

/** What was said of one table does not hold for the next. */
export function setCheckSource(content: File | string): void {
  useChecking.setState({ source: sourceOf(content), pasted: typeof content === 'string' ? content : '' }, true);
}

// A pasted table has no file to be chosen again, and is too large for a link.
setCheckSource(handedOver('prices', () => useChecking.getState().pasted) ?? '');

interface CheckRequest {
  terms: Terms;
  source: Source;
  options: CheckOptions;
}

/** With the scenario that was priced, which lists a pattern of dividends as far as the table goes. */
export const usePriceCheck = priced<CheckRequest, PriceCheck & { scenario: DatedScenario }>({
  sources: [useChecking, useDocument],
  pace: { delay: 30, patience: 0 },
  input() {
    const { source, ...answers } = useChecking.getState();
    const view = useView.getState();
    const relative = view.relativeTolerance !== undefined;
    const options = { ...answers, pasted: undefined, tolerance: toleranceIn(view), relative };
    return source && scenarioOn('check') && { terms: withoutPosition(useDocument.getState().terms), source, options };
  },
  async compute({ terms, source, options }, watch) {
    const checkUpTo = async (horizon: number): Promise<PriceCheck & { scenario: DatedScenario }> => {
      const scenario = scenarioOf(terms, horizon);
      return { ...(await pools.desk.run(watch, 'check', scenario, source, options)), scenario };
    };
    // How far the table goes is known only once it has been read.
    const first = await checkUpTo(horizonOf(terms));
    const last = first.rows.reduce((latest, { maturity }) => Math.max(latest, maturity), 0);
    return terms.dividendPattern && last > horizonOf(terms) ? checkUpTo(last) : first;
  },
});
