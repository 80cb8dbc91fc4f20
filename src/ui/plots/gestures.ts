// What clicks, zooms and touches mean on a plot. `Scene` adds what is special to 3-D.
import type { PlotMouseEvent, PlotlyHTMLElement } from 'plotly.js';
import { type MouseEvent, type RefObject, type TouchEvent, useEffect, useRef, useState } from 'react';
import type { Figure } from './figure';
import { type Zoom, ruledAxes } from './rulers';

/** Milliseconds for which a click waits for a second one. After a zoom that is likelier, and may be slower. */
const PATIENCE = { usual: 300, zoomed: 500 };

interface Gestures {
  /** It belongs to one figure, and the next starts without it. */
  zoom?: { of: Figure; ranges?: Zoom };
  forFrame: Record<'onMouseDownCapture' | 'onClick', (event: MouseEvent) => void> & {
    onTouchStartCapture(event: TouchEvent): void;
  };
  forChart: { onClick(event: PlotMouseEvent): void; onRelayout(changes: object): void; onRestyle(): void };
}

/** Plotly's layer of areas that take drags: the plot and its axes, but not the legend. */
const isOnAxes = ({ target }: { target: EventTarget }): boolean => (target as Element).closest('.draglayer') !== null;

/** After a tap the browser may put its mouse back where it was, and Plotly would take the tap's tooltip away. */
function useLastingTooltip(frame: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, passive: true, signal: listening.signal };
    let isTouched = false;
    const note = ({ pointerType, target }: PointerEvent): void => {
      isTouched = pointerType === 'touch' && Boolean(frame.current?.contains(target as Node));
    };
    addEventListener('pointerdown', note, options);
    frame.current?.addEventListener('pointermove', note, options);
    for (const name of ['mouseout', 'mouseleave'])
      frame.current?.addEventListener(name, (event) => isTouched && event.stopPropagation(), options);
    return () => listening.abort();
  }, [frame]);
}

/** Plotly's own double click goes back to the first figure that it ever drew, and counts as a click besides. */
export function useGestures(
  frame: RefObject<HTMLElement | null>,
  drawn: Figure | undefined,
  onPick?: (x: number, y: number) => void,
): Gestures {
  const [zoom, setZoom] = useState<Gestures['zoom']>();
  const own = zoom?.of === drawn ? zoom : undefined;
  // Plotly keeps the handlers that it had at its last drawing.
  const latest = useRef({ drawn, own, onPick });
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => {
    latest.current = { drawn, own, onPick };
  });
  useEffect(() => () => clearTimeout(timer.current), []);
  useLastingTooltip(frame);
  const zoomTo = (ranges?: Zoom): void => setZoom(latest.current.drawn && { of: latest.current.drawn, ranges });

  return {
    zoom: own,
    forFrame: {
      // Plotly would cancel the touch, and the scrolling with it. A tap still reaches it, as the browser's mouse events.
      onTouchStartCapture: (event) => isOnAxes(event) && event.stopPropagation(),
      onMouseDownCapture: () => clearTimeout(timer.current),
      onClick: (event) => event.detail > 1 && own && isOnAxes(event) && zoomTo(),
    },
    forChart: {
      onClick: ({ points: [point], event }) => {
        if (!point || !event || event.detail > 1) return;
        const pick = (): void => latest.current.onPick?.(Number(point.x), Number(point.y));
        timer.current = setTimeout(pick, latest.current.own?.ranges ? PATIENCE.zoomed : PATIENCE.usual);
      },
      onRelayout: (changes) => {
        const plot = frame.current?.querySelector<PlotlyHTMLElement>('.js-plotly-plot');
        if (plot && Object.keys(changes).some((key) => /^[xy]axis\d*\.range/.test(key)))
          zoomTo(Object.fromEntries(ruledAxes(plot.layout).map(([name, { range }]) => [name, [...range!]])));
      },
      // The legend has hidden or shown a line, so the axes are fitted again.
      onRestyle: () => zoomTo(latest.current.own?.ranges),
    },
  };
}
