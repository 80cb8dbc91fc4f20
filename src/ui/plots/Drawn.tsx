import { type ComponentType, type ReactElement, useMemo } from 'react';
import { type Figure, type Palette, usePalette } from './figure';
import { Plot, type PlotProps } from './Plot';

interface Props<Input> extends Omit<PlotProps, 'figure'> {
  /** Must keep its identity until it changes. While there is none, the last figure stays up. */
  input: Input | undefined;
  build(input: Input, palette: Palette): Figure;
  as?: ComponentType<PlotProps>;
}

/** Builds the figure inside the card's guard, so that a failure there stays in the card. */
export function Drawn<Input>({ input, build, as: Drawer = Plot, ...rest }: Props<Input>): ReactElement {
  const palette = usePalette();
  const figure = useMemo(() => input && build(input, palette), [input, build, palette]);
  return <Drawer figure={figure} {...rest} />;
}
