// A formula as it is written, in floating point.
import type { Interval } from '../numerics/interval';
import type { Term } from './parse';

export function valueOf(term: Term, t: number): number {
  if (typeof term !== 'object') return term === 't' ? t : term;
  return term.operation.value(valueOf(term.left, t), valueOf(term.right, t));
}

export function valueAndSlope(term: Term, t: number): [number, number] {
  if (typeof term !== 'object') return term === 't' ? [t, 1] : [term, 0];
  const [a, da] = valueAndSlope(term.left, t);
  const [b, db] = valueAndSlope(term.right, t);
  return [term.operation.value(a, b), term.operation.slope(a, da, b, db)];
}

export function boundsOf(term: Term, span: Interval): Interval {
  if (typeof term !== 'object') return term === 't' ? span : [term, term];
  return term.operation.bounds(boundsOf(term.left, span), boundsOf(term.right, span));
}
