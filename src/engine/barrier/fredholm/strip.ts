import type { Problem } from '../../solvers/problem';
import { HeatClock } from '../../transform/heat';
import { continuation } from '../../transform/laplace';

/** How far the wall may move past a slab's end, in units of the root of its length. */
const MOST_CONTINUED = 6;

/** An interval of τ on which the equation is solved in one piece. */
export interface Slab {
  start: number;
  length: number;
}

/** The paper's domain 0 < x < y(τ) for one maturity, with τ₀ as the unit of time and √τ₀ as the unit of length. */
export class Strip {
  readonly clock: HeatClock;
  /** √τ₀. */
  readonly unit: number;
  /** The wall at expiry and today, and the spot. */
  readonly atExpiry: number;
  readonly today: number;
  readonly spot: number;
  /** Takes a strike to K₁; and the slope of the payoff u₀. */
  readonly strikeScale: number;
  readonly payoffSlope: number;
  private readonly problem: Problem;

  constructor(problem: Problem, maturity: number) {
    const { market, walls } = problem;
    this.problem = problem;
    this.clock = new HeatClock(problem, maturity);
    this.unit = Math.sqrt(this.clock.today);
    this.strikeScale = this.clock.atTime(maturity).g / this.unit;
    this.atExpiry = walls[0].level(maturity) * this.strikeScale;
    this.today = walls[0].level(0) / this.unit;
    this.spot = market.start / this.unit;
    this.payoffSlope = market.deflator(0, maturity) / this.strikeScale;
  }

  /** The times at which a curve has a knot. */
  knots(): number[] {
    const { clock, problem } = this;
    return problem.knots.filter((t) => t < clock.maturity).map((t) => clock.atTime(t).tau / clock.today);
  }

  /** y at increasing times, continued smoothly past the end of a slab. */
  continuedWall({ start, length }: Slab, times: readonly number[]): number[] {
    const end = start + length;
    const real = this.wallAt(times.filter((time) => time <= end));
    const lastKnot = Math.max(start, ...this.knots().filter((time) => time < end - 1e-6 * length));
    const later = continuation(
      (shares) => this.wallAt(shares.map((share) => start + length * share)),
      Math.max(1e-3, (end - lastKnot) / length),
      Math.min(MOST_CONTINUED * Math.sqrt(length), 0.8 * real[real.length - 1]),
    );
    return times.map((time, i) => (time <= end ? real[i] : later((time - start) / length)));
  }

  /** y at increasing times. */
  wallAt(times: readonly number[]): number[] {
    const { clock, unit, problem } = this;
    return clock
      .atTaus(times.map((time) => time * clock.today))
      .map(({ g, time }) => (g * problem.walls[0].level(time)) / unit);
  }
}
