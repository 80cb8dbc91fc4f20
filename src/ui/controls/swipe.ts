// A browser moves a slider to wherever a finger lands, even one that is only starting to scroll the page.
import { type DOMAttributes, useRef } from 'react';

/** Pixels sideways after which a touch is a drag of the slider. */
const SLOP = 8;

interface Touch {
  x: number;
  y: number;
  /** Where the browser has put the thumb meanwhile. */
  position?: number;
}

/** A range input's handlers, which hold a touch back until it proves to be a sideways drag or a tap. */
export function useSlideHandlers(slide: (position: number) => void): DOMAttributes<HTMLInputElement> {
  const undecided = useRef<Touch>(undefined);
  const drop = (): void => void (undecided.current = undefined);
  const accept = (): void => {
    const position = undecided.current?.position;
    drop();
    if (position !== undefined) slide(position);
  };
  return {
    onChange({ currentTarget: { valueAsNumber } }) {
      if (undecided.current) undecided.current.position = valueAsNumber;
      else slide(valueAsNumber);
    },
    onPointerDown({ pointerType, clientX: x, clientY: y }) {
      undecided.current = pointerType === 'touch' ? { x, y } : undefined;
    },
    onPointerMove({ clientX, clientY }) {
      const { x, y } = undecided.current ?? { x: clientX, y: clientY };
      if (Math.abs(clientX - x) > Math.max(SLOP, Math.abs(clientY - y))) accept();
    },
    // A touch that scrolls is cancelled, so one that is lifted was a tap.
    onPointerUp: accept,
    onTouchEnd: drop,
    onTouchCancel: drop,
  };
}
