// The address bar always holds the document. It is replaced, never pushed, so Back leaves the page.
import { create } from 'zustand';
import { faultOf, faultText } from '../compute/protocol';
import type { DatedScenario } from '../engine';
import { holdsLink, packLink, parseUnfinished, unpackLink } from '../engine/inputs';
import { useDocument } from './document';
import { useDrag } from './dragging';
import { handedOver } from './handover';
import { copyText, warn } from './notices';
import { open, wholeSnapshot } from './stored';
import { useView } from './view';

/** Safari throws past 100 changes of address in 30 seconds. */
const INTERVAL = 350;

/** Why the link that the page started on did not open. Nothing is shown in its place until the user asks. */
export const useBrokenLink = create<{ problem?: string }>(() => ({}));

let timer: ReturnType<typeof setTimeout> | undefined;

/** Wrong entries go in as they are, and come back marked. Throws only if the link would not open again. */
export const fragmentOf = (stored: DatedScenario): string => packLink(parseUnfinished(stored));

function writeAddress(): string {
  // A link left in the query would travel with the new one, and be read first.
  history.replaceState(null, '', (holdsLink(location.search) ? location.pathname : '') + fragmentOf(wholeSnapshot()));
  return location.href;
}

function writeNow(): void {
  clearTimeout(timer);
  timer = undefined;
  try {
    if (!useBrokenLink.getState().problem) writeAddress();
  } catch {
    // A list is past its limit, and marked so. The address keeps the last document that it could hold.
  }
}

function writeSoon(): void {
  if (!useDrag.getState().drag) timer ??= setTimeout(writeNow, INTERVAL);
}

/** Opens the link, or says what is wrong with it. */
function openLink(link: string): string | undefined {
  try {
    open(parseUnfinished(unpackLink(link)));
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

/** By the time the page hears of a reload, the address to load has been read, perhaps without the last edits. */
function lastAddress(): string | undefined {
  // A field commits when it is left.
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  writeNow();
  return useBrokenLink.getState().problem ? undefined : location.hash;
}

export function followAddress(): void {
  const hash = handedOver('address', lastAddress);
  if (hash) history.replaceState(null, '', hash);
  useBrokenLink.setState({ problem: readAddress(location) });
  useDocument.temporal.getState().clear();
  useDocument.subscribe(writeSoon);
  useView.subscribe(writeSoon);
  useDrag.subscribe(writeSoon);
  // The event's address, since a pending write may already have replaced the one in the bar.
  addEventListener('hashchange', ({ newURL }) => report(readAddress(new URL(newURL))));
  addEventListener('pointerup', () => timer && writeNow());
}

/** For a frame, which keeps no edit: its host's page decides what it opens on, at every load. */
export function openAddressOnce(): void {
  useBrokenLink.setState({ problem: location.hash.length > 1 ? openLink(location.hash) : undefined });
}

export const linkTo = (scenario: DatedScenario): string => location.origin + location.pathname + fragmentOf(scenario);

export async function share(): Promise<void> {
  let link: string;
  try {
    link = writeAddress();
  } catch (error) {
    return void warn(`There is no link for this scenario yet. ${faultText(faultOf(error))}`);
  }
  await copyText(link, 'Link');
}
