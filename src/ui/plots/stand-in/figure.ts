// A 2-D figure on a plain canvas, for a drag. It draws what the Position view's figures use: bands of colour, lines, filled
// outlines, dots and labels, on one pair of axes.
import type { Annotations, ColorBar, LayoutAxis, PlotData } from 'plotly.js';
import { channelsOf } from '../../figures/colours';
import { FLAT_BAR } from '../../figures/grid';
import { between, placeOf, shareOf } from '../../figures/places';
import { widthOf } from '../../figures/ticks';
import type { Figure, Palette } from '../figure';
import { ruled } from '../rulers';
import type { Size } from '../size';
import { write } from './canvas';

type Pen = CanvasRenderingContext2D;

/** Where a figure's plot lies on its canvas, and where a point of it does. */
export interface Geometry {
  left: number;
  right: number;
  top: number;
  bottom: number;
  xOf(x: number): number;
  yOf(y: number): number;
  /** The value at a horizontal pixel. */
  xAt(pixel: number): number;
}

/** For a figure that has been `ruled`. */
export function geometryOf({ layout: { margin, xaxis, yaxis } }: Figure, size: Size): Geometry {
  const { l: left = 0, t: top = 0, r = 0, b = 0 } = margin ?? {};
  const [right, bottom] = [size.width - r, size.height - b];
  const [across, up] = [xaxis!.range!, yaxis!.range!] as number[][];
  return {
    ...{ left, right, top, bottom },
    xOf: (x) => left + (right - left) * shareOf(x, across),
    yOf: (y) => bottom - (bottom - top) * shareOf(y, up),
    xAt: (pixel) => across[0] + (across[1] - across[0]) * shareOf(pixel, [left, right]),
  };
}

/** How much of the paper a pixel on the edge of a band takes. */
const EDGE_COVER = 0.25;

let image: ImageData | undefined;

/** Each of a contour's values is a place among its levels, so its band is the whole part. `zero` is a level that is inked. */
function paintBands(
  pen: Pen,
  trace: PlotData,
  zero: number | undefined,
  geometry: Geometry,
  { paper, ink }: Palette,
): void {
  const { left, right, top, bottom, xOf, yOf } = geometry;
  const device = (pixels: number): number => Math.max(1, Math.round(pixels * devicePixelRatio));
  const [width, height] = [device(right - left), device(bottom - top)];
  if (image?.width !== width || image.height !== height) image = new ImageData(width, height);
  const colours = (trace.colorscale as [number, string][]).map(([, colour]) => channelsOf(colour));
  const shades = (over: string, cover: number): Uint32Array => {
    const bytes = colours.flatMap((own) => [
      ...channelsOf(over).map((channel, c) => own[c] + cover * (channel - own[c])),
      255,
    ]);
    return new Uint32Array(Uint8Array.from(bytes).buffer);
  };
  const [pixels, plain, edged, inked] = [
    new Uint32Array(image.data.buffer),
    shades(paper, 0),
    shades(paper, EDGE_COVER),
    shades(ink, 1),
  ];
  const placesOn = (values: number[], count: number, from: number): number[] =>
    Array.from({ length: count }, (_, pixel) => placeOf(values, from + (pixel + 0.5) / devicePixelRatio));
  const columns = placesOn((trace.x as number[]).map(xOf), width, left);
  const rows = (trace.z as number[][]).map((row) => Float32Array.from(columns, (column) => between(row, column)));
  const above = new Uint8Array(width);
  placesOn(
    (trace.y as number[]).map((y) => -yOf(y)),
    height,
    -bottom,
  )
    .reverse()
    .forEach((place, y) => {
      const [low, high, share] = [rows[Math.floor(place)], rows[Math.ceil(place)], place % 1];
      for (let x = 0; x < width; x++) {
        const band = (low[x] + share * (high[x] - low[x])) | 0;
        const other = x === 0 || y === 0 ? band : band !== above[x] ? above[x] : above[x - 1];
        const isOnZero = zero !== undefined && band < zero !== other < zero;
        pixels[y * width + x] = (isOnZero ? inked : other !== band ? edged : plain)[band];
        above[x] = band;
      }
    });
  pen.putImageData(image, device(left), device(top));
}

function paintColourBar(pen: Pen, trace: PlotData, { right, top, bottom }: Geometry, { faint }: Palette): void {
  const [stops, { tickvals, ticktext }] = [trace.colorscale as [number, string][], trace.colorbar as ColorBar];
  const yOf = (place: number): number => bottom - ((bottom - top) * place) / stops.length;
  stops.forEach(([, colour], band) => {
    pen.fillStyle = colour;
    pen.fillRect(right + FLAT_BAR.gap, top, FLAT_BAR.thickness, Math.round(yOf(band)) - top);
  });
  const x = right + FLAT_BAR.gap + FLAT_BAR.thickness + 2;
  (tickvals as number[]).forEach((place, i) =>
    write(pen, (ticktext as string[])[i], [x, yOf(place) + 1], { colour: faint, align: 'left' }),
  );
}

/** In Plotly's dashes, for lines under three pixels wide. */
const DASHES: Record<string, number[] | undefined> = { dot: [3, 3], dash: [9, 9] };

function paintScatter(pen: Pen, { x, y, mode, fill, fillcolor, line, marker }: PlotData, { xOf, yOf }: Geometry): void {
  const [across, up] = [x, y] as (number | null)[][];
  pen.beginPath();
  if (mode === 'markers') {
    const radius = Number(marker.size) / 2;
    across.forEach((each, i) => {
      pen.moveTo(xOf(each!) + radius, yOf(up[i]!));
      pen.arc(xOf(each!), yOf(up[i]!), radius, 0, 2 * Math.PI);
    });
    Object.assign(pen, { fillStyle: marker.color, strokeStyle: marker.line?.color, lineWidth: marker.line?.width });
    pen.setLineDash([]);
    pen.fill();
    return void (marker.line && pen.stroke());
  }
  across.forEach(
    (each, i) => each !== null && pen[(across[i - 1] ?? null) === null ? 'moveTo' : 'lineTo'](xOf(each), yOf(up[i]!)),
  );
  Object.assign(pen, { fillStyle: fillcolor, strokeStyle: line.color, lineWidth: line.width, lineJoin: 'bevel' });
  pen.setLineDash(DASHES[line.dash ?? ''] ?? []);
  if (fill) pen.fill();
  if (mode === 'lines') pen.stroke();
}

function paintLabel(pen: Pen, note: Partial<Annotations>, { xOf, yOf }: Geometry): void {
  const { text = '', xanchor = 'center', yanchor, xshift = 0, yshift = 0, font, bgcolor = 'transparent' } = note;
  // Plotly keeps two pixels around a label.
  const x = xOf(Number(note.x)) + xshift + ({ left: 2, right: -2 }[xanchor as string] ?? 0);
  const y = yOf(Number(note.y)) - yshift + ({ top: 10, bottom: -9 }[yanchor as string] ?? 0);
  const width = (widthOf([text]) * Number(font?.size)) / 13;
  pen.fillStyle = bgcolor;
  pen.fillRect(x - 2 - width * ({ left: 0, right: 1 }[xanchor as string] ?? 0.5), y - 9, width + 4, 17);
  write(pen, text, [x, y], {
    colour: String(font?.color),
    size: Number(font?.size),
    align: xanchor as CanvasTextAlign,
  });
}

const ticksOf = (axis: Partial<LayoutAxis>): [number, string][] =>
  (axis.tickvals as number[]).map((tick, i) => [tick, (axis.ticktext as string[])[i]]);

function paintAxes(pen: Pen, { layout }: Figure, geometry: Geometry, { faint: colour, ink }: Palette): void {
  const { left, right, top, bottom, xOf, yOf } = geometry;
  const [x, y] = [layout.xaxis!, layout.yaxis!];
  pen.fillStyle = colour;
  pen.fillRect(left - 1, top, 1, bottom - top + 1);
  pen.fillRect(left, bottom, right - left, 1);
  for (const [tick, text] of ticksOf(x)) {
    pen.fillRect(Math.round(xOf(tick) - 0.5), bottom + 1, 1, 3);
    write(pen, text, [xOf(tick), bottom + 13], { colour });
  }
  for (const [tick, text] of ticksOf(y)) {
    pen.fillRect(left - 4, Math.round(yOf(tick) - 0.5), 3, 1);
    write(pen, text, [left - 6, yOf(tick) + 1], { colour, align: 'right' });
  }
  const title = { colour: ink, size: 13 };
  write(pen, x.title?.text ?? '', [(left + right) / 2, bottom + 32], title);
  write(pen, y.title?.text ?? '', [left - widthOf(y.ticktext as string[]) - 19, (top + bottom) / 2], {
    ...title,
    angle: -Math.PI / 2,
  });
}

export function paintFigure(pen: Pen, given: Figure, palette: Palette, size: Size): void {
  const figure = ruled(given, size);
  const geometry = geometryOf(figure, size);
  const { left, right, top, bottom, yOf } = geometry;
  const [traces, up] = [figure.data as PlotData[], figure.layout.yaxis!];
  const [bands, zero] = traces.filter(({ type }) => type === 'contour');
  if (bands) {
    paintBands(pen, bands, zero?.contours.start, geometry, palette);
    paintColourBar(pen, bands, geometry, palette);
  }
  for (const [tick] of up.showgrid === false ? [] : ticksOf(up)) {
    pen.fillStyle = String(tick === 0 ? up.zerolinecolor : up.gridcolor);
    pen.fillRect(left, Math.round(yOf(tick) - 0.5), right - left, 1);
  }
  paintAxes(pen, figure, geometry, palette);
  for (const trace of traces.filter(({ type }) => type === 'scatter')) {
    pen.save();
    pen.beginPath();
    pen.rect(left, top, right - left, bottom - top);
    if (trace.cliponaxis !== false) pen.clip();
    paintScatter(pen, trace, geometry);
    pen.restore();
  }
  for (const note of figure.layout.annotations ?? []) paintLabel(pen, note, geometry);
}
