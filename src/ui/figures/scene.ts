// The 3-D surface. Plotly and the stand-in that draws a drag share its camera, box, ticks and colours.
import type { Data } from 'plotly.js';
import { nearestIndex } from '../../compute/cells';
import { type Camera, useView } from '../../state/view';
import { type Figure, type Palette, layoutOf } from '../plots/figure';
import type { Size } from '../plots/size';
import { type Colours, type GridValues, barTicksOf, coloursOf, titlesOf, traceOf } from './grid';
import { between, isLevel, isSame, isWithin, placeOf } from './places';
import { type Ticks, timeTicks, widthOf } from './ticks';

/** In pixels: the least margin that holds the colour bar, and the bar's gap and thickness; then its share of the height. */
export const BAR = { margin: 64, gap: 6, thickness: 9, length: 0.6 };
/** Pixels that the axis titles need beside the box. They do not shrink with it. */
const TITLES = 100;
/** As a share of the data's range, on each side. */
const PADDING = 1 / 32;

/** Wide enough for the bar's labels. */
export const barMarginOf = (grid: GridValues, colours: Colours): number =>
  Math.max(BAR.margin, BAR.gap + BAR.thickness + widthOf(barTicksOf(grid, colours).labels) + 6);

export interface SceneAxis extends Ticks {
  title: string;
  range: [number, number];
}

function heightsOf({ value }: GridValues): number[] {
  const heights = value.flat().filter(Number.isFinite);
  return heights.reduce(
    ([least, most], each) => [Math.min(least, each), Math.max(most, each)],
    [heights[0] ?? 0, heights[0] ?? 0],
  );
}

/** For x, y and z. A small plot has fewer ticks. */
export function axesOfScene(grid: GridValues, { width, height }: Size): SceneAxis[] {
  const { name, strikes, maturities } = grid;
  const [low, high] = heightsOf(grid);
  const isFlat = isLevel(low, high);
  const spans = [
    [strikes[0], strikes.at(-1)!],
    [maturities[0], maturities.at(-1)!],
    isFlat ? [-0.1, 1].map((share) => low + share * (Math.abs(low) || 1)) : [low, high],
  ];
  return [...titlesOf(grid), name].map((title, i) => {
    const pad = PADDING * (spans[i][1] - spans[i][0]);
    const range: [number, number] = [spans[i][0] - pad, spans[i][1] + pad];
    // A height at the very floor would be written over the first strike.
    const labelled = i < 2 ? range : [range[0] + 3 * pad, range[1]];
    return {
      title: title.replace(/<\/?i>/g, ''),
      range,
      ...timeTicks(labelled, Math.min(width, 1.2 * height) < 450 ? 4 : 7, i === 1 ? grid.today : undefined),
    };
  });
}

/** From the cheap strikes, so that the surface rises away from the eye; unless the user has turned it. */
export function cameraFor(isPut = false): Camera {
  const side = isPut ? -1 : 1;
  return (
    useView.getState().camera ?? {
      eye: { x: 1.45 * side, y: -1.5, z: 0.8 },
      // To the left from either side, where the heights are labelled.
      center: { x: -0.04, y: -0.04 * side, z: -0.12 },
      up: { x: 0, y: 0, z: 1 },
    }
  );
}

/** Plotly fits a scene to its height alone, so in a narrow plot the box is made smaller. */
export function boxFor({ width, height }: Size, barMargin: number): { x: number; y: number; z: number } {
  const room = Math.max(width / 3, width - barMargin - TITLES);
  const side = Math.min(1.08, (1.25 * room) / height) * Math.min(1, 0.58 + height / 1300);
  return { x: side, y: side, z: 0.86 * side };
}

/** On a line of the grid it is a whole number, so that a blank cell beside the line does not count. */
function snappedPlace(values: number[], value: number): number {
  const nearest = nearestIndex(values, value);
  return isSame(values[nearest], value) ? nearest : placeOf(values, value);
}

/** Where the marker stands on the surface, with fractional indices. It has no place beyond the grid. */
export function selectionOf({
  strikes,
  maturities,
  value,
  cell,
}: GridValues): Record<'row' | 'column' | 'height', number> | undefined {
  if (!isWithin(cell.strike, strikes) || !isWithin(cell.maturity, maturities)) return undefined;
  const [row, column] = [snappedPlace(maturities, cell.maturity), snappedPlace(strikes, cell.strike)];
  const heights = value.map((each) => between(each, column));
  return { row, column, height: between(heights, row) };
}

export function sceneFigure(grid: GridValues, palette: Palette, size: Size): Figure {
  const { cell } = grid;
  const trace = traceOf(grid, palette);
  const selection = selectionOf(grid);
  const [low, high] = heightsOf(grid);
  const through = (at: number): object => ({
    show: selection !== undefined,
    start: at,
    end: at + 1e-9,
    size: 1e9,
    color: '#ffffff',
    width: 2,
    highlight: false,
  });
  const [xaxis, yaxis, zaxis] = axesOfScene(grid, size).map(({ title, range, ticks, labels }) => ({
    title: { text: title, font: { size: 13 } },
    range,
    tickvals: ticks,
    ticktext: labels,
    tickfont: { size: 11, color: palette.faint },
    gridcolor: palette.grid,
    zeroline: false,
    linecolor: palette.faint,
    showline: true,
    showspikes: false,
  }));
  const barMargin = barMarginOf(grid, coloursOf(grid, palette));
  const z = selection?.height;
  const ring = {
    x: cell.strike,
    y: cell.maturity,
    z,
    text: '○',
    showarrow: false,
    font: { size: 15, color: palette.ink },
  };
  return {
    data: [
      {
        ...trace,
        type: 'surface',
        // Plotly scales the scene by the heights' spread. If that is only noise, WebGL runs out of digits and draws nothing.
        ...(isLevel(low, high) && {
          z: grid.value.map((row) => row.map((each) => (Number.isFinite(each) ? low : null))),
        }),
        colorbar: { ...trace.colorbar, len: BAR.length, xpad: BAR.gap },
        // Unlit, a colour means on the surface just what it does on the bar.
        lighting: { ambient: 1, diffuse: 0, specular: 0 },
        contours: { x: through(cell.strike), y: through(cell.maturity), z: { highlight: false } },
      } as Data,
    ],
    layout: layoutOf(palette, {
      margin: { l: 0, r: barMargin, t: 0, b: 0 },
      scene: {
        camera: cameraFor(grid.isPut),
        aspectmode: 'manual',
        aspectratio: boxFor(size, barMargin),
        xaxis,
        yaxis,
        zaxis,
        annotations: Number.isFinite(z) ? [ring as object] : [],
      },
    }),
  };
}
