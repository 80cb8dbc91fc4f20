// Carr and Itkin, section 1.1. With g = exp ∫(q − r) and the discount factor D, put
//
//     x = g S  and  u = D C  (6), (9);     τ = ½ ∫ₜᵀ σ² g² ds  (14)
//
// Then the pricing PDE (3) is ∂u/∂τ = ∂²u/∂x² (15), on 0 < x < y(τ) = g H, with u = 0 at both ends (17). τ runs back
// from expiry. The integrals are those of models/transition.ts: g is one over a transition's growth.
import { lobattoNodes } from '../../numerics/chebyshev';
import { Lagrange } from '../../numerics/lagrange';
import { invertIncreasing } from '../../numerics/roots';
import { clamp, tabulate } from '../../numerics/vector';
import type { GaussianProblem } from '../problem';

export interface HeatInstant {
  time: number;
  tau: number;
  /** x = g·z − offset, for the state z. The offset is zero for equity and FX. */
  g: number;
  offset: number;
  /** −dτ/dt. */
  pace: number;
}

export class HeatClock {
  readonly maturity: number;
  /** τ₀: today's τ. */
  readonly tau0: number;
  private readonly problem: GaussianProblem;

  constructor(problem: GaussianProblem, maturity: number) {
    this.problem = problem;
    this.maturity = maturity;
    const { variance, growth } = problem.transitions.between(0, maturity);
    this.tau0 = variance / (2 * growth * growth);
  }

  atTime(time: number): HeatInstant {
    const { growth, shift, variance } = this.problem.transitions.between(0, time);
    const g = 1 / growth;
    const tau = Math.max(0, this.tau0 - (variance * g * g) / 2);
    return { time, tau, g, offset: g * shift, pace: (this.problem.model.pricing.variance(time) * g * g) / 2 };
  }

  /** The share of τ₀ next to today that is free of knots. */
  smoothShare(): number {
    const knot = Math.min(this.problem.knots[0] ?? Infinity, this.maturity);
    return Math.max(1e-3, 1 - this.atTime(knot).tau / this.tau0);
  }

  /** The instants at increasing values of τ, by Newton's method from each to the next. */
  atTaus(taus: readonly number[]): HeatInstant[] {
    let found = this.atTime(this.maturity);
    const clock = { value: (t: number): number => -(found = this.atTime(t)).tau, slope: (): number => found.pace };
    return taus.map((tau) => {
      const guess = clamp(found.time - (tau - found.tau) / found.pace, 0, this.maturity);
      return this.atTime(clamp(invertIncreasing(clock, -tau, [0, this.maturity], guess), 0, this.maturity));
    });
  }
}

// In units of τ₀: the cubic is fitted over the last JOIN_REACH of the data, and its time slows to a stop over
// LEVELLING_TIME. Both were found by experiment on random scenarios.
const JOIN = new Lagrange(lobattoNodes(3));
const JOIN_REACH = 0.05;
const LEVELLING_TIME = 3;

/**
 * Continues data past today. The solution up to today does not depend on how, but it converges only as fast as the
 * join is smooth. So this is a cubic through the last of the data, in a time that slows to a stop.
 * `smoothFor` is how far back the data has no knot, and the change never exceeds `most`.
 */
export function extrapolation(
  valuesAt: (times: number[]) => number[],
  smoothFor: number,
  most: number,
): (time: number) => number {
  const reach = Math.min(JOIN_REACH, smoothFor / 2);
  const values = valuesAt(JOIN.nodes.map((x) => 1 + LEVELLING_TIME * Math.atanh((reach * (x - 1)) / LEVELLING_TIME)));
  const today = values[values.length - 1];
  const changes = tabulate(values.length, (i) => values[i] - today);
  return (time) => {
    const slowed = LEVELLING_TIME * Math.tanh((time - 1) / LEVELLING_TIME);
    return today + (most && most * Math.tanh(JOIN.at(changes, 1 + slowed / reach) / most));
  };
}
