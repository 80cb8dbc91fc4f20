import { chebyshevAt, chebyshevFit, chebyshevNodes, chebyshevPrimitive, chebyshevTail } from '../numerics/chebyshev';
import { bisect } from '../numerics/roots';
import { countBelow, linspace, maxAbs, sortedUnique } from '../numerics/vector';
import { LIMITS } from '../scenario/limits';
import type { Curve } from './curve';
import { valueOf } from './evaluate';
import { withLimits } from './formula-limits';
import { type Term, parseFormula } from './parse';

/** Kinks and narrow features are looked for at this many evenly spaced times. */
const SCAN = 2048;
const FIT_NODES = 24;

/** The times at which an abs, min or max changes branch. */
function kinksOf(term: Term, scan: readonly number[]): number[] {
  if (typeof term !== 'object') return [];
  const { operation, left, right } = term;
  const kinks = [...kinksOf(left, scan), ...kinksOf(right, scan)];
  if (!operation.kink) return kinks;
  const branch = (t: number): boolean => operation.kink!(valueOf(left, t), valueOf(right, t)) > 0;
  const branches = scan.map(branch);
  for (let i = 1; i < scan.length && kinks.length <= LIMITS.knots; i++) {
    if (branches[i] !== branches[i - 1]) kinks.push(bisect((t) => branch(t) !== branches[i], scan[i - 1], scan[i]));
  }
  return kinks;
}

interface Piece {
  start: number;
  length: number;
  before: number;
  primitive: number[];
}

/** Chebyshev pieces that match the formula to rounding, both by their own tails and at every scanned time. */
function fitPieces(value: (t: number) => number, edges: readonly number[], scan: readonly number[]): Piece[] {
  const scanned = scan.map(value);
  const size = maxAbs(scanned);
  const horizon = scan[scan.length - 1];
  const pieces: Piece[] = [];
  let before = 0;
  const fit = (start: number, end: number): void => {
    const length = end - start;
    const series = chebyshevFit(chebyshevNodes(FIT_NODES).map((x) => value(start + length * x)));
    // The integral is what matters, so a short piece next to a singular slope may be rough.
    const allowed = size * Math.max(1e-13, (1e-15 * horizon) / length);
    let resolved = chebyshevTail(series) <= allowed;
    for (let i = countBelow(scan, start) + 1; resolved && scan[i] < end; i++) {
      resolved = Math.abs(chebyshevAt(series, (scan[i] - start) / length) - scanned[i]) <= 100 * allowed;
    }
    if (!resolved && pieces.length <= LIMITS.formulaPieces && length > 1e-13 * horizon) {
      fit(start, start + length / 2);
      fit(start + length / 2, end);
      return;
    }
    const primitive = chebyshevPrimitive(series, length);
    pieces.push({ start, length, before, primitive });
    before += chebyshevAt(primitive, 1);
  };
  edges.slice(1).forEach((end, i) => fit(edges[i], end));
  return pieces;
}

function lazy<Value>(make: () => Value): () => Value {
  let made: Value | undefined;
  return () => (made ??= make());
}

export function formulaCurve(text: string, horizon: number): Curve {
  const term = parseFormula(text);
  const { value, slope, bounds, singularities } = withLimits(term, horizon);
  // Lazy, so that validation can bound a formula before anything relies on its being finite.
  const scan = lazy(() => linspace(0, horizon, SCAN + 1));
  const knots = lazy(() => {
    // Kinks are sought in the formula as written, which has no branch at a singularity.
    const times = scan().map((t) => (singularities.includes(t) ? t + (t < horizon ? 1e-7 : -1e-7) * horizon : t));
    return sortedUnique(kinksOf(term, times)).filter((t) => t > 1e-13 * horizon && t < horizon);
  });
  const pieces = lazy(() => fitPieces(value, [0, ...knots(), horizon], scan()));
  const breaks = lazy(() => pieces().flatMap(({ start }, i) => (i > 0 ? [start] : [])));
  return {
    value,
    slope,
    integral(t) {
      if (t <= 0) return 0;
      const { start, length, before, primitive } = pieces()[countBelow(breaks(), t)];
      return before + chebyshevAt(primitive, (t - start) / length);
    },
    bounds,
    knots,
    breaks,
  };
}
