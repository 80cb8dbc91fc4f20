// The address bar always holds the scenario. It is replaced, never pushed, so Back leaves the page.
import { create } from 'zustand';
import { faultOf, faultText } from '../compute/protocol';
import { decodeLink, encodeLink } from '../engine/inputs';
import { useDocument } from './document';
import { notify, warn } from './notices';
import { open, snapshot } from './stored';
import { useView } from './view';

/** Safari throws past 100 changes of address in 30 seconds. */
const INTERVAL = 350;

/** Why the link that the page started on did not open. Nothing is shown in its place until the user asks. */
export const useBrokenLink = create<{ problem?: string }>(() => ({}));

let timer: ReturnType<typeof setTimeout> | undefined;

/** Throws if the scenario cannot go in a link. */
function writeAddress(): string {
  history.replaceState(null, '', encodeLink(snapshot()));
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
  timer ??= setTimeout(writeNow, INTERVAL);
}

/** What is wrong with the address, if anything. */
function readAddress(): string | undefined {
  clearTimeout(timer);
  timer = undefined;
  try {
    if (location.hash.length > 1) open(decodeLink(location.hash));
    else writeSoon();
    return undefined;
  } catch (error) {
    const fault = faultOf(error);
    return fault.field === 'link' ? `This link ${fault.problem}.` : `This link cannot be opened. ${faultText(fault)}.`;
  }
}

export function leaveBrokenLink(): void {
  useBrokenLink.setState({ problem: undefined });
  writeNow();
}

export function followAddress(): void {
  useBrokenLink.setState({ problem: readAddress() });
  useDocument.temporal.getState().clear();
  useDocument.subscribe(writeSoon);
  useView.subscribe(writeSoon);
  addEventListener('hashchange', () => {
    const problem = readAddress();
    if (problem && !useBrokenLink.getState().problem) warn(`${problem} The page still shows the scenario you had.`);
    else useBrokenLink.setState({ problem });
  });
  addEventListener('pointerup', () => timer && writeNow());
}

export async function share(): Promise<void> {
  let link: string;
  try {
    link = writeAddress();
  } catch (error) {
    return void warn(`There is no link for this scenario yet. ${faultText(faultOf(error))}`);
  }
  try {
    await navigator.clipboard.writeText(link);
    notify('Link copied.');
  } catch {
    warn('The browser refused the clipboard. Copy the link from here:', { copyable: link });
  }
}
