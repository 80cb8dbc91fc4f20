// The 3-D surface on a plain canvas, for a drag and for the wait for WebGL. With no graphics card Plotly draws five
// scenes a second, and this sixty. It follows Plotly's projection, so that either can take over from the other.
import { clamp } from '../../../engine/numerics';
import type { Camera } from '../../../state/view';
import { channelsAt } from '../../figures/colours';
import { type Colours, type GridValues, barTicksOf, coloursOf } from '../../figures/grid';
import { between, shareOf } from '../../figures/places';
import { BAR, type SceneAxis, axesOfScene, barMarginOf, boxFor, cameraFor, selectionOf } from '../../figures/scene';
import type { Ticks } from '../../figures/ticks';
import type { Palette } from '../figure';
import type { Size } from '../size';
import { write } from './canvas';

type Vector = readonly number[];
/** A place in the box, with each coordinate from 0 to 1, to its pixel and its distance from the eye. */
type Project = (x: number, y: number, z: number) => [number, number, number];

/** Plotly's vertical field of view is 45°. */
const FOCAL_LENGTH = 1 / Math.tan(Math.PI / 8);
/** Coarse grids are subdivided, and fine ones thinned, to about this many quads a side. */
const QUADS = 36;
const SHADES = 96;
/** Pixels from an axis to the middle of its ticks' labels, and of its title, at the box's centre. */
const OFFSET = { tick: 22, title: 57 };

const minus = (a: Vector, b: Vector): Vector => a.map((each, i) => each - b[i]);
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vector, b: Vector): Vector =>
  [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
const unit = (a: Vector): Vector => a.map((each) => each / Math.hypot(...a));
const vectorOf = ({ x, y, z }: Camera['eye']): Vector => [x, y, z];

export function projection(camera: Camera, size: Size, barMargin: number): Project {
  const [eye, box] = [vectorOf(camera.eye), boxFor(size, barMargin)];
  const ahead = unit(minus(vectorOf(camera.center), eye));
  const right = unit(cross(ahead, vectorOf(camera.up)));
  const up = cross(right, ahead);
  return (x, y, z) => {
    const point = [(x - 0.5) * box.x - eye[0], (y - 0.5) * box.y - eye[1], (z - 0.5) * box.z - eye[2]];
    const depth = dot(point, ahead);
    const scale = (FOCAL_LENGTH * size.height) / 2 / depth;
    return [(size.width - barMargin) / 2 + scale * dot(point, right), size.height / 2 - scale * dot(point, up), depth];
  };
}

const shadesOf = (colours: Colours): string[] =>
  Array.from({ length: SHADES }, (_, shade) => `rgb(${channelsAt(colours.stops, (shade + 0.5) / SHADES).join()})`);

/** Places along an axis, as fractional indices, that take in every value unless there are too many. */
function placesAlong(count: number): number[] {
  const quads = count - 1 > 1.5 * QUADS ? QUADS : (count - 1) * Math.max(1, Math.round(QUADS / (count - 1)));
  return Array.from({ length: quads + 1 }, (_, i) => (i * (count - 1)) / quads);
}

class Painter {
  private readonly pen: CanvasRenderingContext2D;
  private readonly palette: Palette;
  private readonly axes: SceneAxis[];
  private readonly project: Project;
  /** For each axis, the end of the box that is further from the eye: the grid is drawn on the faces there. */
  private readonly back: number[];

  constructor(pen: CanvasRenderingContext2D, grid: GridValues, palette: Palette, size: Size, barMargin: number) {
    const camera = cameraFor(grid.isPut);
    this.pen = pen;
    this.palette = palette;
    this.axes = axesOfScene(grid, size);
    this.project = projection(camera, size, barMargin);
    this.back = vectorOf(camera.eye).map((each) => (each > 0 ? 0 : 1));
  }

  private at(place: Vector): number[] {
    return this.project(place[0], place[1], place[2]);
  }

  private trace(points: readonly Vector[]): void {
    points.forEach(([x, y], i) => (i ? this.pen.lineTo(x, y) : this.pen.moveTo(x, y)));
  }

  private stroke(colour: string, width: number, lines: Vector[][]): void {
    Object.assign(this.pen, { strokeStyle: colour, lineWidth: width });
    this.pen.beginPath();
    for (const line of lines) this.trace(line);
    this.pen.stroke();
  }

  faces(): void {
    const lines = this.axes.flatMap(({ ticks, range }, axis) =>
      ticks.flatMap((tick) =>
        [1, 2].map((step) =>
          [0, 1].map((end) => this.at(this.back.with(axis, shareOf(tick, range)).with((axis + step) % 3, end))),
        ),
      ),
    );
    this.stroke(this.palette.grid, 0.6, lines);
  }

  /** Far quads first. */
  surface({ strikes, maturities, value }: GridValues, colours: Colours): void {
    const { pen, axes } = this;
    const [columns, rows] = [placesAlong(strikes.length), placesAlong(maturities.length)];
    const byStrike = columns.map((column) => value.map((row) => between(row, column)));
    const heights = rows.map((row) => byStrike.map((column) => between(column, row)));
    const xs = columns.map((column) => shareOf(between(strikes, column), axes[0].range));
    const points = rows.map((row, i) => {
      const y = shareOf(between(maturities, row), axes[1].range);
      return xs.map((x, k) => this.project(x, y, shareOf(heights[i][k], axes[2].range)));
    });
    const shades = shadesOf(colours);
    for (let n = 0; n < rows.length - 1; n++) {
      const i = this.back[1] ? rows.length - 2 - n : n;
      for (let m = 0; m < columns.length - 1; m++) {
        const k = this.back[0] ? columns.length - 2 - m : m;
        const mean = (heights[i][k] + heights[i][k + 1] + heights[i + 1][k] + heights[i + 1][k + 1]) / 4;
        if (Number.isNaN(mean)) continue;
        // Each quad reaches under the ones in front of it, which hides the seams that antialiasing would leave.
        const [top, bottom] = this.back[1] ? [Math.max(i - 1, 0), i + 1] : [i, Math.min(i + 2, rows.length - 1)];
        const [left, right] = this.back[0] ? [Math.max(k - 1, 0), k + 1] : [k, Math.min(k + 2, columns.length - 1)];
        pen.fillStyle = shades[clamp(Math.floor(SHADES * shareOf(mean, colours.range)), 0, SHADES - 1)];
        pen.beginPath();
        for (let j = left; j <= right; j++) pen.lineTo(points[top][j][0], points[top][j][1]);
        for (let j = top + 1; j <= bottom; j++) pen.lineTo(points[j][right][0], points[j][right][1]);
        for (let j = right - 1; j >= left; j--) pen.lineTo(points[bottom][j][0], points[bottom][j][1]);
        for (let j = bottom - 1; j > top; j--) pen.lineTo(points[j][left][0], points[j][left][1]);
        pen.fill();
      }
    }
  }

  selection(grid: GridValues): void {
    const { strikes, maturities, value, cell } = grid;
    const selection = selectionOf(grid);
    if (!selection) return;
    const point = (...place: number[]): number[] =>
      this.at(place.map((each, axis) => shareOf(each, this.axes[axis].range)));
    const { row, column, height } = selection;
    // Plotly draws no line along the surface's edge.
    const alongStrike =
      row > 0 && row < maturities.length - 1
        ? strikes.map((strike, k) =>
            point(
              strike,
              cell.maturity,
              between(
                value.map((each) => each[k]),
                row,
              ),
            ),
          )
        : [];
    const alongMaturity =
      column > 0 && column < strikes.length - 1
        ? maturities.map((maturity, i) => point(cell.strike, maturity, between(value[i], column)))
        : [];
    this.stroke('#ffffff', 0.6, [alongStrike, alongMaturity]);
    write(this.pen, '○', point(cell.strike, cell.maturity, height), { size: 15, colour: this.palette.ink });
  }

  /** Strikes and maturities run along the floor's near edges, and heights up the box's left side. */
  labels(): void {
    const { back, palette } = this;
    const front = back.map((end) => 1 - end);
    const corners = [
      [back[0], front[1], 0],
      [front[0], back[1], 0],
    ];
    const left = this.at(corners[0])[0] < this.at(corners[1])[0] ? 0 : 1;
    const edges = [
      { start: [0, front[1], back[2]], outward: 1 },
      { start: [front[0], 0, back[2]], outward: 0 },
      { start: corners[left], outward: 1 - left },
    ];
    const upright = ([dx, dy]: Vector): number => Math.atan(dy / dx);
    edges.forEach(({ start, outward }, axis) => {
      const { title, range, ticks, labels } = this.axes[axis];
      const ends = [0, 1].map((end) => this.at(start.with(axis, end)));
      this.stroke(palette.faint, 0.6, [ends]);
      const beside = (share: number, pixels: number): { place: Vector; angle: number; scale: number } => {
        const on = start.with(axis, share);
        const [from, to] = [this.at(on), this.at(on.with(outward, on[outward] + 0.02 * (2 * front[outward] - 1)))];
        const [dx, dy] = minus(to, from);
        const scale = this.at([0.5, 0.5, 0.5])[2] / from[2];
        const length = (pixels * scale) / Math.hypot(dx, dy);
        return { place: [from[0] + length * dx, from[1] + length * dy], angle: upright([dx, dy]), scale };
      };
      ticks.forEach((tick, i) => {
        const { place, angle, scale } = beside(shareOf(tick, range), OFFSET.tick);
        write(this.pen, labels[i], place, { angle, size: 10 * scale, colour: palette.faint });
      });
      const { place, scale } = beside(0.5, OFFSET.title);
      const angle = upright(minus(ends[1], ends[0]));
      write(this.pen, title, place, { angle, size: 12 * scale, colour: palette.ink });
    });
  }

  bar({ range, stops }: Colours, { ticks, labels }: Ticks, left: number, height: number): void {
    const { pen } = this;
    const [x, length] = [left + BAR.gap, BAR.length * height];
    const foot = (height + length) / 2;
    const gradient = pen.createLinearGradient(0, foot, 0, foot - length);
    for (const [at, colour] of stops) gradient.addColorStop(at, colour);
    pen.fillStyle = gradient;
    pen.fillRect(x, foot - length, BAR.thickness, length);
    const style = { colour: this.palette.faint, align: 'left' } as const;
    ticks.forEach((tick, i) =>
      write(pen, labels[i], [x + BAR.thickness + 2, foot - length * shareOf(tick, range)], style),
    );
  }
}

export function paintScene(pen: CanvasRenderingContext2D, grid: GridValues, palette: Palette, size: Size): void {
  const colours = coloursOf(grid, palette);
  const barMargin = barMarginOf(grid, colours);
  const painter = new Painter(pen, grid, palette, size, barMargin);
  painter.faces();
  painter.surface(grid, colours);
  painter.selection(grid);
  painter.labels();
  painter.bar(colours, barTicksOf(grid, colours), size.width - barMargin, size.height);
}
