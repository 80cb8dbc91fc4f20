// Derivatives in a shift of a curve, by differences of a whole table of cells at once. Each has an error in two parts: what
// it inherits from the prices, which grows as the step shrinks, and the truncation of the rule, which falls.
//
// A price can kink as a curve shifts, as where a rate passes zero and early exercise begins to pay. A rule that reaches
// across the kink is wrong, but one side is then clear of it. So the truncation is taken from rules on each side alone,
// and the step is halved until they agree.
import { Lagrange } from '../numerics/lagrange';

/** One quantity and its error, as [maturity][strike]. */
export interface Estimates {
  value: number[][];
  error: number[][];
}

/** The quantity after a shift. It is asked for the same shift many times, so it should remember. */
export type Sampler = (shift: number) => Estimates;

export interface Step {
  /** The largest shift, and its share of the size at which a smooth price stops being linear in it. */
  by: number;
  share: number;
  /** Whether the curve may only be shifted up. The shifts then reach twice as far. */
  isUpward: boolean;
}

interface Derivative {
  value: number;
  inherited: number;
  truncation: number;
}

/** A rule for one cell, at a step. */
type DifferenceRule = (by: number, i: number, k: number) => Derivative;

/** Each halving costs two solves. A kink that is nearer than the last step stays in the error. */
const MOST_HALVINGS = 5;
/** A truncation below this share of a derivative is not worth more solves. */
const GOOD_ENOUGH = 1e-4;
/** Three prices cannot show the third derivative, so it is bounded by the second and the first. Found by experiment. */
const THIRD_ORDER = { ofBend: 5, ofSlope: 10 };

/** The derivative at zero of the polynomial through samples at these multiples of a step. */
function through(sample: Sampler, multiples: number[], order: number): DifferenceRule {
  const polynomial = new Lagrange(multiples);
  let weights = polynomial.basis(0);
  for (let n = 0; n < order; n++) weights = polynomial.derivativeWeights(weights);
  return (by, i, k) => {
    const total = { value: 0, inherited: 0, truncation: 0 };
    // Taking off the middle sample keeps a constant's derivative at exactly zero.
    const middle = sample(0).value[i][k];
    multiples.forEach((multiple, n) => {
      const { value, error } = sample(multiple * by);
      total.value += (weights[n] * (value[i][k] - middle)) / by ** order;
      total.inherited += (Math.abs(weights[n]) * error[i][k]) / by ** order;
    });
    return total;
  };
}

/** A rule whose truncation is its largest distance from some others. */
const checkedBy =
  (rule: DifferenceRule, others: readonly DifferenceRule[]): DifferenceRule =>
  (by, i, k) => {
    const own = rule(by, i, k);
    return { ...own, truncation: Math.max(...others.map((other) => Math.abs(other(by, i, k).value - own.value))) };
  };

/** Applies `first`; and then `next` at ever shorter steps, in each cell where that may help. A cell keeps its best. */
function refined(sample: Sampler, by: number, first: DifferenceRule, next?: DifferenceRule): Estimates {
  const errorOf = ({ inherited, truncation }: Derivative): number => inherited + truncation;
  const isSettled = ({ value, inherited, truncation }: Derivative): boolean =>
    truncation <= Math.max(inherited, GOOD_ENOUGH * Math.abs(value));
  const cells = sample(0).value.map((row, i) =>
    row.map((_, k) => {
      let last = first(by, i, k);
      let best = last;
      for (let halvings = 1; next && halvings <= MOST_HALVINGS && !isSettled(last); halvings++) {
        last = next(by / 2 ** halvings, i, k);
        if (errorOf(last) < errorOf(best)) best = last;
      }
      return best;
    }),
  );
  return { value: cells.map((row) => row.map(({ value }) => value)), error: cells.map((row) => row.map(errorOf)) };
}

/** From three samples. A kink's one-sided slopes lie half a bend from the central difference, and up to three halves from the other. */
function threePointSlope(sample: Sampler, { share, isUpward }: Step, mayKink: boolean): DifferenceRule {
  const multiples = isUpward ? [0, 1, 2] : [-1, 0, 1];
  const [slope, curvature] = [1, 2].map((order) => through(sample, multiples, order));
  const ofKink = mayKink ? (isUpward ? 1.5 : 0.5) : 0;
  return (by, i, k) => {
    const [{ value, inherited }, bend] = [slope(by, i, k), curvature(by, i, k)];
    return {
      value,
      inherited: inherited + (mayKink && !isUpward ? sample(0).error[i][k] / by : 0),
      truncation:
        (THIRD_ORDER.ofBend * share + ofKink) * Math.abs(bend.value) * by +
        THIRD_ORDER.ofSlope * share ** 2 * Math.abs(value),
    };
  };
}

/** The first derivative at one step, for samples that are too dear to take more of. */
export const slopeAtStep = (sample: Sampler, step: Step, mayKink: boolean): Estimates =>
  refined(sample, step.by, threePointSlope(sample, step, mayKink));

function fivePointSlope(sample: Sampler, { isUpward }: Step): DifferenceRule {
  const rule = (...multiples: number[]): DifferenceRule => through(sample, multiples, 1);
  // Upward shifts have no other side, so a kink within the first step can pass unseen.
  return isUpward
    ? checkedBy(rule(0, 1, 2), [rule(0, 2, 4)])
    : checkedBy(rule(-1, 0, 1), [rule(-2, -1, 0), rule(0, 1, 2)]);
}

/** The first derivative of a price that may kink, or bend within the step. */
export const slopeNearKinks = (sample: Sampler, step: Step): Estimates =>
  refined(sample, step.by, threePointSlope(sample, step, true), fivePointSlope(sample, step));

/** The same from five samples at least, for a quantity whose third derivative may be large where its second is zero. */
export function slopeFromFive(sample: Sampler, step: Step): Estimates {
  const rule = fivePointSlope(sample, step);
  return refined(sample, step.by / 2, rule, rule);
}

/** The second derivative. `kinksWithin` says whether a cell may kink between two shifts. */
export function curvatureOf(
  sample: Sampler,
  { by, share, isUpward }: Step,
  kinksWithin: (shifts: number[], i: number, k: number) => boolean,
): Estimates {
  const rule = (...multiples: number[]): DifferenceRule => through(sample, multiples, 2);
  const multiples = isUpward ? [0, 1, 2, 4] : [-2, -1, 0, 1, 2];
  const bySides = checkedBy(rule(...multiples), isUpward ? [rule(0, 1, 2)] : [rule(-2, -1, 0), rule(0, 1, 2)]);
  const byOrder = isUpward ? bySides : checkedBy(rule(...multiples), [rule(-1, 0, 1)]);
  const next: DifferenceRule = (step, i, k) => {
    const [sided, smooth] = [bySides(step, i, k), byOrder(step, i, k)];
    if (
      kinksWithin(
        multiples.map((multiple) => multiple * step),
        i,
        k,
      )
    )
      return sided;
    // Two orders can agree by chance, where the fourth derivative is zero. The third, which the sides show, is not.
    return { ...smooth, truncation: smooth.truncation + ((share * step) / by) * sided.truncation };
  };
  return refined(sample, by / 2, next, next);
}
