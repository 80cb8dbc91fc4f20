// The 3-D surface: Plotly's once it has drawn the settled figure, and the stand-in's until then.
import { type ComponentType, type ReactElement, useCallback, useEffect, useMemo, useRef, useState } from 'react';
import type { GridValues } from '../figures/grid';
import { sceneFigure } from '../figures/scene';
import { usePalette } from './figure';
import type { SceneProps } from './Scene';
import { useSize } from './size';
import { paintScene } from './stand-in';

interface Props extends Pick<SceneProps, 'stale' | 'onPick'> {
  grid?: GridValues;
  /** Absent until its code has loaded. */
  Scene?: ComponentType<SceneProps>;
  previews(show: (grid: GridValues | undefined) => void): () => void;
}

export function Surface3d({ grid, Scene, previews, stale, onPick }: Props): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(frame);
  const palette = usePalette();
  const [standsIn, setStandsIn] = useState(true);
  const [drags, setDrags] = useState(0);
  const preview = useRef<GridValues>(undefined);
  const build = useMemo(
    () => grid && size && { drags, make: () => sceneFigure(grid, palette, size) },
    [grid, palette, size, drags],
  );
  const onDrawn = useCallback(() => setStandsIn(preview.current !== undefined), []);

  useEffect(() => {
    const shown = preview.current ?? grid;
    if (standsIn && canvas.current && shown && size) paintScene(canvas.current, shown, palette, size);
  }, [standsIn, grid, palette, size, drags]);
  useEffect(() => {
    let request = 0;
    const paint = (): void => {
      request = 0;
      if (!canvas.current || !preview.current || !size) return;
      paintScene(canvas.current, preview.current, palette, size);
      setStandsIn(true);
    };
    const stop = previews((next) => {
      preview.current = next;
      if (next) request ||= requestAnimationFrame(paint);
      else setDrags((count) => count + 1);
    });
    return () => {
      stop();
      cancelAnimationFrame(request);
    };
  }, [previews, palette, size]);

  return (
    <div className="layer" ref={frame}>
      {Scene && <Scene build={build} {...{ stale, onPick, onDrawn }} />}
      <canvas ref={canvas} className="stand-in" hidden={!standsIn || !grid} style={size} aria-hidden="true" />
      {(standsIn || !Scene) && <div className="plot" aria-busy="true" />}
    </div>
  );
}
