import { dot, zeros } from '../../numerics/vector';
import type { Problem } from '../../problem/problem';
import { frozenFlux } from './frozen-flux';
import { Strip } from './strip';
import { FluxSystem, fluxBasisInto } from './system';

/** The Fredholm solve for one strike and maturity, laid open. Pricing never forms Ψ itself. */
export class SolvedFlux {
  readonly strip: Strip;
  readonly system: FluxSystem;
  private readonly depth: number;
  private readonly rightHandSide: number[];

  constructor(problem: Problem, unknowns: number) {
    this.strip = new Strip(problem, problem.maturities[0]);
    this.system = new FluxSystem(this.strip, unknowns);
    const { atExpiry, strikeScale } = this.strip;
    this.depth = Math.max(0, atExpiry - problem.strikes[0] * strikeScale);
    this.rightHandSide = this.system.rightHandSide(
      this.system.times.map((time) => frozenFlux(atExpiry, this.depth, time)),
    );
  }

  /** Ψ as a function of τ. */
  flux(regularisation: number): (tau: number) => number {
    const { atExpiry, payoffSlope, unit, clock } = this.strip;
    const series = this.system.svd.solve(this.rightHandSide, regularisation);
    const basis = zeros(series.length);
    return (tau) => {
      const time = tau / clock.today;
      fluxBasisInto(Math.sqrt(time), 1, series.length, basis);
      return ((frozenFlux(atExpiry, this.depth, time) + dot(series, basis)) * payoffSlope) / unit;
    };
  }

  /** A point of the L-curve: the norms of the residual and of the coefficients. */
  norms(regularisation: number): { residual: number; solution: number } {
    const series = this.system.svd.solve(this.rightHandSide, regularisation);
    const residuals = this.system.matrix.map((row, i) => dot(series, row) - this.rightHandSide[i]);
    return { residual: Math.hypot(...residuals), solution: Math.hypot(...series) };
  }
}
