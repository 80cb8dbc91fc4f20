// Plots over strike and maturity.
import type { Data, PlotData } from 'plotly.js';
import type { Cell } from '../../engine';
import { type Figure, type Palette, UNMEASURED_TICKS, VIRIDIS, axis, layoutOf, marker } from '../plots/figure';
import { type RuledAxis, ruled } from '../plots/rulers';
import type { Size } from '../plots/size';
import { pointTexts, valueText } from '../plots/tooltips';
import { isLevel, isWithin } from './places';
import { type Ticks, asPlotlyTicks, percentTicks, ticksIn, widthOf } from './ticks';
import { variablesOf } from './variables';

/** One quantity on the grid. NaN is a cell that is masked, or still to come. */
export interface GridValues {
  name: string;
  strikes: number[];
  maturities: number[];
  value: number[][];
  /** Sets the digits shown on hover; without it there are two. */
  error?: number[][];
  /** Whether zero is the middle of the colours, even if all values are on one side of it. */
  signed?: boolean;
  /** The size at which the colours end, if below the largest. */
  saturation?: number;
  /** Whether the values are shown as percentages. */
  isShare?: boolean;
  isPut?: boolean;
  /** Whether every value is zero, to within its error. */
  isZero?: boolean;
  /** Whether the columns are spots, as for a touch. */
  hasSpots?: boolean;
  /** Set if maturities are to be shown as dates. */
  today?: string;
  /** For a tile that is not simply the value at its own strike and maturity. */
  tooltipAt?(row: number, column: number): string;
  /** Where the marker stands. It may be between the cells, or beyond them. */
  cell: Cell;
}

/** How a grid is labelled, and where its marker is. */
export type Frame = Pick<GridValues, 'hasSpots' | 'today' | 'cell'>;

const MOST_CROSSES = 800;

export const titlesOf = (frame: Pick<GridValues, 'hasSpots' | 'today'>): [string, string] =>
  variablesOf(frame).map(({ title }) => title) as [string, string];

export interface Colours {
  range: [number, number];
  stops: [number, string][];
}

export function coloursOf({ value, signed, saturation }: GridValues, palette: Palette): Colours {
  let [low, high] = [Infinity, -Infinity];
  for (const row of value)
    for (const each of row) if (Number.isFinite(each)) [low, high] = [Math.min(low, each), Math.max(high, each)];
  const largest = saturation || (low <= high && Math.max(-low, high)) || 1;
  if (signed || (high > 0.02 * largest && low < -0.02 * largest))
    return { range: [-largest, largest], stops: palette.diverging };
  // A level surface lies at the foot of its scale.
  return {
    range: !isLevel(low, high) ? [low, high] : [low <= high ? low : 0, (low <= high ? low : 0) + largest],
    stops: VIRIDIS,
  };
}

function tooltipsOf(grid: GridValues): string[][] {
  const { name, strikes, maturities, value, error, isShare, tooltipAt } = grid;
  const [across, up] = variablesOf(grid);
  const [columns, rows] = [pointTexts(strikes, across), pointTexts(maturities, up)];
  // With a date, one line would be too wide for a phone's plot.
  const gap = grid.today ? '<br>' : ', ';
  const amount = (each: number, i: number, k: number): string =>
    isShare ? valueText(100 * each, undefined, 2, '%') : valueText(each, error?.[i][k], 2);
  return value.map((row, i) =>
    row.map((each, k) => tooltipAt?.(i, k) ?? `${columns[k]}${gap}${rows[i]}<br>${name}: ${amount(each, i, k)}`),
  );
}

/** The ticks of the colour bar. */
export const barTicksOf = ({ isShare }: GridValues, { range }: Colours): Ticks =>
  (isShare ? percentTicks : ticksIn)(range, 7);

/** In pixels, for a 2-D plot: the gap before its colour bar, and the bar's thickness. */
export const FLAT_BAR = { gap: 14, thickness: 9 };

export function traceOf(grid: GridValues, palette: Palette): Partial<PlotData> {
  const { name, strikes, maturities, value } = grid;
  const colours = coloursOf(grid, palette);
  const [low, high] = colours.range;
  return {
    name,
    x: [...strikes],
    y: [...maturities],
    z: value.map((row) => row.map((each) => (Number.isFinite(each) ? each : null))),
    text: tooltipsOf(grid) as unknown as string[],
    // Not a hovertemplate: on a surface, Plotly fills that in with the rows and columns swapped.
    hoverinfo: 'text',
    colorbar: {
      ...UNMEASURED_TICKS,
      ...asPlotlyTicks(barTicksOf(grid, colours)),
      x: 1,
      xanchor: 'left',
      thickness: FLAT_BAR.thickness,
      outlinewidth: 0,
      xpad: FLAT_BAR.gap,
      ypad: 0,
      tickfont: { size: 11.5, color: palette.faint },
    },
    // A surface's colours go by cmin and cmax, a heatmap's by zmin and zmax.
    colorscale: colours.stops,
    ...{ zmin: low, zmax: high, cmin: low, cmax: high },
  };
}

/** The ends of an axis whose cells are drawn as tiles, or else that ends at its values. */
function extent(values: number[], tiles: boolean): number[] {
  const [first, last] = [values[0], values[values.length - 1]];
  if (values.length === 1) return [first - 0.5, first + 0.5];
  return tiles ? [first - (values[1] - first) / 2, last + (last - values[values.length - 2]) / 2] : [first, last];
}

/** The axes and margins of a 2-D plot, which its stand-in draws too. */
export function flatLayout(grid: GridValues, palette: Palette, tiles: boolean, size?: Size): Figure['layout'] {
  const [across, up] = titlesOf(grid);
  const along = (title: string, values: number[], today?: string): RuledAxis =>
    axis(title, palette, {
      showgrid: false,
      zeroline: false,
      range: extent(values, tiles),
      ruler: { today, only: values.length === 1 ? values[0] : undefined },
    });
  const barLabels = widthOf(barTicksOf(grid, coloursOf(grid, palette)).labels);
  const layout = layoutOf(palette, {
    margin: {
      l: grid.today ? 68 : 52,
      r: Math.max(74, FLAT_BAR.gap + FLAT_BAR.thickness + barLabels + 6),
      t: 10,
      b: 42,
    },
    xaxis: along(across, grid.strikes),
    yaxis: along(up, grid.maturities, grid.today),
  });
  return ruled({ data: [], layout }, size).layout;
}

export function flatFigure(grid: GridValues, palette: Palette, tiles: boolean, trace: object, size?: Size): Figure {
  const { strike, maturity } = grid.cell;
  const isInSight = isWithin(strike, extent(grid.strikes, tiles)) && isWithin(maturity, extent(grid.maturities, tiles));
  return {
    data: [{ ...traceOf(grid, palette), ...trace } as Data, ...(isInSight ? [marker(strike, maturity, palette)] : [])],
    layout: flatLayout(grid, palette, tiles, size),
  };
}

export const isSurface = ({ strikes, maturities }: Pick<GridValues, 'strikes' | 'maturities'>): boolean =>
  strikes.length > 1 && maturities.length > 1;

/** A blank cell is crossed, so that it cannot be taken for a zero. */
export function heatmapFigure(grid: GridValues, palette: Palette): Figure {
  const figure = flatFigure(grid, palette, true, { type: 'heatmap' });
  const blanks = grid.value.flatMap((row, i) =>
    row.flatMap((each, k) => (Number.isNaN(each) ? [[grid.strikes[k], grid.maturities[i]]] : [])),
  );
  const stride = Math.ceil(blanks.length / MOST_CROSSES);
  const shown = blanks.filter((_, i) => i % stride === 0);
  const crosses = { symbol: 'x-thin', size: 3.5, line: { color: palette.faint, width: 0.8 } };
  figure.data.splice(1, 0, {
    type: 'scatter',
    mode: 'markers',
    name: 'Blank',
    hoverinfo: 'skip',
    x: shown.map(([x]) => x),
    y: shown.map(([, y]) => y),
    marker: crosses,
  } as Data);
  return figure;
}
