// Plots are drawn one a frame, and each only in its latest form. The surface goes first, and while it follows a
// drag the others wait.
import { useDocument } from '../../state/document';
import { useSurface } from '../../state/results';

interface Drawing {
  urgent: boolean;
  draw(): Promise<void>;
}

/** Milliseconds without an edit or an urgent drawing before the others get their turn. */
const QUIET = 160;
/** How long an overtaken surface waits for the next, if that is quick to come. Drawing it would cost more. */
const PATIENCE = 30;

const waiting = new Map<object, Drawing>();
let busy = false;
let lastUrgent = -Infinity;
let heldSince: number | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let announceFirst: () => void;

/** What can wait for the first plot does. */
export const firstDrawing = new Promise<void>((resolve) => (announceFirst = resolve));

useDocument.subscribe(() => (lastUrgent = performance.now()));

function delayOf({ urgent }: Drawing): number {
  const now = performance.now();
  if (!urgent) return lastUrgent + QUIET - now;
  const { waiting: overtaken, done } = useSurface.getState();
  return overtaken && done && done.value.milliseconds < PATIENCE / 2 ? (heldSince ??= now) + PATIENCE - now : 0;
}

async function pump(): Promise<void> {
  clearTimeout(timer);
  if (busy || waiting.size === 0) return;
  const [plot, drawing] = [...waiting].find(([, { urgent }]) => urgent) ?? [...waiting][0];
  const wait = delayOf(drawing);
  if (wait > 0) return void (timer = setTimeout(pump, wait));
  waiting.delete(plot);
  heldSince = undefined;
  busy = true;
  await drawing.draw();
  announceFirst();
  await new Promise(requestAnimationFrame);
  if (drawing.urgent) lastUrgent = performance.now();
  busy = false;
  // A timer, so that the frame is painted and input is heard before the next drawing.
  timer = setTimeout(pump);
}

/** Replaces any drawing that the same plot has waiting. */
export function requestDrawing(plot: object, drawing: Drawing): void {
  waiting.set(plot, drawing);
  queueMicrotask(pump);
}

export const cancelDrawing = (plot: object): unknown => waiting.delete(plot);
