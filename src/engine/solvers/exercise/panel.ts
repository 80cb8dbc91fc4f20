// A panel of time, and the quadrature rules on it. None of this depends on the strike, so a row of strikes shares it.
//
// Going back from a knot or an event at the time `origin`, an edge moves like √(origin − t). So the variable x ∈ [−1, 1]
// is linear in that. Going back from expiry it moves like √(τ log τ), which the fourth root smooths better. A panel's
// start and end are those of the calendar. x runs the other way, with the march: it is −1 at the end, and +1 at the start.
import { GAIN_TERMS } from '../../models/gain';
import type { Transition } from '../../models/transition';
import { gauss } from '../../numerics/quadrature';
import { mapObjects, zeros } from '../../numerics/vector';
import type { GaussianProblem } from '../problem';
import { gapsToCheck } from './checks';

/**
 * Quadrature points lie in one flat list, each as x, the transition to it, and the gain's weighted terms.
 * As objects, V8 would move them to its old generation once other jobs had grown the heap, at half the speed.
 */
export const enum PointField {
  X,
  Growth,
  Shift,
  Variance,
  Terms,
}
export const POINT_SIZE = PointField.Terms + GAIN_TERMS;

/** A Gauss rule of n points has an error of about 9⁻ⁿ on a part that begins a third of its length from a singularity. */
export const CONVERGENCE = 9;

/** Each level of a node's own rule shortens its innermost part by this factor, in the root of the lag. */
export const GRADING = 2.5;

/** How far the nodes are shifted away from a panel's end, in spacings. Found by experiment. */
const NODE_SHIFT = { steep: 0.9, afterKnot: 0.6 };

/** A part drifts if the state's growth over it is outside this range, and settles if it is lower still. Not derived. */
const GROWTH = { least: 0.4, most: 2.5, settled: 0.02 };

export interface GainSample {
  time: number;
  /** The gain from exercise, with the sign for a call or a put. */
  gain(state: number, strike: number): number;
  /** The state at which it stops being monotone, if any. */
  turn?: number;
}

export class EdgePanel {
  readonly problem: GaussianProblem;
  readonly start: number;
  readonly end: number;
  readonly origin: number;
  /** From the start to the end. */
  readonly across: Transition;
  /** The state's law at the end, seen from today. */
  readonly meanAtEnd: number;
  readonly deviationAtEnd: number;
  /** Whether x is linear in the fourth root of the time to the origin, and not in the square root. */
  readonly isSteep: boolean;
  /** A cache for `Mesh.sampleAtStart`. */
  gainAtStart?: GainSample;
  /** The root of (origin − t) at the end, and its change for each unit of x. */
  private readonly rootAtEnd: number;
  private readonly rootPerX: number;
  private readonly wholeRules: Subpanel[] = [];
  private readonly nodeSets: Node[][] = [];
  private readonly checkSets: Node[][] = [];
  private leastPoints = 0;

  constructor(problem: GaussianProblem, start: number, end: number, origin: number, isSteep: boolean) {
    this.problem = problem;
    this.start = start;
    this.end = end;
    this.origin = origin;
    this.across = problem.transitions.between(start, end - start);
    const { growth, shift, variance } = problem.transitions.between(0, end);
    this.meanAtEnd = growth * problem.model.start + shift;
    this.deviationAtEnd = Math.sqrt(variance);
    this.isSteep = isSteep;
    this.rootAtEnd = isSteep ? Math.sqrt(Math.sqrt(origin - end)) : Math.sqrt(origin - end);
    this.rootPerX = this.rootFromEnd(start) / 2;
  }

  /** The root at time t less the root at the end, without cancellation. */
  private rootFromEnd(t: number): number {
    const [early, late] = [Math.sqrt(this.origin - t), Math.sqrt(this.origin - this.end)];
    return (this.end - t) / (early + late) / (this.isSteep ? Math.sqrt(early) + Math.sqrt(late) : 1);
  }

  /** The time from x to the later point x − `offset`. Taking the offset keeps short lags exact. */
  lag(x: number, offset: number): number {
    const early = this.rootAtEnd + this.rootPerX * (x + 1);
    const late = early - this.rootPerX * offset;
    return offset * this.rootPerX * (early + late) * (this.isSteep ? early * early + late * late : 1);
  }

  /** −dt/dx. */
  pace(x: number): number {
    const root = this.rootAtEnd + this.rootPerX * (x + 1);
    return this.rootPerX * (this.isSteep ? 4 * root * root * root : 2 * root);
  }

  timeAt(x: number): number {
    return this.start + this.lag(1, 1 - x);
  }

  positionOf(t: number): number {
    return t >= this.end ? -1 : this.rootFromEnd(t) / this.rootPerX - 1;
  }

  /** Writes the point at x − `offset`, with its transition from x, and a weight in x. */
  pointInto(x: number, offset: number, weight: number, points: number[], at: number): void {
    const from = this.timeAt(x);
    const lag = this.lag(x, offset);
    const { growth, shift, variance } = this.problem.transitions.between(from, lag);
    points[at + PointField.X] = x - offset;
    points[at + PointField.Growth] = growth;
    points[at + PointField.Shift] = shift;
    points[at + PointField.Variance] = variance;
    this.problem.model.gain.termsInto(from + lag, weight * this.pace(x - offset), points, at + PointField.Terms);
  }

  /** A Gauss rule on all of the panel, which can be halved and halved again. */
  whole(ruleSize: number): Subpanel {
    return (this.wholeRules[ruleSize] ??= new Subpanel(this, 0, 2, ruleSize));
  }

  /** The fewest points that integrate the curves over the panel. It is cached, since a panel meets only one `ruleSize`. */
  pointsForCurves(ruleSize: number): number {
    if (this.leastPoints === 0) {
      let count = 3;
      const share = CONVERGENCE ** -ruleSize;
      while (count < ruleSize + 6 && !agree(this.whole(count).points(), this.whole(count + 2).points(), share)) count++;
      this.leastPoints = count;
    }
    return this.leastPoints;
  }

  /**
   * Where an edge of the given degree is collocated; a fractional index lies between nodes. They are close to Radau's
   * points for the weight dt/dx, at which the errors between nodes cancel in an integral. The last is the panel's start.
   */
  private nodeAt(index: number, degree: number): Node {
    const shift = this.isSteep ? NODE_SHIFT.steep : NODE_SHIFT.afterKnot;
    const x = index === degree - 1 ? 1 : -Math.cos((Math.PI * (index + 1 + shift)) / (degree + shift + 0.25));
    return new Node(this, x, degree);
  }

  nodesFor(degree: number): Node[] {
    return (this.nodeSets[degree] ??= mapObjects(zeros(degree), (_, index) => this.nodeAt(index, degree)));
  }

  /** Where a residual is sampled: midway in all the gaps between nodes, or in a few; and at the panel's start. */
  checksFor(degree: number, all: boolean): Node[] {
    const key = 2 * degree + (all ? 1 : 0);
    if (!this.checkSets[key]) {
      const gaps = gapsToCheck(degree, this.origin > this.end ? 'inside' : this.isSteep ? 'steep' : 'knot', all);
      this.checkSets[key] = mapObjects(gaps, (gap) => this.nodeAt(gap - 0.5, degree));
      this.checkSets[key].push(this.nodesFor(degree)[degree - 1]);
    }
    return this.checkSets[key];
  }
}

/** Whether two rules give the same integrals, to a share, of each term of the gain: alone, and with the transition. */
function agree(first: number[], second: number[], share: number): boolean {
  let largest = 0;
  for (let term = 0; term < GAIN_TERMS; term++) largest = Math.max(largest, Math.abs(second[PointField.Terms + term]));
  const variance = second[second.length - POINT_SIZE + PointField.Variance];
  for (let term = PointField.Terms; term < POINT_SIZE; term++) {
    let gap = 0;
    let size = 1e-8 * largest;
    for (let rule = 0; rule < 2; rule++) {
      const points = rule ? second : first;
      for (let at = 0; at < points.length; at += POINT_SIZE) {
        const value =
          points[at + term] * (1 + points[at + PointField.Growth] + points[at + PointField.Variance] / variance);
        gap += rule ? -value : value;
        size += Math.abs(value) / 4;
      }
    }
    if (Math.abs(gap) > share * size) return false;
  }
  return true;
}

/** A part of a panel with a Gauss rule on it, for integrals seen from before the panel. Transitions are from its start. */
export class Subpanel {
  readonly ruleSize: number;
  /** For a part that touches the panel's start: its length and variance, at the pace that x has there. Else zero. */
  readonly duration: number;
  readonly variance: number;
  /** Whether mean reversion or growth changes much over it. */
  readonly drifts: boolean;
  /** Whether it starts at a knot, after which fast mean reversion settles the state's law almost at once. */
  readonly hasFastTransient: boolean;
  private readonly panel: EdgePanel;
  /** The part runs from x = 1 − offset to x = 1 − offset − width. */
  private readonly offset: number;
  readonly width: number;
  private ownPoints?: number[];
  private ownParts?: [Subpanel, Subpanel];

  constructor(panel: EdgePanel, offset: number, width: number, ruleSize: number) {
    this.panel = panel;
    this.offset = offset;
    this.width = width;
    this.ruleSize = ruleSize;
    const lag = panel.lag(1, width);
    const { growth, variance } =
      offset === 0 && width < 2 ? panel.problem.transitions.between(panel.start, lag) : panel.across;
    this.duration = offset === 0 ? panel.pace(1) * width : 0;
    this.variance = (variance * this.duration) / lag;
    this.drifts = growth < GROWTH.least || growth > GROWTH.most;
    this.hasFastTransient = offset === 0 && growth < GROWTH.settled && panel.problem.knots.includes(panel.start);
  }

  points(): number[] {
    if (this.ownPoints) return this.ownPoints;
    const { nodes, weights } = gauss(this.ruleSize);
    const points = zeros(this.ruleSize * POINT_SIZE);
    for (let i = 0; i < this.ruleSize; i++) {
      this.panel.pointInto(1, this.offset + this.width * nodes[i], this.width * weights[i], points, i * POINT_SIZE);
    }
    return (this.ownPoints = points);
  }

  /** Two halves; but next to the start, where the integrand is nearly singular, a quarter and the rest. */
  parts(): [Subpanel, Subpanel] {
    const { panel, offset, width, ruleSize } = this;
    const first = width / (offset === 0 ? 4 : 2);
    return (this.ownParts ??= [
      new Subpanel(panel, offset, first, ruleSize),
      new Subpanel(panel, offset + first, width - first, ruleSize),
    ]);
  }
}

/** An instant inside a panel at which an edge's equation is evaluated. */
export class Node {
  readonly x: number;
  readonly time: number;
  /** To the panel's end. */
  readonly lag: number;
  readonly onward: Transition;
  readonly deviation: number;
  /** The state's law here, seen from today. */
  readonly meanFromToday: number;
  readonly deviationFromToday: number;
  readonly growthFromToday: number;
  /** The lag in units of the time that growth or mean reversion takes to act. */
  readonly relaxations: number;
  private readonly panel: EdgePanel;
  private readonly degree: number;
  private readonly rules: number[][] = [];

  constructor(panel: EdgePanel, x: number, degree: number) {
    const { transitions, model } = panel.problem;
    this.panel = panel;
    this.degree = degree;
    this.x = x;
    this.time = panel.timeAt(x);
    this.lag = panel.lag(x, x + 1);
    this.onward = transitions.between(this.time, this.lag);
    this.deviation = Math.sqrt(this.onward.variance);
    const { growth, shift, variance } = transitions.between(0, this.time);
    this.meanFromToday = growth * model.start + shift;
    this.deviationFromToday = Math.sqrt(variance);
    this.growthFromToday = growth;
    this.relaxations = Math.abs(model.pricing.driftSlope(this.time + this.lag / 2)) * this.lag;
  }

  /**
   * The rule from here to the panel's end, in w = √(offset in x), which removes the integrand's 1/√lag.
   * It is graded towards here `levels` times. A panel belongs to one mesh, so `ruleSize` never changes.
   */
  rule(levels: number, ruleSize: number): number[] {
    return (this.rules[levels] ??= this.build(levels, ruleSize));
  }

  private build(levels: number, ruleSize: number): number[] {
    // The outermost part spans most of the edge's polynomial; the others see little of it.
    const outermost = Math.max(ruleSize + 1, this.panel.pointsForCurves(ruleSize) + 1) + (this.degree >> 1);
    const points = zeros((outermost + levels * (ruleSize + 1)) * POINT_SIZE);
    for (let level = levels, from = 0, at = 0; level >= 0; level--) {
      const to = Math.sqrt(this.x + 1) / GRADING ** level;
      const { nodes, weights } = gauss(level ? ruleSize + 1 : outermost);
      for (let i = 0; i < nodes.length; i++, at += POINT_SIZE) {
        const w = from + (to - from) * nodes[i];
        this.panel.pointInto(this.x, w * w, 2 * w * (to - from) * weights[i], points, at);
      }
      from = to;
    }
    return points;
  }
}
