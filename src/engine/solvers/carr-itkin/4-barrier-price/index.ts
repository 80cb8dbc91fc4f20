// Carr and Itkin, section 1.3, equation (32): the up-and-out call, one maturity at a time. The up-and-in is what is left
// of the European. Ψ is found on one slab of time or, if the wall moves far against the spread of the paths, on several.
//
//     u(x, τ₀) = ∫ u₀(z) G(x, z, τ₀) dz + ∫ Ψ(s) G(x, y(s), τ₀ − s) ds,     G made of θ₃
import type { Order } from '../../../numerics/theta';
import { addScaled, dot, mapNumbers, zeroRows, zeros } from '../../../numerics/vector';
import { FREDHOLM_DEFAULTS } from '../../../scenario/defaults';
import { europeanRow } from '../../european';
import type { GaussianProblem, Settings } from '../../problem';
import { FluxSystem, fluxBasisInto } from '../2-barrier-equation';
import { frozenFluxSum } from '../2-barrier-equation/frozen-flux';
import { Strip, slabsOf } from '../2-barrier-equation/strip';
import { payoffIntegrals } from '../3-theta-kernel';
import { History, Restart } from './history';

/** Values as [order][strike]. Without the flux, this is the paper's "no Ψ" shortcut. */
export function fredholmBarrier(problem: GaussianProblem, maturity: number, withFlux: boolean): number[][] {
  const { orders } = problem;
  const strip = new Strip(problem, maturity);
  const strikes = problem.strikes.map((strike) => strike * strip.strikeScale);
  const flux = withFlux ? fluxIntegrals(strip, strikes, orders, problem.settings) : undefined;
  const european = problem.contract.knockIn ? europeanRow(problem, maturity).value : undefined;
  return Array.from({ length: orders }, (_, order) =>
    payoffIntegrals(strip, strikes, order as Order).map((first, k) => {
      const knockOut = ((first + (flux?.[order][k] ?? 0)) * strip.payoffSlope) / strip.unit ** order;
      return european ? european[order][k] - knockOut : knockOut;
    }),
  );
}

/** The default for a wall that all but stands still. Found by experiment on random flat barriers. */
const STILL_UNKNOWNS = 10;

export const regularisationOf = (settings: Settings): number =>
  settings.regularisation ?? FREDHOLM_DEFAULTS.barrier.regularisation;

/** Each slab's equation; and the right-hand sides of all but the first, so `restarts[i]` feeds `systems[i + 1]`. */
export function equationsOf(strip: Strip, settings: Settings): { systems: FluxSystem[]; restarts: Restart[] } {
  const { slabs, isStill } = slabsOf(strip);
  const unknowns = settings.unknowns ?? (isStill ? STILL_UNKNOWNS : FREDHOLM_DEFAULTS.barrier.unknowns);
  const systems = slabs.map((slab) => new FluxSystem(strip, slab, unknowns));
  return { systems, restarts: systems.slice(1).map((system, i) => new Restart(strip, slabs.slice(0, i + 1), system)) };
}

/**
 * ∫ Ψ(s) G(x, y(s), τ₀ − s) ds, for each order of derivative and each strike. Every step from the payoff to Ψ is linear,
 * so the steps are transposed and taken from today back to expiry, once for all strikes.
 */
function fluxIntegrals(strip: Strip, strikes: readonly number[], orders: number, settings: Settings): number[][] {
  const { systems, restarts } = equationsOf(strip, settings);
  const regularisation = regularisationOf(settings);
  const slabs = systems.map(({ slab }) => slab);
  const today = new History(strip, slabs, strip.wallToday, strip.wallToday - strip.spot);
  const payoffs = restarts.map((restart) => restart.payoffIntegrals(strikes));
  const [first] = systems;
  const transform = first.payoffTransform();
  const unknowns = first.matrix[0].length;
  const basis = zeros(unknowns);

  return Array.from({ length: orders }, (_, order) => {
    const values = zeros(strikes.length);
    // The weights so far on each slab's coefficients, and on Ψ₀.
    const functionals = zeroRows(systems.length, unknowns);
    const frozen = { times: [] as number[], weights: [] as number[] };
    const weigh = (history: History, weights: readonly number[]): void =>
      history.slabs.forEach((slab, n) => {
        addScaled(functionals[slab], fluxBasisInto(slab === 0, history.etas[n], weights[n], basis), 1);
        if (slab > 0) return;
        frozen.times.push(history.times[n]);
        frozen.weights.push(weights[n]);
      });

    weigh(today, today.weightsAt(strip.spot, order as Order));
    for (let i = restarts.length - 1; i >= 0; i--) {
      const { history, columns, fluxWeights } = restarts[i];
      const onRight = systems[i + 1].weightsFor(functionals[i + 1], regularisation);
      const onFlux = zeros(history.times.length);
      columns.forEach((column, point) => {
        const share = dot(onRight, column);
        addScaled(values, payoffs[i][point], share);
        addScaled(onFlux, fluxWeights[point], share);
      });
      weigh(history, onFlux);
    }
    const onRight = first.weightsFor(functionals[0], regularisation);
    const frozenSum = frozenFluxSum(
      strip.wallAtExpiry,
      frozen.times.concat(first.times),
      frozen.weights.concat(mapNumbers(first.columns, (column) => -dot(onRight, column))),
    );
    return mapNumbers(strikes, (strike, k) =>
      strike < strip.wallAtExpiry
        ? values[k] + dot(onRight, transform(strike)) + frozenSum(strip.wallAtExpiry - strike)
        : 0,
    );
  });
}
