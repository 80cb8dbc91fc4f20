import type { Data } from 'plotly.js';
import type { Slice } from '../../state/cell-results';
import { nearestIndex } from '../../state/cells';
import { type Figure, type Palette, line, lines, marker, tinted } from '../plots/figure';
import { isSame } from './places';
import { withRules } from './rules';
import { asPlotlyTicks, timeTicks } from './ticks';
import { variableTitled } from './variables';

export interface SliceInput {
  titles: [string, string];
  own: Slice;
  pinned?: Slice;
  /** It is marked if it is one of the slice's own points. */
  selected?: number;
  barriers?: number[];
  /** Set if the slice is against maturity, shown as dates. */
  today?: string;
}

export function sliceFigure(
  { titles, own, pinned, selected = NaN, barriers = [], today }: SliceInput,
  palette: Palette,
): Figure {
  const [first, second] = palette.series;
  const curve = (name: string, { at, value, error }: Slice, colour: string, more = {}): Data =>
    line(name, at, value, colour, {
      tip: { label: pinned ? `${name}, ${titles[1]}` : titles[1], errors: error },
      ...more,
    });
  const sameGrid = pinned?.at.length === own.at.length;
  const index = nearestIndex(own.at, selected);
  const isMarked = isSame(own.at[index], selected) && Number.isFinite(own.value[index]);
  const figure = lines(
    [
      ...(pinned ? [curve('Pinned', pinned, second, { line: { dash: 'dash', width: 1.5 } })] : []),
      curve('Now', own, first, sameGrid ? { fill: 'tonexty', fillcolor: tinted(first, 0.12) } : {}),
      ...(isMarked ? [marker(own.at[index], own.value[index], palette)] : []),
    ],
    [
      { ...variableTitled(titles[0]), today },
      { title: titles[1], symbol: titles[1] },
    ],
    palette,
    today ? { x: asPlotlyTicks(timeTicks([own.at[0], own.at.at(-1)!], 4, today)) } : {},
  );
  const inSight = barriers.filter((x) => x >= own.at[0] && x <= own.at[own.at.length - 1]);
  return withRules(figure, 'Barrier', inSight, palette.faint);
}
