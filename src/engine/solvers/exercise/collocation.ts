// One edge's equation on one panel. The time value on the edge's holding side is what holding there forgoes:
//
//     W(z, t) = E[terminal W, on that side] − ∫ₜ E[gain; side · (zₛ − b(s)) > 0] ds
//
// Smooth pasting, ∂W/∂z = 0 at z = b(t), is collocated at the nodes and solved by Newton's method. Value matching,
// W = 0 there, is not imposed, so what is left of it measures the error. On a fast edge alone, a multiple of W is added to
// the equation to damp it (`dampingOf`).
import { Lu } from '../../numerics/lu';
import { clamp, zeros } from '../../numerics/vector';
import { type Arc, MOST_DEGREE, degreeAfter, interpolate, levelAt } from './arc';
import type { Context } from './context';
import { type Node, POINT_SIZE, type EdgePanel, PointField } from './panel';
import type { TerminalExpectation } from './terminal';
import { weightOf } from './weight';

const MOST_ITERATIONS = 14;
/**
 * Limits on a Newton step, chosen and not derived. It moves a node by at most a deviation plus `ofRise` times the arc's
 * rise, and by at most 1/`toFloor` of its height above the floor. One that is `hopeless` times too long ends the solve,
 * and only one under `small` deviations can be the last.
 */
const STEP = { ofRise: 0.25, toFloor: 1.4, hopeless: 1e4, small: 0.1 };
/** A Newton step of δ leaves about δ²/deviation. It stops when that is this share of the error allowed. */
const NEWTON_SHARE = 0.03;
/** Where the region grows by over this many deviations in a panel, its error is damped by up to this many e-folds. */
const DAMPING = { eFolds: 5, deviations: 1 };
/** An error in the slope becomes one in W over a length of 1/(this × degree) of the arc's spread. Found by experiment. */
const SLOPE_LENGTHS = 2;
/** An edge that moves this many deviations over its panel is checked between all its nodes. */
const OUTRUNS = 4;
/** Found by experiment: the weight of the logarithm in a first arc, and its residual at degree six over gain × time. */
const LOG_GROWTH = 0.7;
const RESIDUAL_AT_SIX = 4e-6;
/** The cold start looks up to 2^this deviations away. An edge that comes in from infinity can move much further. */
const MOST_DOUBLINGS = { usually: 12, fromInfinity: 26 };
/** In deviations: the least level at which it starts above the floor, and the bracket that is close enough for Newton. */
const COLD_START = { aboveFloor: 1 / 16, bracket: 0.3 };

/** Working space for Newton's method. Nothing in it outlives a solve. */
const SCRATCH = { jacobian: zeros(MOST_DEGREE ** 2), step: zeros(MOST_DEGREE + 1), sensitivities: zeros(MOST_DEGREE) };

/** How well an arc solves its equation. */
export interface Residual {
  /** The largest |W| on the arc. It includes what later arcs have left. */
  value: number;
  /** The part of it that arises on this arc, as estimated from the error in smooth pasting between the nodes. */
  local: number;
  /** At the arc's start, ∂W/∂(a shift of the arc), and ∂W/∂(a shift of the whole edge). */
  sensitivity: number;
  wholeSensitivity: number;
  /** How much it counts today: at least the chance that a path from the spot meets the arc. */
  weight: number;
}

/** How far the edge moves against the drift: from the mean of paths that leave it at a node, to its level at the end. */
export const travelOf = ({ onward, x }: Node, coefficients: readonly number[]): number =>
  coefficients[0] - onward.growth * levelAt(coefficients, x) - onward.shift;

export class EdgeEquation {
  private readonly context: Context;
  private readonly strike: number;
  private readonly side: number;
  private readonly terminal: TerminalExpectation;
  private readonly later: readonly Arc[];
  /** Only a holding side below the edge can reach the floor. */
  private readonly absorbed: boolean;
  private ownPoints: number[] = [];

  /** `later` is the edge so far, from the terminal time back. It grows as the march goes on. */
  constructor(context: Context, strike: number, side: number, terminal: TerminalExpectation, later: readonly Arc[]) {
    this.context = context;
    this.strike = strike;
    this.side = side;
    this.terminal = terminal;
    this.later = later;
    this.absorbed = context.model.floor && side < 0;
  }

  /** Improves the coefficients in place, and says whether they converged. */
  solve(panel: EdgePanel, coefficients: number[]): boolean {
    const degree = coefficients.length - 1;
    const nodes = panel.nodesFor(degree);
    const { jacobian, step, sensitivities } = SCRATCH;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const damping = this.dampingOf(nodes[degree - 1], coefficients);
      for (let i = 0; i < degree; i++) {
        this.integrate(nodes[i], coefficients);
        const slope = this.timeValue(1);
        step[i + 1] = -slope - (damping && damping * this.timeValue(0));
        sensitivities[i] = this.sensitivity(this.ownPoints.length / POINT_SIZE);
        this.gradientInto(nodes[i], this.timeValue(2) + damping * slope, damping, degree, i * degree);
      }
      const change = new Lu(jacobian, degree).solve(step.slice(1, degree + 1));
      for (let k = 0; k < degree; k++) step[k + 1] = change[k];

      // The residual is a Gaussian tail, so a step of more than a deviation or so overshoots.
      let excess = 1;
      let remainder = 0;
      let largest = 0;
      for (let i = 0; i < degree; i++) {
        const { x, deviation } = nodes[i];
        let move = 0;
        for (let k = degree; k > 0; k--) move = move * x + step[k];
        move *= 1 + x;
        const level = levelAt(coefficients, x);
        if (this.absorbed && level <= 0) return false;
        const trusted = deviation + STEP.ofRise * Math.abs(level - coefficients[0]);
        excess = Math.max(excess, Math.abs(move) / trusted, this.absorbed ? (-STEP.toFloor * move) / level : 0);
        largest = Math.max(largest, Math.abs(move) / deviation);
        remainder = Math.max(remainder, (Math.abs(sensitivities[i]) * move * move) / deviation);
      }
      if (!(excess < STEP.hopeless)) return false;
      for (let k = 1; k <= degree; k++) coefficients[k] += step[k] / excess;
      if (excess > 1 || largest > STEP.small) continue;
      const allowed = this.context.allowed(
        panel,
        weightOf(this.context, panel, coefficients),
        sensitivities[degree - 1],
      );
      if (remainder <= NEWTON_SHARE * allowed) return true;
    }
    return false;
  }

  /** A guess made from nothing: the arc that leaves `known` like √time and pastes smoothly at its start, by bisection. */
  coldStart(panel: EdgePanel, known: number, degree: number): number[] | undefined {
    const node = panel.nodesFor(degree)[degree - 1];
    const coefficients = zeros(degree + 1);
    coefficients[0] = known;
    const bends = this.context.mesh.leavesKink(panel);
    const endAt = (level: number): void => {
      coefficients[1] = (level - known) / (bends ? 4 : 2);
      if (bends) coefficients[2] = coefficients[1];
    };
    // Positive if the edge lies too far on the holding side.
    const slopeAt = (level: number): number => {
      endAt(level);
      this.integrate(node, coefficients);
      return this.side * this.timeValue(1);
    };
    const first = this.absorbed ? Math.max(known, COLD_START.aboveFloor * node.deviation) : known;
    const tooFar = slopeAt(first) > 0;
    const direction = tooFar ? -this.side : this.side;
    const most = this.context.mesh.unboundedOpenings.has(panel.origin)
      ? MOST_DOUBLINGS.fromInfinity
      : MOST_DOUBLINGS.usually;
    let inner: number;
    let outer = first;
    for (let doubling = 0; ; doubling++) {
      if (doubling > most) return undefined;
      inner = outer;
      outer = first + direction * node.deviation * 2 ** (doubling - 1);
      if (this.absorbed) outer = Math.max(outer, inner / 3);
      if (slopeAt(outer) > 0 !== tooFar) break;
    }
    while (Math.abs(outer - inner) > COLD_START.bracket * node.deviation) {
      const middle = (inner + outer) / 2;
      if (slopeAt(middle) > 0 === tooFar) inner = middle;
      else outer = middle;
    }
    endAt((inner + outer) / 2);
    return bends ? this.fromExpiry(panel, coefficients) : coefficients;
  }

  /**
   * Reshapes a guess that ends at expiry, and gives it the degree that it is likely to need. An edge that leaves the
   * strike while exercise there gains lies √(u² + ln(1/τ)) deviations out, not a constant u.
   */
  private fromExpiry(panel: EdgePanel, guess: number[]): number[] {
    const { context, strike } = this;
    const [known] = guess;
    const travel = levelAt(guess, 1) - known;
    const { gain } = context.mesh.sampleBefore(panel.end);
    const steepness = clamp(gain(known, strike) / gain(known + travel, strike), 0, 1) ** 0.25;
    const growth = (LOG_GROWTH * steepness * panel.across.variance) / (travel * travel);
    const size = context.gainSize * (panel.end - panel.start);
    const excess = (RESIDUAL_AT_SIX * size) / context.allowed(panel, weightOf(context, panel, guess), Infinity);
    const level = (x: number): number => {
      const root = ((1 + x) / 2) ** 2;
      return known + (root && travel * root * Math.sqrt(1 - 2 * growth * Math.log(root)));
    };
    return Number.isFinite(growth)
      ? interpolate(level, degreeAfter(guess.length - 1, excess) ?? guess.length - 1)
      : guess;
  }

  residual(panel: EdgePanel, coefficients: number[]): Residual {
    const degree = coefficients.length - 1;
    const nodes = panel.nodesFor(degree);
    const start = nodes[degree - 1];
    // Diffusion spreads an error along the arc, so a few checks find it, unless the edge moves faster than the paths
    // spread. It may move out and back within a panel, so every node is asked.
    const outruns = nodes.some((node) => Math.abs(travelOf(node, coefficients)) > OUTRUNS * start.deviation);
    const checks = panel.checksFor(degree, outruns);
    const length =
      (start.deviation * (1 + start.relaxations) + Math.abs(travelOf(start, coefficients))) / (SLOPE_LENGTHS * degree);
    const damping = this.dampingOf(start, coefficients);
    let [value, local] = [0, 0];
    for (let i = 0; i < checks.length; i++) {
      // One more point than the solve had lets the quadrature's error show too.
      this.integrate(checks[i], coefficients, 1);
      const mismatch = this.timeValue(0);
      value = Math.max(value, Math.abs(mismatch));
      local = Math.max(local, Math.abs(this.timeValue(1) + damping * mismatch) * length);
    }
    return {
      value: Math.max(value, local),
      local,
      sensitivity: this.sensitivity(this.ownPoints.length / POINT_SIZE),
      wholeSensitivity: this.sensitivity(this.context.quadrature.sum.count),
      weight: weightOf(this.context, panel, coefficients),
    };
  }

  /**
   * Where an edge moves faster than the paths spread, smooth pasting only keeps W constant along it, so an error would
   * never fade. There ∂W/∂z + λW = 0 is collocated instead. This is λ.
   */
  private dampingOf(start: Node, coefficients: number[]): number {
    const travel = -this.side * travelOf(start, coefficients);
    const excess = travel - DAMPING.deviations * start.deviation;
    return excess > 0 ? (this.side * DAMPING.eFolds * excess) / (travel * travel) : 0;
  }

  private integrate(node: Node, coefficients: number[], extra = 0): void {
    const { quadrature, model, ruleSize } = this.context;
    quadrature.begin(levelAt(coefficients, node.x), ruleSize);
    this.ownPoints = quadrature.addOwn(node, coefficients, this.absorbed);
    quadrature.addArcs(this.later, extra, true);
    model.gain.sumTruncated(quadrature.sum, this.strike, this.side, this.absorbed);
  }

  /** W or a derivative in the state, at the point of the last call to `integrate`. */
  private timeValue(order: number): number {
    const { quadrature, sign } = this.context;
    const { mean, variance, growth, sum } = quadrature;
    const factor = order === 0 ? 1 : order === 1 ? growth : growth * growth;
    return factor * this.terminal(mean, Math.sqrt(variance), order) - sign * sum.total[order];
  }

  private sensitivity(points: number): number {
    const { valueByLevel } = this.context.quadrature.sum;
    let sum = 0;
    for (let n = 0; n < points; n++) sum += valueByLevel[n];
    return -this.side * this.context.sign * sum;
  }

  /** The slope's derivative in each unknown coefficient: through the node's own level, and through the arc after it. */
  private gradientInto(node: Node, byOwnLevel: number, damping: number, degree: number, offset: number): void {
    const points = this.ownPoints;
    const out = SCRATCH.jacobian;
    const { valueByLevel, slopeByLevel } = this.context.quadrature.sum;
    for (let k = 0, term = (1 + node.x) * byOwnLevel; k < degree; k++, term *= node.x) out[offset + k] = term;
    for (let n = 0, at = 0; at < points.length; n++, at += POINT_SIZE) {
      const x = points[at + PointField.X];
      let term = -this.context.sign * (slopeByLevel[n] + damping * valueByLevel[n]) * (1 + x);
      for (let k = 0; k < degree; k++, term *= x) out[offset + k] += term;
    }
  }
}
