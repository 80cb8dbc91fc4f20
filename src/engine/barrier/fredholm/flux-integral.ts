import type { Order } from '../../numerics/theta';
import { zeros } from '../../numerics/vector';
import { untilToday } from '../../transform/strip-integrals';
import { StripKernel } from '../../transform/strip-kernel';
import { frozenFluxSum } from './frozen-flux';
import type { Strip } from './strip';
import { type FluxSystem, fluxBasisInto } from './system';

/** ∫ Ψ(s) G(x, y(s), τ₀ − s) ds, for each order of derivative and each strike. */
export function fluxIntegrals(
  strip: Strip,
  system: FluxSystem,
  strikes: readonly number[],
  { orders, regularisation }: { orders: number; regularisation: number },
): number[][] {
  const unknowns = system.matrix[0].length;
  const { times, left, weights } = untilToday(strip.today - strip.spot);
  const wall = strip.wallAt(times);
  const kernel = new StripKernel(strip.today);
  const allTimes = [...times, ...system.times];
  const basis = zeros(unknowns);

  // Ψ is Ψ₀ plus a linear function of Ψ₀, so each integral is a weighted sum of Ψ₀ with weights free of the strike.
  return Array.from({ length: orders }, (_, order) => {
    const direct = weights.map((weight, n) => weight * kernel.at(strip.spot, wall[n], left[n], order as Order));
    const functional = zeros(unknowns);
    direct.forEach((share, n) => {
      fluxBasisInto(Math.sqrt(times[n]), share, unknowns, basis);
      for (let k = 0; k < unknowns; k++) functional[k] += basis[k];
    });
    const sum = frozenFluxSum(strip.atExpiry, allTimes, direct.concat(system.weightsFor(functional, regularisation)));
    return strikes.map((strike) => (strike < strip.atExpiry ? sum(strip.atExpiry - strike) : 0));
  });
}
