// Gathers the points of ∫ E[gain; state beyond the edge at s] ds, from a state and a time, for the model to sum.
// The integrand is nearly singular at short lags, and changes sharply where an edge crosses the paths' mean.
import { GAIN_TERMS, TruncatedSum } from '../../models/gain';
import type { Transition } from '../../models/transition';
import { byOrder } from '../../numerics/memo';
import { tabulate } from '../../numerics/vector';
import { type Arc, levelAt } from './arc';
import { CONVERGENCE, GRADING, type Node, POINT_SIZE, PointField, type Subpanel } from './panel';

/** A part is smooth enough for a Gauss rule if it begins this many of its lengths after the integral starts. */
const NEAR = 0.3;
/** At this many lengths away, the error falls twice as fast. */
const FAR = 2;
/** This many deviations out a Gaussian's tail is 1e-12, so an edge there leaves the integrand smooth. */
const TAIL_DEVIATIONS = 7;
/** A part of this width in x is not split again, since rounding would blur its points. */
const NARROWEST = 1e-14;
/** A node's own rule needs no grading for an edge that moves up to this many deviations. Chosen, not derived. */
const MOST_TRAVEL = 3;
const MOST_LEVELS = 14;
/** The grading that the floor's image and mean reversion need, each as an equivalent travel. Chosen, not derived. */
const AS_TRAVEL = { image: 6, relaxation: 4 };

/** For rules of up to `ruleSize` points, the range of deviations over which each integrates a Gaussian to 9^(−ruleSize). */
const rangesFor = byOrder((ruleSize) => {
  let logFactorial = 0;
  return tabulate(ruleSize + 32, (n) => {
    if (n === 0) return 0;
    logFactorial += Math.log(2 * n * (2 * n - 1));
    return 4 * Math.exp((logFactorial / 2 - ruleSize * Math.log(CONVERGENCE)) / (2 * n));
  });
});

export class Quadrature {
  readonly sum = new TruncatedSum();
  /** The law of the state at the time that the points have reached: its mean, variance, and ∂mean/∂(starting state). */
  mean = 0.5;
  variance = 0.5;
  growth = 0.5;
  private lag = 0.5;
  private ruleSize = 0;
  private ranges: number[] = [];
  /** The range of the last points' distances from the edge, in deviations. */
  private lowest = 0.5;
  private highest = 0.5;

  /**
   * Starts a new integral, with rules of the given size. Parts are cut for the accuracy of a rule with `extra` more points:
   * otherwise larger rules would only take longer parts, and come no closer.
   */
  begin(state: number, ruleSize: number, valueAlone = false, extra = 0): void {
    this.sum.valueAlone = valueAlone;
    this.sum.count = 0;
    this.mean = state;
    this.variance = this.lag = 0;
    this.growth = 1;
    this.ranges = rangesFor(ruleSize + extra);
    this.ruleSize = ruleSize;
  }

  /** Moves on over a time with nothing to integrate. */
  skip({ growth, shift, variance }: Transition, lag: number): void {
    this.mean = growth * this.mean + shift;
    this.variance = growth * growth * this.variance + variance;
    this.growth *= growth;
    this.lag += lag;
  }

  /** The first part of an integral from a point on the edge: to the end of its panel. Returns the points. */
  addOwn(node: Node, coefficients: number[], absorbed: boolean): number[] {
    const { mean: state, ruleSize } = this;
    let points = node.rule(0, ruleSize);
    const offset =
      levelAt(coefficients, points[PointField.X]) - points[PointField.Growth] * state - points[PointField.Shift];
    // How many deviations the edge leaves the paths behind: at its present speed, and in fact.
    const bySpeed = (offset * offset * (node.x + 1)) / (points[PointField.Variance] * (node.x - points[PointField.X]));
    const inFact = (coefficients[0] - node.onward.growth * state - node.onward.shift) / node.deviation;
    const image = absorbed ? (AS_TRAVEL.image * node.deviation) / state : 0;
    const travel =
      Math.max(bySpeed, inFact * inFact, image * image, AS_TRAVEL.relaxation * node.relaxations) / MOST_TRAVEL ** 2;
    if (travel > 1)
      points = node.rule(Math.min(Math.ceil(Math.log(travel) / Math.log(GRADING ** 2)), MOST_LEVELS), ruleSize);
    this.addPoints(points, coefficients);
    this.skip(node.onward, node.lag);
    return points;
  }

  /** Adds adjoining arcs, which are listed from the latest back. With `fewerIfFar`, far panels get fewer points. */
  addArcs(arcs: readonly Arc[], extra: number, fewerIfFar: boolean): void {
    for (let i = arcs.length - 1; i >= 0; i--) {
      const { panel, coefficients } = arcs[i];
      const fewer = Math.max(
        (this.ruleSize + 1) >> 1,
        (coefficients.length >> 1) + 1,
        panel.pointsForCurves(this.ruleSize),
      );
      const ruleSize = Math.max(this.ruleSize, fewer + 1) + extra;
      const whole = panel.whole(ruleSize);
      const far = fewerIfFar && this.isApart(whole, FAR);
      if (!far || !this.tryPart(panel.whole(fewer + extra), coefficients)) this.addPart(whole, coefficients);
      this.skip(panel.across, panel.end - panel.start);
    }
  }

  /**
   * The starting state past which, away from the side given, the integral is negligible at every point gathered.
   * `tilt` is the model's: weighting the paths by the gain moves their mean.
   */
  cutoff(start: number, side: number, tilt: number): number {
    const { count, distance, deviation, growth } = this.sum;
    let most = -Infinity;
    for (let n = 0; n < count; n++)
      most = Math.max(most, ((TAIL_DEVIATIONS + tilt * deviation[n] - side * distance[n]) * deviation[n]) / growth[n]);
    return start - side * most;
  }

  private isApart(part: Subpanel, lengths: number): boolean {
    return !part.hasFastTransient && this.lag >= lengths * part.duration && this.variance >= lengths * part.variance;
  }

  private addPart(part: Subpanel, coefficients: number[]): void {
    if (part.width < NARROWEST) return this.addPoints(part.points(), coefficients);
    const smooth =
      this.isApart(part, NEAR) ||
      (!part.drifts &&
        (levelAt(coefficients, 1) - this.mean) ** 2 > TAIL_DEVIATIONS ** 2 * (this.variance + part.variance));
    if (smooth && this.tryPart(part, coefficients)) return;
    const parts = part.parts();
    this.addPart(parts[0], coefficients);
    this.addPart(parts[1], coefficients);
  }

  /** Adds a part's points, unless the edge moves through too many deviations for its rule. */
  private tryPart(part: Subpanel, coefficients: number[]): boolean {
    const { count } = this.sum;
    this.addPoints(part.points(), coefficients);
    const range = this.highest - this.lowest;
    // The points stop short of the part's ends, so the edge may come nearer by about an eighth of the range.
    const gap = Math.max(0, this.lowest, -this.highest);
    const nearest = gap - Math.min(range, gap > TAIL_DEVIATIONS ? gap : 8 * gap) / 8;
    // In the Gaussian's tail the integrand is small, so the range may be wider. A NaN passes, and shows in the sum.
    if (nearest > TAIL_DEVIATIONS || !(range > this.ranges[part.ruleSize] * (1 + (nearest * nearest) / 16)))
      return true;
    this.sum.count = count;
    return false;
  }

  private addPoints(points: number[], coefficients: number[]): void {
    const { sum, mean, variance, growth } = this;
    sum.reserve(points.length);
    const {
      mean: means,
      inverse: inverses,
      growth: growths,
      level: levels,
      distance: distances,
      deviation: deviations,
      terms,
    } = sum;
    let n = sum.count;
    let lowest = Infinity;
    let highest = -Infinity;
    for (let at = 0; at < points.length; at += POINT_SIZE, n++) {
      const factor = points[at + PointField.Growth];
      const centre = factor * mean + points[at + PointField.Shift];
      const deviation = Math.sqrt(factor * factor * variance + points[at + PointField.Variance]);
      const inverse = 1 / deviation;
      const level = levelAt(coefficients, points[at + PointField.X]);
      const distance = (level - centre) * inverse;
      if (distance < lowest) lowest = distance;
      if (distance > highest) highest = distance;
      means[n] = centre;
      inverses[n] = inverse;
      growths[n] = factor * growth;
      levels[n] = level;
      deviations[n] = deviation;
      distances[n] = distance;
      terms[GAIN_TERMS * n] = points[at + PointField.Terms];
      terms[GAIN_TERMS * n + 1] = points[at + PointField.Terms + 1];
      terms[GAIN_TERMS * n + 2] = points[at + PointField.Terms + 2];
    }
    sum.count = n;
    this.lowest = lowest;
    this.highest = highest;
  }
}
