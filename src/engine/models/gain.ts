// What the exercise solver asks of a model. The gain is what an exercised call earns a year, over the interest on its
// value; a put's is its negative. "Deflated" values are in today's money: multiplied by the model's deflator.

/** How many numbers describe the gain at one instant, whatever the strike. */
export const GAIN_TERMS = 3;

const LISTS = [
  'mean',
  'deviation',
  'inverse',
  'growth',
  'level',
  'distance',
  'terms',
  'valueByLevel',
  'slopeByLevel',
  'density',
  'tail',
] as const;

/**
 * The points of a time integral of truncated expectations of the gain. At each, the state is Gaussian, and the
 * expectation is cut off at a level. One object is filled and summed again and again.
 */
export class TruncatedSum {
  count = 0;
  /** Whether the model may leave out every derivative. */
  valueAlone = false;
  mean = new Float64Array(0);
  deviation = new Float64Array(0);
  /** One over the deviation. */
  inverse = new Float64Array(0);
  /** ∂mean/∂z, for the state z that the paths start from. */
  growth = new Float64Array(0);
  level = new Float64Array(0);
  /** From the mean up to the level, in deviations. */
  distance = new Float64Array(0);
  /** `GAIN_TERMS` a point, from `Gain.termsInto`. */
  terms = new Float64Array(0);

  /** The results: the sum with its first two derivatives in z; and by point, ∂/∂level of the sum and of its slope. */
  readonly total = new Float64Array(3);
  valueByLevel = new Float64Array(0);
  slopeByLevel = new Float64Array(0);

  /** Working space for the model, which may also overwrite `distance`. */
  density = new Float64Array(0);
  tail = new Float64Array(0);

  /** Makes room for more points, and keeps those already there. */
  reserve(more: number): void {
    if (this.count + more > this.mean.length) this.grow(2 * (this.count + more));
  }

  private grow(size: number): void {
    for (const name of LISTS) {
      const larger = new Float64Array(name === 'terms' ? GAIN_TERMS * size : size);
      larger.set(this[name]);
      this[name] = larger;
    }
  }
}

export interface Gain {
  /** Whether values are sure to be convex in the price. Then the exercise region is at all times one interval. */
  readonly isConvex: boolean;
  /** The gain at time t. It is monotone in the state on each side of `turn`, which is absent if there is none. */
  at(t: number): (state: number, strike: number) => number;
  turn?(t: number): number;
  /** The underlying less the strike, deflated; or a derivative of that in the state. */
  payoff(state: number, t: number, strike: number, order: number): number;
  /** Writes the terms of the deflated gain at time t. Each is in proportion to the quadrature weight. */
  termsInto(t: number, weight: number, out: number[], offset: number): void;
  /**
   * Sums E[deflated gain; side · (state − level) > 0] over the points. With `absorbed`, paths stop at zero, and
   * count there as below every level.
   */
  sumTruncated(sum: TruncatedSum, strike: number, side: number, absorbed: boolean): void;
}
