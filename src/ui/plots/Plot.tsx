import { type ReactElement, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { type Rank, cancelDrawing, requestDrawing } from './draw-queue';
import type { Figure } from './figure';
import { useGestures } from './gestures';
import { ruled } from './rulers';
import { type Size, useSize } from './size';

export interface PlotProps {
  /** While there is none, the last one stays up. */
  figure?: Figure;
  /** Dims the plot: a newer figure is on its way. */
  stale?: boolean;
  rank?: Rank;
  /** Subscribes to the figures of a drag, which go to Plotly with no render. Undefined ends them. */
  follow?(show: (figure: (() => Figure) | undefined) => void): () => void;
  /** A last change to the figure, at the moment of drawing. */
  finish?(figure: Figure): Figure;
  afterDrawing?(frame: HTMLElement | null): void;
  onPick?(x: number, y: number): void;
}

const CONFIG = { displayModeBar: false, showTips: false, doubleClick: false, showAxisRangeEntryBoxes: false } as const;

/** Plotly is most of the page's code, so the controls and the workers start without it. */
const plotly = import('./plotly');
let loaded: Awaited<typeof plotly> | undefined;

/** A browser prints with no time for a plot to be drawn again. With a view box, the one that is there shrinks to the sheet. */
function letShrink(frame: HTMLElement | null, { width, height }: Size): void {
  frame?.querySelectorAll('.main-svg').forEach((svg) => svg.setAttribute('viewBox', `0 0 ${width} ${height}`));
}

/** Hands figures to Plotly through the queue. A hidden plot has no size, and is left as it is. */
export function Plot({
  figure,
  stale,
  rank = 'beside',
  follow,
  finish,
  afterDrawing,
  onPick,
}: PlotProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const [handed, setHanded] = useState<Figure>();
  const [drawn, setDrawn] = useState<Figure>();
  const [error, setError] = useState<Error>();
  const [drags, setDrags] = useState(0);
  const [isFollowing, setIsFollowing] = useState(false);
  const onDrawn = useRef(() => {});
  const { zoom, forFrame, forChart } = useGestures(frame, drawn, onPick);
  // The last figure can be zoomed while it waits for the next.
  const wanted = figure ?? zoom?.of;
  const ownZoom = zoom?.of === wanted ? zoom : undefined;
  if (error) throw error;

  useEffect(() => {
    if (!wanted || !size) return void cancelDrawing(frame);
    const draw = async (): Promise<void> => {
      try {
        loaded ??= await plotly;
      } catch (failure) {
        return setError(failure as Error);
      }
      if (!frame.current) return;
      await new Promise<void>((resolve) => {
        onDrawn.current = () => {
          letShrink(frame.current, size);
          afterDrawing?.(frame.current);
          setDrawn(wanted);
          setIsFollowing(false);
          resolve();
        };
        const { data, layout } = ruled(finish?.(wanted) ?? wanted, size, ownZoom?.ranges);
        // At once, or React would let a frame go by before Plotly hears of it.
        flushSync(() => setHanded({ data, layout: { ...structuredClone(layout), ...size } }));
      });
    };
    requestDrawing(frame, { rank, draw });
  }, [wanted, ownZoom, size, rank, finish, afterDrawing, drags]);
  useEffect(() => {
    if (!size) return;
    return follow?.((build) => {
      // The settled figure must be drawn again, even if the drag ended where it began.
      if (!build) return setDrags((count) => count + 1);
      const draw = async (): Promise<void> => {
        const plot = frame.current?.querySelector<HTMLElement>('.js-plotly-plot');
        if (!plot || !loaded) return;
        try {
          const { data, layout } = ruled(build(), size);
          await loaded.Plotly.react(plot, data, { ...layout, ...size }, CONFIG);
          setIsFollowing(true);
        } catch (failure) {
          setError(failure as Error);
        }
      };
      requestDrawing(frame, { rank, draw });
    });
  }, [follow, size, rank]);
  // A plot that goes away must not hold up the queue.
  useEffect(
    () => () => {
      cancelDrawing(frame);
      onDrawn.current();
    },
    [],
  );

  return (
    <div
      className={isFollowing ? 'plot following' : 'plot'}
      ref={frame}
      aria-busy={Boolean(stale) || !figure || figure !== drawn || isFollowing}
      {...forFrame}
    >
      {handed && loaded && (
        <loaded.PlotlyChart
          data={handed.data}
          layout={handed.layout}
          config={CONFIG}
          onInitialized={() => onDrawn.current()}
          onUpdate={() => onDrawn.current()}
          onError={setError}
          {...forChart}
        />
      )}
    </div>
  );
}
