import { expect, test, vi } from 'vitest';
import { GRID, SIZE, named } from '../../testing/figures';
import { LIGHT } from '../plots/figure';
import { PERCENT } from '../units';
import { contourFigure } from './contour';
import { exerciseFigure } from './exercise';
import { gapsOf } from './gaps';
import { heatmapFigure, titlesOf } from './grid';
import { raceFigure } from './race';
import { sceneFigure } from './scene';
import { sliceFigure } from './slice';
import { solvedFigure } from './solved';
import { kernelFigure, sharesFigure, transformFigure } from './steps';
import { wallsFigure } from './walls';

vi.hoisted(() => vi.stubGlobal('matchMedia', () => ({ matches: false, addEventListener() {} })));

const today = '2027-01-04';
const read = (text) => text.replaceAll('<br>', ' | ').replace(/<[^>]*>/g, '');
const tips = (figure, name) => named(figure, name).text.flat().map(read);

test.each([sceneFigure, contourFigure, heatmapFigure])('%o names the cell, its date and its quantity', (build) => {
  const grid = { ...GRID, name: 'Vega per 1%', today, error: GRID.value.map((row) => row.map(() => 0.02)) };
  expect(tips(build(grid, LIGHT, SIZE), grid.name)[6]).toBe(
    'K = 104 | T = 1 year (2028-01-04) | Vega per 1%: 104.00 ± 0.02',
  );
});

test('close neighbours are told apart, and a blank cell has no number', () => {
  const grid = { ...GRID, strikes: [1.0000001, 1.0000002], maturities: [2], value: [[NaN, 3]], error: [[0, NaN]] };
  expect(tips(heatmapFigure(grid, LIGHT), 'Price')).toEqual([
    'K = 1.0000001, T = 2 years | Price: no value',
    'K = 1.0000002, T = 2 years | Price: 3',
  ]);
});

test('a slice gives the date, and whose line it is', () => {
  const own = { at: [0.2, 2], value: [1.23456, NaN], error: [0.003, 0] };
  const figure = sliceFigure({ titles: [titlesOf({ today })[1], 'Price'], own, pinned: own, today }, LIGHT);
  expect(tips(figure, 'Pinned')).toEqual([
    'T = 0.2 years (2027-03-18) | Pinned, Price: 1.235 ± 0.003',
    'T = 2 years (2029-01-03) | Pinned, Price: no value',
  ]);
});

test("a tile of many rows names its worst row, and not the tile's middle", () => {
  const row = (line, strike, gap) => ({ line, strike, maturity: 0.5, theirs: 2 + gap, ours: 2, error: 1e-3, gap });
  const rows = [row(7, 50.37, 0.0312345), ...Array.from({ length: 119 }, (_, i) => row(8 + i, 50 + i, 0))];
  const gaps = gapsOf({ rows, tolerance: 0.01, verdict: 'fail' });
  expect(tips(heatmapFigure(gaps, LIGHT), gaps.name)[0]).toBe(
    'K = 50.37, T = 0.5 years | Their price less ours: +0.031 | Theirs 2.0312345, ours 2.000 ± 0.001 | ' +
      'Line 7, the worst of 2 rows in this tile',
  );
});

test('a wall in heat time gives the calendar time too, and each flux its wall', () => {
  const wall = (side) => ({ side, barrier: [90, 90], slope: [-1, -2], heat: { y: [90, 91], flux: [-3, -4] } });
  const walls = { maturity: 1, times: [0, 0.2], tau: [800, 500], walls: [wall('lower'), wall('upper')] };
  const figure = wallsFigure({ walls, heat: true, today }, LIGHT);
  expect(tips(figure, 'Upper wall')[1]).toBe('τ = 500 | t = 0.2 years (2027-03-18) | Upper wall, y(τ): 91');
  expect(tips(figure, 'Flux')[0]).toBe('τ = 800 | t = 0 years (2027-01-04) | Lower wall, flux Ψ(τ): −3');
});

test('a boundary that was found on a grid shows fewer digits', () => {
  const found = (method) => ({ method, strike: 60, maturity: 1, times: [0.2], spans: [[[0, 52.34567]]] });
  const figure = exerciseFigure({ region: found('volterra'), check: found('fd'), spot: 60, floor: true }, LIGHT);
  expect(['Boundary', 'Finite differences', 'Strike'].flatMap((name) => tips(figure, name))).toEqual([
    't = 0.2 years | Boundary, S*(t): 52.346',
    't = 0.2 years | Finite differences, S*(t): 52.3',
    't = 0.2 years | Strike: 60',
  ]);
});

test('solving shows no digit below an error', () => {
  const against = { values: [0.1, 0.4], price: [1.23456, 7], error: [0.05, 0.05], scale: 'log' };
  const input = { against, solutions: [0.251234], errors: [0.002], target: 5.2, label: 'Volatility', unit: PERCENT };
  const figure = solvedFigure(input, LIGHT);
  expect(tips(figure, 'Price')[0]).toBe('Volatility = 10% | Price: 1.23 ± 0.05');
  expect(tips(figure, 'Solutions')).toEqual(['Volatility = 25.1 ± 0.2% | Target price: 5.2']);
});

test("the race and the method's steps name their quantities", () => {
  const finishes = [{ method: 'fd', setting: '76 nodes', milliseconds: 12, error: 1e-9 }];
  expect(tips(raceFigure({ finishes, floor: 1.4e-7 }, LIGHT), 'fd')).toEqual([
    'fd, 76 nodes | Time: 12 ms | Largest error in price: at most 2e−7',
  ]);
  expect(tips(transformFigure({ times: [0.5], w: [-0.01] }, LIGHT), 'w')).toEqual(['t = 0.5 years | w: −0.01']);
  expect(tips(sharesFigure({ shares: { strikes: [60], payoff: [3], flux: [1] } }, LIGHT), 'Flux integral')).toEqual([
    "K = 60 | Flux integral's share of the price: 25%",
  ]);
  const [{ text }] = kernelFigure({ z: [40], curves: [{ tau: 2, nome: 0.5, values: [0.25] }] }, LIGHT).data;
  expect(read(text[0])).toBe('z = 40 | τ = 2, ω = 0.5, G(x, z, τ): 0.25');
});
