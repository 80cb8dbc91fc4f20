import { expect, it } from 'vitest';
import { ruled } from './rulers';

it('a legend that hangs from the top takes a row of the margin for each time that it wraps', () => {
  const data = ['Boundary', 'Finite differences', 'Dividends'].map((name) => ({ name }));
  const layout = { showlegend: true, legend: { yanchor: 'top' }, margin: { l: 58, r: 20, t: 40 } };
  const topAt = (width) => ruled({ data, layout }, { width, height: 300 }).layout.margin.t;
  expect(topAt(700)).toBe(40);
  expect(topAt(380)).toBeGreaterThan(55);
  expect(topAt(250)).toBeGreaterThan(topAt(380) + 15);
});
