import type { Data } from 'plotly.js';
import { nearestIndex } from '../../compute/cells';
import type { Slice } from '../../state/cell-results';
import { type Figure, type Palette, line, lines, marker, tinted } from '../plots/figure';
import { isSame } from './places';
import { withRules } from './rules';
import { variableTitled } from './variables';

export interface SliceInput {
  titles: [string, string];
  own: Slice;
  pinned?: Slice;
  /** It is marked if it is one of the slice's own points. */
  selected?: number;
  /** Given only if the two differ. Each slice is in its own. */
  units?: { own: string; pinned: string };
  barriers?: number[];
  /** Set if the slice is against maturity, shown as dates. */
  today?: string;
}

export function sliceFigure(
  { titles, own, pinned, units, selected = NaN, barriers = [], today }: SliceInput,
  palette: Palette,
): Figure {
  const [first, second] = palette.series;
  const unlike = pinned && units;
  // The axis then serves both units, so it names neither.
  const quantity = unlike ? titles[1].replace(unlike.own, '').trim() : titles[1];
  const curve = (
    side: string,
    unit: string | undefined,
    { at, value, error }: Slice,
    colour: string,
    more = {},
  ): Data => {
    const label = pinned ? `${side}, ${quantity}${unit ? ` ${unit}` : ''}` : quantity;
    return line(unit ? `${side}, ${unit}` : side, at, value, colour, { tip: { label, errors: error }, ...more });
  };
  // The band is their difference, which unlike things do not have.
  const hasBand = !unlike && pinned?.at.length === own.at.length;
  const index = nearestIndex(own.at, selected);
  const isMarked = isSame(own.at[index], selected) && Number.isFinite(own.value[index]);
  const figure = lines(
    [
      ...(pinned ? [curve('Pinned', unlike?.pinned, pinned, second, { line: { dash: 'dash', width: 1.5 } })] : []),
      curve('Now', unlike?.own, own, first, hasBand ? { fill: 'tonexty', fillcolor: tinted(first, 0.12) } : {}),
      ...(isMarked ? [marker(own.at[index], own.value[index], palette)] : []),
    ],
    [{ ...variableTitled(titles[0]), today }, quantity],
    palette,
  );
  const inSight = barriers.filter((x) => x >= own.at[0] && x <= own.at[own.at.length - 1]);
  return withRules(figure, 'Barrier', inSight, palette.faint);
}
