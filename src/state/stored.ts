// The document and the view as one scenario, for links and files. All that the engine does not read goes under `view`.
import * as v from 'valibot';
import { create } from 'zustand';
import { type Choice, readChoice } from '../compute/cells';
import { faultOf, faultText } from '../compute/protocol';
import type { DatedScenario } from '../engine';
import { LARGEST_SCENARIO_FILE, LIMITS, parseUnfinished, readScenarioFile, withoutTenors } from '../engine/inputs';
import { type Terms, dividendsIn, horizonOf, impliedPattern } from './dividends';
import { type Document, documentOf, useDocument } from './document';
import { editDocument } from './edits';
import { useInputs } from './inputs';
import { notify, warn } from './notices';
import { PATTERN_LIST, type Pattern } from './patterns';
import { readMemory } from './stored-memory';
import { withOwnOption, withTrueLeg } from './ticket-leg';
import { readView, setView, useView } from './view';

/** Counts the scenarios opened, since the camera must then start afresh. */
export const useOpenings = create(() => 0);

/** Characters of JSON. A larger memory could keep the scenario itself from fitting in a link. */
const LARGEST_MEMORY = LIMITS.bytes / 4;

const keysOf = (view: unknown): Record<string, unknown> =>
  typeof view === 'object' && view !== null && !Array.isArray(view) ? { ...view } : {};

/** `view.dividends` says whether they repeat, where their list would suggest otherwise. */
function termsOf(scenario: DatedScenario, said: unknown, choice?: Choice): Terms {
  const pattern = PATTERN_LIST.find((each) => each === said);
  const implied = said === 'list' ? undefined : impliedPattern(scenario, horizonOf(scenario, choice));
  return { ...scenario, dividendPattern: pattern ?? implied };
}

function saidOf({ dividendPattern }: Terms, written: DatedScenario, choice?: Choice): Pattern | 'list' | undefined {
  const isImplied = dividendPattern === impliedPattern(written, horizonOf(written, choice));
  return isImplied || dividendsIn(written).length === 0 ? undefined : (dividendPattern ?? 'list');
}

function readPin(stored: unknown): Partial<Document> {
  try {
    if (stored === undefined) return {};
    const { view, ...scenario } = withOwnOption(parseUnfinished(stored)).scenario;
    const choice = withTrueLeg(scenario, readChoice(view, scenario.today));
    return { pin: termsOf(scenario, keysOf(view).dividends), pinChoice: (choice.cell ?? choice.ticket) && choice };
  } catch (error) {
    warn(`The pinned scenario could not be read (${faultText(faultOf(error))}).`);
    return {};
  }
}

const unreadTexts = v.record(v.pipe(v.string(), v.regex(/^\w+(\.\w+)*$/)), v.string());

/** Parts a stored scenario into the document, and the keys of `view` that are none of the document's. */
function readStored(stored: DatedScenario): { document: Document; view: object } {
  const own = withOwnOption(withoutTenors(stored));
  const { view, ...scenario } = own.scenario;
  const { pinned, title, cell, ticket, leg, ...rest } = keysOf(view);
  const choice = withTrueLeg(scenario, own.choice ?? readChoice({ cell, ticket, leg }, scenario.today));
  const memory = readMemory(rest.remembered, scenario.today);
  const unread = v.is(unreadTexts, rest.unread) ? rest.unread : undefined;
  const document: Document = {
    ...documentOf(termsOf(scenario, rest.dividends, choice)),
    ...readPin(pinned),
    title: typeof title === 'string' ? title : '',
    choice,
    memory: memory ?? {},
    unread: unread ?? {},
  };
  // Under these names, anything that is not ours is another program's, and is kept.
  if (leg !== undefined && typeof leg !== 'number') rest.leg = leg;
  if (memory) delete rest.remembered;
  if (unread) delete rest.unread;
  if (['list', ...PATTERN_LIST].includes(rest.dividends as string)) delete rest.dividends;
  return { document, view: { ...(scenario.position && { tab: 'position' }), ...rest } };
}

/** One undo step. `kept` is what the new document takes over from the old. */
export function open(stored: DatedScenario, kept: Partial<Document> = {}): void {
  const { document, view } = readStored(stored);
  useDocument.setState({ ...document, ...kept });
  useView.setState(readView(view), true);
  useOpenings.setState((count) => count + 1);
}

/** What is priced and how it is looked at: for files, pictures and the links in them. */
export function snapshot(): DatedScenario {
  const [{ terms, pin, pinChoice, title, choice }, { written, writtenPin }] = [
    useDocument.getState(),
    useInputs.getState(),
  ];
  const [dividends, ofPin] = [saidOf(terms, written, choice), pin && writtenPin && saidOf(pin, writtenPin)];
  const pinned = (ofPin ?? pinChoice) ? { ...writtenPin, view: { ...pinChoice, dividends: ofPin } } : writtenPin;
  const view = { ...useView.getState(), ...choice, ...(dividends && { dividends }), pinned, title: title || undefined };
  return { ...written, view };
}

/** The same with the rest of the document: what other contracts remember, and text that could not be read. */
export function wholeSnapshot(): DatedScenario {
  const [stored, { memory, unread }] = [snapshot(), useDocument.getState()];
  const { length } = JSON.stringify(memory);
  const remembered = length > '{}'.length && length < LARGEST_MEMORY && { remembered: memory };
  return {
    ...stored,
    view: { ...keysOf(stored.view), ...remembered, ...(Object.keys(unread).length > 0 && { unread }) },
  };
}

export const isPicture = ({ name }: File): boolean => /\.(png|svg)$/i.test(name);

/** A scenario file, or a picture that the page exported. */
export async function openFile(file: File): Promise<void> {
  try {
    const bytes = isPicture(file)
      ? await (await import('./picture-metadata')).scenarioIn(file)
      : new Uint8Array(await file.slice(0, LARGEST_SCENARIO_FILE + 1).arrayBuffer());
    open(readScenarioFile<DatedScenario>(bytes));
    notify(`Opened ${file.name}.`);
  } catch (error) {
    warn(`${file.name} was not opened. ${faultText(faultOf(error))}`);
  }
}

export function togglePin(): void {
  const { strike, maturity } = useInputs.getState().ticket;
  editDocument(({ terms, pin, choice }) => {
    const pinChoice = (choice.cell ?? choice.ticket) ? choice : { cell: { strike, maturity } };
    return pin ? { pin: undefined, pinChoice: undefined } : { pin: terms, pinChoice };
  });
  // Undo may bring the pin back, and should find the view as it was.
  if (useDocument.getState().pin) setView({ difference: true });
}
