// The surface: Plotly's once it has drawn the settled figure, and a stand-in's until then.
import { type ComponentType, type ReactElement, useCallback, useEffect, useMemo, useRef, useState } from 'react';
import { contourFigure, hasContours } from '../figures/contour';
import { type GridValues, heatmapFigure, isSurface } from '../figures/grid';
import { sceneFigure } from '../figures/scene';
import { usePalette } from './figure';
import { Plot } from './Plot';
import type { SceneProps } from './Scene';
import { useSize } from './size';
import { penFor } from './stand-in/canvas';
import { paintContours } from './stand-in/contour';
import { paintScene } from './stand-in/scene';

interface Props extends Pick<SceneProps, 'stale' | 'onPick'> {
  grid?: GridValues;
  is3d: boolean;
  /** Whether a newer grid is being priced, and whether its finite-difference check is. */
  isPricing: boolean;
  isChecking: boolean;
  /** Absent until its code has loaded. */
  Scene?: ComponentType<SceneProps>;
  previews(show: (grid: GridValues | undefined) => void): () => void;
}

/** Milliseconds for which a 3-D drawing waits for the pricing. It blocks the page, and with it the jobs still to be sent. */
const PATIENCE = 1500;

function useIsWaiting(isPricing: boolean): boolean {
  const [hasWaited, setHasWaited] = useState(false);
  useEffect(() => {
    if (!isPricing) return;
    const timer = setTimeout(() => setHasWaited(true), PATIENCE);
    return () => {
      clearTimeout(timer);
      setHasWaited(false);
    };
  }, [isPricing]);
  return isPricing && !hasWaited;
}

export function SurfacePlot({
  grid,
  is3d,
  isPricing,
  isChecking,
  Scene,
  previews,
  stale,
  onPick,
}: Props): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(frame);
  const palette = usePalette();
  const [isDragged, setIsDragged] = useState(false);
  const [drawnIn3d, setDrawnIn3d] = useState<boolean>();
  const [drags, setDrags] = useState(0);
  // The first drawing is the slowest, and has the stand-in to cover for it, so it waits for the check too.
  const isWaiting = useIsWaiting(isPricing || (isChecking && drawnIn3d !== is3d));
  const preview = useRef<GridValues>(undefined);
  // The settled figure must be drawn again, even if a drag ended where it began.
  const build = useMemo(
    () => (grid && size && is3d ? { drags, make: () => sceneFigure(grid, palette, size) } : undefined),
    [grid, palette, size, drags, is3d],
  );
  const flat = useMemo(
    () =>
      grid && size && !is3d
        ? { drags, ...(hasContours(grid) ? contourFigure(grid, palette, size) : heatmapFigure(grid, palette)) }
        : undefined,
    [grid, palette, size, drags, is3d],
  );
  const onDrawn = useCallback(() => {
    setIsDragged(preview.current !== undefined);
    setDrawnIn3d(is3d);
  }, [is3d]);
  const canStandIn = grid !== undefined && (is3d || hasContours(grid));
  const standsIn = canStandIn && (isDragged || drawnIn3d !== is3d);
  const paint = useCallback(
    (shown?: GridValues) => {
      const pen = shown && size && canvas.current && penFor(canvas.current, palette, size);
      if (pen) (is3d ? paintScene : paintContours)(pen, shown, palette, size);
    },
    [is3d, palette, size],
  );
  // A single row or column is a heatmap, which Plotly draws quickly enough itself.
  const follow = useCallback(
    (show: (figure?: () => ReturnType<typeof heatmapFigure>) => void) =>
      previews((next) => show(next && (() => heatmapFigure(next, palette)))),
    [previews, palette],
  );

  useEffect(() => {
    if (standsIn) paint(preview.current ?? grid);
  }, [standsIn, grid, paint, drags]);
  useEffect(() => {
    let request = 0;
    const show = (): void => {
      request = 0;
      if (!preview.current) return;
      paint(preview.current);
      setIsDragged(true);
    };
    const stop = previews((next) => {
      preview.current = next && isSurface(next) ? next : undefined;
      if (next) request ||= requestAnimationFrame(show);
      else setDrags((count) => count + 1);
    });
    return () => {
      stop();
      cancelAnimationFrame(request);
    };
  }, [previews, paint]);

  return (
    <div className="layer" ref={frame}>
      {/* The 3-D plot outlives its spells out of sight: a page has few WebGL contexts to spend. */}
      <div className="layer" hidden={!is3d}>
        {Scene && <Scene build={isWaiting ? undefined : build} {...{ stale, onPick, onDrawn }} />}
      </div>
      {!is3d && (
        <Plot
          figure={flat}
          rank="first"
          follow={canStandIn ? undefined : follow}
          afterDrawing={onDrawn}
          {...{ stale, onPick }}
        />
      )}
      <canvas ref={canvas} className="stand-in" hidden={!standsIn} style={size} aria-hidden="true" />
      {(standsIn || (is3d && !Scene)) && <div className="plot" aria-busy="true" />}
    </div>
  );
}
