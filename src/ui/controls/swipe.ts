// A browser moves a slider to wherever a finger lands, even one that is only starting to scroll the page.
import { type DOMAttributes, useRef } from 'react';

/** Pixels sideways after which a touch is a drag of the slider. */
const SLOP = 8;

/** `isScrolling` is true from the start of a touch until it has gone sideways. A tap comes afterwards, as a click. */
export function useSwipeGuard(): { isScrolling(): boolean; handlers: DOMAttributes<HTMLElement> } {
  const start = useRef<{ x: number; y: number }>(undefined);
  const end = (): void => void (start.current = undefined);
  return {
    isScrolling: () => start.current !== undefined,
    handlers: {
      onPointerDown: ({ pointerType, clientX: x, clientY: y }) =>
        void (start.current = pointerType === 'touch' ? { x, y } : undefined),
      onPointerMove({ clientX, clientY }) {
        const { x, y } = start.current ?? { x: clientX, y: clientY };
        if (Math.abs(clientX - x) > Math.max(SLOP, Math.abs(clientY - y))) end();
      },
      onTouchEnd: end,
      onTouchCancel: end,
    },
  };
}
