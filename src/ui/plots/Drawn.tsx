import { type ReactElement, useMemo } from 'react';
import { type Figure, type Palette, usePalette } from './figure';
import { Plot, type PlotProps } from './Plot';

interface Props<Input> extends Omit<PlotProps, 'figure' | 'follow'> {
  /** Must keep its identity until it changes. While there is none, the last figure stays up. */
  input: Input | undefined;
  build(input: Input, palette: Palette): Figure;
  /** Subscribes to the inputs of a drag. */
  previews?(show: (input: Input | undefined) => void): () => void;
}

/** Builds the figure inside the card's guard, so that a failure there stays in the card. */
export function Drawn<Input>({ input, build, previews, ...rest }: Props<Input>): ReactElement {
  const palette = usePalette();
  const figure = useMemo(() => input && build(input, palette), [input, build, palette]);
  const follow = useMemo(
    (): PlotProps['follow'] =>
      previews && ((show) => previews((preview) => show(preview && (() => build(preview, palette))))),
    [previews, build, palette],
  );
  return <Plot figure={figure} follow={follow} {...rest} />;
}
