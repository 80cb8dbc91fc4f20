import { addScaled, dot, zeros } from '../../../numerics/vector';
import type { GaussianProblem } from '../../problem';
import { type FluxSystem, fluxBasisInto } from '../2-barrier-equation';
import { frozenFlux } from '../2-barrier-equation/frozen-flux';
import { Strip } from '../2-barrier-equation/strip';
import { equationsOf, regularisationOf } from './index';

/** The Fredholm solve for one strike and maturity, with its steps kept for the plots. Pricing takes the same steps, but never forms Ψ. */
export class SolvedFlux {
  readonly strip: Strip;
  readonly systems: FluxSystem[];
  readonly regularisation: number;
  private readonly depth: number;
  /** The first slab's. */
  private readonly rightHandSide: number[];
  /** Each slab's coefficients. */
  private readonly series: number[][] = [];

  constructor(problem: GaussianProblem) {
    const strip = (this.strip = new Strip(problem, problem.maturities[0]));
    const { systems, restarts } = equationsOf(strip, problem.settings);
    const regularisation = (this.regularisation = regularisationOf(problem.settings));
    const strike = Math.min(strip.wallAtExpiry, problem.strikes[0] * strip.strikeScale);
    const [first] = systems;
    this.systems = systems;
    this.depth = strip.wallAtExpiry - strike;

    const right = first.payoffTransform()(strike);
    first.times.forEach((time, n) =>
      addScaled(right, first.columns[n], -frozenFlux(strip.wallAtExpiry, this.depth, time)),
    );
    this.rightHandSide = first.frequencies.withoutEnd(right);
    this.series.push(first.svd.solve(this.rightHandSide, regularisation));
    restarts.forEach((restart, i) => {
      const { frequencies, svd } = systems[i + 1];
      const flux = restart.history.slabs.map((slab, n) => this.onSlab(slab, restart.history.etas[n]));
      const transform = zeros(frequencies.size);
      restart.payoffIntegrals([strike]).forEach(([payoff], point) => {
        addScaled(transform, restart.columns[point], payoff + dot(flux, restart.fluxWeights[point]));
      });
      this.series.push(svd.solve(frequencies.withoutEnd(transform), regularisation));
    });
  }

  /** Ψ at τ, in the paper's units. */
  flux(tau: number): number {
    const { payoffSlope, unit, clock } = this.strip;
    const time = tau / clock.tau0;
    // The basis is singular at a slab's start, so a cut belongs to the slab that it ends.
    const index = this.systems.findLastIndex(({ slab }, i) => i === 0 || time > slab.start + 1e-6 * slab.length);
    const { slab, unit: root } = this.systems[index];
    return (this.onSlab(index, Math.sqrt(time - slab.start) / root) * payoffSlope) / unit;
  }

  /** A point of the first slab's L-curve: the norms of the residual and of the coefficients. */
  norms(regularisation: number): { residual: number; solution: number } {
    const [{ svd, matrix }] = this.systems;
    const series = svd.solve(this.rightHandSide, regularisation);
    const residuals = matrix.map((row, i) => dot(series, row) - this.rightHandSide[i]);
    return { residual: Math.hypot(...residuals), solution: Math.hypot(...series) };
  }

  private onSlab(index: number, eta: number): number {
    const series = this.series[index];
    const frozen = index ? 0 : frozenFlux(this.strip.wallAtExpiry, this.depth, (eta * this.systems[0].unit) ** 2);
    return frozen + dot(series, fluxBasisInto(index === 0, eta, 1, zeros(series.length)));
  }
}
