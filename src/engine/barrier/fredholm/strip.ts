import type { Problem } from '../../problem/problem';
import { HeatClock } from '../../transform/heat';
import { continuation } from '../../transform/laplace';

/** How far the wall may move past today, in units of √τ₀. */
const MOST_CONTINUED = 6;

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

  /** y at increasing times, which may run past today. */
  wallAt(times: readonly number[]): number[] {
    const real = this.realWallAt(times.filter((time) => time <= 1));
    if (real.length === times.length) return real;
    const later = continuation(
      (recent) => this.realWallAt(recent),
      this.clock.smoothShare(),
      Math.min(MOST_CONTINUED, 0.8 * this.today),
    );
    return times.map((time, i) => (time <= 1 ? real[i] : later(time)));
  }

  private realWallAt(times: readonly number[]): number[] {
    const { clock, unit, problem } = this;
    return clock
      .atTaus(times.map((time) => time * clock.today))
      .map(({ g, time }) => (g * problem.walls[0].level(time)) / unit);
  }
}
