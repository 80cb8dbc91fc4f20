// What the user is working on, with its undo history. The scenario here may be invalid: the workers say so.
import { temporal } from 'zundo';
import { create } from 'zustand';
import { PAPER_TEST } from '../compute/paper';
import type { Fault } from '../compute/protocol';
import type { DatedScenario, Scenario } from '../engine';
import { methodsCovering } from '../engine/inputs';
import { selectedCell } from './cells';
import { faultInDates, yearsOfScenario } from './dates';
import { MARKET_STARTS, spotOf } from './markets';
import { displaced } from './memory';
import { notify } from './notices';
import { type View, setView, useView } from './view';

/** What the user has set. Dates in it stay dates. */
interface Written {
  written: DatedScenario;
  /** The scenario to compare with. */
  writtenPin?: DatedScenario;
  title: string;
  /** The size of a price, which the sliders' ranges follow. It stays put while the spot is dragged. */
  scale: number;
}

/** With both scenarios in years, as they are priced and plotted. */
export interface Document extends Written {
  scenario: Scenario;
  pinned?: Scenario;
  /** What is wrong with the dates, which the workers never see. */
  fault?: Fault;
  /** The view has no history of its own. A change of ticket that can be undone leaves its two ends here. */
  ticketStep?: { from: View['ticket']; to: View['ticket'] };
}

const { strikes, maturities } = MARKET_STARTS.equity;
export const OPENING_SCENARIO: Scenario = { ...PAPER_TEST, strikes, maturities };

export const scaleOf = ({ model }: Scenario): number => Math.abs(spotOf(model)) || 1;

/** Unset between gestures. In one, whether its undo step has been recorded. */
let recorded: boolean | undefined;

export const useDocument = create<Document>()(
  temporal(
    (): Document => ({
      written: OPENING_SCENARIO,
      scenario: OPENING_SCENARIO,
      // Undo merges states, so it can clear only the keys that they all have.
      writtenPin: undefined,
      pinned: undefined,
      fault: undefined,
      ticketStep: undefined,
      title: '',
      scale: scaleOf(OPENING_SCENARIO),
    }),
    {
      limit: 200,
      equality: (before, after) => JSON.stringify(before) === JSON.stringify(after),
      handleSet:
        (record) =>
        (...change) => {
          if (!recorded) record(...(change as unknown as Parameters<typeof record>));
          if (recorded === false) recorded = true;
        },
    },
  ),
);

export function setDocument(change: Partial<Written>): void {
  const { written, writtenPin } = change;
  useDocument.setState({
    ...change,
    ...(written && { scenario: yearsOfScenario(written), fault: faultInDates(written) }),
    ...('writtenPin' in change && { pinned: writtenPin && yearsOfScenario(writtenPin) }),
  });
}

/** All changes until the gesture ends are one undo step. */
export function beginGesture(): void {
  recorded = false;
}

export function endGesture(): void {
  recorded = undefined;
}

export function setTicketAsStep(ticket: View['ticket']): void {
  useDocument.setState({ ticketStep: { from: useView.getState().ticket, to: ticket } });
  setView({ ticket });
}

function travel(way: 'undo' | 'redo'): void {
  const before = useDocument.getState().ticketStep;
  useDocument.temporal.getState()[way]();
  const after = useDocument.getState().ticketStep;
  if (after !== before) setView({ ticket: way === 'undo' ? before?.from : after?.to });
}

export const undo = (): void => travel('undo');
export const redo = (): void => travel('redo');

/** A method that does not cover the new contract gives way to `auto`, until one comes that it does cover. */
function withMethod(scenario: DatedScenario, before: DatedScenario): DatedScenario {
  if (scenario.method !== before.method || before.method !== 'auto') displaced.method = undefined;
  const wanted = displaced.method ?? scenario.method;
  const isCovered = methodsCovering(yearsOfScenario(scenario)).includes(wanted);
  if (!isCovered && !displaced.method) notify(`${wanted} does not cover this contract, so the method is now auto.`);
  displaced.method = isCovered ? undefined : wanted;
  return { ...scenario, method: isCovered ? wanted : 'auto' };
}

export function editScenario(change: (written: DatedScenario) => DatedScenario, rescale = false): void {
  const before = useDocument.getState();
  const written = withMethod(change(before.written), before.written);
  const scenario = yearsOfScenario(written);
  // With none chosen the cell is at the money, and would wander with the spot.
  if (!useView.getState().cell && spotOf(scenario.model) !== spotOf(before.scenario.model)) {
    setView({ cell: selectedCell(before.scenario, {}) });
  }
  setDocument({ written, scale: rescale ? scaleOf(scenario) : before.scale });
}

function withField(target: unknown, [key, ...rest]: string[], value: unknown): object {
  const { [key]: old, ...others } = (target ?? {}) as Record<string, unknown>;
  const next = rest.length > 0 ? withField(old, rest, value) : value;
  return next === undefined ? others : { ...(target as object), [key]: next };
}

/** `path` is as the engine names fields: `model.volatility`. Undefined removes the field. */
export function setField(path: string, value: unknown, rescale = false): void {
  editScenario((scenario) => withField(scenario, path.split('.'), value) as DatedScenario, rescale);
}

export const fieldAt = (scenario: DatedScenario, path: string): unknown =>
  path.split('.').reduce<unknown>((parent, key) => (parent as Record<string, unknown> | undefined)?.[key], scenario);
