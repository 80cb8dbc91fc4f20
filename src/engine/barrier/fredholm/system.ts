// The paper's Fredholm equation of the first kind for the flux Ψ = ∂u/∂x at the wall:
//
//     ∫₀^∞ Ψ(τ) e^(−pτ) sinh(y(τ)√p) dτ = F(p)
//
// The frozen strip's flux Ψ₀ solves it with y₀ for y. So, with ρ = sinh(y√p)/sinh(y₀√p), the rest satisfies
//
//     ∫₀^∞ (Ψ − Ψ₀) e^(−pτ) ρ dτ = −∫₀^∞ Ψ₀ e^(−pτ) (ρ − 1) dτ
//
// which is the same equation without the cancellation in F. Ψ − Ψ₀ is expanded as Σ cₖ Tₖ(ξ)/η, and collocated at
// twice as many p as unknowns. The strike enters on the right alone, so one SVD serves them all.
import { chebyshevBasisInto } from '../../numerics/chebyshev';
import { Tikhonov } from '../../numerics/tikhonov';
import { byOrder } from '../../numerics/memo';
import { dot, tabulate, zeros } from '../../numerics/vector';
import { compactify, laplaceRule, rootFrequencies } from '../../transform/laplace';
import type { Strip } from './strip';

/** Terms this many e-folds below a row's largest are left out. */
const NEGLIGIBLE = 38;

/** Writes the basis functions at η, times `factor`, into `out`. */
export function fluxBasisInto(eta: number, factor: number, count: number, out: number[], offset = 0): void {
  chebyshevBasisInto(compactify(eta), factor / eta, count, out, offset);
}

/** √p·e^(−pτ) dτ for each p at each node: the kernel of the strip that stands still. */
const stillKernel = byOrder((unknowns) => {
  const { nodes, weights } = laplaceRule(unknowns);
  return rootFrequencies(2 * unknowns).map((root) =>
    tabulate(nodes.length, (n) => 2 * root * nodes[n] * weights[n] * Math.exp(-((root * nodes[n]) ** 2))),
  );
});

export class FluxSystem {
  readonly matrix: number[][] = [];
  readonly svd: Tikhonov;
  /** The times at which Ψ₀ is needed. Each row of `forcing`, applied to those values, gives a right-hand side. */
  readonly times: number[];
  readonly forcing: number[][] = [];

  constructor(strip: Strip, unknowns: number) {
    const { nodes, weights } = laplaceRule(unknowns);
    this.times = nodes.map((eta) => eta * eta);
    const wall = strip.wallAt(this.times);
    const basis = zeros(nodes.length * unknowns);
    nodes.forEach((eta, n) => fluxBasisInto(eta, 1, unknowns, basis, n * unknowns));

    for (const [i, root] of rootFrequencies(2 * unknowns).entries()) {
      // Exponents are combined, and the largest taken out, before any exp: sinh alone would overflow.
      let peak = 0;
      for (let n = 0; n < nodes.length; n++)
        peak = Math.max(peak, root * (wall[n] - strip.atExpiry - root * this.times[n]));
      const frozenImage = -Math.expm1(-2 * root * strip.atExpiry);
      const [row, forcing] = [zeros(unknowns), zeros(nodes.length)];
      const [still, scale] = [stillKernel(unknowns)[i], Math.exp(-peak)];
      for (let n = 0; n < nodes.length; n++) {
        forcing[n] = still[n] * scale;
        const exponent = root * (wall[n] - strip.atExpiry - root * this.times[n]) - peak;
        if (exponent < -NEGLIGIBLE) continue;
        const image = 2 * root * wall[n] < NEGLIGIBLE ? -Math.expm1(-2 * root * wall[n]) : 1;
        const kernel = (2 * root * nodes[n] * weights[n] * Math.exp(exponent) * image) / frozenImage;
        forcing[n] -= kernel;
        for (let k = 0, at = n * unknowns; k < unknowns; k++) row[k] += kernel * basis[at + k];
      }
      this.matrix.push(row);
      this.forcing.push(forcing);
    }
    this.svd = new Tikhonov(this.matrix);
  }

  rightHandSide(frozen: readonly number[]): number[] {
    return this.forcing.map((row) => dot(frozen, row));
  }

  /** Weights on Ψ₀ at `times` that give `functional` of the regularised coefficients, whatever the strike. */
  weightsFor(functional: readonly number[], regularisation: number): number[] {
    const weights = zeros(this.times.length);
    this.svd.adjoint(functional, regularisation).forEach((share, i) => {
      const row = this.forcing[i];
      for (let n = 0; n < weights.length; n++) weights[n] += share * row[n];
    });
    return weights;
  }
}
