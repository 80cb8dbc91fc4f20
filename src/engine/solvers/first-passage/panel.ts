// One stretch of time, sampled at the 15 Kronrod nodes x ∈ [0, 1], with t = origin + ξ² and ξ linear in x.
// The origin is the last knot, so the √ singularity that follows a knot is smooth in x.
//
// The gap between a wall and the state obeys dY = (β + μY) dt − σ dW, where β is the wall's speed against the drift.
// A panel holds that equation's integrals from its own start. Nothing is a difference of large numbers, so neither a
// spot next to the wall nor a clock that grows like e^(2κt) costs any digits.
import type { Diffusion } from '../../models/gaussian';
import { scaledProduct } from '../../numerics/kronrod-products';
import { Lagrange } from '../../numerics/lagrange';
import { KRONROD, KRONROD_SIZE } from '../../numerics/quadrature';
import { clamp, dot, mapObjects, zeroRows, zeros } from '../../numerics/vector';
import type { Wall } from '../problem';

export const NODES = KRONROD_SIZE;
export const BASIS = new Lagrange(KRONROD.nodes);
const INTEGRATE = KRONROD.nodes.flatMap((x) => BASIS.integralWeights(x));
const ONES = zeros(NODES).fill(1);
/** Weights for the last two Chebyshev terms, and for the two that come four degrees before them. */
const TERMS = [NODES - 1, NODES - 2, NODES - 5, NODES - 6].map((degree) => BASIS.chebyshevWeights(degree));

/** An integral's error over the roughness: `perDecay` times the ratio of those pairs, but at least `least`. By experiment. */
const ROUGHNESS_SHARE = { perDecay: 3, least: 0.08 };
/** About the cube root of epsilon: between points this close, the trapezium rule beats a divided difference. */
const CLOSEST_DIFFERENCE = 1e-5;

/** How far nodal values are from resolved: the size of their last two Chebyshev terms. */
export function roughness(values: readonly number[]): number {
  return Math.abs(dot(values, TERMS[0])) + Math.abs(dot(values, TERMS[1]));
}

/**
 * The error that roughness leaves in integrals. It is a small share while the terms fall fast, and all of it when a
 * singularity just outside the panel makes them fall slowly.
 */
export function integralError(values: readonly number[]): number {
  // Two walls' values come one after the other.
  if (values.length > NODES) return integralError(values.slice(0, NODES)) + integralError(values.slice(NODES));
  const last = roughness(values);
  const earlier = Math.abs(dot(values, TERMS[2])) + Math.abs(dot(values, TERMS[3]));
  return last && last * clamp((ROUGHNESS_SHARE.perDecay * last) / earlier, ROUGHNESS_SHARE.least, 1);
}

/** A quantity that accumulates over a panel. */
export interface RunningIntegral {
  /** Its derivative in x, and its integral from the panel's start, at the nodes. */
  rate: number[];
  value: number[];
  total: number;
}

function accumulate(rate: number[]): RunningIntegral {
  return { rate, value: scaledProduct(INTEGRATE, rate, ONES), total: dot(rate, KRONROD.weights) };
}

/** The stretch of ξ that a panel covers, inside the smooth piece of time [origin, limit]. */
export interface PanelRange {
  origin: number;
  limit: number;
  from: number;
  to: number;
}

export class DensityPanel {
  readonly range: PanelRange;
  readonly endTime: number;
  /** dt/dx. */
  readonly jacobian = zeros(NODES);
  /** σ² and μ. */
  readonly variance = zeros(NODES);
  readonly driftSlope = zeros(NODES);
  /** ∫μ, and its exponential G at the nodes and at the end. */
  readonly logGrowth: RunningIntegral;
  readonly growth = zeros(NODES);
  readonly finalGrowth: number;
  /** ∫ σ²/G²: the time change under which the state is a Brownian motion. */
  readonly clock: RunningIntegral;
  /** For each wall: its level, β, and ∫ β/G. */
  readonly level: number[][];
  readonly speed: number[][];
  readonly shift: RunningIntegral[] = [];

  constructor(range: PanelRange, diffusion: Diffusion, walls: readonly Wall[]) {
    this.range = range;
    this.endTime = range.to === Math.sqrt(range.limit - range.origin) ? range.limit : this.timeAt(1);
    this.level = zeroRows(walls.length, NODES);
    this.speed = zeroRows(walls.length, NODES);
    const logRate = zeros(NODES);
    const width = range.to - range.from;
    for (let i = 0; i < NODES; i++) {
      const t = this.timeAt(KRONROD.nodes[i]);
      const [drift, slope] = [diffusion.driftAtZero(t), diffusion.driftSlope(t)];
      this.jacobian[i] = 2 * (range.from + width * KRONROD.nodes[i]) * width;
      this.variance[i] = diffusion.variance(t);
      this.driftSlope[i] = slope;
      logRate[i] = slope * this.jacobian[i];
      for (let w = 0; w < walls.length; w++) {
        this.level[w][i] = walls[w].level(t);
        this.speed[w][i] = walls[w].slope(t) - drift - slope * this.level[w][i];
      }
    }
    this.logGrowth = accumulate(logRate);
    this.finalGrowth = Math.exp(this.logGrowth.total);
    const clockRate = zeros(NODES);
    for (let i = 0; i < NODES; i++) {
      this.growth[i] = Math.exp(this.logGrowth.value[i]);
      clockRate[i] = (this.variance[i] * this.jacobian[i]) / (this.growth[i] * this.growth[i]);
    }
    this.clock = accumulate(clockRate);
    for (const speed of this.speed) {
      const shiftRate = zeros(NODES);
      for (let i = 0; i < NODES; i++) shiftRate[i] = (speed[i] * this.jacobian[i]) / this.growth[i];
      this.shift.push(accumulate(shiftRate));
    }
  }

  /** Rounding never carries a time across a knot. */
  timeAt(x: number): number {
    const { origin, limit, from, to } = this.range;
    const root = from + (to - from) * x;
    return Math.min(Math.max(origin + root * root, origin * (1 + Number.EPSILON)), limit);
  }

  positionOf(t: number): number {
    const { origin, from, to } = this.range;
    return clamp((Math.sqrt(t - origin) - from) / (to - from), 0, 1);
  }
}

/** A running quantity seen from a point: its value there, and its mean rate between there and each node. */
export interface DividedDifferences {
  value: number;
  meanRate: number[];
}

/**
 * A point of a panel from which earlier times are seen. Mean rates interpolate exactly, so a distance times a mean
 * rate keeps its digits however short the distance, where a difference of two values would not.
 */
export interface Target {
  growth: number;
  clock: DividedDifferences;
  shift: DividedDifferences[];
}

function differencesOf(
  { rate, value: values }: RunningIntegral,
  x: number,
  value: number,
  rateThere: number,
): DividedDifferences {
  const meanRate = zeros(NODES);
  for (let j = 0; j < NODES; j++) {
    const distance = x - KRONROD.nodes[j];
    meanRate[j] = Math.abs(distance) > CLOSEST_DIFFERENCE ? (value - values[j]) / distance : (rateThere + rate[j]) / 2;
  }
  return { value, meanRate };
}

export function targetAtNode(panel: DensityPanel, i: number): Target {
  const at = (running: RunningIntegral): DividedDifferences =>
    differencesOf(running, KRONROD.nodes[i], running.value[i], running.rate[i]);
  return { growth: panel.growth[i], clock: at(panel.clock), shift: mapObjects(panel.shift, at) };
}

export function targetAt(panel: DensityPanel, x: number): Target {
  const basis = BASIS.basis(x);
  // An integral's degree is one too high to interpolate. It vanishes at zero, so it is interpolated divided by x.
  const valueOf = ({ value }: RunningIntegral): number => {
    let sum = 0;
    for (let j = 0; j < NODES; j++) sum += (basis[j] * value[j]) / KRONROD.nodes[j];
    return x * sum;
  };
  const at = (running: RunningIntegral): DividedDifferences =>
    differencesOf(running, x, valueOf(running), dot(basis, running.rate));
  return { growth: Math.exp(valueOf(panel.logGrowth)), clock: at(panel.clock), shift: mapObjects(panel.shift, at) };
}
