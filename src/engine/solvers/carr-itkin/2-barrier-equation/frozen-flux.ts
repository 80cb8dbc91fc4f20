// The flux Ψ₀, in closed form, if the wall stood still at `width`, for a payoff of slope 1 that starts `depth` below
// the wall. It carries the τ^(−1/2) singularity at expiry.
import { normalDensity, normalTail } from '../../../numerics/normal';
import { zeros } from '../../../numerics/vector';

/** Enough for any time at which the floor can be felt at the wall. */
const MODES = 30;
/** A mode that has decayed by this many e-folds is gone. */
const DECAYED = 36;

/**
 * Σ weights·Ψ₀(times), as a function of the depth. Early times see only the payoff next to the wall. Later ones are
 * summed mode by mode of the sine series, once for all depths.
 */
export function frozenFluxSum(
  width: number,
  times: readonly number[],
  weights: readonly number[],
): (depth: number) => number {
  const wavenumber = Math.PI / width;
  const modes = zeros(MODES);
  const early = { weights: [] as number[], inverses: [] as number[] };
  for (let n = 0; n < times.length; n++) {
    const decay = wavenumber * wavenumber * times[n];
    if (decay * MODES * MODES < DECAYED) {
      early.weights.push(weights[n]);
      early.inverses.push(1 / Math.sqrt(2 * times[n]));
      continue;
    }
    // e^(−m²·decay) by its ratios.
    const first = Math.exp(-decay);
    for (
      let m = 1, term = weights[n], ratio = first;
      m <= MODES && m * m * decay < DECAYED;
      m++, ratio *= first * first
    ) {
      modes[m - 1] += term *= ratio;
    }
  }
  const peak = normalDensity(0);
  return (depth) => {
    let sum = 0;
    for (let n = 0; n < early.weights.length; n++) {
      const reach = depth * early.inverses[n];
      sum += early.weights[n] * (0.5 - normalTail(reach) - reach * peak);
    }
    const twiceCosine = 2 * Math.cos(wavenumber * depth);
    for (let m = 1, sine = Math.sin(wavenumber * depth), before = 0; m <= MODES; m++) {
      sum += (modes[m - 1] * (sine / (m * wavenumber) - depth)) / width;
      const next = twiceCosine * sine - before;
      before = sine;
      sine = next;
    }
    return 2 * sum;
  };
}

export const frozenFlux = (width: number, depth: number, time: number): number =>
  frozenFluxSum(width, [time], [1])(depth);
