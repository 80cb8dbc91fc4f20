// Adaptive quadrature over the times at which paths hit. One driver serves the history, a panel's own matrix, and prices.
import { scaledProduct } from '../../numerics/kronrod-products';
import { KRONROD } from '../../numerics/quadrature';
import { mapObjects, zeros } from '../../numerics/vector';
import { BASIS, NODES, type Target } from './panel';

/** After this many splits a segment is at most 1e-12 of its panel, and its nodes are close to rounding. */
const DEEPEST = 40;
/** An integrand is singular only at the end, so a rule that touches it is cut at this share. Found by experiment. */
const CUT_NEAR_END = 0.3;
/** Shared rules keep their children only this deep, which bounds the memory that they hold. */
const KEPT_DEPTH = 7;

/**
 * A Kronrod rule on part of [0, end] of a panel, with the interpolation from the panel's nodes to its own.
 * Its variable u gives the distance back from the end as end·uᵖ; p = 2 removes a √ singularity there.
 */
export class SegmentRule {
  /** Distances back from the end, nearest first. */
  readonly back = zeros(NODES);
  readonly weight = zeros(NODES);
  /** One row of basis values for each of the rule's nodes. */
  readonly basis = zeros(NODES * NODES);
  /** The nearest distance that the rule covers, as a share of its first node's. */
  readonly edgeShare: number;
  readonly canSplit: boolean;
  readonly end: number;
  private readonly shape: { power: 1 | 2; near: number; far: number; depth: number };
  private children?: [SegmentRule, SegmentRule];

  constructor(end: number, power: 1 | 2, [near, far] = [0, 1], depth = 0) {
    this.end = end;
    this.shape = { power, near, far, depth };
    this.canSplit = depth < DEEPEST;
    for (let m = 0; m < NODES; m++) {
      const u = near + (far - near) * KRONROD.nodes[m];
      this.back[m] = end * (power === 2 ? u * u : u);
      this.weight[m] = end * (far - near) * KRONROD.weights[m] * (power === 2 ? 2 * u : 1);
      BASIS.basisInto(end - this.back[m], this.basis, m * NODES);
    }
    this.edgeShare = (end * (power === 2 ? near * near : near)) / this.back[0];
  }

  split(): [SegmentRule, SegmentRule] {
    if (this.children) return this.children;
    const { power, near, far, depth } = this.shape;
    const cut = near === 0 ? CUT_NEAR_END * far : (near + far) / 2;
    const children: [SegmentRule, SegmentRule] = [
      new SegmentRule(this.end, power, [near, cut], depth + 1),
      new SegmentRule(this.end, power, [cut, far], depth + 1),
    ];
    if (depth < KEPT_DEPTH) this.children = children;
    return children;
  }
}

export const WHOLE_PANEL = new SegmentRule(1, 1);
export const UP_TO_NODE = KRONROD.nodes.map((x) => new SegmentRule(x, 2));

/** Fifteen instants at which paths hit the walls, seen from a target. Segments split on demand, and keep their parts. */
export class Segment {
  readonly rule: SegmentRule;
  /** From each instant to the target: the clock that has run, and for each wall the shift. */
  readonly clock: number[];
  readonly shift: number[][];
  /** The probability that each instant carries, for each channel of the density. */
  readonly mass: number[][];
  private readonly target: Target;
  private readonly density: readonly number[][];
  private children?: Segment[];

  constructor(rule: SegmentRule, target: Target, density: readonly number[][]) {
    this.rule = rule;
    this.target = target;
    this.density = density;
    this.clock = scaledProduct(rule.basis, target.clock.meanRate, rule.back);
    this.shift = mapObjects(target.shift, ({ meanRate }) => scaledProduct(rule.basis, meanRate, rule.back));
    this.mass = mapObjects(density, (channel) => scaledProduct(rule.basis, channel, rule.weight));
  }

  split(): Segment[] {
    return (this.children ??= mapObjects(this.rule.split(), (part) => new Segment(part, this.target, this.density)));
  }
}

/**
 * How a segment's instants look from a later time. A path that left a wall at one of them is then normal, with variance
 * `scale²·clock + variance`, and its mean lies `scale·shift + gap[wall]` below that wall.
 */
export class Lag {
  scale: number;
  variance = 0;
  readonly gap: number[];

  constructor(target: Target) {
    this.scale = target.growth;
    this.gap = zeros(target.shift.length);
  }

  /** Moves from one target to the start of its panel, which is the end of the panel before. */
  stepBack(from: Target, growthBefore: number): void {
    this.variance += this.scale * this.scale * from.clock.value;
    for (let wall = 0; wall < this.gap.length; wall++) this.gap[wall] += this.scale * from.shift[wall].value;
    this.scale *= growthBefore;
  }

  /**
   * The variance at the segment's nearest node, if most of it accrues between that node and the segment's edge, and
   * otherwise zero. An integrand can then be singular at the edge, where the rule has no node to notice it.
   */
  unsampledVariance({ clock, rule }: Segment): number {
    const nearest = this.scale * this.scale * clock[0];
    return nearest * (1 - 2 * rule.edgeShare) > this.variance ? nearest + this.variance : 0;
  }
}

/** Something integrated against the density. */
export interface Integrand {
  /** Works out a segment's share, and says whether that is accurate enough. */
  measure(segment: Segment, lag: Lag): boolean;
  /** Adds the share just measured to the total. */
  keep(segment: Segment): void;
}

/** Enough to grade down to any singular point. An integrand that needs more is noise, and splitting would not end. */
const MOST_SPLITS = 100;

/** Returns how many splits are left. Once none is, segments are kept as they are, and their errors are reported. */
export function integrate(integrand: Integrand, segment: Segment, lag: Lag, splits = MOST_SPLITS): number {
  if (integrand.measure(segment, lag) || !segment.rule.canSplit || splits <= 0) {
    integrand.keep(segment);
    return splits;
  }
  let left = splits - 1;
  for (const part of segment.split()) left = integrate(integrand, part, lag, left);
  return left;
}
