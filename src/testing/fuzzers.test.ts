import { expect, it } from 'vitest';
import { FUZZERS, fuzz } from './fuzzers';

it.each(Object.keys(FUZZERS))('the %s parser gives a result or a refusal', async (name) => {
  const outcomes = new Set();
  for (let seed = 0; seed < 300; seed++) outcomes.add(await fuzz(FUZZERS[name], seed));
  expect(outcomes).toEqual(new Set(['result', 'refusal']));
});

it('a volatility that swings through eighteen orders of magnitude does not stall', async () => {
  expect(await fuzz(FUZZERS.formula, 3595)).toBe('result');
});
