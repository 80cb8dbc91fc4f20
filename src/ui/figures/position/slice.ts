// A position against the spot on one date, over what it is worth at the next expiry.
import { nearestIndex } from '../../../compute/cells';
import type { Picture, PositionTables } from '../../../engine/inspect';
import { type Figure, type Palette, axis, layoutOf, line, marker, tinted } from '../../plots/figure';
import { type Trace, valueText } from '../../plots/tooltips';
import { timeVariable } from '../time-axis';
import { outcomeAt } from './outcome';
import {
  type PositionInput,
  inSight,
  isAmount,
  quantityShown,
  rowOf,
  spotText,
  spotVariable,
  timeText,
} from './readings';

export interface SliceInput extends PositionInput {
  /** In years. The picture's nearest time is taken. */
  time: number;
}

/** Shares of the way to the expiry at which a faint curve shows the value on its way there. */
const ON_THE_WAY = [0.5, 0.8, 0.95];
/** In pixels: the room above the plot for the handles of strikes and barriers. */
const HANDLE_ROOM = 26;

/** The place among the picture's times of the first expiry that is not before one of them. Undefined if none is in sight. */
export function expiryAfter({ times, expiries }: Picture, n: number): number | undefined {
  const place = times.findIndex((time, i) => i >= n && expiries.includes(time));
  return place < 0 ? undefined : place;
}

/** The outline of where a curve is on one side of zero. */
function clipped(spots: number[], values: number[], side: number): [number[], number[]] {
  const [x, y] = [[spots[0]], [0]];
  values.forEach((value, i) => {
    if (value * values[i - 1] < 0) {
      x.push(spots[i] - ((spots[i] - spots[i - 1]) * value) / (value - values[i - 1]));
      y.push(0);
    }
    x.push(spots[i]);
    y.push(side * value > 0 ? value : 0);
  });
  return [
    [...x, spots.at(-1)!],
    [...y, 0],
  ];
}

export function sliceFigure(
  { scenario, picture, quantity, pinned, today, isPreview, time }: SliceInput,
  palette: Palette,
): Figure {
  const { times, range, spot } = picture;
  const [first, second] = palette.series;
  const { title, scale } = quantityShown(quantity, scenario);
  const spots = inSight(picture).map((i) => picture.spots[i]);
  const [across, clock] = [spotVariable(scenario), timeVariable(undefined, today)];
  const n = nearestIndex(times, time);
  const expiry = expiryAfter(picture, n);
  const prices = isPreview ? [] : spots.map((each) => spotText(picture, each, across));
  const valuesAt = (at: number, tables: PositionTables = picture): { value: number[]; error: number[] } =>
    rowOf(tables, quantity, times[at], spots, scale);

  const curve = (name: string, at: number, colour: string, style: object, tables?: PositionTables): Trace => {
    const [{ value, error }, when] = [valuesAt(at, tables), timeText(picture, at, clock)];
    const text = prices.map(
      (price, i) => `${price}<br>${when}<br>${tables ? 'Pinned, ' : ''}${title}: ${valueText(value[i], error[i])}`,
    );
    return line(name, spots, value, colour, { line: style, text });
  };
  const quiet = { hoverinfo: 'skip' } as const;
  const data: Trace[] = [];
  const hasPayoff = expiry !== undefined && isAmount(quantity);
  const value = hasPayoff ? valuesAt(expiry).value : [];
  // Shading down to a zero that is far away would only flatten the curves.
  if (hasPayoff && Math.min(...value.map(Math.abs)) <= Math.max(...value.map(Math.abs)) / 4) {
    for (const [name, side, colour] of [
      ['Gain', 1, first],
      ['Loss', -1, palette.diverging[7][1]],
    ] as const)
      data.push(
        line(name, ...clipped(spots, value, side), colour, {
          ...quiet,
          mode: 'none',
          fill: 'toself',
          fillcolor: tinted(colour, 0.13),
        }),
      );
  }
  for (const share of expiry === undefined ? [] : ON_THE_WAY) {
    const at = nearestIndex(times, times[n] + share * (times[expiry!] - times[n]));
    if (at > n && at < expiry! && hasPayoff)
      data.push(line('On the way', spots, valuesAt(at).value, tinted(first, 0.35), { ...quiet, line: { width: 0.9 } }));
  }
  if (hasPayoff && expiry !== n) data.push(curve('At expiry', expiry, palette.ink, { width: 1.3 }));
  if (pinned) data.push(curve('Pinned', n, second, { width: 1.6, dash: 'dash' }, pinned));
  data.push(curve('On the date', n, first, { width: 2.4 }));

  const breakEvens =
    quantity === 'profit'
      ? outcomeAt(picture, expiry ?? n)
          .breakEvens.map(({ value }) => value)
          .filter((price) => price > range[0] && price < range[1])
      : [];
  if (breakEvens.length > 0)
    data.push(
      line(
        'Break-even',
        breakEvens,
        breakEvens.map(() => 0),
        palette.ink,
        { ...quiet, mode: 'markers', cliponaxis: false, marker: { size: 5, color: palette.ink } },
      ),
    );
  const here = rowOf(picture, quantity, times[n], [spot], scale).value[0];
  if (spot >= range[0] && spot <= range[1]) data.push(marker(spot, here, palette, 'Today’s spot'));
  return {
    data,
    layout: layoutOf(palette, {
      margin: { l: 58, r: 14, t: HANDLE_ROOM, b: 42 },
      xaxis: axis(across.title, palette, { range: [...range], showgrid: false, zeroline: false, fixedrange: true }),
      yaxis: axis(title, palette, { zerolinecolor: palette.faint, fixedrange: true }),
    }),
  };
}
