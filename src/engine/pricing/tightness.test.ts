import { describe, expect, it } from 'vitest';
import { seeds } from '../../testing/tables';
import { SUBJECTS, quantile, ratiosOf } from '../../testing/tightness';

/** About three times the medians in docs/accuracy.md, so that new padding shows. */
const LOOSEST = {
  'volterra, barrier': 12_000,
  'volterra, American': 330,
  'fredholm, barrier': 140,
  'fredholm, American': 7,
  'fem, barrier': 150,
  'fem, American': 70,
  'fd, barrier': 16,
  'fd, American': 36,
  'fd-forward, barrier': 17,
};

describe('error estimates', () => {
  it.each(SUBJECTS)('cover the true error, and are not padded: $name', (subject) => {
    const ratios = ratiosOf(subject, seeds(16));
    expect(ratios.length).toBeGreaterThan(10);
    expect(ratios[0]).toBeGreaterThanOrEqual(1);
    expect(quantile(ratios, 0.5)).toBeLessThan(LOOSEST[subject.name]);
  });
});
