// Barrier options by the density of first passage (`volterra`).
//
// The state follows dz = (a + μ z) dt + σ dW, and each barrier is a moving wall b(t) in it. The density fᵢ(t) of first
// meeting wall i solves a Volterra equation of the second kind (density.ts):
//
//     fᵢ(t) = Qᵢ(the spot; t) − Σⱼ ∫₀ᵗ fⱼ(s) Qᵢ(bⱼ(s) at s; t) ds,     Q = ±(σ² d/v − β) φ(d; v)
//
// The kernel Q (kernel.ts) is for a path whose law at t is normal, with variance v and its mean a distance d below the
// wall. β = b′ − a − μ b is the wall's speed against the drift, and the sign is + for an upper wall.
//
// A knock-in is the integral of f times the European value at the hit, and a knock-out is what is left of the European
// (price.ts, at-hit.ts). The model supplies the drift, the variance and those values. Time is cut into panels of 15
// Kronrod nodes (panel.ts), which are solved in turn (collocation.ts) with adaptive rules (quadrature.ts).
//
// Source: A. Buonocore, A. G. Nobile and L. M. Ricciardi, "A new integral equation for the evaluation of first-passage-
// time probability densities", Advances in Applied Probability 19 (1987), 784–800. It is the forward, well-posed form
// of Carr and Itkin's equation (23).
//
// It refuses nothing that the scenario's checks let by. Where the tolerance is out of reach, its error says so.
import { europeanRow } from '../european';
import type { GaussianProblem, Row } from '../problem';
import { addRow } from '../rows';
import { rowsNextToWall } from './next-to-wall';
import { barrierRows } from './price';

/** European and barrier options: one forward solve for the whole surface. */
export function volterraBarrier(problem: GaussianProblem): Row[] {
  if (problem.walls.length === 0) return problem.maturities.map((maturity) => europeanRow(problem, maturity));
  // Next to a wall the solver wants rows that vanish there, so a knock-in's European part is taken out and put back.
  const withEuropean = (part: GaussianProblem, start: number, rows: Row[], sign: number): Row[] =>
    part.contract.knockIn
      ? rows.map((row, i) => addRow(row, europeanRow(part, part.maturities[i], start), sign))
      : rows;
  const nextToWall = rowsNextToWall(problem, (part, start) => withEuropean(part, start, barrierRows(part, start), -1));
  const { start } = problem.model;
  return nextToWall ? withEuropean(problem, start, nextToWall, 1) : barrierRows(problem, start);
}

// For the watched periods of a timeline.
export { DensityUpTo } from './at-hit';
export { type HitDensity, solveDensity } from './density';
export { rowsNextToWall } from './next-to-wall';
export { DENSITY_MARGIN, hitsRow } from './price';
