// Series in real powers of a small h > 0, such as 1/h + 2 − √h. Terms that cancel do so exactly, which is what
// floating point cannot do for (1 − e^(−h)) / h.

export type PowerTerm = [power: number, coefficient: number];

export interface PowerSeries {
  /** By increasing power, with no coefficient of zero. */
  terms: PowerTerm[];
  /** The lowest power that is not known. */
  order: number;
}

const MOST_TERMS = 16;
/** A sum this much smaller than its parts is rounding. */
const CANCELLED = 4e-15;

/** Gathers like powers. */
export function series(parts: PowerTerm[], order = Infinity): PowerSeries {
  const terms: PowerTerm[] = [];
  const sorted = parts.filter(([power]) => power < order - 1e-9).sort((a, b) => a[0] - b[0]);
  for (let i = 0; i < sorted.length;) {
    const [power] = sorted[i];
    let [sum, size] = [0, 0];
    for (; sorted[i]?.[0] <= power + 1e-9; i++) {
      sum += sorted[i][1];
      size += Math.abs(sorted[i][1]);
    }
    if (sum === 0 || Math.abs(sum) < CANCELLED * size) continue;
    if (terms.length === MOST_TERMS) return { terms, order: power };
    terms.push([Math.abs(power) < 1e-9 ? 0 : power, sum]);
  }
  return { terms, order };
}

export const constant = (value: number): PowerSeries => series([[0, value]]);
export const leading = ({ terms, order }: PowerSeries): PowerTerm => terms[0] ?? [order, 0];
export const plus = (a: PowerSeries, b: PowerSeries): PowerSeries =>
  series([...a.terms, ...b.terms], Math.min(a.order, b.order));

export const times = (a: PowerSeries, b: PowerSeries): PowerSeries =>
  series(
    a.terms.flatMap(([p, c]) => b.terms.map(([q, d]): PowerTerm => [p + q, c * d])),
    Math.min(a.order + leading(b)[0], b.order + leading(a)[0]),
  );

export const negated = (a: PowerSeries): PowerSeries => times(a, constant(-1));

/** f(a), where `derivative(x, k)` is the k-th derivative of f at x. Undefined if a has no finite limit. */
export function composed(a: PowerSeries, derivative: (x: number, k: number) => number): PowerSeries | undefined {
  const [power, coefficient] = leading(a);
  if (power < 0 || a.order <= 0) return undefined;
  const x = power === 0 ? coefficient : 0;
  const step = plus(a, constant(-x));
  let sum = series([], 0);
  for (let k = MOST_TERMS; k >= 0; k--)
    sum = plus(constant(derivative(x, k)), times(times(sum, constant(1 / (k + 1))), step));
  return sum;
}

/** The k-th derivative of xⁿ. */
export const powerDerivative = (n: number, x: number, k: number): number =>
  k === 0 ? x ** n : n * powerDerivative(n - 1, x, k - 1);

export function raised(a: PowerSeries, exponent: number): PowerSeries | undefined {
  const [power, coefficient] = leading(a);
  if (coefficient === 0) return undefined;
  const rest = composed(times(a, series([[-power, 1 / coefficient]])), (_, k) => powerDerivative(exponent, 1, k));
  return rest && times(rest, series([[power * exponent, coefficient ** exponent]]));
}

/** Up to this h the first term outweighs the others, and those left out are below rounding. */
export function radiusOf({ terms, order }: PowerSeries): number {
  if (terms.length === 0) return Infinity;
  const [[power, coefficient]] = terms;
  const radii = terms.slice(1).map(([p, c], k) => {
    const isTail = order < Infinity && k >= terms.length - 3 && k > 2;
    return Math.abs(((isTail ? 1e-15 : 0.5 ** (k + 2)) * coefficient) / c) ** (1 / (p - power));
  });
  return Math.min(...radii, terms.length > 4 ? Infinity : 1e-15 ** (1 / (order - power)));
}

/** By Horner's rule. Solvers call this at every step, and most powers are one apart. */
export function sumAt(terms: readonly PowerTerm[], h: number): number {
  let sum = 0;
  for (let k = terms.length - 1; k >= 0; k--) {
    const step = terms[k][0] - (k > 0 ? terms[k - 1][0] : 0);
    sum = (sum + terms[k][1]) * (step === 1 ? h : step === 0 ? 1 : h ** step);
  }
  return sum;
}
