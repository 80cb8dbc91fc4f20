// What the user is working on, with its undo history. The scenario here may be invalid: the workers say so.
import { temporal } from 'zundo';
import { create } from 'zustand';
import { PAPER_TEST } from '../compute/paper';
import type { Scenario } from '../engine';
import { methodsCovering } from '../engine/inputs';
import { MARKET_STARTS, spotOf } from './markets';
import { displaced } from './memory';
import { notify } from './notices';
import { selectedCell, setView, useView } from './view';

export interface Document {
  scenario: Scenario;
  /** The scenario to compare with. */
  pinned?: Scenario;
  title: string;
  /** The size of a price, which the sliders' ranges follow. It stays put while the spot is dragged. */
  scale: number;
}

const { strikes, maturities } = MARKET_STARTS.equity;
export const OPENING_SCENARIO: Scenario = { ...PAPER_TEST, strikes, maturities };

export const scaleOf = ({ model }: Scenario): number => Math.abs(spotOf(model)) || 1;

/** Unset between gestures. In one, whether its undo step has been recorded. */
let recorded: boolean | undefined;

export const useDocument = create<Document>()(
  temporal(
    (): Document => ({ scenario: OPENING_SCENARIO, pinned: undefined, title: '', scale: scaleOf(OPENING_SCENARIO) }),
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

/** All changes until the gesture ends are one undo step. */
export function beginGesture(): void {
  recorded = false;
}

export function endGesture(): void {
  recorded = undefined;
}

export const undo = (): void => useDocument.temporal.getState().undo();
export const redo = (): void => useDocument.temporal.getState().redo();

/** A method that does not cover the new contract gives way to `auto`, until one comes that it does cover. */
function withMethod(scenario: Scenario, before: Scenario): Scenario {
  if (scenario.method !== before.method || before.method !== 'auto') displaced.method = undefined;
  const wanted = displaced.method ?? scenario.method;
  const isCovered = methodsCovering(scenario).includes(wanted);
  if (!isCovered && !displaced.method) notify(`${wanted} does not cover this contract, so the method is now auto.`);
  displaced.method = isCovered ? undefined : wanted;
  return { ...scenario, method: isCovered ? wanted : 'auto' };
}

export function editScenario(change: (scenario: Scenario) => Scenario, rescale = false): void {
  const before = useDocument.getState();
  const scenario = withMethod(change(before.scenario), before.scenario);
  // With none chosen the cell is at the money, and would wander with the spot.
  if (!useView.getState().cell && spotOf(scenario.model) !== spotOf(before.scenario.model)) {
    setView({ cell: selectedCell(before.scenario, undefined) });
  }
  useDocument.setState({ scenario, scale: rescale ? scaleOf(scenario) : before.scale });
}

function withField(target: unknown, [key, ...rest]: string[], value: unknown): object {
  const { [key]: old, ...others } = (target ?? {}) as Record<string, unknown>;
  const next = rest.length > 0 ? withField(old, rest, value) : value;
  return next === undefined ? others : { ...(target as object), [key]: next };
}

/** `path` is as the engine names fields: `model.volatility`. Undefined removes the field. */
export function setField(path: string, value: unknown, rescale = false): void {
  editScenario((scenario) => withField(scenario, path.split('.'), value) as Scenario, rescale);
}

export const fieldAt = (scenario: Scenario, path: string): unknown =>
  path.split('.').reduce<unknown>((parent, key) => (parent as Record<string, unknown> | undefined)?.[key], scenario);
