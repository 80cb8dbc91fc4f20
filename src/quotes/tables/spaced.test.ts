import { expect, it } from 'vitest';
import { importCurve } from '../index';

it.each([
  '1Y 4.25 Y\n2Y 4.5 Y\n5Y 4.75 Y',
  '1 Y 4.25 D\n2 Y 4.5 N\n5 Y 4.75 Y',
  'Years Rate Final\n1 4.25 Y\n2 4.5 Y\n5 4.75 Y',
  'Rate Tenor\n4.25 1 Y\n4.5 2 Y\n4.75 5 Y',
])('tells a flag after a value from the unit of a tenor: %j', async (text) => {
  const { quotes } = await importCurve(new TextEncoder().encode(text), { quotes: 'zero' });
  expect(quotes).toEqual({ times: [1, 2, 5], values: [0.0425, 0.045, 0.0475] });
});
