import { describe, expect, test, vi } from 'vitest';
import { GRID, SIZE, named, recordingPen } from '../../testing/figures';
import { LIGHT } from '../plots/figure';
import { paintContours } from '../plots/stand-in/contour';
import { paintScene } from '../plots/stand-in/scene';
import { contourFigure } from './contour';
import { heatmapFigure } from './grid';
import { sceneFigure } from './scene';
import { sliceFigure } from './slice';

vi.hoisted(() => vi.stubGlobal('matchMedia', () => ({ matches: false, addEventListener() {} })));

const at = (strike, maturity) => ({ ...GRID, cell: { strike, maturity } });
const OUTSIDE = [at(200, 1), at(100, 5), at(20, 0.75)];
const painted = (paint, grid) => {
  const { pen, calls } = recordingPen();
  paint(pen, grid, LIGHT, SIZE);
  return calls;
};

describe.each([contourFigure, heatmapFigure])('%o', (build) => {
  test('marks the very point', () => {
    expect(named(build(at(97, 0.6), LIGHT, SIZE), 'Selected')).toMatchObject({ x: [97], y: [0.6] });
  });

  test.each(OUTSIDE)('leaves out $cell, and keeps its axes', (grid) => {
    const figure = build(grid, LIGHT, SIZE);
    expect(named(figure, 'Selected')).toBeUndefined();
    expect(figure.layout).toEqual(build(GRID, LIGHT, SIZE).layout);
  });
});

describe('in 3-D', () => {
  test('the ring and its lines are at the point, at the height between the cells', () => {
    const { data, layout } = sceneFigure(at(97, 0.6), LIGHT, SIZE);
    expect(layout.scene.annotations).toMatchObject([{ x: 97, y: 0.6, z: expect.closeTo(97 * 0.6, 10) }]);
    expect(data[0].contours).toMatchObject({ x: { show: true, start: 97 }, y: { show: true, start: 0.6 } });
  });

  test('a cell keeps its ring beside a blank one, whatever the rounding', () => {
    const grid = { ...at(100 + 1e-13, 0.5), value: GRID.value.map((row) => row.with(2, NaN)) };
    expect(sceneFigure(grid, LIGHT, SIZE).layout.scene.annotations).toMatchObject([{ z: 50 }]);
  });

  test.each(OUTSIDE)('$cell has no ring and no lines', (grid) => {
    const { data, layout } = sceneFigure(grid, LIGHT, SIZE);
    expect(layout.scene).toEqual({ ...sceneFigure(GRID, LIGHT, SIZE).layout.scene, annotations: [] });
    expect(data[0].contours).toMatchObject({ x: { show: false }, y: { show: false } });
  });
});

describe('the stand-ins', () => {
  const rings = (grid) => painted(paintScene, grid).filter(([name, text]) => name === 'fillText' && text === '○');
  const discs = (grid) => painted(paintContours, grid).filter(([name]) => name === 'arc');

  test('draw the marker between the cells, and not beyond them', () => {
    const [[, left], [, middle], [, right]] = [90, 97, 100].flatMap((strike) => discs(at(strike, 0.6)));
    expect((middle - left) / (right - left)).toBeCloseTo(0.7, 10);
    expect(rings(at(97, 0.6))).toHaveLength(1);
    expect([...OUTSIDE.flatMap(rings), ...OUTSIDE.flatMap(discs)]).toEqual([]);
  });

  test('draw both lines through a point between the cells', () => {
    const segments = (grid) => painted(paintScene, grid).filter(([name]) => name === 'lineTo').length;
    // One line over four strikes, and one over three maturities.
    expect(segments(at(97, 0.6)) - segments(at(200, 1))).toBe(3 + 2);
  });
});

test('a slice marks only a point of its own', () => {
  const own = { at: [0.1, 0.1 + 0.2, 0.5], value: [4, 5, 6], error: [0, 0, 0] };
  const marked = (selected) => named(sliceFigure({ titles: ['T', 'Price'], own, selected }, LIGHT), 'Selected')?.y;
  expect([0.3, 0.31, 7, undefined].map(marked)).toEqual([[5], undefined, undefined, undefined]);
});
