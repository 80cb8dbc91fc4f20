// All that the user has set, as one plain value with one undo history. Links and reloads store this same value.
// It may be unfinished: a term may be out of range, and a field may hold text that cannot be read.
import { temporal } from 'zundo';
import { create } from 'zustand';
import type { Choice } from '../compute/cells';
import { PAPER_TEST } from '../compute/paper';
import type { Scenario } from '../engine';
import type { Terms } from './dividends';
import { MARKET_STARTS, scaleOf } from './markets';
import type { Memory } from './memory';

export interface Document {
  terms: Terms;
  /** The terms to compare with. */
  pin: Terms | undefined;
  /** The option that was selected when they were pinned. */
  pinChoice: Choice | undefined;
  title: string;
  /** The selected option. */
  choice: Choice;
  memory: Memory;
  /** Text that could not be read, by the path of its field. The field's term keeps its last value meanwhile. */
  unread: Record<string, string>;
  /** The size of a price, which the sliders' ranges follow. It is the spot, but stays put while the spot is dragged. */
  scale: number;
}

const { strikes, maturities } = MARKET_STARTS.equity;
export const OPENING_SCENARIO: Scenario = { ...PAPER_TEST, strikes, maturities };

/** Every key is present, since undo merges one document into the next. */
export const documentOf = (terms: Terms): Document => ({
  terms,
  pin: undefined,
  pinChoice: undefined,
  title: '',
  choice: {},
  memory: {},
  unread: {},
  scale: scaleOf(terms.model),
});

const MOST_STEPS = 200;

/** While a gesture lasts, whether its undo step has been recorded. */
let gesture: { isRecorded: boolean } | undefined;
let gestures = 0;
/** The text field that the edit being made was typed in, and the one that the last edit was. */
const typedIn: { now?: string; last?: string } = {};

export const useDocument = create<Document>()(
  temporal(() => documentOf(OPENING_SCENARIO), {
    limit: MOST_STEPS,
    equality: (before, after) => JSON.stringify(before) === JSON.stringify(after),
    handleSet:
      (record) =>
      (...change) => {
        const continues = gesture?.isRecorded || (typedIn.now !== undefined && typedIn.now === typedIn.last);
        if (!continues) record(...(change as unknown as Parameters<typeof record>));
        if (gesture) gesture.isRecorded = true;
        typedIn.last = typedIn.now;
      },
  }),
);

/** All changes until the gesture ends are one undo step. */
export function beginGesture(): void {
  gesture = { isRecorded: false };
  gestures++;
}

/** Tells one gesture from the next. */
export const latestGesture = (): number => gestures;

export function endGesture(): void {
  gesture = undefined;
}

export function asOneStep(edits: () => void): void {
  const isWithinGesture = gesture !== undefined;
  if (!isWithinGesture) beginGesture();
  edits();
  if (!isWithinGesture) endGesture();
}

/** What one field changes as it is typed in is one undo step, until `endTyping`, or an edit from elsewhere. */
export function asTyping(field: string, edit: () => void): void {
  typedIn.now = field;
  try {
    edit();
  } finally {
    typedIn.now = undefined;
  }
}

export function endTyping(): void {
  typedIn.last = undefined;
}

function travel(way: 'undo' | 'redo'): void {
  endTyping();
  if (gesture) beginGesture();
  useDocument.temporal.getState()[way]();
}

export const undo = (): void => travel('undo');
export const redo = (): void => travel('redo');
