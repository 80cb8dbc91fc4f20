// The address bar always holds the scenario. It is replaced, never pushed, so Back leaves the page.
import { create } from 'zustand';
import { faultOf, faultText } from '../compute/protocol';
import type { DatedScenario } from '../engine';
import { decodeLink, encodeLink, holdsLink } from '../engine/inputs';
import { useDocument } from './document';
import { useDrag } from './dragging';
import { copyText, warn } from './notices';
import { open, snapshot } from './stored';
import { useView } from './view';

/** Safari throws past 100 changes of address in 30 seconds. */
const INTERVAL = 350;

/** Why the link that the page started on did not open. Nothing is shown in its place until the user asks. */
export const useBrokenLink = create<{ problem?: string }>(() => ({}));

let timer: ReturnType<typeof setTimeout> | undefined;

/** Throws if the scenario cannot go in a link. */
function writeAddress(): string {
  // A link left in the query would travel with the new one, and be read first.
  history.replaceState(null, '', (holdsLink(location.search) ? location.pathname : '') + encodeLink(snapshot()));
  return location.href;
}

function writeNow(): void {
  clearTimeout(timer);
  timer = undefined;
  try {
    if (!useBrokenLink.getState().problem) writeAddress();
  } catch {
    // A field is out of range and marked so. The address keeps the last scenario that it could hold.
  }
}

function writeSoon(): void {
  if (!useDrag.getState().drag) timer ??= setTimeout(writeNow, INTERVAL);
}

/** Opens the link, or says what is wrong with it. */
function openLink(link: string): string | undefined {
  try {
    open(decodeLink<DatedScenario>(link));
    return undefined;
  } catch (error) {
    const fault = faultOf(error);
    return fault.field === 'link' ? `This link ${fault.problem}.` : `This link cannot be opened. ${faultText(fault)}.`;
  }
}

/** What is wrong with the address, if anything. A link whose # was encoded on its way ends up before the fragment. */
function readAddress({ hash, href }: Location | URL): string | undefined {
  clearTimeout(timer);
  timer = undefined;
  if (hash.length > 1) return openLink(hash);
  if (holdsLink(href)) return openLink(href);
  writeSoon();
  return undefined;
}

function report(problem: string | undefined): void {
  if (problem && !useBrokenLink.getState().problem) warn(`${problem} The page still shows the scenario you had.`);
  else useBrokenLink.setState({ problem });
}

/** Opens the link in pasted text, and says whether there was one. */
export function openPastedLink(text: string): boolean {
  // A table of many megabytes is pasted the same way.
  const found = holdsLink(text.slice(0, 100_000));
  if (found) report(openLink(text));
  return found;
}

export function leaveBrokenLink(): void {
  useBrokenLink.setState({ problem: undefined });
  writeNow();
}

export function followAddress(): void {
  useBrokenLink.setState({ problem: readAddress(location) });
  useDocument.temporal.getState().clear();
  useDocument.subscribe(writeSoon);
  useView.subscribe(writeSoon);
  useDrag.subscribe(writeSoon);
  // The event's address, since a pending write may already have replaced the one in the bar.
  addEventListener('hashchange', ({ newURL }) => report(readAddress(new URL(newURL))));
  addEventListener('pointerup', () => timer && writeNow());
}

export const linkTo = (scenario: DatedScenario): string => location.origin + location.pathname + encodeLink(scenario);

export async function share(): Promise<void> {
  let link: string;
  try {
    link = writeAddress();
  } catch (error) {
    return void warn(`There is no link for this scenario yet. ${faultText(faultOf(error))}`);
  }
  await copyText(link, 'Link');
}
