import type { Data } from 'plotly.js';
import type { Slice } from '../../state/cell-results';
import { nearestIndex } from '../../state/view';
import { withError } from '../format';
import { type Figure, type Palette, line, lines, marker, tinted } from '../plots/figure';

export interface SliceInput {
  titles: [string, string];
  own: Slice;
  pinned?: Slice;
  selected: number;
  barriers?: number[];
}

export function sliceFigure({ titles, own, pinned, selected, barriers = [] }: SliceInput, palette: Palette): Figure {
  const [first, second] = palette.series;
  const curve = (name: string, { at, value, error }: Slice, colour: string, more = {}): Data =>
    line(name, at, value, colour, {
      text: value.map((each, i) => withError(each, error[i])),
      hovertemplate: `%{x:.5~g}: %{text}<extra>${pinned ? name : ''}</extra>`,
      ...more,
    });
  const sameGrid = pinned?.at.length === own.at.length;
  const index = nearestIndex(own.at, selected);
  const figure = lines(
    [
      ...(pinned ? [curve('Pinned', pinned, second, { line: { dash: 'dash', width: 1.5 } })] : []),
      curve('Now', own, first, sameGrid ? { fill: 'tonexty', fillcolor: tinted(first, 0.12) } : {}),
      marker(own.at[index], own.value[index], palette),
    ],
    titles,
    palette,
  );
  const inSight = barriers.filter((x) => x >= own.at[0] && x <= own.at[own.at.length - 1]);
  figure.layout.shapes = inSight.map((x) => ({
    type: 'line',
    x0: x,
    x1: x,
    yref: 'paper',
    y0: 0,
    y1: 1,
    line: { color: palette.faint, width: 1, dash: 'dot' },
  }));
  return figure;
}
