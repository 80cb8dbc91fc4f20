// A table of local volatility: dS = (r − q) S dt + σ(t) λ(S, t) S dW, in the state z = ln(S/S₀).
// A slice gives λ up to and at its time. Within it λ is linear in z between its prices, and flat outside them.
import { countBelow } from '../numerics/vector';
import type { SliceSpec } from '../scenario/types';
import { inLogarithm, varianceAt } from './local-volatility';
import type { EquityCurves, Model } from './model';
import type { Pde } from './pde';

/** However wild the wings, a price that is a martingale grows e^40 times with a chance below e^−40. */
const FURTHEST = 40;

interface Slice {
  until: number;
  states: number[];
  factors: readonly number[];
  largest: number;
}

/** λ at a state that lies under the slice's state number `above`, and over the one before. */
function factorUnder({ states, factors }: Slice, above: number, state: number): number {
  if (above === 0) return factors[0];
  if (above === states.length) return factors[above - 1];
  const share = (state - states[above - 1]) / (states[above] - states[above - 1]);
  return factors[above - 1] + share * (factors[above] - factors[above - 1]);
}

const factorAt = (slice: Slice, state: number): number => factorUnder(slice, countBelow(slice.states, state), state);

function tablePde(curves: EquityCurves, slices: readonly Slice[], horizon: number): Pde {
  const times = slices.map(({ until }) => until);

  /** How many times more variance has built up by a time at each slice's largest factor than at today's spot. */
  function widening(t: number): number {
    let [widest, central] = [0, 0];
    for (let i = 0, from = 0; from < t || i === 0; from = times[i++]) {
      const weight = varianceAt(curves, (from + Math.min(times[i], horizon)) / 2) * (Math.min(times[i], t) - from || 1);
      widest += weight * slices[i].largest ** 2;
      central += weight * factorAt(slices[i], 0) ** 2;
    }
    return widest / central;
  }

  return {
    ...inLogarithm(curves, (t, states, out) => {
      const slice = slices[countBelow(times, t)];
      // A grid's states come in order, and mostly lie between the same two as the last.
      for (let j = 0, above = 0; j < states.length; j++) {
        if (
          (above > 0 && slice.states[above - 1] >= states[j]) ||
          (above < slice.states.length && slice.states[above] < states[j])
        )
          above = countBelow(slice.states, states[j]);
        const factor = factorUnder(slice, above, states[j]);
        out[j] = factor * factor;
      }
    }),
    reach({ variance }, deviations, t) {
      const widest = variance * widening(t);
      const distance = deviations * Math.sqrt(widest) + widest;
      const limited = Math.min(distance, FURTHEST + deviations * Math.sqrt(variance) + variance);
      return [limited, limited];
    },
  };
}

/** `lognormal` is the model without its smile. */
export function tableModel(
  lognormal: Model,
  curves: EquityCurves,
  specs: readonly SliceSpec[],
  horizon: number,
): Model {
  const untilOf = (i: number): number => (i < specs.length - 1 ? specs[i].time : Infinity);
  const slices = specs.map(({ prices, factors }, i) => ({
    until: untilOf(i),
    states: prices.map((price) => lognormal.state(price, 0)),
    factors,
    largest: Math.max(...factors),
  }));
  const changes = specs.slice(0, -1).map(({ time }) => time);
  return {
    ...lognormal,
    curves: [...lognormal.curves, { knots: () => changes, breaks: () => changes, bounds: () => [1, 1] }],
    kinks: specs.map(({ prices, factors }, i) => ({
      until: untilOf(i),
      prices: factors.every((factor) => factor === factors[0]) ? [] : prices,
    })),
    pde: tablePde(curves, slices, horizon),
  };
}
