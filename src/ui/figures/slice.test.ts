import { expect, test, vi } from 'vitest';
import { named } from '../../testing/figures';
import { LIGHT } from '../plots/figure';
import { sliceFigure } from './slice';

vi.hoisted(() => vi.stubGlobal('matchMedia', () => ({ matches: false, addEventListener() {} })));

const slice = (value) => ({ at: [90, 100], value, error: [0, 0] });
const input = { titles: ['Spot', 'Vega per 1%'], own: slice([0.3, 0.4]), pinned: slice([0.35, 0.45]) };

test('lines in one unit have a band between them', () => {
  expect(named(sliceFigure(input, LIGHT), 'Now').fill).toBe('tonexty');
});

test('lines in unlike units each name their own, and have no band', () => {
  const { data, layout } = sliceFigure({ ...input, units: { own: 'per 1%', pinned: 'per 1 of σ' } }, LIGHT);
  expect(data.map(({ name, text, fill }) => [name, text[0], fill])).toEqual([
    ['Pinned, per 1 of σ', 'Spot = 90<br>Pinned, Vega per 1 of σ: 0.35', undefined],
    ['Now, per 1%', 'Spot = 90<br>Now, Vega per 1%: 0.3', undefined],
  ]);
  expect(layout).toMatchObject({ showlegend: true, yaxis: { title: { text: 'Vega' } } });
});
