import { chebyshevFit, chebyshevNodes } from '../../../numerics/chebyshev';
import { clamp } from '../../../numerics/vector';
import type { GaussianProblem } from '../../problem';
import { HeatClock, extrapolation } from '../1-heat-transform';
import { KERNEL_REACH } from '../3-theta-kernel';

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
  readonly wallAtExpiry: number;
  readonly wallToday: number;
  readonly spot: number;
  /** Takes a strike to K₁; and the slope of the payoff u₀. */
  readonly strikeScale: number;
  readonly payoffSlope: number;
  private readonly problem: GaussianProblem;

  constructor(problem: GaussianProblem, maturity: number) {
    const { model, walls } = problem;
    this.problem = problem;
    this.clock = new HeatClock(problem, maturity);
    this.unit = Math.sqrt(this.clock.tau0);
    this.strikeScale = this.clock.atTime(maturity).g / this.unit;
    this.wallAtExpiry = walls[0].level(maturity) * this.strikeScale;
    this.wallToday = walls[0].level(0) / this.unit;
    this.spot = model.start / this.unit;
    this.payoffSlope = model.deflator(0, maturity) / this.strikeScale;
  }

  /** The times at which a curve has a knot. */
  knots(): number[] {
    const { clock, problem } = this;
    return problem.knots.filter((t) => t < clock.maturity).map((t) => clock.atTime(t).tau / clock.tau0);
  }

  /** y at increasing times, continued smoothly past the end of a slab. */
  continuedWall({ start, length }: Slab, times: readonly number[]): number[] {
    const end = start + length;
    const real = this.wallAt(times.filter((time) => time <= end));
    const lastKnot = Math.max(start, ...this.knots().filter((time) => time < end - 1e-6 * length));
    const later = extrapolation(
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
      .atTaus(times.map((time) => time * clock.tau0))
      .map(({ g, time }) => (g * problem.walls[0].level(time)) / unit);
  }
}

// Where the equation is restarted. Its kernel grows like e^(y√p), so the terms from times when the wall is low are lost
// in the rounding of those when it is high. Time is cut until the wall moves little against a slab's √length.

// Found by experiment on random smooth barriers.
/** The wall's movement on a slab is measured from this many Chebyshev terms, in units of the root of the slab's length. */
const SAMPLES = 12;
/** The Bernstein ellipse on which the wall's movement is bounded: a wiggle costs more unknowns than a slope. */
const ELLIPSE = 2;
/** A slab with more movement than this is cut. */
const MOST_MOVEMENT = 3;
/** Below this, fewer unknowns are as accurate. */
const STILL = 0.25;
/** The work grows with the square of this. */
const MOST_SLABS = 24;
/** If a slab is left with more movement than this, each restart magnifies the last one's error, so none is made. */
const MOST_MOVEMENT_TO_RESTART = 7;

const WHOLE: Slab = { start: 0, length: 1 };

function movementOn(strip: Strip, { start, length }: Slab): number {
  const wall = strip.wallAt(chebyshevNodes(SAMPLES).map((x) => start + length * x));
  // A wall beyond the paths' reach needs no cut, unless it is within reach today: later slabs would then inherit its error.
  if (Math.min(strip.wallToday, ...wall) > strip.spot + KERNEL_REACH) return 0;
  const bound = chebyshevFit(wall).reduce((sum, term, k) => (k ? sum + Math.abs(term) * ELLIPSE ** k : 0), 0);
  return bound / Math.sqrt(length);
}

/** In the middle, or towards the nearest knot: the flux may be singular at the start of a slab, but not inside it. */
function cutOf(strip: Strip, { start, length }: Slab): number {
  const offsets = strip
    .knots()
    .map((time) => (time - start) / length - 0.5)
    .filter((offset) => Math.abs(offset) < 0.5 - 1e-6);
  const [nearest = 0] = offsets.sort((a, b) => Math.abs(a) - Math.abs(b));
  return length * (0.5 + clamp(nearest, -0.25, 0.25));
}

/** Slabs from expiry to today. They depend on the wall's shape, and on no strike or setting. */
export function slabsOf(strip: Strip): { slabs: Slab[]; isStill: boolean } {
  const slabs = [WHOLE];
  const movements = [movementOn(strip, WHOLE)];
  const isStill = movements[0] < STILL;
  while (slabs.length < MOST_SLABS && Math.max(...movements) > MOST_MOVEMENT) {
    const worst = movements.indexOf(Math.max(...movements));
    const { start, length } = slabs[worst];
    const cut = cutOf(strip, slabs[worst]);
    const parts = [
      { start, length: cut },
      { start: start + cut, length: length - cut },
    ];
    slabs.splice(worst, 1, ...parts);
    movements.splice(worst, 1, ...parts.map((part) => movementOn(strip, part)));
  }
  return { slabs: Math.max(...movements) > MOST_MOVEMENT_TO_RESTART ? [WHOLE] : slabs, isStill };
}
