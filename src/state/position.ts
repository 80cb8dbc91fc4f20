// The position that the page shows, and the one edit of it that every view offers.
import type { Choice } from '../compute/cells';
import type { DatedLeg, DatedScenario } from '../engine';
import { LIMITS, counted } from '../engine/inputs';
import { useDocument } from './document';
import { editDocument } from './edits';
import { notify, warn } from './notices';
import { ticketLeg } from './ticket-leg';
import { setView, useView } from './view';

/** With no legs, it is one unit of the ticket's option. */
export const legsOf = (written: DatedScenario, choice: Choice): DatedLeg[] =>
  written.position ?? [ticketLeg(written, choice)];

/** All that a position's numbers depend on. Each leg is priced by `auto`, since no other method need cover them all. */
export function positionScenario(written: DatedScenario, choice: Choice): DatedScenario {
  const { version, today, model, numerics } = written;
  const accuracy = numerics?.accuracy;
  return {
    version,
    today,
    model,
    position: legsOf(written, choice),
    method: 'auto',
    numerics: { accuracy },
  } as DatedScenario;
}

/** The ticket goes on as a new option, so that changing it for the next leg leaves this one as it is. */
export function addLegs(legs: DatedLeg[]): boolean {
  const isFull = (useDocument.getState().terms.position?.length ?? 0) + legs.length > LIMITS.legs;
  if (isFull) warn(`A position has at most ${LIMITS.legs} legs.`);
  else
    editDocument(({ terms, choice }) => ({
      terms: { ...terms, position: [...(terms.position ?? []), ...legs] },
      choice: { ...choice, leg: undefined },
    }));
  return !isFull;
}

export function addTicketToPosition(): void {
  const { terms, choice } = useDocument.getState();
  if (!addLegs([ticketLeg(terms, choice)]) || useView.getState().tab === 'position') return;
  const action = { label: 'Show it', run: () => setView({ tab: 'position' }) };
  notify(`Added. The position has ${counted((terms.position?.length ?? 0) + 1, 'leg')}.`, { action });
}

export const leaveLeg = (): void => editDocument(({ choice }) => ({ choice: { ...choice, leg: undefined } }));
