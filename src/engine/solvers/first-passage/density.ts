// The density f of first passage through each wall, from the Volterra equation of the second kind
//
//     fᵢ(t) = Qᵢ(the spot; t) − Σⱼ ∫₀ᵗ fⱼ(s) Qᵢ(wall j at s; t) ds
//
// with Q from kernel.ts. It depends on neither strike nor maturity. Its first two derivatives in the spot solve the
// same equation with the first term differentiated. Panels march forward, each as long as the tolerance allows.
import type { Diffusion } from '../../models/gaussian';
import { NumericalFailure } from '../../numerics/failure';
import { TAIL_CUTOFF } from '../../numerics/normal';
import type { Piecewise } from '../../numerics/piecewise';
import { KRONROD } from '../../numerics/quadrature';
import { clamp, dot, mapNumbers, maxAbs, zeros } from '../../numerics/vector';
import type { Progress, Wall } from '../problem';
import { type SolvedPanel, collocate } from './collocation';
import { type FreePath, Kernel, advance, approach, densityBound, freeDensity } from './kernel';
import {
  NODES,
  DensityPanel,
  type PanelRange,
  type RunningIntegral,
  integralError,
  roughness,
  targetAt,
} from './panel';
import { Segment, WHOLE_PANEL } from './quadrature';
import { InitialDensity } from './initial-density';

export interface FirstPassageProblem {
  diffusion: Diffusion;
  walls: readonly Wall[];
  floor: boolean;
  /** The change in the state that would about double the price. A wall's level is rounded to a share of it. */
  unit?: number;
  /** The time and the state at which the paths start; and if they are spread about it, their density by order. */
  from: number;
  start: number;
  spread?: Piecewise;
  /** Increasing times in (from, horizon) between which the coefficients are smooth. */
  breaks: readonly number[];
  horizon: number;
  /** The error allowed in the total probability, then in each of its derivatives in the spot. */
  tolerance: readonly number[];
  progress?: Progress;
}

/** Panels in order of time. They end before the horizon if by then every path has hit. */
export type HitDensity = SolvedPanel[];

const FEWEST_PANELS = 4;
/** Roughness below this share of the values is rounding. */
const NOISE = 3e-14;
/** However narrow a corridor is, rounding is blamed for no more than this. */
const MOST_NOISE = 1e-8;

/** Between two walls that almost touch, the rounding in their levels is a larger share of the gap, and so of the density. */
function noiseOf({ walls, from, unit = 0 }: FirstPassageProblem): number {
  const gap = walls.length > 1 ? Math.abs(walls[0].level(from) - walls[1].level(from)) : Infinity;
  return clamp((Number.EPSILON * unit) / gap || 0, NOISE, MOST_NOISE);
}

class DensityMarch {
  readonly past: HitDensity = [];
  private readonly problem: FirstPassageProblem;
  private readonly sides: number[];
  private readonly spread?: InitialDensity;
  private noise = NOISE;
  private tolerance: number[];
  private path: FreePath;
  /** The integral of the speed of mean reversion so far. */
  private reversion = 0;
  private attempts = 0;

  constructor(problem: FirstPassageProblem) {
    this.problem = problem;
    this.sides = mapNumbers(problem.walls, ({ side }) => side);
    this.spread = problem.spread && new InitialDensity(problem.spread, this.sides);
    const { diffusion, from, horizon, breaks } = problem;
    // About as many panels as there will be: each break needs one, and so does each e-fold of mean reversion.
    const panels =
      FEWEST_PANELS + breaks.length + Math.abs(diffusion.driftSlope((from + horizon) / 2)) * (horizon - from);
    this.tolerance = mapNumbers(problem.tolerance, (total) => total / panels);
    this.path = { gap: mapNumbers(problem.walls, (wall) => wall.level(from) - problem.start), variance: 0, growth: 1 };
  }

  /** Covers one smooth piece of time. Returns false once no path is left. */
  cross(origin: number, limit: number): boolean {
    const length = Math.sqrt(limit - origin);
    for (let from = 0, step = length; from < length;) {
      const left = length - from;
      const to = step >= 0.9 * left ? length : from + (step > left / 2 ? left / 2 : step);
      const count = this.past.length;
      const forced = to - from <= Math.max(1e-14 * to, 1e-9 * Math.sqrt(origin), 1e-60);
      step = (to - from) * this.attempt({ origin, limit, from, to }, forced);
      if (this.past.length === count) continue;
      from = to;
      // Each panel integrates over all those before it.
      this.problem.progress?.(
        ((origin + to * to - this.problem.from) / (this.problem.horizon - this.problem.from)) ** 2,
      );
      if (this.exhausted()) return false;
    }
    return true;
  }

  /** Keeps the panel if it is good enough. Returns the factor for the next one's length. */
  private attempt(range: PanelRange, forced: boolean): number {
    const { problem, path, past, sides, spread } = this;
    this.relaxIfStuck();
    const panel = new DensityPanel(range, problem.diffusion, problem.walls);
    const { distance, isUndersampled } = spread ? spread.approach(path, panel) : approach(path, panel, sides);
    if (!forced && (isUndersampled || !this.resolvesCoefficients(panel))) return 0.5;

    const next = advance(path, panel);
    const hitBound = mapNumbers(this.tolerance, (_, order) => densityBound(distance, next, order));
    if (!past[past.length - 1]?.density && hitBound.every((error, order) => error <= 0.1 * this.tolerance[order])) {
      this.keep(panel, undefined, hitBound);
      return distance > TAIL_CUTOFF ? 4 : 1;
    }
    // Density could come and go before the first node if the variance leapt.
    if (!forced && next.variance > 100 * path.variance && (!spread || path.variance > 0)) {
      return path.variance > 0 ? 0.5 : clamp(distance / Math.sqrt(-2 * Math.log(0.01 * this.tolerance[0])), 1e-3, 0.8);
    }

    const kernel = new Kernel(panel, {
      sides,
      mirrored: problem.floor && !sides.includes(-1),
      damped: this.reversion > 1,
    });
    if (!forced && range.from === 0 && this.missesBoundaryLayer(panel, kernel)) return 0.25;
    const source = spread
      ? spread.freeDensity(path, panel, kernel)
      : freeDensity(path, panel, kernel, this.tolerance.length);
    const sizes = mapNumbers(source, maxAbs);
    const expected = this.errorRatio(
      mapNumbers(source, (channel) => this.errorOf(channel)),
      sizes,
    );
    if (!forced && expected > 1) return stepFactor(expected);

    const tolerance = mapNumbers(this.tolerance, (share) => share / 4);
    const { density, error } = collocate({ panel, kernel, past, source, tolerance });
    const rough = mapNumbers(source, (channel) => this.errorOf(channel));
    // Noise in the quadratures looks like roughness too, and a shorter panel would not cure it.
    const errorRatio = this.errorRatio(
      mapNumbers(rough, (value, order) => value - 0.1 * error[order]),
      sizes,
    );
    if (forced && Number.isNaN(errorRatio)) throw new NumericalFailure('the density of first passage overflows');
    if (forced || errorRatio <= 1) {
      this.keep(
        panel,
        density,
        mapNumbers(error, (value, order) => value + rough[order] + NOISE * sizes[order]),
      );
    }
    return stepFactor(Math.max(errorRatio, expected));
  }

  private errorOf(channel: readonly number[]): number {
    if (channel.length === NODES) return integralError(channel);
    return integralError(channel.slice(0, NODES)) + integralError(channel.slice(NODES));
  }

  /** The worst ratio of error to allowance. */
  private errorRatio(errors: readonly number[], sizes: readonly number[]): number {
    return Math.max(
      0,
      ...mapNumbers(errors, (error, order) => error / (this.tolerance[order] + this.noise * sizes[order])),
    );
  }

  private resolvesCoefficients({ logGrowth, clock, shift, range }: DensityPanel): boolean {
    const share = Math.min(this.tolerance[0], 1e-6);
    const variance = this.path.variance + clock.total;
    // Rounding in t is rounding in every curve, and counts for more on a short panel.
    const noise = NOISE * (1 + range.limit) + 1e-15 * Math.min(1e6, range.limit / (range.to ** 2 - range.from ** 2));
    const resolved = ({ rate }: RunningIntegral, scale: number): boolean =>
      roughness(rate) <= share * scale + noise * maxAbs(rate);
    return (
      maxAbs(logGrowth.value) < 3 &&
      resolved(logGrowth, 0.1) &&
      resolved(clock, variance) &&
      shift.every((running, wall) => resolved(running, Math.sqrt(variance) + 1e-3 * Math.abs(this.path.gap[wall])))
    );
  }

  /** After a knot the density settles within a layer, which must not fit before the first node. */
  private missesBoundaryLayer(panel: DensityPanel, kernel: Kernel): boolean {
    const before = this.past[this.past.length - 1];
    if (!before?.density) return false;
    return this.sides.some((_, wall) => {
      kernel.select(0, wall);
      const atWall = before.density![wall * this.tolerance.length][NODES - 1] / before.panel.jacobian[NODES - 1];
      // The paths are still piled up against the wall as its earlier speed left them.
      const layer = Math.min(kernel.boundaryLayer, (panel.variance[0] / before.panel.speed[wall][NODES - 1]) ** 2);
      const atRisk = (Math.abs(atWall) * layer) / panel.variance[0];
      return panel.clock.total > 1000 * layer && atRisk > 0.01 * this.tolerance[0];
    });
  }

  private keep(panel: DensityPanel, density: number[][] | undefined, error: number[]): void {
    const before = this.past[this.past.length - 1] as SolvedPanel | undefined;
    const end = targetAt(panel, 1);
    const mass = before ? before.mass.slice() : zeros(this.sides.length * error.length);
    density?.forEach((channel, index) => (mass[index] += dot(channel, KRONROD.weights)));
    const total = mapNumbers(error, (value, order) => value + (before?.error[order] ?? 0));
    this.past.push({
      panel,
      density,
      segment: density && new Segment(WHOLE_PANEL, end, density),
      end,
      mass,
      error: total,
    });
    // Next to a wall the density's derivatives start out huge. Later panels need not be finer than their rounding.
    density?.forEach((channel, index) => {
      const order = index % error.length;
      this.tolerance[order] = Math.max(this.tolerance[order], 0.1 * NOISE * maxAbs(channel));
    });
    this.path = advance(this.path, panel);
    this.reversion += Math.max(0, -panel.logGrowth.total);
  }

  /** Whether the surviving paths no longer matter. If so, they are counted as error. */
  private exhausted(): boolean {
    const { mass, error } = this.past[this.past.length - 1];
    const orders = error.length;
    const atFirst = (order: number): number => this.spread?.totals[order] ?? (order ? 0 : 1);
    const left = mapNumbers(error, (_, order) => Math.abs(atFirst(order) - mass[order] - (mass[orders + order] ?? 0)));
    // Next to a wall few paths survive, yet their share still has a slope: the derivatives must have died out too.
    if (left.some((share, order) => share > 0.1 * this.tolerance[order] + (order ? error[order] : NOISE))) return false;
    left.forEach((share, order) => (error[order] += share));
    return true;
  }

  /**
   * Once the work is beyond what the curves explain, looks to rounding as the cause; and far beyond, relaxes the tolerance,
   * so that a solve always ends. Either way the roughness that is let through counts as error.
   */
  private relaxIfStuck(): void {
    const unexplained = ++this.attempts - 12 * (this.problem.breaks.length + Math.ceil(this.reversion));
    if (unexplained > 200) this.noise = noiseOf(this.problem);
    const over = unexplained - 1000;
    if (over > 0 && over % 100 === 0) this.tolerance = mapNumbers(this.tolerance, (share) => 10 * share);
  }
}

/** Roughness goes as about the twelfth power of a panel's length. Growth is allowed for, as the density settles. */
function stepFactor(errorRatio: number): number {
  // A panel far too long for its coefficients can come out as NaN, and must shrink like any other that fails.
  if (Number.isNaN(errorRatio)) return 0.25;
  return errorRatio > 1 ? clamp(0.9 * errorRatio ** (-1 / 9), 0.25, 0.8) : clamp(1.5 * errorRatio ** (-1 / 12), 1, 4);
}

export function solveDensity(problem: FirstPassageProblem): HitDensity {
  const march = new DensityMarch(problem);
  const edges = [problem.from, ...problem.breaks, problem.horizon];
  for (let piece = 1; piece < edges.length && march.cross(edges[piece - 1], edges[piece]); piece++);
  return march.past;
}
