// Plots over strike and maturity.
import type { Data, PlotData } from 'plotly.js';
import type { Cell } from '../../engine';
import { maxAbs } from '../../engine/numerics';
import { type Camera, nearestIndex } from '../../state/view';
import { short, withError } from '../format';
import { type Figure, type Palette, UNMEASURED_TICKS, axis, layoutOf, marker } from '../plots/figure';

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
  isPut?: boolean;
  cell: Cell;
}

export const STRIKE = 'Strike <i>K</i>';
export const MATURITY = 'Maturity <i>T</i>, years';

function traceOf(
  { name, strikes, maturities, value, error, signed, saturation }: GridValues,
  palette: Palette,
): Partial<PlotData> {
  const finite = value.flat().filter(Number.isFinite);
  const largest = saturation || maxAbs(finite) || 1;
  const bothSigns = finite.some((each) => each > 0.02 * largest) && finite.some((each) => each < -0.02 * largest);
  return {
    name,
    x: [...strikes],
    y: [...maturities],
    z: value.map((row) => row.map((each) => (Number.isFinite(each) ? each : null))),
    text: value.map((row, i) =>
      row.map((each, k) => (error ? withError(each, error[i][k]) : short(each, 2))),
    ) as unknown as string[],
    hovertemplate: `<i>K</i> = %{x:.6~g}, <i>T</i> = %{y:.4~g}<br>%{text}<extra></extra>`,
    colorbar: {
      ...UNMEASURED_TICKS,
      thickness: 9,
      outlinewidth: 0,
      xpad: 6,
      ypad: 0,
      exponentformat: 'power',
      tickfont: { size: 11.5, color: palette.faint },
    },
    // A surface's colours go by cmin and cmax, a heatmap's by zmin and zmax.
    ...(signed || bothSigns
      ? { colorscale: palette.diverging, zmin: -largest, zmax: largest, cmin: -largest, cmax: largest }
      : { colorscale: 'Viridis' }),
  };
}

/** The ends of an axis whose cells are drawn as tiles, or else that ends at its values. */
function extent(values: number[], tiles: boolean): number[] {
  const [first, last] = [values[0], values[values.length - 1]];
  if (values.length === 1) return [first - 0.5, first + 0.5];
  return tiles ? [first - (values[1] - first) / 2, last + (last - values[values.length - 2]) / 2] : [first, last];
}

function flat(grid: GridValues, palette: Palette, tiles: boolean, trace: object): Figure {
  const frame = { showgrid: false, zeroline: false };
  return {
    data: [
      { ...traceOf(grid, palette), hoverongaps: false, ...trace } as Data,
      marker(grid.cell.strike, grid.cell.maturity, palette),
    ],
    layout: layoutOf(palette, {
      margin: { l: 52, r: 74, t: 10, b: 42 },
      xaxis: axis(STRIKE, palette, { ...frame, range: extent(grid.strikes, tiles) }),
      yaxis: axis(MATURITY, palette, { ...frame, range: extent(grid.maturities, tiles) }),
    }),
  };
}

export const isSurface = ({ strikes, maturities }: Pick<GridValues, 'strikes' | 'maturities'>): boolean =>
  strikes.length > 1 && maturities.length > 1;

export const heatmapFigure = (grid: GridValues, palette: Palette): Figure =>
  flat(grid, palette, true, { type: 'heatmap' });

/** Contours need a whole grid of at least 2 × 2. */
export function contourFigure(grid: GridValues, palette: Palette): Figure {
  if (!isSurface(grid) || grid.value.some((row) => Number.isNaN(row[0]))) return heatmapFigure(grid, palette);
  return flat(grid, palette, false, {
    type: 'contour',
    ncontours: 18,
    line: {
      width: 0.6,
      smoothing: grid.strikes.length < 20 || grid.maturities.length < 20 ? 1 : 0,
      color: 'rgba(255,255,255,0.45)',
    },
  });
}

/** From the cheap strikes, so that the surface rises away from the eye. */
const homeCamera = (side: number): Camera => ({
  eye: { x: 1.45 * side, y: -1.5, z: 0.8 },
  center: { x: -0.04 * side, y: -0.04, z: -0.12 },
  up: { x: 0, y: 0, z: 1 },
});

export function sceneFigure(grid: GridValues, palette: Palette): Figure {
  const { strikes, maturities, value, cell } = grid;
  const trace = traceOf(grid, palette);
  const through = (at: number): object => ({
    show: true,
    start: at,
    end: at + 1e-9,
    size: 1e9,
    color: '#ffffff',
    width: 2,
    highlight: false,
  });
  const side = (title: string): object => ({
    title: { text: title.replace(/<\/?i>/g, ''), font: { size: 13 } },
    tickfont: { size: 11, color: palette.faint },
    gridcolor: palette.grid,
    zerolinecolor: palette.grid,
    linecolor: palette.faint,
    showline: true,
    showspikes: false,
    nticks: 7,
    exponentformat: 'e',
  });
  const height = value[nearestIndex(maturities, cell.maturity)][nearestIndex(strikes, cell.strike)];
  return {
    data: [
      {
        ...trace,
        type: 'surface',
        colorbar: { ...trace.colorbar, len: 0.6, x: 1, xanchor: 'left' },
        lighting: { ambient: 0.88, diffuse: 0.25, specular: 0.03, roughness: 0.9 },
        contours: { x: through(cell.strike), y: through(cell.maturity), z: { highlight: false } },
      } as Data,
    ],
    layout: layoutOf(palette, {
      margin: { l: 0, r: 64, t: 0, b: 0 },
      scene: {
        camera: homeCamera(grid.isPut ? -1 : 1),
        xaxis: side(STRIKE),
        yaxis: side(MATURITY),
        zaxis: side(grid.name),
        annotations: Number.isFinite(height)
          ? [
              {
                x: cell.strike,
                y: cell.maturity,
                z: height,
                text: '○',
                showarrow: false,
                font: { size: 15, color: palette.ink },
              } as object,
            ]
          : [],
      },
    }),
  };
}
