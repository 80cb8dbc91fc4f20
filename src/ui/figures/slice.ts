import type { Data } from 'plotly.js';
import type { Slice } from '../../state/cell-results';
import { nearestIndex } from '../../state/cells';
import { withError } from '../format';
import { type Figure, type Palette, line, lines, marker, tinted } from '../plots/figure';
import { isSame } from './places';
import { withRules } from './rules';
import { asPlotlyTicks, timeTicks } from './ticks';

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
      text: value.map((each, i) => withError(each, error[i])),
      hovertemplate: `%{x:.5~g}: %{text}<extra>${pinned ? name : ''}</extra>`,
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
    titles,
    palette,
    today ? { x: asPlotlyTicks(timeTicks([own.at[0], own.at.at(-1)!], 4, today)) } : {},
  );
  const inSight = barriers.filter((x) => x >= own.at[0] && x <= own.at[own.at.length - 1]);
  return withRules(figure, 'Barrier', inSight, palette.faint);
}
