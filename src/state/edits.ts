// The one way to change the document. It keeps the rest of the document true to whatever an edit did.
import { hasSpotAxis, selectedCell, ticketCell } from '../compute/cells';
import { fieldAt, methodsCovering, spotOf, withField } from '../engine/inputs';
import { yearsOfScenario } from './dates';
import { type Dividend, type Terms, scenarioOf } from './dividends';
import { type Document, useDocument } from './document';
import { PRICE_TERMS, scaleOf } from './markets';
import { memoryInYears, memoryOf } from './memory';
import { notify } from './notices';
import type { Pattern } from './patterns';
import { withTicket } from './ticket-leg';

type Rule = (after: Document, before: Document) => Partial<Document> | undefined;

const differs = (first: unknown, second: unknown): boolean =>
  first !== second && JSON.stringify(first) !== JSON.stringify(second);

/** A method that does not cover the new contract gives way to `auto`, until one comes that it does cover. */
const coveringMethod: Rule = ({ terms, memory }, before) => {
  const displaced = terms.method === 'auto' && before.terms.method === 'auto' ? memory.method : undefined;
  const wanted = displaced ?? terms.method;
  const isCovered = methodsCovering(yearsOfScenario(scenarioOf(terms, 0))).includes(wanted);
  if (!isCovered && !displaced) notify(`${wanted} does not cover this contract, so the method is now auto.`);
  return {
    terms: { ...terms, method: isCovered ? wanted : 'auto' },
    memory: { ...memory, method: isCovered ? undefined : wanted },
  };
};

/** With no day to count from, a date that is chosen or remembered becomes the years that it stood for. */
const noStrandedDates: Rule = ({ terms, choice, memory }, { terms: { today } }) =>
  today && !terms.today ? memoryInYears({ choice, memory }, today) : undefined;

/** With none chosen the cell is at the money, and would wander with the spot. */
const sameOption: Rule = ({ terms, choice }, before) => {
  if (choice.cell || choice.ticket || terms.model.kind !== before.terms.model.kind) return undefined;
  const [now, then] = [terms, before.terms].map(yearsOfScenario);
  return spotOf(now.model) === spotOf(then.model) ? undefined : { choice: { cell: selectedCell(then, {}) } };
};

/** A term that is set after a new spot was typed is meant for that spot, and must not be scaled again. */
const settledByHand: Rule = ({ terms, choice, memory }, before) => {
  const { carry } = memory;
  // A date that turns into years is still the same term.
  if (!carry || terms.today !== before.terms.today) return undefined;
  if (terms.model.kind !== before.terms.model.kind) return { memory: { ...memory, carry: undefined } };
  const { levels } = memoryOf(before.memory, terms.model.kind);
  const recalled: Record<string, unknown> = { 'option.upper': levels?.upper, 'option.lower': levels?.lower };
  const isSet = (path: string): boolean =>
    [undefined, fieldAt(before.terms, path), recalled[path]].every((old) => differs(fieldAt(terms, path), old));
  const isTyped =
    choice.ticket && choice.ticket.strike !== ticketCell(yearsOfScenario(before.terms), before.choice).strike;
  const settled = [...carry.settled, ...PRICE_TERMS.filter(isSet), ...(isTyped ? ['ticket.strike'] : [])];
  return { memory: { ...memory, carry: { ...carry, settled: [...new Set(settled)] } } };
};

/** Fields that come and go with a term which is not one of their parents. */
const OWNERS: Record<string, (terms: Terms) => unknown> = {
  numerics: ({ method }) => method,
  monteCarlo: ({ method }) => method,
  'model.dividends': ({ dividendPattern }) => dividendPattern,
  'ticket.strike': hasSpotAxis,
};

/** What a field shows, and what decides that it is on the page at all. */
function stateOfField({ terms, choice }: Document, path: string): unknown {
  const fields = path.startsWith('ticket') ? { ticket: ticketCell(yearsOfScenario(terms), choice) } : terms;
  const forms = [...path.matchAll(/\./g)].map(({ index }) => {
    const parent = fieldAt(fields, path.slice(0, index));
    return [typeof parent, Array.isArray(parent), (parent as { kind?: string } | undefined)?.kind];
  });
  const owners = Object.entries(OWNERS).flatMap(([start, owner]) => (path.startsWith(start) ? [owner(terms)] : []));
  return [fieldAt(fields, path), forms, owners];
}

/** A change from elsewhere, such as the slider, replaces text that could not be read. */
const noOutdatedText: Rule = (after, before) => {
  const kept = Object.entries(after.unread).filter(
    ([path]) => !differs(stateOfField(after, path), stateOfField(before, path)),
  );
  return { unread: Object.fromEntries(kept) };
};

/** What the panel or the ticket changes is changed in the leg that they stand for. */
const selectedLeg: Rule = ({ terms, choice }) => {
  const leg = choice.leg === undefined ? undefined : terms.position?.[choice.leg];
  const edited = leg && withTicket(leg, terms, choice);
  return differs(edited, leg)
    ? { terms: { ...terms, position: terms.position!.with(choice.leg!, edited!) } }
    : undefined;
};

const RULES_FOR_TERMS = [coveringMethod, noStrandedDates, sameOption];

/** One undo step, unless it is part of a gesture. */
export function editDocument(change: (document: Document) => Partial<Document>): void {
  const before = useDocument.getState();
  const changed = change(before);
  const scale = changed.terms && scaleOf(changed.terms.model);
  const isRescaled = scale !== undefined && scale !== scaleOf(before.terms.model);
  const after = [...(changed.terms ? RULES_FOR_TERMS : []), selectedLeg, settledByHand, noOutdatedText].reduce(
    (document, rule) => ({ ...document, ...rule(document, before) }),
    { ...before, ...(isRescaled && { scale }), ...changed },
  );
  useDocument.setState(after);
}

const editTerms = (change: (terms: Terms) => Terms): void => editDocument(({ terms }) => ({ terms: change(terms) }));

/** `path` is as the engine names fields: `model.volatility`. Undefined removes the field. */
export const setField = (path: string, value: unknown): void => editTerms((terms) => withField(terms, path, value));

/** With a pattern they go on past the end of the list. Undefined removes them. */
export const setDividends = (dividends: Dividend[] | undefined, dividendPattern?: Pattern): void =>
  editTerms((terms) => ({ ...withField(terms, 'model.dividends', dividends), dividendPattern }));

/** Undefined once the field's text can be read again. */
export function setUnread(path: string, text: string | undefined): void {
  const { unread } = useDocument.getState();
  if (unread[path] === text) return;
  const others = Object.entries(unread).filter(([each]) => each !== path);
  editDocument(() => ({ unread: Object.fromEntries(text === undefined ? others : [...others, [path, text]]) }));
}

export const setTitle = (title: string): void => editDocument(() => ({ title }));
