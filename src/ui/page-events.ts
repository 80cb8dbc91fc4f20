// Keys, drops and pastes that work anywhere on the page.
import { openPastedLink } from '../state/address';
import { setCheckSource } from '../state/desk';
import { beginGesture, endGesture, redo, undo } from '../state/document';
import { grab, letGo } from '../state/dragging';
import { type Target, beginImport, sourceOf, useImporting } from '../state/importing';
import { isPicture, openFile } from '../state/stored';
import { openTrades, useTrades } from '../state/trades';
import { useView } from '../state/view';

const DRAGGABLE = '[type=range], .knot, .grip';

const closest = ({ target }: Event, selector: string): HTMLElement | null =>
  target instanceof Element ? target.closest(selector) : null;

/** The curve that the dialog is open for, or else the one whose card the event is in. */
const targetOf = (event: Event): Target | undefined =>
  useImporting.getState().target ?? (closest(event, '[data-target]')?.dataset.target as Target | undefined);

/** A table is one of prices in the Check view, unless it is aimed at a curve. Elsewhere its headings show what it is. */
function takeTable(event: Event, content: File | string): void {
  const target = targetOf(event);
  if (useTrades.getState().isOpen) openTrades(sourceOf(content));
  else if (!target && useView.getState().tab === 'check') setCheckSource(content);
  else beginImport(target, content);
}

function onKeyDown(event: KeyboardEvent): void {
  if (!event.repeat) beginGesture();
  else if (closest(event, DRAGGABLE)) grab();
  const key = event.key?.toLowerCase();
  // Half-typed text has the browser's own undo.
  if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y') || closest(event, '[data-draft], dialog'))
    return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) redo();
  else undo();
}

function onDrop(event: DragEvent): void {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  if (/\.json$/i.test(file.name) || isPicture(file)) void openFile(file);
  else takeTable(event, file);
}

function onPaste(event: ClipboardEvent): void {
  // Never trimmed: a tab at the start is a blank cell, without which every heading would move over.
  const text = event.clipboardData?.getData('text/plain') ?? '';
  const takesText = closest(event, 'textarea, .wide');
  if (!takesText && openPastedLink(text.trim())) return event.preventDefault();
  if (takesText || !/\n/.test(text.trim())) return;
  event.preventDefault();
  takeTable(event, text);
}

export function listenToGestures(): void {
  // Whatever changes while a pointer or a key is down is one undo step.
  addEventListener('pointerdown', beginGesture, true);
  addEventListener('keydown', onKeyDown, true);
  addEventListener('pointerdown', (event) => closest(event, DRAGGABLE) && grab(), true);
  for (const event of ['pointerup', 'keyup', 'touchend']) {
    addEventListener(event, endGesture, true);
    addEventListener(event, letGo, true);
  }
}

export function listenToFiles(): void {
  addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  addEventListener('drop', onDrop);
  addEventListener('paste', onPaste);
}
