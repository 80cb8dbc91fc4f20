// A 2-D plot that a canvas follows through a drag. Plotly would take longer over its axes than the worker over its numbers.
import { type ReactElement, useEffect, useMemo, useRef } from 'react';
import { type Figure, type Palette, usePalette } from './figure';
import { Plot, type PlotProps } from './Plot';
import { ruled } from './rulers';
import { useSize } from './size';
import { penFor } from './stand-in/canvas';
import { type Geometry, geometryOf, paintFigure } from './stand-in/figure';

interface Props<Input> extends Pick<PlotProps, 'stale' | 'rank' | 'onPick'> {
  /** Must keep its identity until it changes. While there is none, the last figure stays up. */
  input: Input | undefined;
  build(input: Input, palette: Palette): Figure;
  /** Subscribes to the inputs of a drag. Undefined ends them. */
  previews(show: (input: Input | undefined) => void): () => void;
  /** Draws over the plot, in the page's own elements. */
  children?(geometry: Geometry): ReactElement | null;
}

export function Followed<Input>({ input, build, previews, children, ...plot }: Props<Input>): ReactElement {
  const [frame, canvas] = [useRef<HTMLDivElement>(null), useRef<HTMLCanvasElement>(null)];
  const [size, palette] = [useSize(frame), usePalette()];
  const figure = useMemo(() => input && build(input, palette), [input, build, palette]);
  const geometry = useMemo(() => figure && size && geometryOf(ruled(figure, size), size), [figure, size]);
  const isStale = useRef(plot.stale);
  useEffect(() => {
    isStale.current = plot.stale;
  });

  useEffect(() => {
    const element = canvas.current!;
    let request = 0;
    // The last preview stays until Plotly has drawn the figure that takes its place, if one is coming.
    const leave = (): void => {
      const isDrawing = !isStale.current && frame.current?.querySelector('.plot[aria-busy=true]');
      if (isDrawing) request = requestAnimationFrame(leave);
      else element.hidden = true;
    };
    const paint = (preview: Input): void => {
      const pen = size && penFor(element, palette, size);
      if (!pen) return;
      paintFigure(pen, build(preview, palette), palette, size);
      element.hidden = false;
    };
    const stop = previews((preview) => {
      cancelAnimationFrame(request);
      request = requestAnimationFrame(() => (preview ? paint(preview) : leave()));
    });
    return () => {
      stop();
      cancelAnimationFrame(request);
      element.hidden = true;
    };
  }, [previews, build, palette, size, frame, canvas]);

  return (
    <div className="layer" ref={frame}>
      <Plot figure={figure} {...plot} />
      <canvas ref={canvas} className="follower" hidden style={size} aria-hidden="true" />
      {geometry && children?.(geometry)}
    </div>
  );
}
