// A formula takes its limit at a removable singularity, as (1 − e^(−t)) / t does at 0. A pole or a jump stays
// undefined, for validation to refuse. A formula with no singularity is computed just as it is written.
import { findFailure, hull } from '../numerics/interval';
import type { Curve } from './curve';
import { boundsOf, valueAndSlope, valueOf } from './evaluate';
import { expand } from './expansion';
import type { Term } from './parse';

type Pointwise = Pick<Curve, 'value' | 'slope' | 'bounds'>;

const MOST_SINGULARITIES = 32;
/** Distances that stand in for zero. The first at which nothing overflows is taken. */
const VANISHING = [1e-300, 1e-100, 1e-30];
/** Two values this close, as a share of the formula's size, are one limit. */
const SETTLED = 1e-9;

const isFinite = (ends: readonly number[]): boolean => ends.every(Number.isFinite);

/** The formula to one side of `centre`, or undefined if it has no limit from there. */
function sideOf(formula: Term, centre: number, side: number): Pointwise | undefined {
  const { term, radii } = expand(formula, centre, side);
  const at = (h: number): number => valueOf(term, h);
  const least = VANISHING.find((h) => !valueAndSlope(term, h).some(Number.isNaN));
  if (least === undefined) return undefined;
  const [last, before] = [at(least), at(Math.sqrt(least))];
  const allowed = SETTLED * Math.max(Math.abs(at(1e-6)), Math.abs(before));
  const gap = (h: number): number => Math.abs(at(h) - last);
  // The second test fails if rounding, not the formula, has settled the value.
  if (!(gap(Math.sqrt(least)) <= allowed && gap(1e-12) <= 0.9 * gap(1e-6) + allowed)) return undefined;
  const limit = Math.abs(last) < Math.abs(before) / 2 ? 0 : last;
  const distance = (t: number): number => Math.max(least, side * (t - centre));
  const reach = Math.max(least, ...radii);
  const value = (t: number): number => {
    const h = distance(t);
    return h > reach ? valueOf(formula, t) : h > least ? at(h) : limit;
  };
  return {
    value,
    slope: (t) => side * valueAndSlope(term, distance(t))[1],
    bounds(from, to) {
      const [near, far] = hull(distance(from), distance(to));
      const cuts = [near, ...radii.filter((h) => h > near && h < far), far].sort((a, b) => a - b);
      const inside = near < far ? cuts.slice(1).flatMap((h, i) => boundsOf(term, [cuts[i], h])) : [];
      return hull(value(from), value(to), ...inside);
    },
  };
}

/** `left` before a time, and `right` from it on. */
const joined = (left: Pointwise, time: number, right: Pointwise): Pointwise => ({
  value: (t) => (t < time ? left : right).value(t),
  slope: (t) => (t < time ? left : right).slope(t),
  bounds: (from, to) =>
    from < time && to >= time
      ? hull(...left.bounds(from, time), ...right.bounds(time, to))
      : (from < time ? left : right).bounds(from, to),
});

/** Only the sides that lie within [0, horizon] need a limit. */
function around(formula: Term, centre: number, horizon: number): Pointwise | undefined {
  const right = sideOf(formula, centre, 1);
  if (centre === 0) return right;
  const left = sideOf(formula, centre, -1);
  if (!left || !right) return centre < horizon ? undefined : left;
  const [before, after] = [left.value(centre), right.value(centre)];
  if (Math.abs(after - before) <= SETTLED * Math.abs(after)) return joined(left, centre, right);
  return centre < horizon ? undefined : left;
}

/** Rounding can make a formula fail all around its singularity, which is then taken to be the roundest such time. */
function singularityNear(formula: Term, t: number): number {
  for (let digits = 1; digits < 16; digits++) {
    const round = Number(t.toPrecision(digits));
    if (Math.abs(round - t) <= (isFinite(boundsOf(formula, [round, round])) ? 1e-15 : 1e-4) * t) return round;
  }
  return t;
}

/** The formula on [0, horizon], and the times at which it takes a limit. */
export function withLimits(formula: Term, horizon: number): Pointwise & { singularities: number[] } {
  let curve: Pointwise = {
    value: (t) => valueOf(formula, t),
    slope: (t) => valueAndSlope(formula, t)[1],
    bounds: (from, to) => boundsOf(formula, [from, to]),
  };
  const found = new Map<number, Pointwise>();
  while (found.size < MOST_SINGULARITIES) {
    const failure = findFailure(curve.bounds, isFinite, [0, horizon]);
    if (failure === undefined) break;
    const centre = singularityNear(formula, failure);
    const local = found.has(centre) ? undefined : around(formula, centre, horizon);
    if (!local) break;
    found.set(centre, local);
    // Each singularity serves the times that are nearest to it.
    const centres = [...found.keys()].sort((a, b) => a - b);
    curve = centres
      .map((each) => found.get(each)!)
      .reduce((left, right, i) => joined(left, (centres[i - 1] + centres[i]) / 2, right));
  }
  return { ...curve, singularities: [...found.keys()] };
}
