// What follows from the document: the scenarios as they are stored and priced, and the ticket's option.
import { create } from 'zustand';
import { ticketCell } from '../compute/cells';
import type { Cell, DatedScenario, Scenario, Time } from '../engine';
import { asOnGrid, withoutPosition, yearsOfScenario } from './dates';
import { type Terms, horizonOf, scenarioOf } from './dividends';
import { type Document, useDocument } from './document';

export interface Inputs {
  /** With its dates, and its dividends listed as far as anything is priced. It may be invalid: the workers say so. */
  written: DatedScenario;
  /** The same in years and without its position, as its own option is priced and plotted. */
  scenario: Scenario;
  writtenPin?: DatedScenario;
  pinned?: Scenario;
  ticket: Cell & { isOffGrid: boolean };
  /** The ticket's maturity as it is held: a date, which ages as today moves, or years, which do not. */
  expiry: Time;
}

type Forms = Pick<Inputs, 'written' | 'scenario'>;

/** A form keeps its identity while it stays the same, so that what depends on it is not drawn again. */
const unchanged = <Value>(now: Value, last: Value | undefined): Value =>
  last !== undefined && JSON.stringify(now) === JSON.stringify(last) ? last : now;

function formsOf(terms: Terms, horizon: number, last: Partial<Forms>): Forms {
  const written = unchanged(scenarioOf(terms, horizon), last.written);
  if (written === last.written && last.scenario) return { written, scenario: last.scenario };
  return { written, scenario: unchanged(yearsOfScenario(withoutPosition(written)), last.scenario) };
}

function inputsOf({ terms, pin, choice }: Document, last: Partial<Inputs> = {}): Inputs {
  const horizon = horizonOf(terms, choice);
  const own = formsOf(terms, horizon, last);
  const other = pin && formsOf(pin, horizon, { written: last.writtenPin, scenario: last.pinned });
  const ticket = unchanged(ticketCell(own.scenario, choice), last.ticket);
  const expiry = choice.ticket?.maturity ?? asOnGrid(own.written, ticket.maturity);
  return { ...own, writtenPin: other?.written, pinned: other?.scenario, ticket, expiry };
}

export const useInputs = create<Inputs>(() => inputsOf(useDocument.getState()));

useDocument.subscribe((document) => {
  const last = useInputs.getState();
  const next = inputsOf(document, last);
  if (Object.entries(next).some(([key, value]) => value !== last[key as keyof Inputs])) useInputs.setState(next);
});
