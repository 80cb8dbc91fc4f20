// Whether the inputs are on the move. While they are, only previews are computed: anything else would be overtaken.
import { create } from 'zustand';
import { useInputs } from './inputs';

/** Milliseconds without a change after which a hand that is still down counts as at rest. */
const PAUSE = 500;

/** Each drag has a number of its own. Between drags it is undefined. */
export const useDrag = create<{ drag?: number }>(() => ({}));

let isHeld = false;
let drags = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

function rest(): void {
  clearTimeout(timer);
  if (useDrag.getState().drag) useDrag.setState({ drag: undefined });
}

/** A slider or a point is held, by the pointer or by a key that repeats. */
export function grab(): void {
  isHeld = true;
}

export function letGo(): void {
  isHeld = false;
  rest();
}

// Resources import this file, so this hears of an edit before they do.
useInputs.subscribe(() => {
  if (!isHeld) return;
  clearTimeout(timer);
  timer = setTimeout(rest, PAUSE);
  if (!useDrag.getState().drag) useDrag.setState({ drag: ++drags });
});
