// Plots are drawn one a frame, each only in its latest form, and the most wanted first.

/** In order. A plot that has waited long goes before them all, so that a drag of the surface starves none. */
export type Rank = 'first' | 'beside' | 'slow' | 'below';
const RANKS: Rank[] = ['first', 'beside', 'slow', 'below'];
const LONG_WAIT = 100;

interface Drawing {
  rank: Rank;
  draw(): Promise<unknown>;
}

const waiting = new Map<object, Drawing & { since: number }>();
let busy = false;
let announceFirst: () => void;

/** What can wait for Plotly's first plot does. */
export const firstDrawing = new Promise<void>((resolve) => (announceFirst = resolve));

/** Milliseconds with nothing to draw, after which the page counts as loaded. */
const CALM = 1500;
let announceCalm: () => void;
let calmTimer: ReturnType<typeof setTimeout> | undefined;

export const firstCalm = new Promise<void>((resolve) => {
  announceCalm = resolve;
  // A page may open on a view with no plot.
  calmTimer = setTimeout(resolve, 4 * CALM);
});

/** A frame and then a timer, so that the picture is painted and input is heard. */
const nextFrame = (): Promise<unknown> => new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));

async function pump(): Promise<void> {
  if (busy || waiting.size === 0) return;
  const placeOf = ({ rank, since }: { rank: Rank; since: number }): number =>
    rank === 'beside' && performance.now() - since > LONG_WAIT ? -1 : RANKS.indexOf(rank);
  const [plot, { draw, rank }] = [...waiting].reduce((best, each) =>
    placeOf(each[1]) < placeOf(best[1]) ? each : best,
  );
  waiting.delete(plot);
  busy = true;
  clearTimeout(calmTimer);
  // A slow drawing holds up the screen, so what React has yet to show of the last one goes first.
  if (rank === 'slow') await nextFrame();
  await draw();
  announceFirst();
  await nextFrame();
  busy = false;
  calmTimer = setTimeout(announceCalm, CALM);
  void pump();
}

/** Replaces any drawing that the same plot has waiting. */
export function requestDrawing(plot: object, drawing: Drawing): void {
  waiting.set(plot, { ...drawing, since: waiting.get(plot)?.since ?? performance.now() });
  queueMicrotask(pump);
}

export const cancelDrawing = (plot: object): unknown => waiting.delete(plot);
