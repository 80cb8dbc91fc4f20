// The 2-D surface. Plotly and the stand-in that draws a drag share its levels and ticks.
import type { Figure, Palette } from '../plots/figure';
import type { Size } from '../plots/size';
import { type Colours, type GridValues, coloursOf, flatFigure, isSurface } from './grid';
import { ticksIn } from './ticks';

export const CONTOUR_LINE = { width: 0.6, color: 'rgba(255,255,255,0.45)' };

/** Contours need a whole grid of at least 2 × 2. */
export const hasContours = (grid: GridValues): boolean =>
  isSurface(grid) && !grid.value.some((row) => row.some(Number.isNaN));

/** Evenly spaced, and strictly inside the range. The bands between them take evenly spaced colours. */
export function levelsOf({ range: [low, high] }: Colours): number[] {
  return ticksIn([low, high], 18).ticks.filter((level) => level > low && level < high);
}

export function contourFigure(grid: GridValues, palette: Palette, size: Size): Figure {
  const levels = levelsOf(coloursOf(grid, palette));
  const trace = {
    type: 'contour',
    autocontour: false,
    contours: { start: levels[0], end: levels.at(-1), size: levels[1] - levels[0] },
    line: { ...CONTOUR_LINE, smoothing: grid.strikes.length < 20 || grid.maturities.length < 20 ? 1 : 0 },
  };
  return flatFigure(grid, palette, false, trace, size);
}
