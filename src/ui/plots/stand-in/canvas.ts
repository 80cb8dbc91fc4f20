// What the stand-ins share.
import { FONT, type Palette } from '../figure';
import type { Size } from '../size';

interface TextStyle {
  colour: string;
  size?: number;
  angle?: number;
  align?: CanvasTextAlign;
}

export function write(
  pen: CanvasRenderingContext2D,
  text: string,
  [x, y]: readonly number[],
  { colour, size = 11.5, angle = 0, align = 'center' }: TextStyle,
): void {
  pen.save();
  // Each new size costs a new font, so perspective scales the text instead.
  Object.assign(pen, {
    font: `${text.startsWith('<b>') ? 'bold ' : ''}12px ${FONT}`,
    fillStyle: colour,
    textAlign: align,
    textBaseline: 'middle',
  });
  pen.translate(x, y);
  pen.rotate(angle);
  pen.scale(size / 12, size / 12);
  pen.fillText(text.replace(/<\/?[ib]>/g, ''), 0, 0);
  pen.restore();
}

/** Blank, and measured in the page's pixels. */
export function penFor(canvas: HTMLCanvasElement, { paper }: Palette, size: Size): CanvasRenderingContext2D | null {
  const [width, height] = [size.width, size.height].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pen = canvas.getContext('2d', { alpha: false });
  if (!pen) return null;
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.fillStyle = paper;
  pen.fillRect(0, 0, size.width, size.height);
  return pen;
}
