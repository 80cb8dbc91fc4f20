// Carr and Itkin, section 1.2, equations (21) to (23): the Fredholm equation of the first kind for the flux Ψ = ∂u/∂x at
// the wall. Time may be cut into slabs (strip.ts); the paper has one, with a = 0. From the start a of a slab:
//
//     ∫ₐ^∞ Ψ(τ) e^(−p(τ − a)) sinh(y(τ)√p) dτ = F(p) = −∫₀^y(a) u(x, a) sinh(x√p) dx
//
// Ψ on the slab does not depend on how the wall goes on after it. The integral is taken over a window a < τ < b a
// little longer than the slab, where Ψ = Σ cₖ Tₖ(η) with η² = (τ − a)/(b − a). The rest of it is the same transform of
// u(x, b): e^(−p(b − a)) sinh(y(b)√p) times a smooth function of √p. A short series stands for that, and is projected
// out. Ψ is singular at expiry, so on the first slab it is the frozen strip's flux Ψ₀ plus that series over η.
// The strike enters on the right alone, so one SVD serves them all.
import { chebyshevBasisInto } from '../../../numerics/chebyshev';
import { byOrder } from '../../../numerics/memo';
import { compositeGauss } from '../../../numerics/quadrature';
import { Tikhonov } from '../../../numerics/tikhonov';
import { addScaled, combineInto, mapNumbers, transposed, zeros } from '../../../numerics/vector';
import { Frequencies, decayOver } from './frequencies';
import type { Slab, Strip } from './strip';

// Found by experiment on random smooth barriers.
/** Panels in η: graded to the start for Ψ₀, and short enough for the kernel's turns. */
const EDGES = [0, 0.08, 0.35, 0.7, 1];

/** The window's length over the slab's. The equation barely tells Ψ just before b from u at b, so that part is not used. */
export const WINDOW = 1.15;

/** Writes the basis functions at η, times `factor`, into `out`. Only the first slab's are singular. */
export function fluxBasisInto(isFirst: boolean, eta: number, factor: number, out: number[]): number[] {
  chebyshevBasisInto(eta, isFirst ? factor / eta : factor, out.length, out, 0);
  return out;
}

/** A rule for ∫₀¹ e^(−pτ) dτ, with each basis function at its nodes. */
const ruleFor = byOrder((unknowns) => {
  const { nodes, weights } = compositeGauss(EDGES, Math.ceil(4.5 + 0.6 * unknowns));
  const basis = (isFirst: boolean): number[][] =>
    transposed(nodes.map((eta) => fluxBasisInto(isFirst, eta, 1, zeros(unknowns))));
  return {
    times: mapNumbers(nodes, (eta) => eta * eta),
    decays: nodes.map((eta, n) => decayOver(unknowns, eta * eta, 2 * eta * weights[n])),
    firstBasis: basis(true),
    laterBasis: basis(false),
  };
});

export class FluxSystem {
  readonly slab: Slab;
  readonly frequencies: Frequencies;
  readonly matrix: number[][];
  readonly svd: Tikhonov;
  /** The times at which the integral samples Ψ, and the column that a unit of Ψ at each adds to the left side. */
  readonly times: number[];
  readonly columns: number[][];
  /** The wall at the slab's start. */
  readonly width: number;
  /** The equation's unit of length: the root of its window. */
  readonly unit: number;

  constructor(strip: Strip, slab: Slab, unknowns: number) {
    const { times, decays, firstBasis, laterBasis } = ruleFor(unknowns);
    const duration = slab.length * WINDOW;
    const unit = (this.unit = Math.sqrt(duration));
    const withEnds = [0, ...times, 1];
    const allTimes = mapNumbers(withEnds, (time) => slab.start + duration * time);
    const levels = strip.continuedWall(slab, allTimes);
    const wall = mapNumbers(levels, (y) => y / unit);
    const frequencies = (this.frequencies = new Frequencies(unknowns, withEnds, wall));
    this.slab = slab;
    this.width = levels[0];
    this.times = allTimes.slice(1, -1);

    this.columns = decays.map((decay, n) => frequencies.kernelInto(wall[n + 1], zeros(frequencies.size), decay));
    const byUnknown = (slab.start === 0 ? firstBasis : laterBasis).map((values) =>
      frequencies.withoutEnd(combineInto(this.columns, values, zeros(frequencies.size))),
    );
    this.matrix = transposed(byUnknown);
    this.svd = new Tikhonov(this.matrix);
  }

  /** Weights on the right-hand side that give `functional` of the regularised coefficients. */
  weightsFor(functional: readonly number[], regularisation: number): number[] {
    return this.frequencies.withoutEnd(this.svd.adjoint(functional, regularisation));
  }

  /**
   * On the first slab, F(p) = [√p (K₁ − y₀) cosh(y₀√p) + sinh(y₀√p) − sinh(K₁√p)]/p as a function of K₁ < y₀.
   * This is (37) with the opposite sign, for a payoff of slope 1. The true slope, D(T)/g(T), is applied to the price as
   * `payoffSlope`; the paper lacks its 1/g(T). Each call overwrites the column of the last.
   */
  payoffTransform(): (strike: number) => number[] {
    const { frequencies, unit } = this;
    const wall = this.width / unit;
    const sinh = frequencies.kernelInto(wall, zeros(frequencies.size));
    const cosh = frequencies.kernelInto(wall, zeros(frequencies.size), undefined, 1);
    const column = zeros(frequencies.size);
    return (strike) => {
      frequencies.kernelInto(strike / unit, column);
      for (let i = 0; i < column.length; i++) column[i] = sinh[i] - column[i];
      return frequencies.overRoot(addScaled(frequencies.overRoot(column), cosh, strike / unit - wall));
    };
  }
}
