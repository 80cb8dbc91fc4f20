// An arc is an edge on one panel: b(x) = c₀ + (1 + x)(c₁ + c₂x + … + cₙxⁿ⁻¹). Then c₀ is the known level at the
// panel's end. Powers of x are quick to evaluate, and well enough conditioned on [−1, 1] at these degrees.
import { lobattoNodes } from '../../numerics/chebyshev';
import { Lu } from '../../numerics/lu';
import { byOrder } from '../../numerics/memo';
import { mapNumbers, tabulate } from '../../numerics/vector';
import type { EdgePanel } from './panel';

export interface Arc {
  panel: EdgePanel;
  coefficients: number[];
}

export interface EdgePath<Kind extends Arc = Arc> {
  /** +1 if the option is held above the edge, −1 if below. */
  side: number;
  /** From the latest back, with no gaps. */
  arcs: readonly Kind[];
}

/** The degrees that an arc may have. Past the last, its panel is shortened. */
const DEGREES = [2, 3, 4, 6, 9, 12];
export const MOST_DEGREE = DEGREES[DEGREES.length - 1];
/** Each step up in degree divides the residual by about this. Found by experiment. */
const CUT_PER_STEP = 12;

/** The degree that promises to cut a residual by the factor `excess`; or undefined if none comes near. */
export function degreeAfter(degree: number, excess: number): number | undefined {
  if (excess <= 1) return degree;
  const step = DEGREES.indexOf(degree) + Math.ceil(Math.log(excess) / Math.log(CUT_PER_STEP));
  return step <= DEGREES.length && degree < MOST_DEGREE ? DEGREES[Math.min(step, DEGREES.length - 1)] : undefined;
}

export function levelAt(coefficients: readonly number[], x: number): number {
  // Two terms a step, which halves the chain of products that wait for each other.
  const square = x * x;
  let k = coefficients.length - 1;
  let sum = k & 1 ? coefficients[k--] : 0;
  for (; k > 0; k -= 2) sum = sum * square + (coefficients[k] * x + coefficients[k - 1]);
  return coefficients[0] + (1 + x) * sum;
}

/** Chebyshev's extrema, from −1 to 1. */
export const fitPositions = byOrder((degree) => tabulate(degree + 1, (i) => 2 * lobattoNodes(degree)[i] - 1));

const vandermonde = byOrder((degree) => {
  const entry = (at: number): number => {
    const x = fitPositions(degree)[1 + Math.floor(at / degree)];
    return (1 + x) * x ** (at % degree);
  };
  return new Lu(tabulate(degree * degree, entry), degree);
});

/** The coefficients that take the given levels at `fitPositions`. */
export function fit(levels: readonly number[]): number[] {
  const degree = levels.length - 1;
  const rest = vandermonde(degree).solve(tabulate(degree, (i) => levels[i + 1] - levels[0]));
  return tabulate(degree + 1, (k) => (k ? rest[k - 1] : levels[0]));
}

export const interpolate = (level: (x: number) => number, degree: number): number[] =>
  fit(mapNumbers(fitPositions(degree), level));

/** The part of an arc from a later start on. `panel` is that part's. */
export function restricted(arc: Arc, panel: EdgePanel): Arc {
  if (arc.coefficients.length === 1) return { ...arc, panel };
  const share = (arc.panel.positionOf(panel.start) + 1) / 2;
  const level = (x: number): number => levelAt(arc.coefficients, share * (x + 1) - 1);
  return { panel, coefficients: interpolate(level, arc.coefficients.length - 1) };
}
