// The 2-D surface on a plain canvas, for a drag. Plotly spends most of a redraw on its axes and colour bar.
import { channelsAt } from '../../figures/colours';
import { CONTOUR_LINE, levelsOf } from '../../figures/contour';
import {
  type Colours,
  FLAT_BAR,
  type GridValues,
  barTicksOf,
  coloursOf,
  flatLayout,
  titlesOf,
} from '../../figures/grid';
import { between, isWithin, placeOf, shareOf } from '../../figures/places';
import { widthOf } from '../../figures/ticks';
import type { Palette } from '../figure';
import type { Size } from '../size';
import { write } from './canvas';

/** How much of a contour line's white a pixel on it takes. */
const LINE_COVER = 0.45 * CONTOUR_LINE.width;
/** In pixels, as Plotly lays them out. */
const [TICK, BAR_GAP, BAR_WIDTH] = [3, FLAT_BAR.gap, FLAT_BAR.thickness];

/** For the middle of each pixel along an axis, its fractional index. */
function placesOf(values: number[], pixels: number): number[] {
  return Array.from({ length: pixels }, (_, pixel) =>
    placeOf(values, values[0] + ((pixel + 0.5) / pixels) * (values.at(-1)! - values[0])),
  );
}

let image: ImageData | undefined;

function bandsImage(
  { strikes, maturities, value }: GridValues,
  colours: Colours,
  width: number,
  height: number,
): ImageData {
  if (image?.width !== width || image.height !== height) image = new ImageData(width, height);
  const levels = levelsOf(colours);
  const shades = (white: number): Uint32Array => {
    const bytes = [0, ...levels].flatMap((_, band) => [...channelsAt(colours.stops, band / levels.length), 255]);
    return new Uint32Array(Uint8Array.from(bytes, (byte) => byte + white * (255 - byte)).buffer);
  };
  const [pixels, plain, lined] = [new Uint32Array(image.data.buffer), shades(0), shades(LINE_COVER)];
  const columns = placesOf(strikes, width);
  // In bands, so that a pixel needs one product and a rounding.
  const rows = value.map((row) => columns.map((column) => 1 + shareOf(between(row, column), levels)));
  const above = new Uint8Array(width);
  placesOf(maturities, height)
    .reverse()
    .forEach((place, y) => {
      const [low, high, share] = [rows[Math.floor(place)], rows[Math.floor(place) + 1], place % 1];
      for (let x = 0; x < width; x++) {
        const band = Math.min(Math.max(low[x] + share * (high[x] - low[x]), 0), levels.length) | 0;
        const isOnLine = x > 0 && y > 0 && (band !== above[x] || band !== above[x - 1]);
        pixels[y * width + x] = isOnLine ? lined[band] : plain[band];
        above[x] = band;
      }
    });
  return image;
}

export function paintContours(pen: CanvasRenderingContext2D, grid: GridValues, palette: Palette, size: Size): void {
  const { strikes, maturities, cell } = grid;
  const { margin, xaxis, yaxis } = flatLayout(grid, palette, false, size);
  const { l: left = 0, t: top = 0, r = 0, b = 0 } = margin ?? {};
  const [right, bottom] = [size.width - r, size.height - b];
  const colours = coloursOf(grid, palette);
  const device = (pixels: number): number => Math.max(1, Math.round(pixels * devicePixelRatio));
  pen.putImageData(bandsImage(grid, colours, device(right - left), device(bottom - top)), device(left), device(top));

  const xOf = (strike: number): number => left + (right - left) * shareOf(strike, [strikes[0], strikes.at(-1)!]);
  const yOf = (value: number, range = [maturities[0], maturities.at(-1)!]): number =>
    bottom - (bottom - top) * shareOf(value, range);
  [colours.range[0], ...levelsOf(colours)].forEach((level, band, { length }) => {
    pen.fillStyle = `rgb(${channelsAt(colours.stops, band / (length - 1)).join()})`;
    pen.fillRect(right + BAR_GAP, top, BAR_WIDTH, Math.round(yOf(level, colours.range)) - top);
  });

  const [x, y] = [xaxis, yaxis].map((axis) => ({
    ticks: axis?.tickvals as number[],
    labels: axis?.ticktext as string[],
  }));
  const bar = barTicksOf(grid, colours);
  const colour = (pen.fillStyle = palette.faint);
  pen.fillRect(left - 1, top, 1, bottom - top + 1);
  pen.fillRect(left, bottom, right - left, 1);
  x.ticks.forEach((tick, i) => {
    pen.fillRect(Math.round(xOf(tick) - 0.5), bottom + 1, 1, TICK);
    write(pen, x.labels[i], [xOf(tick), bottom + 13], { colour });
  });
  y.ticks.forEach((tick, i) => {
    pen.fillRect(left - 1 - TICK, Math.round(yOf(tick) - 0.5), TICK, 1);
    write(pen, y.labels[i], [left - 6, yOf(tick) + 1], { colour, align: 'right' });
  });
  bar.ticks.forEach((tick, i) =>
    write(pen, bar.labels[i], [right + BAR_GAP + BAR_WIDTH + 2, yOf(tick, colours.range) + 1], {
      colour,
      align: 'left',
    }),
  );
  const title = { colour: palette.ink, size: 13 };
  write(pen, titlesOf(grid)[0], [(left + right) / 2, bottom + 32], title);
  write(pen, titlesOf(grid)[1], [left - widthOf(y.labels) - 19, (top + bottom) / 2], { ...title, angle: -Math.PI / 2 });

  if (!isWithin(cell.strike, strikes) || !isWithin(cell.maturity, maturities)) return;
  Object.assign(pen, { fillStyle: palette.paper, strokeStyle: palette.ink, lineWidth: 2 });
  pen.beginPath();
  pen.arc(xOf(cell.strike), yOf(cell.maturity), 4.5, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
}
