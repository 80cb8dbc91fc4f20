import type { Order } from '../../numerics/theta';
import { addScaled, dot, mapNumbers, zeroRows, zeros } from '../../numerics/vector';
import type { Settings } from '../../solvers/problem';
import { FREDHOLM_DEFAULTS } from '../../scenario/defaults';
import { frozenFluxSum } from './frozen-flux';
import { History, Restart } from './history';
import { slabsOf } from './slabs';
import type { Strip } from './strip';
import { FluxSystem, fluxBasisInto } from './system';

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
export function fluxIntegrals(
  strip: Strip,
  strikes: readonly number[],
  orders: number,
  settings: Settings,
): number[][] {
  const { systems, restarts } = equationsOf(strip, settings);
  const regularisation = regularisationOf(settings);
  const slabs = systems.map(({ slab }) => slab);
  const today = new History(strip, slabs, strip.today, strip.today - strip.spot);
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
      strip.atExpiry,
      frozen.times.concat(first.times),
      frozen.weights.concat(mapNumbers(first.columns, (column) => -dot(onRight, column))),
    );
    return mapNumbers(strikes, (strike, k) =>
      strike < strip.atExpiry ? values[k] + dot(onRight, transform(strike)) + frozenSum(strip.atExpiry - strike) : 0,
    );
  });
}
