import type { PlotMouseEvent } from 'plotly.js';
import { type ReactElement, type RefObject, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { cancelDrawing, requestDrawing } from './draw-queue';
import type { Figure } from './figure';
import { PlotlyChart } from './plotly';

export interface Size {
  width: number;
  height: number;
}

export interface PlotProps {
  /** While there is none, the last one stays up. */
  figure?: Figure;
  /** Dims the plot: a newer figure is on its way. */
  stale?: boolean;
  urgent?: boolean;
  /** A last change to the figure, at the moment of drawing. */
  finish?(figure: Figure, size: Size): Figure;
  afterDrawing?(frame: HTMLElement | null): void;
  onPick?(x: number, y: number): void;
}

const CONFIG = { displayModeBar: false, showTips: false };

function useSize(element: RefObject<HTMLElement | null>): Size | undefined {
  const [size, setSize] = useState<Size>();
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const [width, height] = [Math.floor(contentRect.width), Math.floor(contentRect.height)];
      setSize((old) =>
        old?.width === width && old.height === height ? old : width > 10 && height > 10 ? { width, height } : undefined,
      );
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/** Hands figures to Plotly through the queue. A hidden plot has no size, and is left as it is. */
export function Plot({ figure, stale, urgent = false, finish, afterDrawing, onPick }: PlotProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const [handed, setHanded] = useState<Figure>();
  const [drawn, setDrawn] = useState<Figure>();
  const [error, setError] = useState<Error>();
  const onDrawn = useRef(() => {});
  const pick = useRef(onPick);
  if (error) throw error;

  useEffect(() => {
    pick.current = onPick;
  });
  useEffect(() => {
    if (!figure || !size) return void cancelDrawing(frame);
    const draw = (): Promise<void> =>
      new Promise((resolve) => {
        onDrawn.current = () => {
          afterDrawing?.(frame.current);
          setDrawn(figure);
          resolve();
        };
        const { data, layout } = finish?.(figure, size) ?? figure;
        // At once, or React would let a frame go by before Plotly hears of it.
        flushSync(() => setHanded({ data, layout: { ...structuredClone(layout), ...size } }));
      });
    requestDrawing(frame, { urgent, draw });
  }, [figure, size, urgent, finish, afterDrawing]);
  // A plot that goes away must not hold up the queue.
  useEffect(
    () => () => {
      cancelDrawing(frame);
      onDrawn.current();
    },
    [],
  );

  return (
    <div className="plot" ref={frame} aria-busy={Boolean(stale) || !figure || figure !== drawn}>
      {handed && (
        <PlotlyChart
          data={handed.data}
          layout={handed.layout}
          config={CONFIG}
          onInitialized={() => onDrawn.current()}
          onUpdate={() => onDrawn.current()}
          onError={setError}
          onClick={({ points: [point] }: PlotMouseEvent) => point && pick.current?.(Number(point.x), Number(point.y))}
        />
      )}
    </div>
  );
}
