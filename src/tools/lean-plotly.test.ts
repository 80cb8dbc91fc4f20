import { expect, test } from 'vitest';
import { withoutDescriptions } from './lean-plotly';

test('descriptions are emptied, and nothing else is touched', () => {
  const code = `a = { dflt: 'τ', description: ['One, ]', more('x')].join(' '), b: { description: 'Two.' }, c: 'description: 1' };`;
  expect(withoutDescriptions(code)).toBe(
    `a = { dflt: 'τ', description: '', b: { description: '' }, c: 'description: 1' };`,
  );
  expect(withoutDescriptions('a = { description };')).toBe('a = { description };');
});
