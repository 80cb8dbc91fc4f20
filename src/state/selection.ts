// Choosing the option that the ticket prices.
import { axesOf, hasSpotAxis, selectedCell } from '../compute/cells';
import type { Cell, Time } from '../engine';
import { asOnGrid } from './dates';
import { editDocument } from './edits';
import { useInputs } from './inputs';

export const pickCell = (strike: number, maturity: number): void =>
  editDocument(() => ({ choice: { cell: { strike, maturity } } }));

/** A strike or an expiry, which may lie off the grid. The other stays as it is, and a date stays a date. */
export function typeTicket(typed: { strike?: number; maturity?: Time }): void {
  const { scenario, ticket, expiry } = useInputs.getState();
  editDocument(({ choice }) => {
    // A touch has no strike, so the one that is chosen waits for the next contract.
    const { strike } = (hasSpotAxis(scenario) && (choice.ticket ?? choice.cell)) || ticket;
    return { choice: { ...choice, ticket: { strike, maturity: expiry, ...typed } } };
  });
}

/** A value of the grid. The other half of a typed option is kept. */
export function pickOnAxis(name: keyof Cell, value: number): void {
  const { written, scenario, ticket, expiry } = useInputs.getState();
  const moved = { strike: ticket.strike, maturity: ticket.maturity, [name]: value };
  const nearest = selectedCell(scenario, { cell: moved });
  const maturity = name === 'maturity' ? asOnGrid(written, value) : expiry;
  const isOnGrid = nearest.strike === moved.strike && asOnGrid(written, nearest.maturity) === maturity;
  if (isOnGrid) pickCell(moved.strike, moved.maturity);
  else typeTicket(name === 'maturity' ? { maturity } : { strike: value });
}

/** To the grid's next strike or maturity, up or down. */
export function stepTicket(name: keyof Cell, by: number): void {
  const { scenario, ticket } = useInputs.getState();
  const values = axesOf(scenario)[name === 'strike' ? 'strikes' : 'maturities'];
  const next = by > 0 ? values.find((each) => each > ticket[name]) : values.findLast((each) => each < ticket[name]);
  if (next !== undefined) pickOnAxis(name, next);
}
