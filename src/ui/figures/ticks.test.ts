import { expect, test, vi } from 'vitest';
import { GRID, SIZE, recordingPen } from '../../testing/figures';
import { LIGHT, line, lines } from '../plots/figure';
import { ruled } from '../plots/rulers';
import { paintContours } from '../plots/stand-in/contour';
import { paintScene } from '../plots/stand-in/scene';
import { contourFigure } from './contour';
import { heatmapFigure } from './grid';
import { sceneFigure } from './scene';
import { logTicks, ticksIn, timeTicks } from './ticks';
import { wallsFigure } from './walls';

vi.hoisted(() => vi.stubGlobal('matchMedia', () => ({ matches: false, addEventListener() {} })));

const today = '2027-01-04';
const numberIn = (label) => Number(label.replaceAll('−', '-').replace(/^10<sup>(.*)<\/sup>/, '1e$1'));
const mapped = (entry) => ({ ...GRID, value: GRID.value.map((row) => row.map(entry)) });

test('a bar of percentages has round ticks, and its zero is zero', () => {
  const [{ colorbar }] = heatmapFigure({ ...GRID, isShare: true, signed: true, saturation: 3.1e-4 }, LIGHT).data;
  expect(colorbar.ticktext).toEqual(['−0.03%', '−0.02%', '−0.01%', '0%', '0.01%', '0.02%', '0.03%']);
  expect(colorbar.tickvals[0]).toBeCloseTo(-3e-4, 15);
});

test('any range has at least two ticks, each labelled with its own value', () => {
  for (const centre of [0, -0.3, 1.1, 60, 4.5e7, 3e-9])
    for (let power = -11; power < 3; power += 0.13)
      for (const most of [2, 3, 7]) {
        const span = (Math.abs(centre) || 1) * 10 ** power;
        const { ticks, labels } = ticksIn([centre - 0.37 * span, centre + 0.63 * span], most);
        expect(ticks.length).toBeGreaterThan(1);
        expect(Math.max(...ticks.map((tick, i) => Math.abs(numberIn(labels[i]) - tick)))).toBeLessThan(1e-4 * span);
        expect(Math.max(...labels.map(({ length }) => length))).toBeLessThan(10 + Math.abs(power));
      }
});

test('so has a logarithmic one', () => {
  for (const from of [-12.3, -0.1, 1.45])
    for (let span = 1e-6; span < 40; span *= 1.3) {
      const { ticks, labels } = logTicks([from, from + span], 4);
      expect(ticks.length).toBeGreaterThan(1);
      ticks.forEach((tick, i) => expect(numberIn(labels[i]) / tick).toBeCloseTo(1, 12));
    }
});

test('dates go from years down to parts of a day', () => {
  const labelsOver = (...days) =>
    timeTicks(
      days.map((day) => day / 365),
      5,
      today,
    ).labels;
  expect(labelsOver(0, 1200)).toEqual(['2028', '2029', '2030']);
  expect(labelsOver(0, 100)).toEqual(['Feb ’27', 'Mar ’27', 'Apr ’27']);
  expect(labelsOver(365.5, 367.5)).toEqual(['5 Jan ’28', '6 Jan ’28']);
  expect(labelsOver(27.7, 28.3)).toEqual(['31 Jan 18:00', '1 Feb', '1 Feb 06:00']);
  for (let span = 1e-7; span < 300; span *= 1.2) {
    const { labels } = timeTicks([0.3, 0.3 + span], 3, today);
    expect(new Set(labels).size, `${span}`).toBe(Math.max(2, labels.length));
  }
});

test('calendar time along the top follows a zoom in τ', () => {
  // τ = 100 (1 − t).
  const wall = { side: 'upper', barrier: [9, 9], slope: [1, 1], heat: { y: [9, 9], flux: [1, 1] } };
  const figure = wallsFigure(
    { walls: { maturity: 1, times: [0, 0.5], tau: [100, 50], walls: [wall] }, heat: true },
    LIGHT,
  );
  const { tickvals, ticktext } = ruled(figure, SIZE, { xaxis: [66.05, 66.35] }).layout.xaxis2;
  expect(ticktext).toContain('<i>t</i> = 0.338');
  expect(tickvals[ticktext.indexOf('<i>t</i> = 0.338')]).toBeCloseTo(66.2, 10);
});

test('values that are level but for noise are not magnified', () => {
  const grid = mapped((each) => 25 + 1e-12 * each);
  const { data, layout } = sceneFigure(grid, LIGHT, SIZE);
  expect(new Set(data[0].z.flat()).size).toBe(1);
  const slice = lines([line('Price', GRID.strikes, grid.value[0], '#000000')], ['K', 'Price'], LIGHT);
  for (const { ticktext } of [data[0].colorbar, layout.scene.zaxis, slice.layout.yaxis])
    expect(ticktext.filter((label, i) => label.length < 5 && label !== ticktext[i - 1]).length).toBeGreaterThan(2);
});

test('a single maturity is the only tick of its axis', () => {
  const grid = { ...GRID, maturities: [0.2], value: [GRID.value[0]] };
  expect(heatmapFigure(grid, LIGHT).layout.yaxis.ticktext).toEqual(['0.2']);
  expect(heatmapFigure({ ...grid, today }, LIGHT).layout.yaxis.ticktext).toEqual(['18 Mar']);
});

test.each([
  [contourFigure, paintContours],
  [sceneFigure, paintScene],
])('%o and its stand-in have the same labels on the bar, with room for them', (build, paint) => {
  const grid = mapped((each) => -1000 - 1e-4 * each);
  const { ticktext } = build(grid, LIGHT, SIZE).data[0].colorbar;
  expect(ticktext).toContain('−1000.015');
  const { pen, calls } = recordingPen();
  paint(pen, grid, LIGHT, SIZE);
  const written = calls.filter(([name]) => name === 'fillText').map(([, text]) => text);
  expect(written).toEqual(expect.arrayContaining(ticktext));
  const starts = calls.filter(([name]) => name === 'translate').map(([, x]) => x);
  // The label is 49 pixels wide in the page's font.
  expect(Math.max(...starts) + 50).toBeLessThan(SIZE.width);
});

test('counts from the time of day that today has', () => {
  const hours = (count) => count / 8760;
  const { ticks, labels } = timeTicks([0, hours(6.5)], 5, '2027-02-16T09:30');
  expect(labels).toEqual(['16 Feb 10:00', '16 Feb 12:00', '16 Feb 14:00', '16 Feb 16:00']);
  expect(ticks).toEqual([0.5, 2.5, 4.5, 6.5].map((count) => expect.closeTo(hours(count), 14)));
  expect(timeTicks([0, hours(48)], 5, '2027-02-16T09:30')).toEqual({
    ticks: [14.5, 38.5].map((count) => expect.closeTo(hours(count), 14)),
    labels: ['17 Feb', '18 Feb'],
  });
  expect(timeTicks([0, 0.25], 5, '2027-02-28T18:00').ticks[0]).toBeCloseTo(hours(6), 14);
});
