// Edits of a position's legs, from its table and its plot. With no legs, the one row is the ticket's option.
import type { CurveSpec, DatedLeg, Time } from '../engine';
import { type DatedOptionLeg, fieldAt, isOptionLeg, withField } from '../engine/inputs';
import { withContract } from './contract';
import { shiftCurve } from './curve-edits';
import { type Document, useDocument } from './document';
import { editDocument, setField } from './edits';
import { useInputs } from './inputs';
import { addLegs, legsOf } from './position';
import { typeTicket } from './selection';

/** The panel and the ticket with a leg's terms. A touch has no strike, so the ticket keeps the one that it had. */
function showing(document: Document, index: number): Partial<Document> {
  const { option, strike, maturity } = document.terms.position![index] as DatedOptionLeg;
  const ticket = { strike: strike ?? document.choice.ticket?.strike ?? useInputs.getState().ticket.strike, maturity };
  return { ...withContract(document, option), choice: { cell: document.choice.cell, ticket, leg: index } };
}

export const selectLeg = (index: number): void => editDocument((document) => showing(document, index));

/** `path` is within the leg. A quantity or a cost for the ticket's option makes it the first leg. */
export function setInLeg(index: number, path: string, value: unknown): void {
  const isImplied = !useDocument.getState().terms.position;
  if (isImplied && path === 'strike') return typeTicket({ strike: value as number });
  if (isImplied && path === 'maturity') return typeTicket({ maturity: value as Time });
  if (isImplied && path.startsWith('option')) return setField(path, value);
  editDocument((document) => {
    const { terms, choice } = document;
    const legs = legsOf(terms, choice);
    const edited = {
      ...document,
      terms: { ...terms, position: legs.with(index, withField(legs[index], path, value)) },
    };
    return isImplied || choice.leg === index ? showing(edited, index) : { terms: edited.terms };
  });
}

/** Moves a whole barrier up or down, from the curve that it was when the drag began. */
export const shiftBarrier = (index: number, name: 'upper' | 'lower', from: DatedLeg, by: number): void =>
  setInLeg(index, `option.${name}`, shiftCurve(fieldAt(from, `option.${name}`) as CurveSpec, by));

export const removeLeg = (index: number): void =>
  editDocument(({ terms, choice }) => {
    const position = terms.position!.toSpliced(index, 1);
    const leg = choice.leg === undefined || choice.leg === index ? undefined : choice.leg - Number(choice.leg > index);
    return {
      terms: withField(terms, 'position', position.length > 0 ? position : undefined),
      choice: { ...choice, leg },
    };
  });

/** Undefined leaves no legs. */
export const setLegs = (position: DatedLeg[] | undefined): void =>
  editDocument(({ terms, choice }) => ({
    terms: withField(terms, 'position', position),
    choice: { ...choice, leg: undefined },
  }));

/** Beside the ticket's option, if that is all that is shown. */
export function addAsset(asset: 'underlying' | 'cash'): void {
  const { terms, choice } = useDocument.getState();
  const [first] = legsOf(terms, choice).filter(isOptionLeg);
  const maturity = first?.maturity ?? useInputs.getState().expiry;
  const leg: DatedLeg = asset === 'cash' ? { quantity: 100, asset, maturity } : { quantity: 1, asset };
  addLegs(terms.position ? [leg] : [first, leg]);
}
