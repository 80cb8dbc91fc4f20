// A formula on one side of a time where floating point fails on it, as a function of the distance h from that time.
// Each part that vanishes or is undefined there is replaced, nearby, by its power series. Parts that have no series,
// such as log(h) and exp(−1/h), are computed as written from accurate arguments.
import { type Interval, add, hull, multiply } from '../numerics/interval';
import { FOLDED_FUNCTIONS, NEGATE, OPERATORS, type Operation, UNARY_FUNCTIONS } from './operations';
import type { Term } from './parse';
import {
  type PowerSeries,
  composed,
  constant,
  leading,
  negated,
  plus,
  powerDerivative,
  radiusOf,
  raised,
  series,
  sumAt,
  times,
} from './power-series';

type Rule = (a: PowerSeries, b: PowerSeries) => PowerSeries | undefined;

const ONE = constant(1);
const minus = (a: PowerSeries, b: PowerSeries): PowerSeries => plus(a, negated(b));
const exp = (a: PowerSeries): PowerSeries | undefined => composed(a, Math.exp);
const log = (a: PowerSeries): PowerSeries | undefined =>
  composed(a, (x, k) => (k ? powerDerivative(-1, x, k - 1) : Math.log(x)));

function over(a: PowerSeries, b: PowerSeries): PowerSeries | undefined {
  const inverse = raised(b, -1);
  return inverse && times(a, inverse);
}

const sine = (a: PowerSeries, quarters: number): PowerSeries | undefined =>
  composed(a, (x, k) => {
    const value = ((k + quarters) % 2 ? Math.cos(x) : Math.sin(x)) * ((k + quarters) % 4 < 2 ? 1 : -1);
    // The sine of a rounded π is not quite 0.
    return Math.abs(value) < 1e-15 * Math.abs(x) ? 0 : value;
  });

const RULES: Record<string, Rule> = {
  '+': plus,
  '-': minus,
  '*': times,
  '/': over,
  '^'(a, b) {
    if (b.order === Infinity && b.terms.every(([power]) => power === 0)) return raised(a, leading(b)[1]);
    const logarithm = log(a);
    return logarithm && exp(times(b, logarithm));
  },
  exp,
  log,
  sqrt: (a) => raised(a, 0.5),
  sin: (a) => sine(a, 0),
  cos: (a) => sine(a, 1),
  tanh(a) {
    const growth = exp(plus(a, a));
    return growth && over(minus(growth, ONE), plus(growth, ONE));
  },
  abs: (a) => (leading(a)[1] < 0 ? negated(a) : a),
  min: (a, b) => (leading(minus(a, b))[1] < 0 ? a : b),
  max: (a, b) => (leading(minus(a, b))[1] < 0 ? b : a),
};

const ruleOf = (operation: Operation): Rule =>
  operation === NEGATE
    ? negated
    : RULES[[...OPERATORS, ...UNARY_FUNCTIONS, ...FOLDED_FUNCTIONS].find(([, each]) => each === operation)![0]];

/** Takes the part as written and h, and gives the series in its place up to `radius`. */
function nearby({ terms }: PowerSeries, radius: number): Operation {
  const slopes = series(terms.map(([p, c]) => [p - 1, c * p])).terms;
  const first = terms[0]?.[0] ?? 0;
  return {
    value: (written, h) => (h > radius ? written : sumAt(terms, h)),
    slope: (_, written, h) => (h > radius ? written : sumAt(slopes, h)),
    bounds(written, [near, far]) {
      if (far > radius) return written;
      // With the first power taken out, the bounds keep the sign of the first term.
      const range = (p: number, c: number): Interval => hull(c * near ** p, c * far ** p);
      return multiply(range(first, 1), terms.map(([p, c]) => range(p - first, c)).reduce(add, [0, 0]));
    },
  };
}

export interface Expansion {
  /** The formula, with t standing for h. */
  term: Term;
  /** The distances at which a part changes from its series to the way it is written. */
  radii: number[];
}

interface Part {
  term: Term;
  sum?: PowerSeries;
  /** The series holds up to this h. */
  radius: number;
}

/** The formula at t = centre + side · h. `side` is 1 or −1. */
export function expand(formula: Term, centre: number, side: number): Expansion {
  const radii: number[] = [];
  const visit = (part: Term): Part => {
    if (typeof part === 'number') return { term: part, sum: constant(part), radius: Infinity };
    if (part === 't') {
      const term: Term = { operation: OPERATORS.get(side > 0 ? '+' : '-')!, left: centre, right: 't' };
      return { term, sum: plus(constant(centre), series([[1, side]])), radius: Infinity };
    }
    const { operation } = part;
    const [a, b] = [visit(part.left), visit(part.right)];
    const term = { operation, left: a.term, right: b.term };
    if (!a.sum || !b.sum) return { term, radius: 0 };
    const sum = ruleOf(operation)(a.sum, b.sum);
    if (!sum || !(sum.order > 0) || !sum.terms.flat().every(Number.isFinite)) return { term, radius: 0 };
    // The series of an abs, min or max holds only up to the next kink.
    const radius = Math.min(a.radius, b.radius, radiusOf(sum), operation.kink ? radiusOf(minus(a.sum, b.sum)) : 1);
    // Where the result and both arguments have limits other than zero, nothing cancels.
    if ([sum, a.sum, b.sum].every(({ terms }) => !terms[0]?.[0])) return { term, sum, radius };
    radii.push(radius);
    return { term: { operation: nearby(sum, radius), left: term, right: 't' }, sum, radius };
  };
  return { term: visit(formula).term, radii };
}
