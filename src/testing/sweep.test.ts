import { expect, it } from 'vitest';
import { price } from '../engine';
import { faultsOf } from './cross-check';
import { ordinaryTrade } from './ordinary-trades';
import { POPULATIONS, trialOf, verdictOn } from './sweep';

const seeds = Array.from({ length: 24 }, (_, seed) => seed);

it('ordinary trades are clean, and extremes have no fault', () => {
  for (const seed of seeds) {
    expect(trialOf('ordinary', POPULATIONS.ordinary(seed)).findings, `ordinary ${seed}`).toEqual([]);
    expect(trialOf('extreme', POPULATIONS.extreme(seed)).verdict, `extreme ${seed}`).not.toBe('fault');
  }
});

it('a price that is off is measured in its reported errors', () => {
  const scenario = ordinaryTrade(1, 'barrier');
  const [own, fine] = [price(scenario), price({ ...scenario, numerics: { accuracy: 'fine' } })];
  own.price[1][1] = fine.price[1][1] + 4 * (own.error[1][1] + fine.error[1][1]);
  const [fault] = faultsOf(scenario, own);
  expect(fault.text).toContain('from the fine setting');
  expect(fault.factor).toBeCloseTo(4, 2);
  own.price[1][1] = NaN;
  expect(faultsOf(scenario, own)[0].factor).toBe(Infinity);
});

it.each([
  ['ordinary', [], false, 'clean'],
  ['ordinary', [1.1], false, 'fault'],
  ['ordinary', [], true, 'fault'],
  ['extreme', [1.1, 3], false, 'short'],
  ['extreme', [1.1, 50], false, 'fault'],
  ['extreme', [50], true, 'noted'],
  ['extreme', [Infinity], true, 'fault'],
])('among %s scenarios, gaps of %j errors with a note (%s) are: %s', (population, factors, hasNote, verdict) => {
  const faults = factors.map((factor) => ({ text: '', factor }));
  expect(verdictOn(population, faults, hasNote)).toBe(verdict);
});

it('only an extreme scenario may be refused by its method', () => {
  const scenario = { ...ordinaryTrade(1, 'touch'), method: 'fredholm' };
  expect([trialOf('extreme', scenario).verdict, trialOf('ordinary', scenario).verdict]).toEqual(['refused', 'fault']);
  expect(trialOf('extreme', { ...scenario, maturities: [] }).verdict).toBe('fault');
});
