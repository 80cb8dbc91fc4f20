// The paper's method for the up-and-out call under the floor, one maturity at a time; the up-and-in is what is left
// of the European. Ψ is found on one slab of time or, if the wall moves far against the spread of the paths, on several.
//
//     u(x, τ₀) = ∫ u₀(z) G(x, z, τ₀) dz + ∫ Ψ(s) G(x, y(s), τ₀ − s) ds,     G made of θ₃
import type { Order } from '../../numerics/theta';
import { europeanRow } from '../../solvers/european';
import type { Problem } from '../../solvers/problem';
import { payoffIntegrals } from '../../transform/strip-integrals';
import { fluxIntegrals } from './flux-integral';
import { Strip } from './strip';

/** Values as [order][strike]. Without the flux, this is the paper's "no Ψ" shortcut. */
export function fredholmBarrier(problem: Problem, maturity: number, withFlux: boolean): number[][] {
  const { orders } = problem;
  const strip = new Strip(problem, maturity);
  const strikes = problem.strikes.map((strike) => strike * strip.strikeScale);
  const flux = withFlux ? fluxIntegrals(strip, strikes, orders, problem.settings) : undefined;
  const european = problem.knockIn ? europeanRow(problem, maturity).value : undefined;
  return Array.from({ length: orders }, (_, order) =>
    payoffIntegrals(strip, strikes, order as Order).map((first, k) => {
      const knockOut = ((first + (flux?.[order][k] ?? 0)) * strip.payoffSlope) / strip.unit ** order;
      return european ? european[order][k] - knockOut : knockOut;
    }),
  );
}
